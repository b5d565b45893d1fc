"""Shaping and layout. Lengths are in font units, y up, and a cluster is an index into the text."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from typing import Literal, Union

from . import _core
from ._core import Document, Error, Glyph
from ._font import Font
from ._report import Report

Direction = Literal["auto", "ltr", "rtl", "ttb"]
Alignment = Literal["start", "end", "left", "center", "right", "justify"]
Point = tuple[float, float]
# A font, a document, or the file or name of one; last may come "system" or a generic family such as "serif".
Fallback = Union[Font, Document, str, "os.PathLike[str]"]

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
    id: int  # In its font.
    glyph: Glyph  # As it is set: at the first font's em, and turned if it is sideways in a column.
    cluster: int
    origin: Point
    font: int = 0  # Which of the layout's `fonts`.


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
        index, glyph = _indices_by_byte(text), cache(layout.glyph)
        self.fonts = layout.fonts()  # The names of the first font, and of each fallback that is used.
        self.extent = layout.extent()  # The room that the lines take: left, bottom, right, top.
        self.lines = [Line(text[index[begin]:index[end]], origin, length,
                           [PlacedGlyph(id, glyph(id, font, sideways), index[byte], at, font)
                            for id, byte, at, font, sideways in placed])
                      for begin, end, origin, length, placed in layout.lines()]

    def outline(self) -> Glyph:
        """All the text as one glyph."""
        return self._typeface.outline(self._layout)


def _indices_by_byte(text: str) -> dict[int, int]:
    starts = accumulate((len(character.encode()) for character in text), initial=0)
    return {byte: index for index, byte in enumerate(starts)}


def _choice(what: str, value: str, choices: tuple[str, ...]) -> int:
    if value not in choices:
        raise Error(f"{what} must be one of {', '.join(choices)}, not {value!r}")
    return choices.index(value)


def typeface_of(font: Font | Document) -> _core.Typeface:
    return _core.Typeface(font._face if isinstance(font, Font) else font)


def layout_options(*, width: float | None = None, align: Alignment = "start", line_space: float = 0,
                   features: str = "", language: str = "", direction: Direction = "auto",
                   fallback: Fallback | Iterable[Fallback] = ()) -> _core.LayoutOptions:
    shaping = _core.ShapeOptions(_choice("direction", direction, _DIRECTIONS), language, features)
    fallbacks = [fallback] if isinstance(fallback, (Font, Document, str, os.PathLike)) else fallback
    return _core.LayoutOptions(
        shaping, width, _choice("align", align, _ALIGNMENTS), line_space,
        [typeface_of(each) if isinstance(each, (Font, Document)) else each for each in fallbacks])


def shape(font: Font | Document, text: str, *, features: str = "", language: str = "", direction: Direction = "auto",
          report: Report | None = None) -> list[ShapedGlyph]:
    """The glyphs of one line, from left to right or top to bottom. Mixed scripts are shaped run by run."""
    typeface = typeface_of(font)
    index, glyph = _indices_by_byte(text), cache(typeface.glyph)
    options = _core.ShapeOptions(_choice("direction", direction, _DIRECTIONS), language, features)
    return [ShapedGlyph(id, glyph(id), index[byte], advance, offset)
            for id, byte, advance, offset in typeface.shape(text, options, report)]


def lay_out(font: Font | Document, text: str, *, width: float | None = None, align: Alignment = "start",
            line_space: float = 0, features: str = "", language: str = "", direction: Direction = "auto",
            fallback: Fallback | Iterable[Fallback] = (), report: Report | None = None) -> Layout:
    """Paragraphs, by Unicode's rules for mixed directions and for breaking lines at `width`.

    A cluster that `font` lacks is set in the first `fallback` that has all of it; "system" is the installed fonts.
    """
    typeface = typeface_of(font)
    options = layout_options(width=width, align=align, line_space=line_space, features=features, language=language,
                             direction=direction, fallback=fallback)
    return Layout(typeface, typeface.lay_out(text, options, report), text)
