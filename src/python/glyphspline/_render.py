from __future__ import annotations

import math
import os
from collections.abc import Iterable
from typing import Literal

from . import _core
from ._core import Document, Error, Glyph, Spline
from ._font import Font
from ._report import Report
from ._sizes import pixels
from ._subjects import as_document
from ._text import Alignment, Direction, Fallback, layout_options, typeface_of

_FORMATS = ("png", "svg", "pdf")  # In the order of PictureFormat.
_LAYERS = ("outline", "polygon", "knots", "spans", "beziers", "hulls", "comb")
_SHORTEST_ROW = 12
_MARGIN = 16


def picture_format(path: str | os.PathLike[str] | None, format: str | None = None) -> int:
    kind = format or ("png" if path is None else os.path.splitext(path)[1][1:].lower())
    if kind not in _FORMATS:
        raise Error(f"the format or extension must be one of {', '.join(_FORMATS)}, not {kind!r}")
    return _FORMATS.index(kind)


def _is_in_ems(length: float | str) -> bool:
    return isinstance(length, str) and length.endswith("em")


def render(subject: Spline | Glyph | Document | Font, path: str | os.PathLike[str] | None = None, *,
           format: Literal["png", "svg", "pdf"] | None = None, text: str | None = None, features: str = "",
           width: float | str | None = None, font_size: float | str | None = None, margin: float | str | None = None,
           foreground: str = "black", background: str = "white", show: str | Iterable[str] = (),
           labels: bool = True, align: Alignment = "start", line_space: float | str = 0, language: str = "",
           direction: Direction = "auto", fallback: Fallback | Iterable[Fallback] = (),
           page_size: str | tuple[float | str, float | str] | None = None, report: Report | None = None) -> bytes:
    """The bytes of a picture of the glyphs, or of `text` set in them. They are also written to `path`, if given.

    The format is by default that of the path's extension, or PNG. Lengths are in pixels, or such as "20mm";
    `width` and `line_space` may be such as "30em".
    The font size is by default 256, more for a figure or a drawing, and less for many glyphs.
    `show` adds the construction: any of outline, polygon, knots, spans, beziers, hulls and comb.
    Text is set as by `lay_out`. A `page_size`, such as "A4" or ("15cm", "20cm"), breaks a PDF of it into pages.
    """
    kind = picture_format(path, format)
    layers = set(show.replace(",", " ").split() if isinstance(show, str) else show)
    if unknown := layers.difference(_LAYERS):
        raise Error(f"there is no layer {min(unknown)!r}: they are {', '.join(_LAYERS)}")

    def style_at(usual_size: float) -> tuple[float, _core.Style]:
        size = pixels("font_size", usual_size if font_size is None else font_size, kind)
        around = pixels("margin", _MARGIN if margin is None else margin, kind)
        return size, _core.Style(size, around, foreground, background, layers, labels)

    if text is None:
        if any((features, width is not None, align != "start", line_space, language, direction != "auto", fallback,
                page_size)):
            raise Error("features, width, fallback, page_size and the other options of layout are for text")
        document = as_document(subject)
        _, style = style_at(_core.usual_font_size(len(document), document.units_per_em is not None, bool(layers), None))
        row_length = max(_SHORTEST_ROW, math.isqrt(2 * len(document)))
        picture = _core.render_glyphs(document, row_length, style, kind)
    else:
        known_width = None if width is None or _is_in_ems(width) else pixels("width", width, kind)
        size, style = style_at(_core.usual_font_size(len(text), True, bool(layers), known_width) if page_size is None
                               else _core.usual_page_font_size)
        if page_size is not None:
            sides = page_size if isinstance(page_size, str) else ",".join(map(str, page_size))
            across, down = _core.set_page(style, sides, margin is not None)
            if width is None:
                width = down if direction == "ttb" else across
        typeface = typeface_of(subject if isinstance(subject, Font) else as_document(subject))

        def units(name: str, length: float | str) -> float:
            ems = pixels(name, str(length)[:-2]) if _is_in_ems(length) else pixels(name, length, kind) / size
            return ems * typeface.units_per_em()

        options = layout_options(width=None if width is None else units("width", width), align=align, features=features,
                                 line_space=units("line_space", line_space), language=language, direction=direction,
                                 fallback=fallback)
        picture = _core.render_text(typeface, text, options, style, kind, report)
    if path is not None:
        _core.write_file(path, picture)
    return picture


def notebook_svg(subject: Spline | Glyph) -> str:
    return render(subject, format="svg", font_size=360, show="polygon", labels=False).decode()
