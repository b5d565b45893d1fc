"""B-spline glyph outlines with proved error bounds. Lengths are in font units, y up."""

from typing import TYPE_CHECKING

from ._atlas import DistanceField, distance_field, save_atlas
from ._check import Finding, check
from ._core import Contour, Document, Error, Glyph, Spline, __version__, difference, intersection, union
from ._core import Path as Path  # noqa: F401  Not in __all__, where it would shadow pathlib's.
from ._core import PathBuilder, StrokeStyle
from ._design import basis, conic, morph, trace
from ._diff import Differences, GlyphChange, diff
from ._files import save_font, write_lock
from ._fitting import RoundTrip, compare, fit
from ._font import Font
from ._operations import OPERATIONS as _OPERATIONS
from ._operations import Operation, refine
from ._render import render
from ._report import Report, ReportWarning
from ._simplify import simplify, stored_point_count
from ._text import Layout, Line, PlacedGlyph, ShapedGlyph, lay_out, shape

__all__ = [
    "Contour", "Document", "Error", "Finding", "Font", "Glyph", "Layout", "Line", "Operation", "PlacedGlyph",
    "Report", "ReportWarning", "RoundTrip", "ShapedGlyph", "Spline",
    "__version__", "basis", "check", "compare", "conic", "fit", "lay_out", "morph", "refine", "render", "save_atlas",
    "save_font", "shape", "trace", "write_lock",
    "difference", "intersection", "union",
    "Differences", "GlyphChange", "diff", "simplify", "stored_point_count",
    "DistanceField", "distance_field",
    "PathBuilder", "StrokeStyle",
]

# Each operation of the program's `refine` is a function of its name: fair, offset, stroke, remove_overlaps and so on.
if TYPE_CHECKING:
    def __getattr__(name: str) -> Operation: ...
else:
    globals().update(_OPERATIONS)
    __all__ += _OPERATIONS
