"""Glyphs that are added to a document of a font come after that font's own."""

import json
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from written_fonts import assert_summaries_are_right, changed_tables, drawing, ink_box, shaped, sound_font

SQUARE = {"degree": 1, "points": [[100, 0], [500, 0], [500, 400], [100, 400], [100, 0]]}
STAR = {"name": "star", "unicodes": [0xE123, 0xF0000], "advance": 640, "contours": [{"splines": [SQUARE]}]}


def with_glyphs(run, source, glyphs, *options):
    run("convert", source, "--text", "a", *options, "-o", "in.json")
    document = json.loads(Path("in.json").read_text())
    document["glyphs"] = glyphs + document["glyphs"]
    Path("in.json").write_text(json.dumps(document))
    return "in.json"


@pytest.mark.parametrize("name, out", [
    ("LiberationSerif-Regular.ttf", "out.ttf"), ("Cantarell-Regular.otf", "out.otf"),
    ("Cantarell-Regular.otf", "out.ttf"), ("EBGaramond12-Regular.otf", "out.woff2"),
])
def test_a_new_glyph_has_its_name_outline_and_characters(run, font, name, out):
    report = run.report("convert", with_glyphs(run, font(name), [STAR]), "-o", out)["font"]
    old, new = TTFont(font(name)), sound_font(out)
    assert report["added"] == ["star"]
    assert new.getGlyphOrder() == old.getGlyphOrder() + ["star"]
    assert new.getBestCmap() == {**old.getBestCmap(), 0xE123: "star", 0xF0000: "star"}
    assert new["OS/2"].usLastCharIndex == 0xFFFF and {57, 60} <= new["OS/2"].getUnicodeRanges()
    assert ink_box(new, "star") == (100, 0, 500, 400) and new["hmtx"]["star"] == (640, 100)
    assert_summaries_are_right(out)
    if not out.endswith("woff2"):
        assert not changed_tables(font(name), out) & {"GSUB", "GPOS", "GDEF"}
        assert shaped(out, "Office AVA") == shaped(font(name), "Office AVA")


def test_a_new_glyph_may_be_a_composite_of_old_ones(run, font):
    source = font("DejaVuSans.ttf")
    document = json.loads(Path(with_glyphs(run, source, [])).read_text())
    [a] = document["glyphs"]
    copy = {"name": "a.copy", "advance": 7, "components": [{"glyph": "a", "transform": [1, 0, 0, 1, 0, 0]}],
            "contours": [{**contour, "component": 0} for contour in a["contours"]]}
    assert "added glyph a.copy" in run("convert", with_glyphs(run, source, [copy]), "-o", "out.ttf").stdout
    new = sound_font("out.ttf")
    assert [part.glyphName for part in new["glyf"]["a.copy"].components] == ["a"]
    assert drawing(new.getGlyphSet(), "a") == drawing(TTFont(source).getGlyphSet(), "a")
    assert "cmap" not in changed_tables(source, "out.ttf")


def test_the_older_character_maps_stay(run, font):
    source = font("DejaVuSans.ttf")
    run("convert", with_glyphs(run, source, [STAR]), "-o", "out.ttf")
    assert sound_font("out.ttf")["cmap"].getcmap(1, 0).cmap == TTFont(source)["cmap"].getcmap(1, 0).cmap


def test_another_font_takes_no_new_glyphs(run, font):
    document = with_glyphs(run, font("DejaVuSans.ttf"), [STAR])
    assert "glyph star" in run.error("convert", document, "--font", font("LiberationSerif-Regular.ttf"), "-o", "x.ttf")
