"""Fonts that are built from a document alone."""

import math
from pathlib import Path

import pytest
from fontTools.pens.areaPen import AreaPen
from written_fonts import assert_summaries_are_right, box_glyph, ink_box, save_document, shaped, sound_font

both_formats = pytest.mark.parametrize("out", ["out.ttf", "out.otf"])


@both_formats
@pytest.mark.parametrize("em", [1000, 2048])
def test_a_whole_font_with_kerning_and_a_character_beyond_the_basic_plane(run, out, em):
    glyphs = [box_glyph("A", unicodes=[65], advance=600), box_glyph("smile", -20, unicodes=[0x1F600], advance=700)]
    save_document(glyphs, units_per_em=em, kerning=[["A", "smile", -30], ["A", "gone", 5]],
                  metrics={"ascender": 750, "descender": -250, "line_gap": 10})
    report = run.report("convert", "in.json", "--family-name", "Größe 𝔸", "-o", out)["font"]
    font = sound_font(out)
    assert_summaries_are_right(out)
    assert font.getGlyphOrder() == [".notdef", "A", "smile", "space"]
    assert shaped(out, "A😀A").strip() == "[1=0+570|2=1+700|1=2+600]"
    assert font["name"].getDebugName(1) == "Größe 𝔸" and font["name"].getDebugName(6) == "GrF6DFe1D538-Regular"
    assert (font["hhea"].ascent, font["hhea"].descent, font["hhea"].lineGap) == (750, -250, 10)
    assert ink_box(font, "smile") == (-20, 0, 270, 500) and font["hmtx"]["smile"] == (700, -20)
    assert report["total_error_bound"] == 0 and "A gone" in report["dropped"][0]
    area = AreaPen()
    font.getGlyphSet()["A"].draw(area)
    assert area.value == (-100000 if out == "out.ttf" else 100000)


@both_formats
def test_weights_are_not_dropped(run, out):
    arc = {"degree": 2, "points": [[500, 0], [500, 500], [0, 500]], "weights": [1, math.sqrt(0.5), 1]}
    sides = {"degree": 1, "points": [[0, 500], [0, 0], [500, 0]]}
    save_document([{"name": "A", "contours": [{"closed": True, "splines": [arc, sides]}]}], units_per_em=1000)
    run("convert", "in.json", "-o", out)
    area = AreaPen()
    sound_font(out).getGlyphSet()["A"].draw(area)
    assert abs(area.value) == pytest.approx(math.pi * 500**2 / 4, abs=math.pi * 250)


@both_formats
def test_a_drawing_gets_an_em_a_name_a_character_and_an_advance(run, out):
    glyph = box_glyph("", 10, 12, 4)
    del glyph["name"]
    assert "U+E000" in run("convert", save_document([glyph]), "-o", out).stderr
    font = sound_font(out)
    name = font.getBestCmap()[0xE000]
    assert ink_box(font, name) == (50, 0, 550, 1000) and font["hmtx"][name] == (600, 50)


