"""Fairing, overlaps, offsets, strokes and blends of real glyphs, held against SciPy and GEOS."""

import json

import numpy as np
import pytest
from scipy.interpolate import BSpline
from shapely.geometry import LinearRing, MultiLineString, Polygon
from shapely.ops import polygonize, unary_union

ASCII = ("--unicodes", "U+21-7E")


def curve(spline):
    degree, points = spline["degree"], spline["points"]
    if spline.get("periodic"):
        knots = np.array(spline.get("knots", range(len(points) + 1)), float)
        period = knots[-1] - knots[0]
        knots = np.r_[knots[-degree - 1:-1] - period, knots, knots[1:degree + 1] + period]
        return BSpline(knots, points + points[:degree], degree)
    spans = len(points) - degree
    return BSpline(spline.get("knots", [0] * degree + list(range(spans + 1)) + [spans] * degree), points, degree)


def ring(contour):
    points = []
    for each in map(curve, contour["splines"]):
        breaks = np.unique(each.t[each.k:-each.k])
        steps = 1 if each.k == 1 else 64
        points.extend(each(np.linspace(breaks[:-1], breaks[1:], steps, endpoint=False).T.ravel()))
    return np.array(points)


def ink(glyph):
    """The non-zero fill."""
    rings = [ring(contour) for contour in glyph["contours"]]
    rings = [points for points in rings if len(points) > 2]

    def winding(point):
        turns = [(points - point) @ [1, 1j] for points in rings]
        return round(sum(np.angle(np.roll(z, 1) / z).sum() for z in turns) / (2 * np.pi))

    faces = polygonize(unary_union([LinearRing(points) for points in rings]))
    return unary_union([face for face in faces if winding(face.representative_point().coords[0])])


def agree(a, b, distance):
    return a.buffer(distance).covers(b) and b.buffer(distance).covers(a)


def apart(a, b):
    return MultiLineString(list(map(closed, a["contours"]))).hausdorff_distance(
        MultiLineString(list(map(closed, b["contours"]))))


def closed(contour):
    return LinearRing(ring(contour)).coords[:]


def test_fairing_leaves_no_break_between_the_curves_of_a_g(run, font):
    source = (font("EBGaramond12-Regular.otf"), "--text", "g")
    (step,) = run.report("refine", *source, "--fair", "-o", "g.json")["steps"]
    assert step["after"]["breaks_between_curves"] == 0 < step["before"]["breaks_between_curves"]
    assert step["after"]["curvature_variation"] < step["before"]["curvature_variation"]
    assert step["after"]["inflections"] <= step["before"]["inflections"]

    (fair,) = json.load(open("g.json"))["glyphs"]
    assert apart(fair, run.document("convert", *source)["glyphs"][0]) <= step["error_bound"] + 0.05
    assert step["error_bound"] <= 1
    for spline in (curve(spline) for contour in fair["contours"] for spline in contour["splines"]):
        assert spline.k == 1 or np.all(np.diff(spline.t[3:-3]) > 0)


def test_fairing_keeps_its_limit_on_a_whole_alphabet(run, font):
    (step,) = run.report("refine", font("EBGaramond12-Regular.otf"), *ASCII, "--fair")["steps"]
    assert step["error_bound"] <= 1
    assert step["after"]["breaks_between_curves"] == 0
    assert step["after"]["breaks_at_lines"] < step["before"]["breaks_at_lines"] / 2


@pytest.mark.parametrize("glyphs", [ASCII, pytest.param((), marks=pytest.mark.slow)])
def test_overlaps_leave_inter(run, font, glyphs):
    source = (font("Inter.var.ttf"), "--variations", "wght=800", *glyphs)
    before = run.document("convert", *source)["glyphs"]
    after = run.document("refine", *source, "--remove-overlaps")["glyphs"]
    changed = [(old, new) for old, new in zip(before, after, strict=True) if old != new]
    assert len(changed) > 10
    for old, new in changed:
        # Without overlaps, the signed areas add up to that of the fill.
        rings = [LinearRing(ring(contour)) for contour in new["contours"]]
        area = sum(Polygon(each).area * (1 if each.is_ccw else -1) for each in rings)
        assert abs(area) == pytest.approx(ink(old).area, rel=1e-3), old["name"]
        assert agree(ink(old), ink(new), 1), old["name"]


def test_script_is_welded_into_one_piece(run, font):
    (word,) = run.document("refine", font("lobster.otf"), "--text", "minimum", "--shape", "--remove-overlaps")["glyphs"]
    outer = [contour for contour in word["contours"] if LinearRing(ring(contour)).is_ccw]
    assert len(outer) == 3  # The word, and two dots.


