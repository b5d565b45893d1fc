"""Splines to and from scipy.interpolate.BSpline, with the same parameters."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._core import Error, Spline


def to_scipy(spline: Spline) -> Any:
    from scipy.interpolate import BSpline

    if spline.weights is not None and np.ptp(spline.weights) > 0:
        raise Error("SciPy's BSpline has no weights: fit the curve first")
    wrapped = spline.to_wrapped()
    return BSpline(wrapped.knots.copy(), wrapped.points.copy(), spline.degree,
                   extrapolate="periodic" if spline.periodic else False)


def from_scipy(spline: Any) -> Spline:
    count = len(spline.t) - spline.k - 1  # FITPACK pads the coefficients.
    result = Spline(spline.c[:count], spline.k, knots=spline.t)
    return result.to_periodic() if spline.extrapolate == "periodic" else result
