from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping

from . import _core
from ._core import Document, Error, Glyph


class Font(Mapping[str, Glyph]):
    """One instance of an outline font: its exact glyphs by name, and so a glyph set for fontTools.

    `source` is a file, the name of an installed font, or the bytes of a font. With `variable`, its glyphs and
    documents keep every master.
    """

    # A Mapping's own comparison would read every glyph, and would keep fonts out of sets and caches.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __init__(self, source: str | os.PathLike[str] | bytes, *, face: int | None = None,
                 variations: Mapping[str, float] | None = None, variable: bool = False) -> None:
        self._face = _core.Face(source, face, dict(variations or {}), variable)
        info = self._face.info()
        self.family: str = info["family"]
        self.style: str = info["style"]
        self.units_per_em: float = info["units_per_em"]
        self.ascender: float = info["ascender"]
        self.descender: float = info["descender"]
        self.line_gap: float = info["line_gap"]
        self.axes: dict[str, tuple[float, float, float]] = info["axes"]  # The least, default and greatest values.
        self._glyph_count: int = info["glyph_count"]

    def glyph(self, key: str | int) -> Glyph:
        """The glyph of one character, or of a glyph id."""
        if isinstance(key, str):
            key = self._character_id(key)
        if not 0 <= key < len(self):
            raise Error(f"{self.family} has no glyph {key}: the ids run from 0 to {len(self) - 1}")
        return self._face.glyph(key)

    def document(self, text: str | None = None, *, names: Iterable[str] | None = None) -> Document:
        """The glyphs of the characters in `text` and those with `names`, each once; with neither, all of them.

        Any colour layers that they need follow them.
        """
        if text is None and names is None:
            return self._face.document(range(len(self)))
        ids = [*map(self._character_id, text or ""), *map(self._name_id, names or ())]
        return self._face.document(list(dict.fromkeys(ids)))

    def __getitem__(self, name: str) -> Glyph:
        return self._face.glyph(self._name_id(name))

    def __iter__(self) -> Iterator[str]:
        return (self._face.name(index) for index in range(len(self)))

    def __len__(self) -> int:
        return self._glyph_count

    def __repr__(self) -> str:
        return f"<Font '{self.family} {self.style}' of {len(self)} glyphs>"

    def _character_id(self, character: str) -> int:
        if len(character) != 1:
            raise Error(f"{character!r} is not one character: for a glyph's name, write font[{character!r}]")
        found = self._face.find_character(ord(character))
        if found is None:
            raise Error(f"{self.family} has no glyph for U+{ord(character):04X}")
        return found

    def _name_id(self, name: str) -> int:
        found = self._face.find_name(name)
        if found is None:
            raise KeyError(name)
        return found
