"""Glyphs and paths into fontTools' pens. It needs nothing of fontTools but the protocol."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Literal, Protocol

from ._core import Error, Glyph, Path


class Pen(Protocol):
    def moveTo(self, point: tuple[float, float], /) -> Any: ...
    def lineTo(self, point: tuple[float, float], /) -> Any: ...
    def qCurveTo(self, *points: tuple[float, float]) -> Any: ...
    def curveTo(self, *points: tuple[float, float]) -> Any: ...
    def closePath(self) -> Any: ...
    def endPath(self) -> Any: ...


def draw(glyph: Glyph, pen: Pen, *, tolerance: float | None = None,
         curves: Literal["cubic", "quadratic"] = "cubic") -> None:
    if curves not in ("cubic", "quadratic"):
        raise Error(f'curves must be "cubic" or "quadratic", not {curves!r}')
    if tolerance is None:
        tolerance = glyph._invisible_tolerance
    for contour in glyph.contours:
        _replay(contour._pen_calls(tolerance, curves == "quadratic"), pen, returns_to_start=True)


def draw_path(path: Path, pen: Pen) -> None:
    _replay(path._pen_calls(), pen, returns_to_start=False)


def _replay(calls: Sequence[tuple[str, Any]], pen: Pen, *, returns_to_start: bool) -> None:
    # A pen's closePath draws the last line itself, and every other subpath must be ended.
    for (name, points), following in zip(calls, [name for name, _ in calls[1:]] + ["moveTo"]):
        if not (returns_to_start and (name, following) == ("lineTo", "closePath")):
            getattr(pen, name)(*points)
        if name != "closePath" and following == "moveTo":
            pen.endPath()
