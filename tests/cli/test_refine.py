"""refine, held against SciPy's evaluation of the documents that it writes."""

import json

import numpy as np
import pytest
from scipy.interpolate import BSpline

WAVE = "0 0\n40 80\n100 0\n160 80\n200 0\n"
ARCH = "0 0\n40 80\n120 80\n160 0\n"
LETTER = {"format": "glyphspline", "version": 1, "units_per_em": 1000, "author": "kept", "glyphs": [
    {"name": "D", "error_bound": 0.5, "contours": [
        {"closed": True, "splines": [
            {"degree": 1, "points": [[300, 700], [80, 700], [80, 0], [300, 0]], "role": "stem"},
            {"degree": 3, "points": [[300, 0], [520, 0], [720, 350], [520, 700], [300, 700]]}]},
        {"closed": True, "splines": [
            {"degree": 2, "periodic": True, "points": [[200, 120], [200, 580], [520, 580], [520, 120]]}]}]},
    {"name": "bar", "contours": [{"closed": False, "splines": [{"degree": 1, "points": [[0, 0], [0, 700]]}]}]}]}


def splines(document, contour=0):
    return document["glyphs"][0]["contours"][contour]["splines"]


def curve(spline):
    """An open spline without weights, as a function."""
    degree, count = spline["degree"], len(spline["points"])
    return BSpline(spline.get("knots") or np.clip(np.arange(-degree, count + 1), 0, count - degree),
                   spline["points"], degree)


@pytest.fixture
def refine(run):
    def refined(source, *arguments):
        return run.document("refine", "-", *arguments, input=source if isinstance(source, str) else json.dumps(source))
    return refined


@pytest.mark.parametrize("operations, count", [
    ("--insert-knot 0.5", 6), ("--insert-knot 0.5,1,1.5", 8), ("--subdivide 2", 11), ("--raise-degree 2", 9),
    ("--to-bezier", 7), ("--to-bezier --from-bezier", 5), ("--raise-degree 3 --reduce-degree 3", 5),
    ("--insert-knot 0.25 --insert-knot 0.25 --remove-knot 0.25 --remove-knot 0.25 --tolerance 0", 5),
    ("--subdivide 3 --prune-knots", 5), ("--split 0.5 --join", 8), ("--reverse --reverse --clamp", 5),
])
def test_exact_operations_keep_the_curve(refine, operations, count):
    (spline,) = splines(refine(WAVE, *operations.split()))
    original = BSpline([0, 0, 0, 0, 1, 2, 2, 2, 2], np.loadtxt(WAVE.splitlines()), 3)
    parameters = np.linspace(0, 2, 41)
    assert len(spline["points"]) == count
    assert np.abs(curve(spline)(parameters) - original(parameters)).max() < 1e-9


def test_operations_apply_in_the_order_given(refine):
    assert splines(refine(ARCH, "--move", "0:1,2", "--reverse"))[0]["points"][-1] == [1, 2]
    assert splines(refine(ARCH, "--reverse", "--move", "0:1,2"))[0]["points"][0] == [161, 2]
    assert splines(refine(ARCH, "--transform", "0,1,-1,0,5,6"))[0]["points"][1] == [-75, 46]


def test_a_removal_beyond_the_tolerance_is_refused_and_nothing_is_written(run, tmp_path):
    message = run.error("refine", "-", "--remove-knot", 1, "--tolerance", 0.01, "-o", "out.json", input=WAVE)
    assert "more than the tolerance 0.01" in message
    assert not list(tmp_path.iterdir())


def test_reduction_reports_a_true_bound(run, tmp_path):
    report = run.report("refine", "-", "--reduce-degree", 1, "--tolerance", 0.05, "-o", "out.json", input=ARCH)
    (step,) = report["steps"]
    (spline,) = splines(json.loads((tmp_path / "out.json").read_text()))
    parameters = np.linspace(0, 1, 2001)
    original = curve({"degree": 3, "points": np.loadtxt(ARCH.splitlines())})
    error = np.linalg.norm(curve(spline)(parameters) - original(parameters), axis=1).max()
    assert spline["degree"] == 2
    assert 0.98 * step["error_bound"] <= error <= step["error_bound"] <= 0.05


def test_trim_drag_and_derivative(refine):
    original = curve({"degree": 3, "points": np.loadtxt(WAVE.splitlines())})
    assert np.allclose(splines(refine(WAVE, "--trim", "0.5,1.25"))[0]["points"][0], original(0.5))
    assert np.allclose(curve(splines(refine(WAVE, "--drag", "0.7:3,-4"))[0])(0.7), original(0.7) + [3, -4])
    assert np.allclose(curve(splines(refine(WAVE, "--differentiate"))[0])([0.3, 1.9]), original([0.3, 1.9], 1))
    assert len(refine(LETTER, "--differentiate")["glyphs"][0]["contours"]) == 3


