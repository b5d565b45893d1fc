"""The library's long calls take documents. Anything else that has outlines is put into one."""

from __future__ import annotations

import numpy as np

from ._core import Contour, Document, Glyph, Spline
from ._font import Font


def as_document(subject: Spline | Glyph | Document | Font) -> Document:
    if isinstance(subject, Spline):
        ends = subject(subject.domain)
        closed = subject.periodic or np.array_equal(ends[0], ends[1])
        subject = Glyph([Contour([subject], closed=closed, filled=False)])
    if isinstance(subject, Glyph):
        return Document([subject])
    if isinstance(subject, Font):
        return subject.document()
    if isinstance(subject, Document):
        return subject
    raise TypeError(f"expected a Spline, Glyph, Document or Font, not {type(subject).__name__}")
