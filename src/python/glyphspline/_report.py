"""What is dropped, ignored or made stale reaches the caller: in a Report if one is passed, and else as warnings."""

from __future__ import annotations

import inspect
import warnings
from dataclasses import dataclass, field


@dataclass
class Report:
    """Every call that takes one adds to it, and then gives no warnings."""

    notes: list[str] = field(default_factory=list)  # How the input was understood.
    warnings: list[str] = field(default_factory=list)  # What is ignored, stale, or not as it was asked for.
    dropped: list[str] = field(default_factory=list)  # What the input has and the output lacks.
    curve_error_bound: float | None = None  # How far a format or an operation may have moved the curves.
    meets_tolerance: bool = True


class ReportWarning(UserWarning):
    """One line of a report that no one asked for. `report` is all of it."""

    def __init__(self, message: str, report: Report | None = None) -> None:
        super().__init__(message)
        self.report = report


def deliver(report: Report, to: Report | None) -> None:
    if to is None:
        for line in [*report.notes, *report.warnings, *(f"dropped {item}" for item in report.dropped)]:
            warnings.warn(ReportWarning(line, report), stacklevel=_level_of_caller())
        return
    to.notes += report.notes
    to.warnings += report.warnings
    to.dropped += report.dropped
    if report.curve_error_bound is not None:
        to.curve_error_bound = max(to.curve_error_bound or 0, report.curve_error_bound)
    to.meets_tolerance &= report.meets_tolerance


def _level_of_caller() -> int:
    """Of the first frame outside this package, counted from the function that calls this."""
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
