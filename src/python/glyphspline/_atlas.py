"""Masks and distance fields for other renderers. Lengths are in pixels."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import Document, Error, Glyph
from ._font import Font
from ._report import Report
from ._sizes import pixels
from ._subjects import as_document
from ._text import layout_options, typeface_of

_KINDS = ("sdf", "msdf")  # In the order of FieldKind.
_USUAL_RANGE = 8


@dataclass(frozen=True)
class DistanceField:
    pixels: NDArray[np.uint8]  # Rows from the top, with a last axis of 3 for msdf.
    left: int  # From the glyph's origin right to the field's left edge,
    top: int  # and up to its top edge.


def _field_options(field: str, range: float) -> _core.FieldOptions:
    if field not in _KINDS:
        raise Error(f"the field must be one of {', '.join(_KINDS)}, not {field!r}")
    return _core.FieldOptions(_KINDS.index(field), range)


def distance_field(glyph: Glyph, *, font_size: float | str = 32, field: Literal["sdf", "msdf"] = "sdf",
                   range: float = _USUAL_RANGE) -> DistanceField:
    """A signed or multi-channel field. A byte is 255 * (0.5 + distance / range), and above the middle in the ink."""
    size = pixels("font_size", font_size)
    data, width, height, left, top = _core.distance_field(Document([glyph]), size, _field_options(field, range))
    shape = (height, width) if field == "sdf" else (height, width, 3)
    return DistanceField(np.frombuffer(data, np.uint8).reshape(shape).copy(), left, top)


def save_atlas(subject: Glyph | Document | Font, path: str | os.PathLike[str], *, font_size: float | str = 32,
               padding: int = 1, field: Literal["sdf", "msdf"] | None = None, range: float | None = None,
               text: str | None = None, features: str = "", language: str = "",
               report: Report | None = None) -> dict[str, Any]:
    """Writes the glyphs' masks as one PNG, and their boxes and metrics as JSON beside it. Returns the latter.

    With `field` they are distance fields, and the JSON has kerning. With `text` the glyphs are those that it needs once
    it is shaped.
    """
    if (field is None and range is not None) or (text is None and (features or language)):
        raise Error("range is for a field, and features and language are for text")
    options = None if field is None else _field_options(field, _USUAL_RANGE if range is None else range)
    if text is None:
        document = as_document(subject)
    else:
        typeface = typeface_of(subject if isinstance(subject, Font) else as_document(subject))
        layout = typeface.lay_out(text, layout_options(features=features, language=language), report)
        document = _core.document_of_text(typeface, layout)
    source = subject._face if isinstance(subject, Font) else None
    size = pixels("font_size", font_size)
    metrics: dict[str, Any] = json.loads(_core.save_atlas(document, path, size, padding, options, source, report))
    return metrics
