"""B-spline glyph outlines with proved error bounds. Lengths are in font units, y up."""

from ._core import Contour, Document, Error, Glyph, Spline, __version__
from ._font import Font
from ._operations import RoundTrip, compare, fit, refine
from ._render import render

__all__ = [
    "Contour", "Document", "Error", "Font", "Glyph", "RoundTrip", "Spline",
    "__version__", "compare", "fit", "refine", "render",
]
