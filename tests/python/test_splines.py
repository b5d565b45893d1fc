import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import BSpline, make_interp_spline

import glyphspline as gs

POINTS = np.random.default_rng(1).uniform(-100, 100, (11, 2))
CUBIC = gs.Spline([(-1, 0), (0, 1), (1, 0), (0, -1)], knots=[0, 0, 0, 0, 2, 2, 2, 2])


def test_values_have_the_shape_of_the_parameters():
    assert_allclose([CUBIC(1), CUBIC(1, 1), CUBIC(1, derivative=2)], [(0.25, 0.25), (0.75, -0.75), (-1.5, -1.5)])
    assert CUBIC(np.ones((3, 5))).shape == (3, 5, 2) and CUBIC([]).shape == (0, 2)
    assert_allclose(CUBIC(np.arange(3, dtype=np.int8)[::-1]), [(0, -1), (0.25, 0.25), (-1, 0)], atol=1e-15)


def test_a_spline_is_a_value():
    points = np.asfortranarray(POINTS)
    spline = gs.Spline(points, 2, weights=np.arange(1, 12), periodic=True)
    points[0] = 0
    assert np.array_equal(spline.points, POINTS) and spline.domain == (0, 11)
    assert pickle.loads(pickle.dumps(spline)) == spline != CUBIC
    with pytest.raises(ValueError, match="read-only"):
        spline.points[0] = 0


@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize("degree", range(1, 8))
def test_scipy_both_ways(degree, periodic):
    ours = gs.Spline(POINTS, degree, periodic=periodic)
    u = np.linspace(*ours.domain, 50) * (3 if periodic else 1)
    assert_allclose(ours.to_scipy()(u), ours(u), atol=1e-9)
    assert gs.Spline.from_scipy(ours.to_scipy()) == ours


def test_scipys_own_periodic_interpolant():
    theirs = make_interp_spline(np.arange(12) ** 1.5, [*POINTS, POINTS[0]], bc_type="periodic")
    u = np.linspace(-50, 50)
    assert_allclose(gs.Spline.from_scipy(theirs)(u), theirs(u), atol=1e-9)


def test_refinement_keeps_the_curve():
    spline = gs.Spline(POINTS)
    u = np.linspace(*spline.domain)
    finer = gs.refine(spline, degree=5, subdivide=1)
    coarser = gs.refine(finer, degree=3)
    for changed in finer, coarser, spline.insert_knots([0.5, 2.25]), gs.refine(spline, to_bezier=True):
        assert changed != spline
        assert_allclose(changed(u), spline(u), atol=1e-8)
    assert len(spline.subdivide(2).remove_knots(1e-9)[0].points) == 11
    assert_allclose(spline.reverse()(u), spline(u[::-1]), atol=1e-9)
    assert_allclose(spline.transform((2, 0, 0, 2, 1, 1))(u), 2 * spline(u) + 1, atol=1e-9)


def test_measures_of_a_quarter_circle():
    arc = gs.Spline([(50, 0), (50, 50), (0, 50)], 2, weights=[1, 0.5 ** 0.5, 1])
    assert arc.length() == pytest.approx(25 * np.pi) and arc.bounds == pytest.approx((0, 0, 50, 50))
    assert arc.nearest_parameter(np.array([100, 100])) == pytest.approx(0.5)
    with pytest.raises(gs.Error, match="no weights"):
        arc.to_scipy()


def test_interpolation():
    spline = gs.Spline.interpolate([(60, 0), (0, 60), (-60, 0), (0, -60)], periodic=True)
    assert_allclose(np.hypot(*spline.points.T), 90)


@pytest.mark.parametrize("action, words", [
    (lambda: gs.Spline(POINTS.T), r"shape \(n, 2\), not \(2, 11\)"),
    (lambda: gs.Spline(POINTS, 8), "degree"),
    (lambda: gs.Spline(POINTS * np.nan), "finite"),
    (lambda: gs.Spline.from_scipy(BSpline([0, 0, 1, 1], [1, 2], 1)), "shape"),
    (lambda: CUBIC(3), "domain"),
    (lambda: gs.Contour([CUBIC, CUBIC]), "start"),
])
def test_refusals(action, words):
    with pytest.raises(gs.Error, match=words):
        action()
