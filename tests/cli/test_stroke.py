"""A centre line's stroke, and `refine --stroke` with caps, joins and dashes. The areas come from geometry."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont
from fontTools.ufoLib import UFOReader
from PIL import Image

CORNER = {"closed": False, "splines": [{"degree": 1, "points": [[100, 100], [500, 100], [500, 400]]}]}
QUARTER = {"closed": False,
           "splines": [{"degree": 2, "points": [[20, 0], [20, 20], [0, 20]], "weights": [1, math.sqrt(0.5), 1]}]}
POINT = {"closed": False, "splines": [{"degree": 1, "points": [[50, 50], [50, 50]]}]}
SQUARE = [[0, 0], [300, 0], [300, 300], [0, 300], [0, 0]]


def drawing(*contours, name="in.json"):
    glyph = {"name": "L", "unicodes": [76], "advance": 600, "contours": contours}
    Path(name).write_text(json.dumps({"format": "glyphspline", "version": 1, "units_per_em": 1000, "glyphs": [glyph]}))
    return name


def area_in(glyphs):
    pen = AreaPen()
    glyphs["L"].draw(pen)
    return abs(pen.value)


def area_after(run, *arguments):
    run("refine", *arguments, "--tolerance", 0.02, "-o", "out.json")
    run("convert", "out.json", "--curve-tolerance", 0.02, "-o", "out.ufo")
    return area_in(UFOReader("out.ufo").getGlyphSet())


def ink_of(picture):
    return (1 - np.asarray(Image.open(picture).convert("L")) / 255).sum()


@pytest.mark.parametrize("line, options, area", [
    (CORNER, "--line-cap butt --line-join miter", 700 * 60),
    (CORNER, "--line-cap butt --line-join mitre", 700 * 60),
    (CORNER, "--line-cap square --line-join bevel", 760 * 60 - 450),
    (CORNER, "--line-cap butt --miter-limit 1.4", 700 * 60 - 450),
    (CORNER, "--line-cap butt --miter-limit 1.42", 700 * 60),
    (CORNER, "--line-cap butt", 700 * 60 - 900 + math.pi * 225),
    (CORNER, "--line-cap butt --dashes 100,50", 500 * 60),  # One dash ends at the corner, and has no join.
    (CORNER, "--dashes 0,100 --dash-offset 50", 7 * math.pi * 900),
    (QUARTER, "--line-cap butt", math.pi / 4 * (50**2 + 10**2)),  # The pen reaches past the centre.
    (POINT, "--line-cap square", 3600),
])
def test_refine_strokes_as_svg_does(run, line, options, area):
    assert area_after(run, drawing(line), "--stroke", 60, *options.split()) == pytest.approx(area, rel=1e-3)


@pytest.mark.parametrize("points", [SQUARE, SQUARE[::-1]])
def test_whatever_needs_ink_expands_a_stroke(run, points):
    source = drawing({**CORNER, "stroke": {"width": 60}}, {"splines": [{"degree": 1, "points": points}]})
    area = 700 * 60 + 300 * 300 - 200 * 60
    assert area_after(run, source, "--remove-overlaps") == pytest.approx(area)
    assert area_after(run, source, "--offset", 10) == pytest.approx(area + 10 * 2200 + 400)
    assert "centre lines" in run("convert", source, "-o", "a.ttf").stdout
    assert area_in(TTFont("a.ttf").getGlyphSet()) == area
    run("convert", source, "-o", "a.ufo")
    assert area_in(UFOReader("a.ufo").getGlyphSet()) == area
    for renderer in "masks", "cairo":
        run("render", source, "--font-size", 100, "--margin", 0, "--renderer", renderer, "-o", "a.png")
        assert ink_of("a.png") == pytest.approx(area / 100, rel=1e-3)


def test_an_atlas_has_the_ink_of_strokes(run):
    source = drawing({**CORNER, "stroke": {"width": 60}})
    assert run("render", source, "--atlas", "--font-size", 100, "-o", "a.png").stderr == ""
    assert np.asarray(Image.open("a.png")).sum() / 255 == 70 * 6
    for field in "sdf", "msdf":
        entry, = run.report("render", source, "--atlas", "--field", field, "--font-size", 100, "-o", "a.png")["glyphs"]
        assert (entry["width"], entry["height"]) == (43 + 8, 33 + 8)
        assert (np.median(np.atleast_3d(Image.open("a.png")), axis=2) > 127).sum() == 70 * 6
    assert "left out of the atlas" in run("render", drawing(CORNER), "--atlas", "-o", "a.png").stderr


def test_compare_draws_the_stroke_on_both_sides(run):
    report = run.report("compare", drawing({**CORNER, "stroke": {"width": 60}}), "--degrees", 3)
    assert report["rows"][0]["pixel_difference"] == 0


def test_an_explicit_pen_wins(run):
    stroked = drawing({**CORNER, "stroke": {"width": 60, "dashes": [9]}})
    plain = drawing(CORNER, name="plain.json")
    for command in ("render", "--line-width", 5, "--format", "svg"), ("refine", "--stroke", 20, "--format", "json"):
        first, second = (run(command[0], source, *command[1:], "-o", "-").stdout for source in (stroked, plain))
        assert first == second


def test_a_stroke_is_kept_and_scaled(run):
    stroke = {"width": 60, "cap": "round", "dashes": [10, 5], "colour": "red"}
    source = drawing({**CORNER, "stroke": stroke})

    def stroke_after(command, *options):
        return run.document(command, source, *options)["glyphs"][0]["contours"][0]["stroke"]

    assert stroke_after("convert") == stroke_after("fit") == stroke_after("refine", "--subdivide", 1) == stroke
    assert stroke_after("refine", "--transform", "0,2,-2,0,0,0") == {
        **stroke, "width": 120, "dashes": [20, 10], "join": "miter", "miter_limit": 4}
    assert "keeps the pen round" in run("refine", source, "--transform", "2,0,0,1,0,0", "-o", "a.json").stderr
    assert "strokes: only the centre lines" in run("convert", source, "-o", "a.dxf").stderr
    svg = run("convert", source, "--format", "svg", "-o", "-").stdout
    assert 'stroke-width="60" stroke-linecap="round"' in svg and 'stroke-dasharray="10 5"' in svg


@pytest.mark.parametrize("own", ["red", 3, {"colour": "red"}, {"width": -1}, {"width": 2, "cap": "pointed"}])
def test_a_key_of_another_shape_is_the_users_own(run, own):
    source = drawing({**CORNER, "stroke": own})
    assert run.document("refine", source, "--transform", "2,0,0,2,0,0")["glyphs"][0]["contours"][0]["stroke"] == own
    assert "it has a centre line" in run.error("convert", source, "-o", "a.ttf")


@pytest.mark.parametrize("option, value, words", [
    ("--dashes", "0.0001", "more dashes than the limit"), ("--dashes", "5,-1", "0 or more"), ("--dashes", "nan", "nan"),
    ("--miter-limit", "0.5", "from 1"), ("--line-cap", "flat", "butt")])
def test_refusals(run, option, value, words):
    assert words in run.error("refine", drawing(CORNER), "--stroke", 10, option, value, "-o", "a.json")
