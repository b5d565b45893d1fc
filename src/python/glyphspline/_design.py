"""New outlines from two others, from a picture or from a formula."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Union, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import Document, Error, Glyph, Spline
from ._fitting import degree_number
from ._font import Font
from ._report import Report, deliver
from ._subjects import as_document

_USUAL_HEIGHT = 0.7  # Of traced ink, in ems.

_Outlines = Union[Glyph, Document, Font]


@overload
def morph(first: Glyph, second: Glyph | Document | Font, at: float = ..., *, tolerance: float | None = ...,
          report: Report | None = ...) -> Glyph: ...


@overload
def morph(first: Glyph, second: Glyph | Document | Font, at: Sequence[float], *, tolerance: float | None = ...,
          report: Report | None = ...) -> Document: ...


@overload
def morph(first: Document | Font, second: Glyph | Document | Font, at: float | Sequence[float] = ..., *,
          tolerance: float | None = ..., in_order: bool = ..., skip_unmatched: bool = ..., threads: int = ...,
          report: Report | None = ...) -> Document: ...


@overload
def morph(first: _Outlines, second: _Outlines | list[_Outlines], *, axes: Mapping[str, Sequence[float]],
          tolerance: float | None = ..., in_order: bool = ..., skip_unmatched: bool = ..., threads: int = ...,
          report: Report | None = ...) -> Document: ...


def morph(first: _Outlines, second: _Outlines | list[_Outlines], at: float | Sequence[float] = 0.5, *,
          axes: Mapping[str, Sequence[float]] | None = None, tolerance: float | None = None, in_order: bool = False,
          skip_unmatched: bool = False, threads: int = 0, report: Report | None = None) -> Glyph | Document:
    """Each glyph blended with its partner in `second`, from 0 for `first` to 1 for `second`.

    A partner has the same character or name or, with `in_order`, the same index. With several values of `at` the
    result is a document of every blend, named a.0, a.1 and so on.

    With `axes`, such as {"wght": [400, 700]}, the inputs become the masters of a variable document instead, and
    `second` may be a list of them.
    """
    if axes is not None:
        if not np.array_equal(at, 0.5):
            raise Error("at is for a blend, and cannot be given with axes")
        inputs = [as_document(each) for each in [first, *(second if isinstance(second, list) else [second])]]
        places = [_core.AxisValues(tag, list(values)) for tag, values in axes.items()]
        settings = _core.VariableMorphOptions(places, tolerance, in_order, skip_unmatched)
        return _core.morph_masters(inputs, settings, threads, report)
    if isinstance(second, list):
        raise Error("a list of inputs needs axes, with a value for each")
    options = _core.MorphOptions(list(np.atleast_1d(np.asarray(at, float))), tolerance, in_order, skip_unmatched, True)
    other: Document | _core.Face
    other = second._face if isinstance(second, Font) and not in_order else as_document(second)
    blends = _core.morph(as_document(first), other, options, threads, report)
    return blends[0] if isinstance(first, Glyph) and np.ndim(at) == 0 else blends


def trace(picture: str | os.PathLike[str] | bytes | NDArray[np.uint8], *, text: str = "", name: str = "",
          units_per_em: float = 1000, baseline: float | None = None, units_per_pixel: float | None = None,
          side_bearing: float | None = None, ink: Literal["dark", "light"] | None = None, speck: float | None = None,
          tolerance: float | None = None, degree: int | Literal["auto"] = 3,
          found: str | os.PathLike[str] | None = None, threads: int = 0, report: Report | None = None) -> Glyph | Any:
    """The letter in a picture: a PNG, JPEG or Netpbm file, its bytes, or an array of grey, RGB or RGBA pixels.

    `text` is the character that it stands for. With several, the picture is a sheet of them in rows, the result is a
    Document, and `found` may name an SVG file in which to draw what was found.
    `report` gets the bound from the edge that was found.
    """
    if ink not in (None, "dark", "light"):
        raise Error('ink must be "dark" or "light"')
    is_light = None if ink is None else ink == "light"
    if len(text) > 1:
        if name or baseline is not None:
            raise Error("name and baseline are for a single letter, and not for a sheet")
        options = _core.TraceSheetOptions(is_light, units_per_em, units_per_pixel, side_bearing, speck, tolerance,
                                          degree_number(degree))
        return _core.trace_sheet(picture, text, options, found, threads, report)
    if found is not None:
        raise Error("found is for a sheet, whose text has several characters")
    letter, bound, specks = _core.trace(picture, is_light, baseline, units_per_pixel, _USUAL_HEIGHT * units_per_em,
                                        side_bearing, speck, tolerance, degree_number(degree))
    deliver(Report(dropped=[f"specks: {specks}, too small for ink"] if specks else [], curve_error_bound=bound), report)
    return Glyph(letter.contours, name=name, advance=letter.advance, unicodes=[*map(ord, text)],
                 units_per_em=units_per_em)


def conic(radius: float | tuple[float, float], center: tuple[float, float] = (0, 0), *, rotation: float = 0,
          arc: tuple[float, float] | None = None) -> Spline:
    """An exact circle or ellipse, or its arc between two angles. Angles are in degrees, counter-clockwise."""
    return _core.conic(center, list(np.broadcast_to(radius, 2)), rotation, arc)


def basis(knots: ArrayLike, degree: int, u: ArrayLike, derivative: int = 0) -> NDArray[np.float64]:
    """The value of every basis function at each parameter, along the last axis."""
    parameters = np.asarray(u, float)
    values = [_core.basis_functions(degree, knots, each, derivative) for each in parameters.flat]
    return np.reshape(values, (*parameters.shape, np.size(knots) - degree - 1))
