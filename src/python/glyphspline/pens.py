"""Glyphs from anything that draws into a fontTools pen. This module needs fontTools."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from fontTools.pens.basePen import BasePen

from ._core import Contour, Glyph

__all__ = ["GlyphPen"]

_Point = tuple[float, float]


class GlyphPen(BasePen):  # type: ignore[misc]
    """Collects an outline exactly. Components are drawn from `glyphSet`, and one that it lacks is an error."""

    skipMissingComponents = False

    def __init__(self, glyphSet: Mapping[str, Any] | None = None) -> None:
        super().__init__({} if glyphSet is None else glyphSet)
        self._contours: list[Contour] = []
        self._segments: list[list[_Point]] = []

    def glyph(self, *, name: str = "", advance: float | None = None, unicodes: Sequence[int] = (),
              units_per_em: float | None = None) -> Glyph:
        """What has been drawn. Give `units_per_em`, since default tolerances are a share of it."""
        return Glyph(self._contours, name=name, advance=advance, unicodes=unicodes, units_per_em=units_per_em)

    def _moveTo(self, point: _Point) -> None:
        self._endPath()

    def _lineTo(self, point: _Point) -> None:
        self._add(point)

    def _qCurveToOne(self, control: _Point, end: _Point) -> None:
        self._add(control, end)

    def _curveToOne(self, first: _Point, second: _Point, end: _Point) -> None:
        self._add(first, second, end)

    def _closePath(self) -> None:
        if self._segments:
            self._add(self._segments[0][0])
        self._finish(closed=True)

    def _endPath(self) -> None:
        self._finish(closed=False)

    def _add(self, *points: _Point) -> None:
        start = self._getCurrentPoint()
        if any(tuple(point) != tuple(start) for point in points):
            self._segments.append([start, *points])

    def _finish(self, closed: bool) -> None:
        if self._segments:
            self._contours.append(Contour._from_segments(self._segments, closed))
        self._segments = []
