"""A function for each row of the library's table of operations, and `refine`, which chains a few of them."""

from __future__ import annotations

import inspect
from typing import Any, Protocol, TypeVar, cast, overload

from . import _core
from ._core import Contour, Document, Glyph, Spline
from ._font import Font
from ._report import Report, deliver
from ._subjects import as_document

_Outlines = TypeVar("_Outlines", bound="Spline | Glyph | Document")


class Operation(Protocol):
    @overload
    def __call__(self, subject: Glyph, /, *values: Any, **options: Any) -> Glyph: ...
    @overload
    def __call__(self, subject: Document | Font, /, *values: Any, **options: Any) -> Document: ...


def _python_name(name: str) -> str:
    return name.replace("-", "_")


def _function_for(name: str, summary: str, required: list[str], optional: dict[str, str]) -> Operation:
    Parameter = inspect.Parameter
    signature = inspect.Signature([
        Parameter("subject", Parameter.POSITIONAL_ONLY),
        *(Parameter(_python_name(each), Parameter.POSITIONAL_OR_KEYWORD) for each in required),
        *(Parameter(_python_name(each), Parameter.KEYWORD_ONLY, default=None) for each in [*optional, "report"]),
        Parameter("threads", Parameter.KEYWORD_ONLY, default=0)])

    def apply(*values: Any, **options: Any) -> Glyph | Document:
        given = signature.bind(*values, **options).arguments
        subject = given["subject"]
        if isinstance(subject, Spline):
            raise TypeError(f"{_python_name(name)} takes a Glyph, a Document or a Font; a Spline has its own methods")
        step = {each: value for each in [*required, *optional] if (value := given.get(_python_name(each))) is not None}
        result = _core.refine(as_document(subject), [(name, step)], given.get("threads", 0), given.get("report"))
        return result[0] if isinstance(subject, Glyph) else result

    apply.__name__ = apply.__qualname__ = _python_name(name)
    apply.__module__ = __package__
    apply.__doc__ = "\n".join([f"{summary}.\n", *(f"{_python_name(each)}: {use}." for each, use in optional.items())])
    setattr(apply, "__signature__", signature)
    return cast(Operation, apply)


OPERATIONS = {_python_name(row[0]): _function_for(*row) for row in _core.operations()}


def refine(subject: _Outlines, *, degree: int | None = None, subdivide: int = 0, to_bezier: bool = False,
           tolerance: float | None = None, report: Report | None = None) -> _Outlines:
    """The same outlines in another form: first at `degree`, then with spans halved, then in Bézier form.

    Only lowering a degree moves a curve, by `tolerance` at most: by default a thousandth of the em. A glyph's
    straight splines keep degree 1. How far the curves moved goes to `report`; for a spline, which has no
    `error_bound`, it is otherwise a warning.
    """
    is_spline = isinstance(subject, Spline)
    steps: list[tuple[str, dict[str, Any]]] = []
    if degree is not None:
        limit = {} if tolerance is None else {"tolerance": tolerance}
        steps.append(("set-degree", {"degree": degree, "lines": "raise" if is_spline else "keep", **limit}))
    if subdivide:
        steps.append(("subdivide", {"times": subdivide}))
    if to_bezier:
        steps.append(("to-bezier", {}))

    if not isinstance(subject, Spline):
        result = _core.refine(as_document(subject), steps, 0, report)
        return cast(_Outlines, result[0] if isinstance(subject, Glyph) else result)
    moved = Report()
    result = _core.refine(Document([Glyph([Contour([subject], closed=subject.periodic)])]), steps, 0, moved)
    if report is None and moved.curve_error_bound:
        moved.notes.append(f"the curve moves by up to {moved.curve_error_bound:.4g}")
    deliver(moved, report)
    return cast(_Outlines, result[0].contours[0].splines[0])
