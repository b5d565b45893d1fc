"""Python does what the program does, with the same results."""

import inspect
import json
import math
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from PIL import Image
from scipy.interpolate import BSpline

import glyphspline as gs

PROGRAM = Path(os.environ["GLYPHSPLINE_BUILD"]) / "glyphspline"
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
FONT = gs.Font(DEJAVU)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_style_is_saved_and_read():
    FONT.document("a").save("a.json", style_name="Light Italic")
    info = gs.Document.load("a.json").info
    assert (info["family_name"], info["style_name"], info["weight_class"]) == ("DejaVu Sans", "Light Italic", 300)


def test_morph_makes_masters():
    def square(side):
        corners = [(0, 0), (side, 0), (side, side), (0, side), (0, 0)]
        return gs.Glyph([gs.Contour([gs.Spline(corners, degree=1)])], advance=side, units_per_em=1000)

    variable = gs.morph(square(200), [square(100), square(600)], axes={"wght": [400, 100, 900]})
    assert [variable.instantiate({"wght": weight})[0].advance for weight in (250, 650)] == [150, 400]
    with pytest.raises(gs.Error, match="needs axes"):
        gs.morph(square(200), [square(100)])


def test_check_finds_what_the_program_does():
    sloping = gs.Glyph([gs.Contour([gs.Spline([(0, 0), (400, 2), (0, 300), (0, 0)], degree=1)])], units_per_em=1000)
    assert [(each.kind, each.at) for each in gs.check(sloping)] == [("nearly-horizontal", (200, 1))]
    lobster = gs.Font("Lobster Two")
    listed = json.loads(subprocess.check_output([PROGRAM, "check", "Lobster Two", "--json"]))["findings"]
    assert listed and [{**vars(each), "at": [*each.at]} for each in gs.check(lobster)] == listed


def program(*words):
    return subprocess.run([PROGRAM, *map(str, words)], check=True, capture_output=True, text=True).stdout


def square(side=100, **keys):
    corners = [(0, 0), (side, 0), (side, side), (0, side), (0, 0)]
    return gs.Glyph([gs.Contour([gs.Spline(corners, 1)])], units_per_em=1000, **keys)


def test_every_operation_of_the_program_is_a_function():
    section = program("refine", "--help").split("in the order given:")[1].split("Settings:")[0]
    names = [name.replace("-", "_") for name in re.findall(r"^  --([\w-]+)", section, re.MULTILINE)]
    assert {"fair", "offset", "stroke", "remove_overlaps", "insert_knot"} < set(names) < set(gs.__all__)
    assert list(inspect.signature(gs.offset).parameters)[:4] == ["subject", "distance", "joins", "tolerance"]


@pytest.mark.parametrize("change, words", [
    (lambda d: gs.offset(d, 30, joins="round"), "--offset 30 --joins round"),
    (lambda d: gs.fair(d, keep_extrema=True, tolerance=4), "--fair --keep-extrema --tolerance 4"),
    (lambda d: gs.stroke(d, width=20, pen_height=8), "--stroke 20 --pen-height 8"),
    (lambda d: gs.raise_degree(d, 2, lines="keep"), "--raise-degree 2 --lines keep"),
    (lambda d: gs.move(d, 1, (10, -5), spline=(1, 0)), "--spline 1.0 --move 1:10,-5"),
    (lambda d: gs.slant(d, 12), "--slant 12"),
    (lambda d: gs.transform(d, (1, 0, 0.2, 1, 0, 0)), "--transform 1,0,0.2,1,0,0")])
def test_the_results_are_the_programs(change, words):
    program("refine", DEJAVU, "--text", "a", *words.split(), "-o", "a.json")
    assert list(change(FONT.document("a"))) == list(gs.Document.load("a.json"))
    assert change(FONT["a"]) == gs.Document.load("a.json")[0]


def test_a_bold_is_the_programs_and_a_lone_glyph_keeps_its_heights():
    program("refine", DEJAVU, "--text", "a", "--embolden", "60,20", "-o", "a.json")
    assert list(gs.embolden(FONT.document("a"), (60, 20))) == list(gs.Document.load("a.json"))
    assert gs.embolden(FONT["a"], 60).bounds[1::2] == pytest.approx(FONT["a"].bounds[1::2], abs=2)


