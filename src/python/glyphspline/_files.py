from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Literal

from . import _core
from ._core import Document, Error
from ._font import Font
from ._report import Report
from ._sizes import millimetres, pixels

_STYLES = ("regular", "bold", "italic", "bold-italic")  # In the order of FontStyle.


def save_options(*, format: str = "", curve_tolerance: float | None = None, font_size: float | str | None = None,
                 in_pixels: bool = False, flatten: bool = False, source: Font | None = None, no_source: bool = False,
                 family_name: str = "", style: Literal["regular", "bold", "italic", "bold-italic"] | None = None,
                 threads: int = 0, style_name: str = "", weight_class: int | None = None,
                 link_accents: bool = False, drop_hints: bool = False) -> _core.SaveOptions:
    if style not in (None, *_STYLES):
        raise Error(f"the style must be one of {', '.join(_STYLES)}, not {style!r}")
    if isinstance(font_size, str):
        font_size = pixels("font_size", font_size) if in_pixels else millimetres("font_size", font_size)
    options = _core.SaveOptions(format, curve_tolerance, font_size, in_pixels, flatten,
                                None if source is None else source._face, no_source, family_name,
                                None if style is None else _STYLES.index(style), threads, style_name, weight_class)
    options.link_accents = link_accents
    options.drop_hints = drop_hints
    return options


def save(document: Document, path: str | os.PathLike[str], *, report: Report | None = None, **options: Any) -> None:
    _core.save(document, path, save_options(**options), report)


def save_font(font: Font, path: str | os.PathLike[str], change: Callable[[Document], Document] | None = None, *,
              report: Report | None = None, **options: Any) -> None:
    """Saves every glyph, with the options of `Document.save`, and without holding a large font whole.

    Any `change`, such as `fit`, gets a thousand glyphs at a time.
    """
    _core.save_font(font._face, range(len(font)), path, save_options(**options), change, report)


@contextmanager
def write_lock(path: str | os.PathLike[str]) -> Iterator[None]:
    """Makes other threads and programs wait with writing `path`. Load, change and save within it to lose no change."""
    lock = _core.WriteLock(path)
    try:
        yield
    finally:
        lock.release()