def test_the_derivative_of_a_closed_polygon_is_an_open_document(run):
    run("refine", "-", "--closed", "--degree", 1, "--differentiate", "-o", "legs.json", input=ARCH)
    assert run.report("eval", "legs.json", "--at", "0.5,3.5")["values"] == [[40, 80], [-160, 0]]


def test_periodic_and_wrapped(refine):
    (wrapped,) = splines(refine(WAVE, "--closed", "--to-wrapped"))
    assert wrapped["points"][5:] == wrapped["points"][:3] and wrapped["knots"] == list(range(-3, 9))
    (periodic,) = splines(refine(WAVE, "--closed", "--to-wrapped", "--to-periodic"))
    assert periodic["periodic"] and periodic["points"] == wrapped["points"][:5]


def test_a_shared_end_moves_in_both_splines_and_all_else_is_kept(run, refine):
    edit = ["--glyphs", "D", "--move", "3:3,4", "--spline", "0.0"]
    document = refine(LETTER, *edit)
    stem, bowl = splines(document)
    assert stem["points"][-1] == bowl["points"][0] == [303, 4]
    assert document["glyphs"][0]["error_bound"] == pytest.approx(5.5)
    assert (document["author"], stem["role"], document["glyphs"][1]["name"]) == ("kept", "stem", "bar")

    (step,) = run.report("refine", "-", *edit, input=json.dumps(LETTER))["steps"]
    assert [(change["spline"], change["segment"], change["range"]) for change in step["changed"]] == [
        (0, 2, [2, 3]), (1, 0, [0, 1])]


def test_each_operation_refers_to_the_spline_named_before_it(refine):
    document = refine(LETTER, *"--glyphs D --spline 0.1 --set-weight 2:3 --spline 1.0 --split 1".split())
    assert splines(document)[1]["weights"] == [1, 1, 3, 1, 1]
    assert splines(document, 1)[0]["points"][0] == splines(document, 1)[0]["points"][-1] == [360, 580]


def test_the_ends_of_a_list_move_apart(refine):
    (contour,) = refine(ARCH + "0 0\n", "--move", "4:1,0")["glyphs"][0]["contours"]
    assert contour["splines"][0]["points"][0] == [0, 0] and not contour["closed"]


def test_a_font_survives_a_chain_of_exact_operations(run, font):
    source = (font("EBGaramond12-Regular.otf"), "--text", "g&8 Q")
    run("refine", *source, "--raise-degree", 2, "--subdivide", 1, "--join", "--to-periodic", "-o", "out.json")
    before, after = (
        [contour["area"] for glyph in run.report("info", *arguments)["details"] for contour in glyph["contours"]]
        for arguments in (source, ("out.json", *source[1:])))
    assert after == pytest.approx(before, rel=1e-9) and len(before) > 8


@pytest.mark.parametrize("arguments, words", [
    ("", "name an operation"), ("--insert-knot 3", "outside the domain, 0 to 2"), ("--remove-knot 0.9", "nearest is 1"),
    ("--move 5:1,1", "from 0 to 4"), ("--move 1:1", "I:DX,DY"), ("--move 1", "I:DX,DY"), ("--move -1:1,1", "--move"),
    ("--set-weight 1:0", "positive"), ("--subdivide 60", "limit"), ("--raise-degree 5", "0 to 4"),
    ("--reduce-degree 3", "0 to 2"), ("--transform 1,0,0,1", "six numbers"), ("--to-periodic", "closed"),
    ("--spline 1.0 --split 1", "no spline 1.0"), ("--spline 1 --split 1", "CONTOUR.SPLINE"), ("--trim 1,1", "empty"),
    ("--transform 1e100,0,0,1,0,0", "past the limit"),
])
def test_bad_operations(run, arguments, words):
    assert words in run.error("refine", "-", *arguments.split(), input=WAVE)


def test_an_index_needs_one_glyph_and_one_spline(run):
    assert "one glyph" in run.error("refine", "-", "--move", "0:1,1", input=json.dumps(LETTER))
    assert "one of 3 splines" in run.error("refine", "-", "--glyphs", "D", "--move", "0:1,1", input=json.dumps(LETTER))


def test_a_later_step_does_not_change_what_a_move_does(run):
    loop = "0 0\n100 0\n100 100\n0 100\n0 0\n"
    (glyph,) = run.document("refine", "-", "--move", "0:5,5", "--fair", input=loop)["glyphs"]
    splines = glyph["contours"][0]["splines"]
    assert (splines[0]["points"][0], splines[-1]["points"][-1]) == ([5, 5], [0, 0])
