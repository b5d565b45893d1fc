"""B-spline glyph outlines with proved error bounds. Lengths are in font units, y up."""

from ._core import Contour, Document, Error, Glyph, Spline, __version__
from ._files import write_lock
from ._font import Font
from ._operations import RoundTrip, compare, fit, refine
from ._render import render
from ._report import Report, ReportWarning

__all__ = [
    "Contour", "Document", "Error", "Font", "Glyph", "Report", "ReportWarning", "RoundTrip", "Spline",
    "__version__", "compare", "fit", "refine", "render", "write_lock",
]
