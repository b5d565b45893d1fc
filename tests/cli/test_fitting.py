"""Fits as the command's user sees them."""

import math

import pytest


def splines(document):
    return [spline for glyph in document["glyphs"] for contour in glyph["contours"] for spline in contour["splines"]]


def test_threads_do_not_change_a_byte(run, font, tmp_path):
    for threads in (1, 2):
        run("fit", font("DejaVuSans.ttf"), "--glyph-ids", "0-2499", "--threads", threads, "-o", f"{threads}.json")
    assert (tmp_path / "1.json").read_bytes() == (tmp_path / "2.json").read_bytes()


@pytest.mark.parametrize("degree", range(2, 8))
def test_knots_are_simple(run, degree):
    for spline in splines(run.document("fit", "EB Garamond 12", "--text", "g&8", "--degree", degree)):
        knots = spline.get("knots", [])
        inner = knots if spline.get("periodic") else knots[spline["degree"]:-spline["degree"]]
        assert len(set(inner)) == len(inner)


def test_a_budget_too_small_names_one_that_works(run):
    command = ("fit", "Liberation Serif", "--text", "R", "--points")
    least = int(run.error(*command, 5).split()[-1])
    assert run.report(*command, least)["control_points"] == least
    assert f"the least is {least}" in run.error(*command, least - 1)


@pytest.mark.parametrize("degree", [5, 7])
def test_a_budget_looks_past_the_tolerances_that_take_bends_for_corners(run, tmp_path, degree):
    (tmp_path / "wave.csv").write_text("".join(f"{x},{100 * math.sin(x / 50)}\n" for x in range(500)))
    command = ("fit", "wave.csv", "--degree", degree, "--fast")
    points = run.report(*command, "--tolerance", 0.5)["control_points"]
    assert run.report(*command, "--tolerance", 5)["control_points"] > points
    assert run.report(*command, "--points", points)["error_bound"] <= 0.5


def test_samples_of_a_half_disc_become_an_arc_and_a_line(run, tmp_path):
    arc = [(5 * math.cos(math.pi * i / 400), 5 * math.sin(math.pi * i / 400)) for i in range(400)]
    base = [(i / 10 - 5, 0) for i in range(100)]
    (tmp_path / "samples.csv").write_text("".join(f"{x},{y}\n" for x, y in arc + base))
    document = run.document("fit", "samples.csv", "--closed")
    curve, line = splines(document)
    assert (curve["degree"], line["degree"], line["points"]) == (3, 1, [[-5, 0], [5, 0]])
    assert len(curve["points"]) <= 7
    assert document["glyphs"][0]["error_bound"] <= 0.01
