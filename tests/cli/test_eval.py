"""eval, and the commands whose curves it checks: conic and fit --interpolate."""

import numpy as np
import pytest

CUBIC = ("eval", "-", "--knots", "0 0 0 2 2 2")
POLYGON = "-1 0\n0 1\n1 0\n0 -1\n"


@pytest.mark.parametrize("nth, expected", [(0, [0.25, 0.25]), (1, [0.75, -0.75]), (2, [-1.5, -1.5]), (4, [0, 0])])
def test_points_and_derivatives(run, nth, expected):
    assert run.report(*CUBIC, "--at", 1, "--derivative", nth, input=POLYGON) == {"values": [expected]}


def test_de_boors_triangle(run):
    (stages,) = run.report(*CUBIC, "--at", 1, "--triangle", input=POLYGON)["triangles"]
    assert stages[1:] == [[[-0.5, 0.5], [0.5, 0.5], [0.5, -0.5]], [[0, 0.5], [0.5, 0]], [[0.25, 0.25]]]
    assert run(*CUBIC, "--at", 1, "--triangle", input=POLYGON).stdout.split()[-4:] == ["stage", "3", "(0.25,", "0.25)"]


def test_the_table_has_a_row_for_each_parameter(run):
    assert run(*CUBIC, "--samples", 3, input=POLYGON).stdout == "u\tx\ty\n0\t-1\t0\n1\t0.25\t0.25\n2\t0\t-1\n"


def test_either_side_of_a_corner(run):
    corner = ("eval", "-", "--degree", 1, "--at", 1, "--derivative", 1)
    assert run.report(*corner, "--side", "left", input=POLYGON)["values"] == [[1, 1]]
    assert run.report(*corner, input=POLYGON)["values"] == [[1, -1]]


def test_equal_steps_round_a_circle_are_equal_angles(run):
    run("conic", "--radius", 50, "--center", "10,20", "-o", "circle.json")
    report = run.report("eval", "circle.json", "--samples", 25, "--by-length", "--curvature")
    angles = np.linspace(0, 2 * np.pi, 25)
    assert np.abs(report["values"] - (50 * np.c_[np.cos(angles), np.sin(angles)] + [10, 20])).max() < 1e-8
    assert report["curvatures"] == pytest.approx([1 / 50] * 25)


def test_flattening_keeps_its_tolerance(run):
    run("conic", "--radius", 100, "-o", "circle.nurbs")
    (points,) = np.array(run.report("eval", "circle.nurbs", "--flatten", "--curve-tolerance", 0.1)["polylines"])
    assert np.allclose(np.linalg.norm(points, axis=1), 100)
    assert np.linalg.norm(points[1:] + points[:-1], axis=1).min() / 2 >= 99.9


def test_polylines_read_back_as_point_lists(run, font):
    table = run("eval", font("DejaVuSans.ttf"), "--text", "8", "--flatten", "--curve-tolerance", 1).stdout
    contours = run.document("convert", "-", "--degree", 1, input=table)["glyphs"][0]["contours"]
    assert [contour["closed"] for contour in contours] == [True] * 3


@pytest.mark.parametrize("name", ["arc.json", "arc.nurbs"])
def test_an_arc_keeps_its_weights_in_every_format(run, name):
    run("conic", "--radius", 50, "--arc", "0,90", "-o", name)
    assert run.report("eval", name, "--at", 0.5)["values"][0] == pytest.approx([35.355339] * 2)


def test_a_tilted_ellipse(run):
    run("conic", "--radius", "80,50", "--rotation", 90, "--arc", "0,-180", "-o", "half.json")
    assert run.report("eval", "half.json", "--at", "0,1,2")["values"] == [[0, 80], [50, 0], [0, -80]]


def test_periodic_interpolation_has_no_corner_at_the_seam(run):
    run("fit", "-", "--interpolate", "--closed", "-o", "loop.json", input="60 0\n0 60\n-60 0\n0 -60\n")
    for side in ("left", "right"):
        report = run.report("eval", "loop.json", "--at", 0, "--curvature", "--side", side)
        assert report["values"][0] + report["curvatures"] == pytest.approx([60, 0, 1 / 45])


@pytest.mark.parametrize("options", [("--degree", 2), ("--order", 8), ("--spacing", "centripetal", "--closed")])
def test_interpolation_passes_through_every_point(run, options):
    points = [[0, 0], [10, 5], [10, 5], [20, 7], [30, 5], [40, 0]]
    report = run.report("fit", "-", "--interpolate", *options, "-o", "curve.json", input=str(points))
    (parameters,) = report["parameters"]
    assert np.allclose(run.report("eval", "curve.json", "--at", ",".join(map(str, parameters)))["values"], points)


@pytest.mark.parametrize("arguments, words", [
    ("eval -", "say where"), ("eval - --at 2", "outside the domain, 0 to 1"), ("eval - --at nan", "--at"),
    ("eval - --at 0 --samples 2", "not both"), ("eval - --flatten --curve-tolerance 0", "above 0"),
    ("eval - --samples 1", "--samples"),
    ("eval - --at 0 --spline 0.1", "no spline 0.1"), ("eval - --at 0 --derivative -1", "from 0 to 64"),
    ("conic -o a.json", "--radius"), ("conic --radius 0 -o a.json", "positive"),
    ("conic --radius 1 --arc 0,400 -o a.json", "at most 360"),
    ("fit - --interpolate --points 3", "not both"), ("fit - --spacing uniform", "--interpolate"),
])
def test_bad_usage(run, arguments, words):
    assert words in run.error(*arguments.split(), input=POLYGON)


def test_a_whole_turn_is_closed_wherever_it_starts(run):
    assert run.document("conic", "--radius", 5, "--arc", "152.2,512.2")["glyphs"][0]["contours"][0]["closed"]
