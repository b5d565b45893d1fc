from __future__ import annotations

import os
from dataclasses import dataclass

from . import _core
from ._core import Document, Glyph, Spline
from ._font import Font
from ._render import picture_format
from ._subjects import as_document


@dataclass(frozen=True)
class GlyphChange:
    name: str
    distance: float  # A proved bound on how far any ink of either lies from the other's.
    advance_change: float  # The second's less the first's.
    at: tuple[float, float] | None  # Ink that lies about that far.


@dataclass(frozen=True)
class Differences:
    """False if there are none."""

    changed: list[GlyphChange]  # By distance, the largest first.
    added: list[str]
    removed: list[str]
    unchanged: int

    def __bool__(self) -> bool:
        return bool(self.changed or self.added or self.removed)


def diff(first: Spline | Glyph | Document | Font, second: Spline | Glyph | Document | Font, *,
         sheet: str | os.PathLike[str] | None = None, accuracy: float | None = None, max_error: float | None = None,
         threads: int = 0) -> Differences:
    """Which glyphs differ in their ink or their advance, in the units of `first`.

    A distance exceeds the true one by at most `accuracy`, by default 0.00002 em; one near `max_error` is measured more
    closely. `sheet` is a PNG, SVG or PDF file in which the largest changes are drawn over each other.
    """
    kind = None if sheet is None else picture_format(sheet)
    changed, added, removed, unchanged, picture = _core.diff(as_document(first), as_document(second), accuracy,
                                                             max_error, kind, threads)
    if sheet is not None:
        _core.write_file(sheet, picture)
    return Differences([GlyphChange(*change) for change in changed], added, removed, unchanged)
