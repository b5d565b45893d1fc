"""basis: tables against closed forms and SciPy, and what the plots are labelled with."""

import csv
from xml.etree import ElementTree

import pytest
from scipy.interpolate import BSpline


def table(run, *arguments):
    header, *rows = csv.reader(run("basis", *arguments).stdout.splitlines())
    return header, [[float(cell) for cell in row] for row in rows]


def test_the_uniform_cubic(run):
    header, [row] = table(run, "--knots", "uniform", "--count", 4, "--at", 3.25)
    u = 0.25
    weights = [(1 - u) ** 3, 3 * u**3 - 6 * u**2 + 4, -3 * u**3 + 3 * u**2 + 3 * u + 1, u**3]
    assert header == ["u", "N0_3", "N1_3", "N2_3", "N3_3"]
    assert row[1:] == pytest.approx([weight / 6 for weight in weights])


def test_the_basis_does_not_vanish_at_the_domains_end(run):
    arguments = ["--order", 3, "--knots", "0 0 0 2 7 7 7", "--at", 7]
    assert table(run, *arguments)[1] == [[7, 0, 0, 0, 1]]
    assert table(run, *arguments, "--derivative", 1)[1][0] == pytest.approx([7, 0, 0, -0.4, 0.4])


def test_stacked_degrees_from_zero(run):
    assert table(run, "--degrees", "0-1", "--knots", "0 1 2", "--at", 0.25) == (
        ["u", "N0_0", "N1_0", "N0_1"], [[0.25, 1, 0, 0.25]])


def test_a_function_from_ordinates_on_short_knots(run):
    ordinates = [0, 2, 3, -1, 2, 1]
    report = run.report("basis", "--knots", "0 0 0 3 6 12 12 12", "--ordinates", ",".join(map(str, ordinates)))
    reference = BSpline([0, 0, 0, 0, 3, 6, 12, 12, 12, 12], ordinates, 3)
    assert report["bases"][0]["greville"] == [0, 1, 3, 7, 10, 12]
    assert [row[-1] for row in report["rows"]] == pytest.approx([float(reference(row[0])) for row in report["rows"]])


def test_a_splines_own_rational_basis(run, samples):
    [row] = table(run, samples / "circle.nurbs", "--at", 0.5)[1]
    assert row[1] + row[2] == pytest.approx(0.5**0.5)


def test_the_plot_names_degrees_functions_and_knots(run):
    run("basis", "--orders", "1-3", "--knots", "0 1 2.5 2.5 4 5", "-o", "basis.svg")
    texts = {element.text for element in ElementTree.parse("basis.svg").iter("{http://www.w3.org/2000/svg}text")}
    assert {"Degree 0 (order 1)", "Degree 2 (order 3)", "N₄", "2.5", "Greville abscissae"} <= texts


@pytest.mark.parametrize("options, words", [
    (["--knots", "0 2 1 3 4"], "decrease"), (["--knots", "0 1 2"], "knots"), (["--at", "9"], "outside"),
    (["--knots", "0 1 2 3 4", "--ordinates", "1 2 3 4 5"], "9 knots, or 7"), (["--weights", "1 1 0 1"], "positive"),
    (["--count", "5000", "-o", "basis.png"], "too many"), (["--samples", "9000000"], "too large"),
])
def test_refusals(run, options, words):
    assert words in run.error("basis", *options)


def test_a_derivative_past_all_numbers_is_named(run):
    knots = "0:8 1e-60 1:8"
    assert "derivative 7" in run.error("basis", "--degree", 7, "--knots", knots, "--derivative", 7, "-o", "b.png")
