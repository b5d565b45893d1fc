"""compare: its figures against outside measurements, its gate and its sheets."""

import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pytest
from scipy.interpolate import BSpline
from scipy.spatial import cKDTree


def labels(path):
    return [element.text for element in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def dense(spline, count=40_000):
    """SciPy's points of one spline of a document."""
    degree, points = spline["degree"], numpy.array(spline["points"], dtype=float)
    if spline.get("periodic"):
        knots = numpy.array(spline.get("knots", range(len(points) + 1)), dtype=float)
        period = knots[-1] - knots[0]
        knots = numpy.concatenate([knots[-degree - 1:-1] - period, knots, knots[1:degree + 1] + period])
        points = numpy.concatenate([points, points[:degree]])
    else:
        spans = len(points) - degree
        knots = spline.get("knots", [0] * degree + list(range(spans + 1)) + [spans] * degree)
    return BSpline(knots, points, degree)(numpy.linspace(knots[degree], knots[len(points)], count))


@pytest.mark.parametrize("degree", [3, 5])
def test_the_figures_of_a_fitted_circle(run, samples, degree):
    run("convert", samples / "circle.nurbs", "-o", "circle.json")
    options = ["circle.json", "--degree", degree, "--tolerance", 0.5]
    [row] = run.report("compare", *options, "--curve-tolerance", 0.001, "--font-size", 100)["rows"]
    [glyph] = run.document("fit", *options)["glyphs"]
    points = numpy.concatenate([dense(spline) for spline in glyph["contours"][0]["splines"]])
    errors = numpy.hypot(*points.T)[1:] - 100
    steps = numpy.hypot(*numpy.diff(points, axis=0).T)
    area = abs(numpy.cross(points[:-1], points[1:]).sum() / 2)

    assert row["error_bound"] == glyph["error_bound"]
    assert abs(errors).max() - 0.001 <= row["total_error_bound"] <= 0.501
    assert row["rms_error"] == pytest.approx(numpy.average(errors**2, weights=steps) ** 0.5, rel=0.02)
    assert row["area_difference"] == pytest.approx(abs(area / (numpy.pi * 1e4) - 1), abs=3e-5)
    # A unit is half a pixel, an edge crosses a pixel for a length of up to √2, and a mask is exact to 2 levels.
    levels = 255 * abs(errors).max() / 2
    assert 0.7 * levels - 2 < row["pixel_difference"] < 1.42 * levels + 2
    assert row["continuity"] == degree - 1


def test_the_whole_way_is_measured_and_not_added_up(run, font):
    [row] = run.report("compare", font("DejaVuSans.ttf"), "--text", "S", "--order", 7, "--curve-tolerance", 2)["rows"]
    assert row["degree"] == 6 and row["curve_error_bound"] > 0
    assert row["total_error_bound"] < 0.99 * (row["error_bound"] + row["curve_error_bound"])


def test_several_glyphs_add_up(run, font):
    def row(text):
        return run.report("compare", font("DejaVuSans.ttf"), "--text", text, "--degrees", 4)["rows"][0]

    both, parts = row("c 8"), {"c": row("c"), "eight": row("8")}
    assert both["control_points"] == sum(part["control_points"] for part in parts.values())
    assert both["error_bound"] == max(part["error_bound"] for part in parts.values())
    assert both["worst_glyphs"][0]["name"] == max(parts, key=lambda name: parts[name]["total_error_bound"])


def test_the_gate(run, font):
    arguments = ["compare", font("DejaVuSans.ttf"), "--text", "o", "--degrees", "2,3", "--max-error"]
    run(*arguments, "0.001em")
    missed = run(*arguments, "0.01", "--json", status=1)
    assert "glyph o" in missed.stderr and len(json.loads(missed.stdout)["rows"]) == 2


def test_the_sheet_has_a_panel_for_each_degree_and_the_tables_figures(run, font):
    report = run.report("compare", font("DejaVuSans.ttf"), "--text", "c", "-o", "sheet.svg")
    assert [row["degree"] for row in report["rows"]] == [2, 3, 4, 5, 6, 7]
    texts = labels("sheet.svg")
    assert "Source" in texts and "points against tolerance" in texts
    for row in report["rows"]:
        assert str(row["control_points"]) in texts[texts.index(f"Degree {row['degree']}"):][:6]


def test_many_glyphs_in_a_pdf_that_can_be_searched(run, font):
    run("compare", font("DejaVuSans.ttf"), "--text", "ILEFHTNZc", "--degrees", 3, "-o", "sheet.pdf")
    text = subprocess.check_output(["pdftotext", "sheet.pdf", "-"], text=True)
    assert "9 glyphs" in text and "The worst, c" in text and "a sample of 8 glyphs" in text


def test_a_glyphs_name_stays_text(run, samples):
    document = run.document("convert", samples / "circle.nurbs")
    document["glyphs"][0]["name"] = "</text><script>"
    Path("odd.json").write_text(json.dumps(document))
    run("compare", "odd.json", "--degrees", 2, "-o", "odd.svg")
    assert "odd.json: </text><script>" in labels("odd.svg")


def test_a_space_has_a_table_but_no_sheet(run, font):
    arguments = ["compare", font("DejaVuSans.ttf"), "--text", " "]
    assert run.report(*arguments)["rows"][0]["control_points"] == 0
    assert "nothing to draw" in run.error(*arguments, "-o", "space.png")


@pytest.mark.parametrize("name, legs", [("letter-g.txt", 31 + 8 + 5), ("squirrel.txt", 42 + 6 + 5)])
def test_the_published_polygons_at_each_order(run, samples, name, legs):
    rows = run.report("compare", samples / name, "--orders", "2-7", "--fill", "-o", "orders.svg")["rows"]
    assert (rows[0]["bezier_segments"], rows[0]["error_bound"]) == (legs, 0)
    assert [row["continuity"] for row in rows] == [0, 1, 2, 3, 4, 5]
    assert {f"Order {order}" for order in range(2, 8)} <= set(labels("orders.svg"))


def test_the_distance_of_a_curve_from_its_polygon(run, samples):
    [row] = run.report("compare", samples / "spiral.txt", "--degree", 4)["rows"]
    spline = run.document("convert", samples / "spiral.txt", "--degree", 4)["glyphs"][0]["contours"][0]["splines"][0]
    farthest = cKDTree(dense(spline)).query(spline["points"])[0].max()
    assert row["error_bound"] == pytest.approx(farthest, abs=0.01)


@pytest.mark.parametrize("options, words", [
    (["--degrees", "0-3"], "1 to 7"), (["--degrees", "2", "--orders", "3"], "--orders"),
    (["--max-error", "-1"], "0 or more"), (["--font-size", "1e6"], "4096"), (["-o", "sheet.gif"], "png, svg, pdf"),
])
def test_refusals(run, font, options, words):
    assert words in run.error("compare", font("DejaVuSans.ttf"), "--text", "l", *options)


def test_nothing_to_fill_is_said_once(run, samples):
    assert run("compare", samples / "spiral.txt", "--fill").stderr.count("nothing to fill") == 1


def test_the_sheet_takes_the_finest_tolerance_that_the_table_does(run):
    run("compare", "DejaVu Sans", "--text", "I", "--degrees", 3, "--tolerance", 0.00005, "-o", "sheet.png")
    assert Path("sheet.png").read_bytes().startswith(b"\x89PNG")
