"""Fits of variable fonts, operations on them, and static fonts made into masters, held against fontTools."""

import json
import math
import random
from pathlib import Path

import numpy as np
import pytest
from fontTools.ttLib import TTFont
from scipy.spatial import cKDTree
from test_design import curve
from written_fonts import SamplePen, box_glyph, save_document

INTER = "Inter-roman.var.ttf"


def samples_of(glyph):
    points = []
    for spline in (curve(each) for contour in glyph["contours"] for each in contour["splines"]):
        breaks = np.unique(spline.t[spline.k:-spline.k])
        for start, end in zip(breaks, breaks[1:]):
            speed = np.linalg.norm(spline(np.linspace(start, end, 9)[:-1], 1), axis=1).max()
            points.append(spline(np.linspace(start, end, int(1.5 * speed * (end - start) / SamplePen.STEP) + 2)))
    return np.vstack(points)


def apart(glyph, glyph_set, name=None, matrix=np.eye(2)):
    """A lower bound on the distance of a document's glyph from a font's."""
    pen = SamplePen(glyph_set)
    glyph_set[name or glyph["name"]].draw(pen)
    a, b = samples_of(glyph), np.vstack(pen.samples) @ matrix
    farthest = max(cKDTree(a).query(b)[0].max(), cKDTree(b).query(a)[0].max())
    return math.sqrt(max(farthest**2 - SamplePen.STEP**2, 0))


def instance(run, path, **location):
    place = ",".join(f"{tag}={value}" for tag, value in location.items())
    return run.document("convert", path, "--variations", place)


def test_a_fit_keeps_its_bound_between_masters(run, font):
    run("fit", font(INTER), "--variable", "--text", "aáS", "-o", "fit.json")
    fitted = json.loads(Path("fit.json").read_text())["glyphs"]
    assert all(glyph["masters"] and glyph["error_bound"] <= 2.816 for glyph in fitted)
    source = TTFont(font(INTER))
    rng = random.Random(18)
    for location in ({"wght": 900}, *({"wght": rng.uniform(100, 900)} for _ in range(2))):
        glyph_set = source.getGlyphSet(location=location)
        for whole, glyph in zip(fitted, instance(run, "fit.json", **location)["glyphs"]):
            assert apart(glyph, glyph_set) <= whole["error_bound"] + 0.05  # fontTools does not round to F2Dot14.
            assert glyph["advance"] == pytest.approx(glyph_set[glyph["name"]].width, abs=0.6)


def test_ascii_of_inter_takes_few_points(run, font):
    report = run.report("fit", font(INTER), "--variable", "--unicodes", "U+20-7E")
    assert report["control_points"] <= 1750


def test_a_composite_stays_one(run, font):
    glyphs = run.document("fit", font(INTER), "--variable", "--glyphs", "uni0061,uni00E1,uni00B4")["glyphs"]
    composite, = (glyph for glyph in glyphs if glyph["name"] == "uni00E1")
    assert composite["components"] and composite["masters"]


@pytest.mark.parametrize("step, matrix, limit", [
    (("--slant", 10), [[1, 0], [math.tan(math.radians(10)), 1]], 0.05),
    (("--transform", "0.5,0,0,1,0,0"), [[0.5, 0], [0, 1]], 0.05),
    (("--raise-degree", 1, "--subdivide", 1), np.eye(2), 0.05)])
def test_operations_reach_every_master(run, font, step, matrix, limit):
    run("refine", font(INTER), "--variable", "--text", "eé", *step, "-o", "new.json")
    glyph_set = TTFont(font(INTER)).getGlyphSet(location={"wght": 900})
    for glyph in instance(run, "new.json", wght=900)["glyphs"]:
        assert apart(glyph, glyph_set, matrix=np.array(matrix)) <= limit


def test_every_weight_is_emboldened(run, font):
    run("refine", font(INTER), "--variable", "--text", "l", "--embolden", 50, "-o", "bold.json")
    for weight in (100, 650):
        glyph, = instance(run, "bold.json", wght=weight)["glyphs"]
        glyph_set = TTFont(font(INTER)).getGlyphSet(location={"wght": weight})
        pen = SamplePen(glyph_set)
        glyph_set[glyph["name"]].draw(pen)
        assert np.ptp(samples_of(glyph)[:, 0]) == pytest.approx(np.ptp(np.vstack(pen.samples)[:, 0]) + 50, abs=1)


def test_an_emboldened_glyph_keeps_its_own_points(run, font):
    def knots(*step):
        glyph, = run.document("refine", font(INTER), "--variable", "--text", "n", *step)["glyphs"]
        return [[spline.get("knots") for spline in contour["splines"]] for contour in glyph["contours"]]

    assert knots("--embolden", 40) == knots("--slant", 0)


@pytest.mark.parametrize("name", ["uni0040", "uni0079", "uni04C3", "uni1FDE", "uni1DD2"])
def test_each_master_is_emboldened_as_it_would_be_alone(run, font, name):
    """These have a gap that closes in some masters only, or a corner that is cut off, or both."""
    arguments = ("refine", font(INTER), "--glyphs", name, "--embolden", 40)
    run(*arguments, "--variable", "-o", "bold.json")
    glyph, = json.loads(Path("bold.json").read_text())["glyphs"]
    for contour in (contour for master in glyph["masters"] for contour in master["points"] if len(contour) > 1):
        assert contour[-1][-1] == pytest.approx(contour[0][0])
    for weight in (100, 900):
        alone, = run.document(*arguments, "--variations", f"wght={weight}", "--tolerance", 0.5)["glyphs"]
        master, = instance(run, "bold.json", wght=weight)["glyphs"]
        sizes = [np.ptp(samples_of(each), axis=0) for each in (master, alone)]
        assert sizes[0] == pytest.approx(sizes[1], abs=2 * glyph["error_bound"] + 1)


