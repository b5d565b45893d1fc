"""Likely mistakes in outlines."""

from __future__ import annotations

from dataclasses import dataclass

from . import _core
from ._core import Document, Glyph
from ._font import Font
from ._subjects import as_document


@dataclass(frozen=True)
class Finding:
    glyph: str
    kind: str  # Such as "kink" or "missing-extreme".
    at: tuple[float, float]
    detail: str


def check(subject: Glyph | Document | Font, *, threads: int = 0) -> list[Finding]:
    """Kinks, curvature breaks, missing extremes, overlaps, wrong directions, stray points, and lines that are nearly
    horizontal or vertical, in the order of the glyphs."""
    checked: Document | _core.Face = subject._face if isinstance(subject, Font) else as_document(subject)
    return [Finding(*row) for row in _core.check(checked, threads)]