def test_an_offset_square_has_the_area_of_steiners_formula():
    assert gs.offset(square(), 10).signed_area == pytest.approx(120**2)
    rounded = gs.offset(square(), 10, joins="round", tolerance=0.01)
    assert rounded.signed_area == pytest.approx(100**2 + 400 * 10 + math.pi * 100, abs=1)
    with pytest.warns(gs.ReportWarning, match="leaves nothing of"):
        gs.offset(square(), -60)


@pytest.mark.parametrize("call, words", [
    (lambda: gs.offset(square(), 1, joins="bevel"), "one of mitre, round"), (lambda: gs.stroke(square(), 0), "above 0"),
    (lambda: gs.offset(square(), math.nan), "finite"), (lambda: gs.transform(square(), (1, 2)), "6 numbers"),
    (lambda: gs.subdivide(square(), 1.5), "whole"), (lambda: gs.split(FONT["a"], 1), "the parameter 'spline'"),
    (lambda: gs.trace(np.zeros((5, 5))), "uint8"), (lambda: gs.shape(FONT, "a", direction="up"), "direction")])
def test_bad_values_are_named(call, words):
    with pytest.raises(gs.Error, match=words):
        call()


def test_a_font_is_made_bolder_and_saved():
    gs.fair(gs.offset(FONT.document("lo"), 20)).save("bold.ttf", family_name="Bolder", report=gs.Report())
    subprocess.run(["ots-sanitize", "bold.ttf"], check=True, capture_output=True)
    boxes = []
    for glyphs in TTFont(DEJAVU).getGlyphSet(), TTFont("bold.ttf").getGlyphSet():
        glyphs["l"].draw(pen := BoundsPen(glyphs))
        boxes.append(pen.bounds)
    assert np.subtract(boxes[1], boxes[0]) == pytest.approx([-20, -20, 20, 20])


def test_a_large_font_is_changed_in_batches():
    sizes = []

    def change(batch):
        sizes.append(len(batch))
        return gs.set_advance(batch, 7)

    gs.save_font(FONT, "all.json", change)
    assert sum(sizes) == len(FONT) > 4 * max(sizes)
    assert {glyph.advance for glyph in gs.Document.load("all.json")} == {7}


def test_morph():
    assert gs.morph(square(100), square(200), 0.25).bounds == pytest.approx((0, 0, 125, 125))
    assert [glyph.name for glyph in gs.morph(square(name="a"), square(200), [0, 1])] == ["a.0", "a.1"]
    program("morph", DEJAVU, "DejaVu Serif", "--text", "AV", "-o", "mid.json")
    mid = gs.morph(FONT.document("AV"), gs.Font("DejaVu Serif"), report=gs.Report())
    assert mid == gs.Document.load("mid.json") and json.loads(mid.to_json())["kerning"]


def test_trace():
    pixels = np.full((100, 80), 255, np.uint8)
    pixels[20:90, 10:30] = 0
    Image.fromarray(pixels).save("l.png")
    glyph = gs.trace("l.png", text="l")
    assert glyph.bounds == pytest.approx((100, 0, 300, 700), abs=1) and glyph.unicodes == [ord("l")]
    assert gs.trace(pixels, text="l") == gs.trace(Path("l.png").read_bytes(), text="l") == glyph


def test_trace_a_sheet():
    pixels = np.full((140, 200), 255, np.uint8)
    pixels[20:90, 20:30] = pixels[45:90, 80:90] = pixels[20:30, 80:90] = pixels[80:90, 140:150] = 0
    sheet = gs.trace(pixels, text="Ii.", side_bearing=50)
    assert [glyph.name for glyph in sheet] == ["I", "i", "uni002E"] and len(sheet["i"].contours) == 2
    assert sheet["I"].bounds == pytest.approx((50, 0, 150, 700), abs=3)
    with pytest.raises(gs.Error, match="row 1 has 3 for the 4"):
        gs.trace(pixels, text="IiM.", found="found.svg")
    assert Path("found.svg").read_text().startswith("<svg")


def test_shaping_agrees_with_harfbuzz():
    text = "Äffi AV"
    theirs = json.loads(subprocess.check_output(["hb-shape", "--output-format=json", DEJAVU, text]))
    ours = gs.shape(FONT, text)
    assert [(each.glyph.name, each.cluster, each.advance[0]) for each in ours] == [
        (each["g"], each["cl"], each["ax"]) for each in theirs]


