from __future__ import annotations

from typing import Literal, overload

from . import _core
from ._core import Document, Error, Glyph
from ._font import Font
from ._report import Report
from ._subjects import as_document

_FORMATS = ("ttf", "otf", "ufo")  # In the order of OutlineFormat.


@overload
def simplify(subject: Glyph, tolerance: float | None = ..., *, format: Literal["ttf", "otf", "ufo"] | None = ...,
             report: Report | None = ..., threads: int = ...) -> Glyph: ...


@overload
def simplify(subject: Document | Font, tolerance: float | None = ..., *,
             format: Literal["ttf", "otf", "ufo"] | None = ..., report: Report | None = ...,
             threads: int = ...) -> Document: ...


def simplify(subject: Glyph | Document | Font, tolerance: float | None = None, *,
             format: Literal["ttf", "otf", "ufo"] | None = None, report: Report | None = None,
             threads: int = 0) -> Glyph | Document:
    """The outlines as `format` stores them, on whole units and with few points; each glyph's `error_bound` is proved.

    `tolerance` is in font units and includes rounding; by default it is a thousandth of the em. By default the curves
    keep their kind. `Document.save` writes these very points.
    """
    if format not in (None, *_FORMATS):
        raise Error(f"the format must be one of {', '.join(_FORMATS)}, not {format!r}")
    number = None if format is None else _FORMATS.index(format)
    result = _core.simplify(as_document(subject), number, tolerance, threads, report)
    return result[0] if isinstance(subject, Glyph) else result


def stored_point_count(subject: Glyph | Document | Font) -> int:
    """The points that a font stores for the outlines: neither implied points nor the copies in composites count."""
    if isinstance(subject, Font):
        return sum(_core.stored_points_in_font(subject._face, id) for id in range(len(subject)))
    return sum(_core.stored_point_count(glyph) for glyph in as_document(subject))