@both_formats
def test_names_and_characters_are_made_unique(run, out):
    glyphs = [box_glyph(name, unicodes=[65 + i // 2]) for i, name in enumerate(["a b", "a b", "é", ".notdef"])]
    report = run.report("convert", save_document(glyphs, units_per_em=1000), "-o", out)["font"]
    assert sound_font(out).getGlyphOrder() == [".notdef", "a_b", "a_b#1", "__", "space"]
    assert "U+0041" in report["dropped"][-1] and "a b is a_b" in report["warnings"][0]


@both_formats
def test_an_empty_document_is_still_a_sound_font(run, out):
    run("convert", save_document([], units_per_em=1000), "-o", out)
    assert sound_font(out).getGlyphOrder() == [".notdef", "space"]


@pytest.mark.parametrize("characters, name, advance", [("AB", "space", 250), ("im", "space", 600), ("A ", "g32", 600),
                                                       ("A\ue000", "uni0020", 250)])
def test_every_font_has_a_space(run, characters, name, advance):
    glyphs = [box_glyph("space" if code == 0xE000 else f"g{code}", unicodes=[code], advance=600)
              for code in map(ord, characters)]
    run("convert", save_document(glyphs, units_per_em=1000), "-o", "out.ttf")
    font = sound_font("out.ttf")
    assert font.getBestCmap()[32] == name and font["hmtx"][name][0] == advance


def test_overlapping_contours_are_flagged(run):
    cross = box_glyph("A", 0, 300, 100)
    cross["contours"] += box_glyph("A", 100, 200, 300)["contours"]
    run("convert", save_document([cross, box_glyph("B")], units_per_em=1000), "-o", "out.ttf")
    glyf = sound_font("out.ttf")["glyf"]
    assert glyf["A"].flags[0] & 0x40 and not glyf["B"].flags[0] & 0x40


def test_more_kerning_and_characters_than_one_subtable_holds(run):
    glyphs = [box_glyph(f"g{i}", unicodes=[0x4E00 + 2 * i], advance=500) for i in range(8300)]
    kerning = [[f"g{i}", f"g{j}", -(i + j)] for i in range(200) for j in range(200)]
    run("convert", save_document(glyphs, units_per_em=1000, kerning=kerning), "-o", "out.ttf")
    assert len(sound_font("out.ttf").getBestCmap()) == 8301
    assert shaped("out.ttf", "".join(chr(0x4E00 + 2 * i) for i in (1, 199, 198, 8299))).strip() == (
        "[2=0+300|200=1+103|199=2+500|8300=3+500]")


def test_a_coarse_grid_is_told_and_the_font_still_written(run):
    save_document([box_glyph("A", 1.5, 6.5, 9.5, unicodes=[65])], units_per_em=16)
    assert "glyph A moves" in run("convert", "in.json", "-o", "out.ttf", status=1).stderr
    sound_font("out.ttf")
    run("convert", "in.json", "--curve-tolerance", "0.05em", "-o", "out.ttf")


def zigzag(count):
    points = [[i % 2 * 9 + i // 20000 * 20, i % 20000] for i in range(count)] + [[0, 0]]
    return {"name": "bad", "contours": [{"closed": True, "splines": [{"degree": 1, "points": points}]}]}


@both_formats
@pytest.mark.parametrize("glyph, cause", [
    (box_glyph("bad", 0, 40000, advance=1), "32767"),
    (box_glyph("bad", -20000, 20000, advance=1), "step"),
    (box_glyph("bad", advance=70000), "advance"),
    (box_glyph("bad", advance=-5), "advance"),
    (zigzag(33000), "points"),
    ({"name": "bad", "contours": [{"closed": False, "splines": [{"degree": 1, "points": [[0, 0], [9, 9]]}]}]},
     "--stroke"),
])
def test_what_a_font_cannot_hold_is_refused_by_name(run, out, glyph, cause):
    Path(out).write_text("old")
    message = run.error("convert", save_document([glyph], units_per_em=1000), "-o", out)
    assert "glyph bad" in message and cause in message
    assert Path(out).read_text() == "old"


@pytest.mark.slow
def test_the_most_glyphs(run):
    glyphs = [box_glyph(f"g{i}", unicodes=[0x20000 + i]) for i in range(65535)]
    assert "glyph g65534" in run.error("convert", save_document(glyphs, units_per_em=1000), "-o", "out.ttf")
    for out in ("out.ttf", "out.otf"):
        assert "glyph names" in run("convert", save_document(glyphs[:-1], units_per_em=1000), "-o", out).stdout
        assert sound_font(out)["maxp"].numGlyphs == 65535


def test_families_in_other_scripts_have_postscript_names_of_their_own(run):
    names = set()
    for family in "Шрифт", "明朝":
        run("convert", save_document([box_glyph("a")], units_per_em=1000), "--family-name", family, "-o", "out.otf")
        names.add(sound_font("out.otf")["name"].getDebugName(6))
    assert len(names) == 2


def test_a_code_point_of_notdef_hides_no_other(run):
    save_document([box_glyph(".notdef", unicodes=[65]), box_glyph("B")], units_per_em=1000)
    assert ".notdef" in str(run.report("convert", "in.json", "-o", "out.ttf")["font"]["dropped"])
    assert sound_font("out.ttf").getBestCmap() == {32: "space", 66: "B"}


def test_set_text_is_spaced_as_the_font_will_be(run):
    save_document([box_glyph("a", unicodes=[97])], units_per_em=1000)
    run("convert", "in.json", "-o", "out.ttf")
    second = run.report("render", "in.json", "--text", "aa", "-o", "a.png")["placements"][1]
    assert second["origin"][0] == sound_font("out.ttf")["hmtx"]["a"][0]