def test_fairing_keeps_its_bound_between_masters(run, font):
    run("refine", font(INTER), "--variable", "--text", "eéj", "--fair", "-o", "fair.json")
    faired = json.loads(Path("fair.json").read_text())["glyphs"]
    for weight in (230, 700, 900):
        glyph_set = TTFont(font(INTER)).getGlyphSet(location={"wght": weight})
        for whole, glyph in zip(faired, instance(run, "fair.json", wght=weight)["glyphs"]):
            assert apart(glyph, glyph_set) - 0.05 <= whole["error_bound"] <= 2.816
            for spline in (each for contour in glyph["contours"] for each in contour["splines"] if each["degree"] > 1):
                inner = curve(spline).t[3:-3]
                assert spline["degree"] == 3 and len(set(inner)) == len(inner), "its curvature is continuous"


@pytest.mark.parametrize("arguments", [("refine", "--offset", 10), ("refine", "--remove-overlaps"),
                                       ("refine", "--prune-knots", "--tolerance", 50), ("fit", "--degree", 1)])
def test_what_cannot_keep_masters_asks_for_an_instance(run, font, arguments):
    assert "--variations" in run.error(arguments[0], font(INTER), "--variable", "--text", "a", *arguments[1:])


def test_static_fonts_become_masters(run, font):
    paths = [font(name) for name in ("LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf", "DejaVuSans-Bold.ttf")]
    run("morph", *paths, "--axis", "wght=400,700,900", "--text", "AVao", "-o", "masters.json")
    for weight, path in zip((400, 700, 900), paths):
        source = TTFont(path)
        document = instance(run, "masters.json", wght=weight)
        assert document["metrics"]["ascender"] == source["hhea"].ascent
        kerning = {(left, right): adjustment for left, right, adjustment in document["kerning"]}
        assert kerning["A", "V"] == source["kern"].kernTables[0]["A", "V"]
        for glyph in document["glyphs"]:
            assert apart(glyph, source.getGlyphSet()) <= 2.048
            assert glyph["advance"] == pytest.approx(source["hmtx"][glyph["name"]][0])


def boxes(name, *spans, **keys):
    return {"name": name, "contours": [box_glyph(name, *span)["contours"][0] for span in spans], **keys}


def test_glyphs_are_paired_without_overlaps_or_else_named(run):
    save_document([boxes("joined", (0, 100), anchors=[{"name": "top", "x": 50, "y": 500}]),
                   boxes("apart", (0, 100))], "a.json", units_per_em=1000)
    save_document([boxes("joined", (0, 400), (200, 600), anchors=[{"name": "top", "x": 300, "y": 500}]),
                   boxes("apart", (0, 100), (200, 300))], "b.json", units_per_em=2000)
    arguments = ("morph", "a.json", "b.json", "--axis", "wdth=100,200", "-o", "ab.json")
    assert "apart (1 against 2)" in run.error(*arguments)
    told = run(*arguments, "--skip-unmatched").stderr
    assert "apart (1 against 2)" in told and "pair the contours of glyph joined" in told
    joined, unmatched = instance(run, "ab.json", wdth=150)["glyphs"]
    assert samples_of(joined).max(axis=0) == pytest.approx([200, 375])
    assert joined["anchors"] == [{"name": "top", "x": 100, "y": 375}]
    assert samples_of(unmatched).max(axis=0) == pytest.approx([100, 500])


def test_the_bound_of_a_morph_allows_for_errors_that_add_up(run, font):
    """With no master at the far corner, the glyph there is the two others less the first."""
    paths = [font(f"Liberation{name}.ttf") for name in ("Sans-Regular", "Sans-Bold", "Serif-Regular")]
    axes = ("--axis", "wght=400,700,400", "--axis", "SERF=0,0,1")
    run("morph", *paths, *axes, "--text", "o", "-o", "o.json")
    glyph, = json.loads(Path("o.json").read_text())["glyphs"]
    assert glyph["error_bound"] <= 2.048
    for path, location in zip(paths, ({"wght": 400}, {"wght": 700}, {"SERF": 1})):
        master, = instance(run, "o.json", **location)["glyphs"]
        assert 3 * apart(master, TTFont(path).getGlyphSet()) <= glyph["error_bound"]


def test_a_blend_that_crosses_itself_is_named(run):
    """The bars change places."""
    save_document([boxes("bars", (0, 100, 900), (200, 300, 100))], "a.json", units_per_em=1000)
    save_document([boxes("bars", (200, 300, 900), (0, 100, 100))], "b.json", units_per_em=1000)
    told = run("morph", "a.json", "b.json", "--axis", "SWAP=0,1", "-o", "ab.json").stderr
    assert "crosses itself in glyph bars" in told


@pytest.mark.parametrize("options, cause", [
    (("--axis", "wght=400,700"), "2 values for 3 inputs"), (("--axis", "wght=400,700,700"), "inputs 2 and 3"),
    (("--axis", "weight=1,2,3"), "four letters"), (("--axis", "wght"), "wght=400,700"), ((), "--axis")])
def test_bad_axes_are_named(run, options, cause):
    path = save_document([box_glyph("a")])
    assert cause in run.error("morph", path, path, path, *options, "-o", "out.json")