def test_layout_breaks_lines_and_mixes_directions():
    layout = gs.lay_out(FONT, "abc אבג def", width=9000, align="right")
    assert [line.text.strip() for line in layout.lines] == ["abc אבג", "def"]
    assert [each.cluster for each in layout.lines[0].glyphs][:7] == [0, 1, 2, 3, 6, 5, 4]
    assert [line.origin[0] + line.length for line in layout.lines] == [9000, 9000]
    assert layout.lines[1].origin[1] == -(FONT.ascender - FONT.descender + FONT.line_gap)
    ink = sum(each.glyph.signed_area for line in layout.lines for each in line.glyphs)
    assert abs(layout.outline().signed_area) == pytest.approx(abs(ink))


def test_a_mask_at_a_subpixel_offset():
    pixels, left, top = square().mask(20, offset=(0.25, 0.5))
    assert (left, top) == (0, -2)
    assert pixels == pytest.approx(255 * np.outer([0.5, 1, 0.5], [0.75, 1, 0.25]), abs=1)


def test_an_atlas_is_the_programs():
    metrics = gs.save_atlas(FONT.document("ab"), "ours.png", font_size=24)
    program("render", DEJAVU, "--text", "ab", "--atlas", "--font-size", 24, "-o", "theirs.png")
    assert metrics == {**json.loads(Path("theirs.json").read_text()), "image": "ours.png"}
    assert Path("ours.png").read_bytes() == Path("theirs.png").read_bytes()


def test_a_field_atlas_of_shaped_text_is_the_programs():
    metrics = gs.save_atlas(FONT, "ours.png", field="msdf", range=4, text="AVfi")
    program("render", DEJAVU, "--text", "AVfi", "--shape", "--atlas", "--field=msdf", "--range=4", "-o", "theirs.png")
    assert metrics == {**json.loads(Path("theirs.json").read_text()), "image": "ours.png"}
    assert Path("ours.png").read_bytes() == Path("theirs.png").read_bytes()
    assert len(metrics["glyphs"]) == 3 and metrics["kerning"]


def test_the_distance_field_of_a_disc():
    field = gs.distance_field(gs.Glyph([gs.Contour([gs.conic(500)])], units_per_em=1000), font_size=19, range=4)
    assert (field.left, field.top) == (-12, 12)
    inside = 9.5 - np.hypot(*(np.mgrid[:24, :24] - 11.5))
    assert field.pixels == pytest.approx(np.clip(255 * (0.5 + inside / 4), 0, 255), abs=1)
    assert gs.distance_field(FONT.glyph(" "), field="msdf").pixels.shape == (0, 0, 3)


def test_conics_and_basis_functions():
    quarter = gs.conic(5, (1, 2), arc=(0, 90))
    assert np.linalg.norm(quarter(np.linspace(*quarter.domain, 9)) - (1, 2), axis=1) == pytest.approx(5)
    knots, u = [0, 0, 0, 1, 3, 3, 3], np.linspace(0, 3, 7)
    assert gs.basis(knots, 2, u) == pytest.approx(BSpline.design_matrix(u, knots, 2).toarray())


def test_accented_letters_follow_an_edited_base():
    letters = gs.Font("Cantarell").document("aá").link_accents()
    assert [name for name, _ in letters["aacute"].components] == ["a"] and not letters["aacute"].decompose().components
    lower = gs.transform(letters["a"], (1, 0, 0, 1, 0, -30))
    assert lower.anchors["top"][1] == letters["a"].anchors["top"][1] - 30
    edited = letters.with_glyphs([lower, letters["aacute"]])
    assert edited.rebuild_components()["aacute"].bounds[1] == pytest.approx(letters["aacute"].bounds[1] - 30)
    letters.with_glyphs([lower]).save("x.otf", link_accents=True, report=gs.Report())
    assert gs.Font("x.otf")["agrave"].bounds[1] == pytest.approx(lower.bounds[1], abs=1)


def test_boolean_operations():
    a, b = (gs.Glyph([gs.Contour([gs.conic(100, (x, 0))])], name=name) for name, x in (("a", 0), ("b", 100)))
    disc, lens = math.pi * 1e4, (2 * math.pi / 3 - math.sqrt(3) / 2) * 1e4
    results = [operation(a, b) for operation in (gs.union, gs.intersection, gs.difference)]
    assert [each.signed_area for each in results] == pytest.approx([2 * disc - lens, lens, disc - lens])
    assert {each.name for each in results} == {"a"}
