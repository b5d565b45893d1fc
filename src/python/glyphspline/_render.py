from __future__ import annotations

import math
import os
from collections.abc import Iterable
from typing import Literal

from . import _core
from ._core import Document, Error, Glyph, Spline
from ._font import Font
from ._subjects import as_document
from ._text import core_layout, typeface_of

_FORMATS = ("png", "svg", "pdf")  # In the order of PictureFormat.
_LAYERS = ("outline", "polygon", "knots", "spans", "beziers", "hulls", "comb")
_SHORTEST_ROW = 12


def picture_format(path: str | os.PathLike[str] | None, format: str | None = None) -> int:
    kind = format or ("png" if path is None else os.path.splitext(path)[1][1:].lower())
    if kind not in _FORMATS:
        raise Error(f"the format or extension must be one of {', '.join(_FORMATS)}, not {kind!r}")
    return _FORMATS.index(kind)


def render(subject: Spline | Glyph | Document | Font, path: str | os.PathLike[str] | None = None, *,
           format: Literal["png", "svg", "pdf"] | None = None, text: str | None = None, features: str = "",
           width: float | None = None, font_size: float | None = None, margin: float = 16,
           foreground: str = "black", background: str = "white", show: str | Iterable[str] = (),
           labels: bool = True) -> bytes:
    """The bytes of a picture of the glyphs, or of `text` set in them. They are also written to `path`, if given.

    The format is by default that of the path's extension, or PNG. Lengths are in pixels, and `width` breaks lines.
    The font size is by default 256, more for a figure or a drawing, and less for many glyphs.
    `show` adds the construction: any of outline, polygon, knots, spans, beziers, hulls and comb.
    """
    kind = picture_format(path, format)
    layers = set(show.replace(",", " ").split() if isinstance(show, str) else show)
    if unknown := layers.difference(_LAYERS):
        raise Error(f"there is no layer {min(unknown)!r}: they are {', '.join(_LAYERS)}")

    if text is None:
        if features or width is not None:
            raise Error("features and width are for text")
        document = as_document(subject)
        if font_size is None:
            font_size = _core.usual_font_size(len(document), document.units_per_em is not None, bool(layers), None)
        style = _core.Style(font_size, margin, foreground, background, layers, labels)
        row_length = max(_SHORTEST_ROW, math.isqrt(2 * len(document)))
        picture = _core.render_glyphs(document, row_length, style, kind)
    else:
        if font_size is None:
            font_size = _core.usual_font_size(len(text), True, bool(layers), width)
        style = _core.Style(font_size, margin, foreground, background, layers, labels)
        typeface = typeface_of(subject if isinstance(subject, Font) else as_document(subject))
        length = None if width is None else width / font_size * typeface.units_per_em()
        layout = core_layout(typeface, text, width=length, features=features)
        picture = _core.render_text(typeface, layout, style, kind)
    if path is not None:
        _core.write_file(path, picture)
    return picture


def notebook_svg(subject: Spline | Glyph) -> str:
    return render(subject, format="svg", font_size=360, show="polygon", labels=False).decode()
