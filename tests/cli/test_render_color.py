"""Colour glyphs. SVG is drawn by rsvg-convert and PDF by Poppler, and the colours follow from the fonts' own boxes."""

import json
import subprocess
from pathlib import Path

import color_fonts
import numpy as np
import pytest
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

WHITE, RED, GREEN, GREY = (255, 255, 255), (255, 0, 0), (0, 255, 0), (100, 100, 100)
STYLE = ["--font-size", 100, "--margin", 0, "--foreground", "646464"]


def saved(builder):
    builder.save("colors.ttf")
    return "colors.ttf"


def pixels(name):
    command = {"png": ["cat", name], "svg": ["rsvg-convert", name], "pdf": ["pdftoppm", "-r", "72", "-png", name]}
    Path("seen.png").write_bytes(subprocess.check_output(command[name[-3:]]))
    return np.asarray(Image.open("seen.png").convert("RGB"), int)


def assert_colors(name, expected):
    """`expected` is by points in font units."""
    image = pixels(name)
    for (x, y), color in expected.items():
        assert image[(800 - y) // 10, x // 10] == pytest.approx(color, abs=2), (x, y)


def under_blue(color):
    return 0.4 * np.array(color) + (0, 0, 153)


LAYERS = {(50, 200): WHITE, (300, 200): RED, (700, 200): GREY, (300, 500): under_blue(RED),
          (700, 500): under_blue(GREY), (500, 700): under_blue(WHITE)}
BITMAP = {(130, 670): RED, (470, 330): RED, (700, 500): WHITE, (130, -70): GREEN, (870, 270): GREEN,
          (70, 300): WHITE, (930, 100): WHITE, (300, 730): WHITE, (300, -130): WHITE}
FONTS = [(color_fonts.layered, LAYERS), (color_fonts.sbix, BITMAP), (color_fonts.cbdt, BITMAP)]


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
@pytest.mark.parametrize("choice", ["--text=A", "--unicodes=41"])
@pytest.mark.parametrize("build, expected", FONTS)
def test_a_glyph_is_painted(run, build, expected, choice, kind):
    assert run("render", saved(build()), choice, *STYLE, "-o", f"a.{kind}").stderr == ""
    assert_colors(f"a.{kind}", expected)


@pytest.mark.parametrize("build, expected", FONTS)
def test_each_glyph_gets_one_file(run, build, expected):
    files = run.report("render", saved(build()), "--text", "BA", "--each", *STYLE, "-o", "glyphs")["files"]
    assert len(files) == 2
    assert_colors(files[1]["file"], expected)


@pytest.mark.parametrize("options", [["--renderer", "cairo"], ["--degree", 4]])
def test_layers_stand_beside_plain_glyphs(run, options):
    run("render", saved(color_fonts.layered()), "--text", "AB", *STYLE, *options, "-o", "a.png")
    assert_colors("a.png", LAYERS | {(1300, 200): GREY, (1500, 700): WHITE})


def test_layers_are_edited_in_a_document_and_in_a_font(run):
    source = saved(color_fonts.layered())
    messages = run("fit", source, "--text", "A", "-o", "a.json").stderr
    assert "3 colour layers" in messages and "warning" not in messages
    glyphs = json.loads(Path("a.json").read_text())["glyphs"]
    assert [glyph["name"] for glyph in glyphs] == ["A", "left", "right", "top"]
    lower = ["--transform", "1,0,0,1,0,-100"]
    run("refine", "a.json", *lower, "-o", "low.json")
    run("refine", source, "--text", "A", *lower, "-o", "low.ttf")
    for edited in "low.json", "low.ttf":
        assert run("render", edited, "--text", "A", *STYLE, "-o", "low.png").stderr == ""
        assert_colors("low.png", {(300, -50): RED, (300, 350): under_blue(RED), (500, 750): WHITE})


@pytest.mark.parametrize("build", [color_fonts.svg, color_fonts.painted])
def test_other_colour_gives_the_plain_outline_and_a_warning(run, build):
    assert "plain outline" in run("render", saved(build()), "--text", "B", *STYLE, "-o", "b.png").stderr
    assert_colors("b.png", {(300, 200): GREY, (700, 200): GREY})


@pytest.mark.parametrize("words", [["render", "--show", "polygon", "-o", "a.png"], ["convert", "-o", "a.svg"],
                                   ["render", "--atlas", "--shape", "-o", "a.png"]])
def test_what_takes_only_outlines_says_so(run, words):
    messages = run(words[0], saved(color_fonts.layered()), "--text", "A", *words[1:]).stderr
    assert "warning" in messages and "colour" in messages


def test_a_font_of_bitmaps_cannot_be_fitted(run):
    assert "only bitmaps" in run.error("fit", saved(color_fonts.cbdt()), "-o", "a.json")


@pytest.mark.parametrize("kind", ["png", "pdf"])
def test_a_damaged_bitmap_is_refused(run, kind):
    source = saved(color_fonts.cbdt(color_fonts.picture()[:60]))
    assert "colour glyph" in run.error("render", source, "--text", "A", "-o", f"a.{kind}")


def test_a_vast_bitmap_is_refused(run):
    png = color_fonts.picture()
    source = saved(color_fonts.cbdt(png[:16] + 2 * (9000).to_bytes(4, "big") + png[24:]))
    assert "9000" in run.error("render", source, "--text", "A", "-o", "a.png")


def test_a_layer_beyond_the_font_is_refused(run):
    table = bytearray(TTFont(saved(color_fonts.layered())).reader["COLR"])
    table[-4] = 0x70
    source = saved(color_fonts.with_tables(color_fonts.layered(), {"COLR": bytes(table)}))
    assert "damaged" in run.error("render", source, "--text", "A", "-o", "a.png")


def test_an_emoji_looks_as_freetype_draws_it(run, font):
    path = font("NotoColorEmoji.ttf")
    run("render", path, "--text", "🎉", "--font-size", 109, "--margin", 0, "-o", "ours.png")  # The size of its strike.
    ours = pixels("ours.png")
    theirs = Image.new("RGB", ours.shape[1::-1], "white")
    baseline = np.ceil(TTFont(path)["hhea"].ascent / 2048 * 109)
    ImageDraw.Draw(theirs).text((0, baseline), "🎉", font=ImageFont.truetype(str(path), 109), anchor="ls",
                                embedded_color=True)
    assert np.abs(ours - theirs).mean() < 2 and np.abs(ours - 255).mean() > 30


@pytest.mark.parametrize("layers, letters, limit", [(4097, 1, "limit of 4096"), (4096, 2500, "limit of 10000000")])
def test_layers_have_limits(run, layers, letters, limit):
    builder = color_fonts.plain()
    builder.setupCOLR({"A": [("left", 0)] * layers})
    builder.setupCPAL([[(1, 0, 0, 1)]])
    assert limit in run.error("render", saved(builder), "--text", "A" * letters, "--font-size", 1, "-o", "a.png")
