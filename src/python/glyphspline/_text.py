"""Shaping and layout. Lengths are in font units, y up, and a cluster is an index into the text."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from . import _core
from ._core import Document, Error, Glyph
from ._font import Font
from ._report import Report

Direction = Literal["auto", "ltr", "rtl", "ttb"]
Alignment = Literal["start", "end", "left", "center", "right", "justify"]
Point = tuple[float, float]

# In the order of the library's enumerations.
_DIRECTIONS = ("auto", "ltr", "rtl", "ttb")
_ALIGNMENTS = ("start", "end", "left", "center", "right", "justify")


@dataclass(frozen=True)
class ShapedGlyph:
    id: int
    glyph: Glyph
    cluster: int  # The first of the characters that it helps to show.
    advance: Point
    offset: Point  # Of its origin from the pen.


@dataclass(frozen=True)
class PlacedGlyph:
    id: int
    glyph: Glyph
    cluster: int
    origin: Point


@dataclass(frozen=True)
class Line:
    text: str
    origin: Point  # Its left or upper end.
    length: float
    glyphs: list[PlacedGlyph]  # From left to right.


class Layout:
    """Text with a position for every glyph. The first baseline is y = 0."""

    def __init__(self, typeface: _core.Typeface, layout: _core.Layout, text: str) -> None:
        self._typeface, self._layout = typeface, layout
        index, glyphs = _indices_by_byte(text), _Glyphs(typeface)
        self.extent = layout.extent()  # The room that the lines take: left, bottom, right, top.
        self.lines = [Line(text[index[begin]:index[end]], origin, length,
                           [PlacedGlyph(id, glyphs[id], index[byte], at) for id, byte, at in placed])
                      for begin, end, origin, length, placed in layout.lines()]

    def outline(self) -> Glyph:
        """All the text as one glyph."""
        return self._typeface.outline(self._layout)


class _Glyphs(dict[int, Glyph]):
    """Reads each when it is first asked for."""

    def __init__(self, typeface: _core.Typeface) -> None:
        self._typeface = typeface

    def __missing__(self, id: int) -> Glyph:
        return self.setdefault(id, self._typeface.glyph(id))


def _indices_by_byte(text: str) -> dict[int, int]:
    starts = accumulate((len(character.encode()) for character in text), initial=0)
    return {byte: index for index, byte in enumerate(starts)}


def _choice(what: str, value: str, choices: tuple[str, ...]) -> int:
    if value not in choices:
        raise Error(f"{what} must be one of {', '.join(choices)}, not {value!r}")
    return choices.index(value)


def typeface_of(font: Font | Document) -> _core.Typeface:
    return _core.Typeface(font._face if isinstance(font, Font) else font)


def core_layout(typeface: _core.Typeface, text: str, *, width: float | None, features: str, align: Alignment = "start",
                line_space: float = 0, direction: Direction = "auto", language: str = "",
                report: Report | None = None) -> _core.Layout:
    shaping = _core.ShapeOptions(_choice("direction", direction, _DIRECTIONS), language, features)
    return typeface.lay_out(text, shaping, width, _choice("align", align, _ALIGNMENTS), line_space, report)


def shape(font: Font | Document, text: str, *, features: str = "", language: str = "", direction: Direction = "auto",
          report: Report | None = None) -> list[ShapedGlyph]:
    """The glyphs of one run, in a single script and direction, from left to right or top to bottom."""
    typeface = typeface_of(font)
    index, glyphs = _indices_by_byte(text), _Glyphs(typeface)
    options = _core.ShapeOptions(_choice("direction", direction, _DIRECTIONS), language, features)
    return [ShapedGlyph(id, glyphs[id], index[byte], advance, offset)
            for id, byte, advance, offset in typeface.shape(text, options, report)]


def lay_out(font: Font | Document, text: str, *, width: float | None = None, align: Alignment = "start",
            line_space: float = 0, features: str = "", language: str = "", direction: Direction = "auto",
            report: Report | None = None) -> Layout:
    """Paragraphs, by Unicode's rules for mixed directions and for breaking lines at `width`."""
    typeface = typeface_of(font)
    layout = core_layout(typeface, text, width=width, features=features, align=align, line_space=line_space,
                         direction=direction, language=language, report=report)
    return Layout(typeface, layout, text)
