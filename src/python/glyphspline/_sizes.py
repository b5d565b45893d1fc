"""Sizes as they are typed on the command line."""

from __future__ import annotations

from . import _core

_PNG = 0  # In PictureFormat.


def pixels(name: str, size: float | str, format: int = _PNG) -> float:
    """A number of pixels, or a size such as "20mm". `name` is that of the argument, for an error."""
    return _core.size_in_pixels(name, size, format) if isinstance(size, str) else size


def millimetres(name: str, size: str) -> float:
    return pixels(name, size) / pixels(name, "1mm")