@pytest.mark.parametrize("distance", [30, -9])
def test_a_round_offset_is_the_buffer(run, font, distance):
    source = (font("EBGaramond12-Regular.otf"), "--text", "aegBW&@%8")
    moved = run.document("refine", *source, "--offset", distance, "--joins", "round")["glyphs"]
    for old, new in zip(run.document("convert", *source)["glyphs"], moved, strict=True):
        expected = ink(old).buffer(distance, 32)
        assert expected.buffer(1.1).covers(ink(new).buffer(-0.1)), old["name"]
        assert ink(new).buffer(1.1).covers(expected.buffer(-0.1)), old["name"]
        assert new["advance"] == old["advance"]


def test_a_closed_point_list_is_stroked_not_filled(run, tmp_path):
    (tmp_path / "lines.txt").write_text("[[[0, 0], [100, 0], [100, 100], [0, 100], [0, 0]], [[200, 0], [200, 100]]]")
    (glyph,) = run.document("refine", "lines.txt", "--degree", 1, "--stroke", 10, "--tolerance", 0.01)["glyphs"]
    assert ink(glyph).area == pytest.approx(5 * 1000 - 100 + 2 * 25 * np.pi, abs=1)


def test_a_missed_limit_names_the_glyph(run, font):
    process = run("refine", font("DejaVuSans.ttf"), "--text", "o", "--offset", 9, "--tolerance", 0.0025, status=1)
    assert "cannot keep the tolerance 0.0025 in glyph o" in process.stderr


def test_the_ends_of_a_morph_are_its_sources(run, font):
    fonts = font("EBGaramond12-Regular.otf"), font("Cantarell-Regular.otf")
    blends = run.document("morph", *fonts, "--text", "aRsoi", "--steps", 3)["glyphs"]
    for step, source in zip((0, 2), fonts, strict=True):
        glyphs = run.document("convert", source, "--text", "aRsoi")["glyphs"]
        for blend, glyph in zip(blends[step::3], glyphs, strict=True):
            assert blend["name"] == f"{glyph['name']}.{step}"
            assert apart(blend, glyph) <= 1.05
    for first, middle, last in zip(blends[::3], blends[1::3], blends[2::3], strict=True):
        assert all(LinearRing(ring(contour)).is_simple for contour in middle["contours"])
        assert ink(middle).area == pytest.approx((ink(first).area + ink(last).area) / 2, rel=0.15)


def test_morph_names_the_glyphs_that_cannot_match(run, font):
    arguments = ("morph", font("EBGaramond12-Regular.otf"), font("DejaVuSans.ttf"), "--text", "go")
    assert "degrees of its own" in run.error(*arguments, "--degree", 5, "-o", "out.json")
    assert "glyph g (3 against 2)" in run.error(*arguments, "-o", "out.json")
    assert [glyph["name"] for glyph in run.document(*arguments, "--skip-unmatched")["glyphs"]] == ["o"]


def test_threads_change_nothing(run, font):
    arguments = ("refine", font("DejaVuSans.ttf"), "--text", "abcdefg", "--offset", 20, "--fair")
    assert run.document(*arguments, "--threads", 1) == run.document(*arguments, "--threads", 3)


def test_an_offset_says_what_it_erased_or_passed_over(run, samples):
    assert "leaves nothing of glyph o" in run("refine", "DejaVu Sans", "--text", "o ", "--offset", "-500").stderr
    assert "passes over the centre lines" in run("refine", samples / "spiral.txt", "--offset", "5").stderr
    assert "warning" not in run("refine", samples / "spiral.txt", "--stroke", "20", "--offset", "5").stderr


def test_morph_gives_both_point_lists_the_knots(run, samples):
    spiral = samples / "spiral.txt"
    run("morph", spiral, spiral, "--knots", "uniform", "-o", "blend.json")
    start = run.report("eval", spiral, "--knots", "uniform", "--samples", 2)["values"][0]
    assert run.report("eval", "blend.json", "--samples", 2)["values"][0] == pytest.approx(start)


def test_morph_blends_the_kerning_of_partners_with_other_names(run, font, tmp_path):
    document = run.document("convert", font("DejaVuSans.ttf"), "--text", "IL")
    for file, names, kern in ("a.json", ["I", "L"], -100), ("b.json", ["uni0049", "uni004C"], -60):
        glyphs = [{**glyph, "name": name} for glyph, name in zip(document["glyphs"], names)]
        (tmp_path / file).write_text(json.dumps({**document, "glyphs": glyphs, "kerning": [[*names, kern]]}))
    assert run.document("morph", "a.json", "b.json")["kerning"] == [["I", "L", -80]]


def test_two_glyphs_may_have_one_partner(run, font):
    dejavu = font("DejaVuSans.ttf")
    blends = run.document("morph", dejavu, dejavu, "--text", "scs", "--to-text", "zzz", "--at", 1)["glyphs"]
    (z,) = run.document("convert", dejavu, "--text", "z")["glyphs"]
    assert len(blends) == 2 and all(apart(blend, z) <= 2.1 for blend in blends)
