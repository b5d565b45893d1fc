"""Fitting and comparing. Other Python threads run meanwhile."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._core import Contour, Document, Error, Glyph, Spline
from ._font import Font
from ._report import Report, deliver
from ._sizes import pixels
from ._subjects import as_document

_AUTOMATIC_DEGREE = 0


@overload
def fit(subject: Document | Font, degree: int | Literal["auto"] = ..., tolerance: float | None = ..., *,
        point_budget: int | None = ..., corner_angle: float = ..., keep_extrema: bool = ..., fast: bool = ...,
        fewest: bool = ..., threads: int = ...) -> Document: ...


@overload
def fit(subject: Glyph | Spline | ArrayLike, degree: int | Literal["auto"] = ..., tolerance: float | None = ..., *,
        point_budget: int | None = ..., corner_angle: float = ..., keep_extrema: bool = ..., fast: bool = ...,
        fewest: bool = ..., threads: int = ...) -> Glyph: ...


def fit(subject: Document | Font | Glyph | Spline | ArrayLike, degree: int | Literal["auto"] = 3,
        tolerance: float | None = None, *, point_budget: int | None = None, corner_angle: float = 10,
        keep_extrema: bool = False, fast: bool = False, fewest: bool = False, threads: int = 0) -> Document | Glyph:
    """The outlines as B-splines with few control points; each glyph's `error_bound` is proved.

    `tolerance` is in font units, by default a thousandth of the em. `point_budget` waives it, and allows each glyph
    that many points. An array of shape (n, 2) is a polyline of samples, which is closed if it ends where it starts.
    The control polygons can be edited, and symmetry and heights stay, unless `fewest` or `fast` waives that.
    """
    if isinstance(subject, (Document, Font, Glyph, Spline)):
        document, sampled = as_document(subject), False
    else:
        document, sampled = _polyline(subject), True
    options = _core.FitOptions(degree_number(degree), tolerance, point_budget, corner_angle, keep_extrema, sampled,
                               fast, fewest)
    fitted = _core.fit(document, options, threads)
    limit = _core.default_tolerance(document) if tolerance is None else tolerance
    if point_budget is None and (missed := [glyph.name for glyph in fitted if (glyph.error_bound or 0) > limit]):
        message = f"the fit cannot keep the tolerance {limit:g} in {', '.join(missed)}"
        deliver(Report(warnings=[message], meets_tolerance=False), None)
    return fitted if isinstance(subject, (Document, Font)) else fitted[0]


def degree_number(degree: int | Literal["auto"]) -> int:
    if degree not in ("auto", *range(1, 8)):
        raise Error(f'the degree must be from 1 to 7 or "auto", not {degree!r}')
    return _AUTOMATIC_DEGREE if degree == "auto" else int(degree)


def _polyline(samples: ArrayLike) -> Document:
    line = Spline(samples, 1)
    return Document([Glyph([Contour([line], closed=np.array_equal(line.points[0], line.points[-1]))])])


@dataclass(frozen=True)
class RoundTrip:
    """One degree's figures. Over several glyphs, counts and times add up and a bound is the largest."""

    degree: int | Literal["auto"]
    control_points: int
    segments: int
    bezier_segments: int
    error_bound: float  # Source to B-splines.
    curve_error_bound: float  # B-splines to Béziers.
    total_error_bound: float  # Source to Béziers: measured, and so less than the sum.
    rms_error: float
    area_difference: float  # As a share of the source's area.
    pixel_difference: int  # The largest change of coverage, of 255.
    mean_pixel_difference: float  # Its mean over the pixels that an edge crosses.
    continuity: int | None  # The fewest continuous derivatives at a knot.
    seconds: float


def compare(subject: Glyph | Document | Font, degrees: Iterable[int | Literal["auto"]] = range(2, 8),
            tolerance: float | None = None, *, point_budget: int | None = None, curve_tolerance: float | None = None,
            font_size: float | str = 64, corner_angle: float = 10, keep_extrema: bool = False, fast: bool = False,
            fewest: bool = False, threads: int = 0) -> list[RoundTrip]:
    """The round trip from outline to B-splines to Béziers to pixels, at each degree."""
    options = _core.FitOptions(_AUTOMATIC_DEGREE, tolerance, point_budget, corner_angle, keep_extrema, False, fast,
                               fewest)
    numbers = [degree_number(degree) for degree in degrees]
    rows = _core.compare(as_document(subject), numbers, options, curve_tolerance, pixels("font_size", font_size),
                         threads)
    for row in rows:
        row["degree"] = row["degree"] or "auto"
    return [RoundTrip(**row) for row in rows]
