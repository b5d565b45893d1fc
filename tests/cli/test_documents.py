"""Each file of tests/documents opens whole, and means what docs/document-format.md says."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import BSpline

DOCUMENTS = sorted((Path(__file__).parents[1] / "documents").glob("*.json"))
each_document = pytest.mark.parametrize("path", DOCUMENTS, ids=lambda path: path.stem)


def filled_in(item, **defaults):
    """Null counts as absent, but only for the keys that the format has."""
    return {**item, **{key: value for key, value in defaults.items() if item.get(key) is None}}


def spline_in_full(spline):
    count = len(spline["points"])
    spline = filled_in(spline, degree=min(3, count - 1), periodic=False, weights=[1] * count)
    degree = int(spline["degree"])
    clamped = [0] * degree + list(range(count - degree + 1)) + [count - degree] * degree
    return filled_in(spline, knots=list(range(count + 1)) if spline["periodic"] else clamped)


def curve_of(spline):
    """The curve by SciPy, and its domain."""
    degree, knots = int(spline["degree"]), np.array(spline["knots"], float)
    lifted = np.c_[spline["points"], np.ones(len(spline["points"]))] * np.c_[spline["weights"]]
    if spline["periodic"]:
        period = knots[-1] - knots[0]
        knots = np.r_[knots[-degree - 1:-1] - period, knots, knots[1:degree + 1] + period]
        lifted = np.r_[lifted, lifted[:degree]]
    curve = BSpline(knots, lifted, degree)
    return lambda u: curve(u)[..., :2] / curve(u)[..., 2:], (knots[degree], knots[-degree - 1])


def contour_in_full(contour):
    splines = [spline_in_full(spline) for spline in contour["splines"]]
    (first, (start, _)), (last, (_, end)) = curve_of(splines[0]), curve_of(splines[-1])
    return filled_in({**contour, "splines": splines}, filled=True, closed=np.allclose(first(start), last(end)))


def in_full(path):
    """What Python reads from the file, with every default spelled out."""
    document = filled_in(json.loads(Path(path).read_bytes()), kerning=[], metrics=None)
    document["metrics"] = document["metrics"] and filled_in(document["metrics"], ascender=0, descender=0, line_gap=0)
    document["glyphs"] = [
        filled_in({**glyph, "contours": [contour_in_full(contour) for contour in glyph["contours"]]}, id=None)
        for glyph in document["glyphs"]]
    return document


def test_none_is_gone():
    assert len(DOCUMENTS) >= 21


@each_document
def test_everything_in_it_is_read(run, path):
    shutil.copy(path, "old.json")
    run("convert", "old.json", "-o", "new.json")
    assert in_full("new.json") == in_full(path)


@each_document
def test_its_curves_are_those_of_scipy(run, path):
    glyphs = in_full(path)["glyphs"]
    for glyph in glyphs:
        choice = ["--glyphs", glyph["name"]] if len(glyphs) > 1 else []
        for c, contour in enumerate(glyph["contours"]):
            for s, spline in enumerate(contour["splines"]):
                curve, domain = curve_of(spline)
                at = np.linspace(*domain, 24)
                listed = ",".join(map(repr, at.tolist()))
                report = run.report("eval", path, *choice, "--spline", f"{c}.{s}", f"--at={listed}")
                assert np.allclose(report["values"], curve(at), rtol=0, atol=1e-9)


def test_its_masters_interpolate(run):
    """The axis's map puts a weight of 525 three eighths of the way to the boldest, and half way to the middle o."""
    path = DOCUMENTS[0].with_name("masters.json")
    document = run.document("convert", path, "--variations", "wght=525,wdth=75")
    stem, pair, ring = document["glyphs"]
    assert [glyph["advance"] for glyph in (stem, pair, ring)] == [245, 490, 420]
    assert stem["anchors"] == [{"name": "top", "x": 122.5, "y": 700}]
    assert pair["components"] == [{"glyph": "l", "transform": [1, 0, 0, 1, 245, 0]}]
    assert ring["contours"][0]["splines"][0]["points"] == [[45, 0], [375, 0], [375, 505], [45, 505]]
    assert (document["kerning"], document["metrics"]["ascender"]) == ([["l", "o", -17.5]], 815)
