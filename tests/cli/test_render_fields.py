"""render --atlas with --field and --shape."""

import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

SQUARE = {"closed": True, "splines": [{"degree": 1, "points": [[0, 0], [500, 0], [500, 500], [0, 500], [0, 0]]}]}


def shaped(font, text, *options):
    command = ["hb-shape", "--no-glyph-names", "--output-format=json", *options, font, text]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


@pytest.mark.parametrize("field, mode", [("sdf", "L"), ("msdf", "RGB")])
def test_a_square_s_field_follows_its_formula(run, field, mode):
    glyphs = [{"name": name, "advance": 600, "contours": [SQUARE]} for name in "ab"]
    Path("squares.json").write_text(json.dumps({"format": "glyphspline", "version": 1, "units_per_em": 1000,
                                                "kerning": [["b", "a", -50]], "glyphs": glyphs}))
    atlas = run.report("render", "squares.json", "--atlas", "--field", field, "--range", 6, "--font-size", 40,
                       "-o", "atlas.png")
    assert (atlas["field"], atlas["range"], atlas["kerning"]) == (field, 6, [[1, 0, -2]])
    entry = atlas["glyphs"][1]
    assert [entry[key] for key in ("id", "left", "top", "width", "height")] == [1, -3, 23, 26, 26]
    image = Image.open("atlas.png")
    assert image.mode == mode
    found = np.median(np.atleast_3d(image), axis=2)[entry["y"]:, entry["x"]:][:26, :26]
    beyond = abs(np.mgrid[:26, :26] - 12.5) - 10
    outside = beyond.max(axis=0)  # Mitred, as a multi-channel field is.
    if field == "sdf":
        outside = np.minimum(outside, 0) + np.hypot(*np.maximum(beyond, 0))
    assert found == pytest.approx(np.clip(255 * (0.5 - outside / 6), 0, 255), abs=1)


def test_kerning_is_the_font_s_from_a_document_too(run, font):
    path = font("DejaVuSans.ttf")
    run("convert", path, "--text", "AVo", "-o", "font.json")
    first, second = shaped(path, "AV")
    expected = [first["g"], second["g"], (first["ax"] - shaped(path, "A")[0]["ax"]) / 64]
    for source in path, "font.json":
        assert expected in run.report("render", source, "--text", "AVo", "--atlas", "--field", "sdf",
                                      "-o", "atlas.png")["kerning"]


def test_shape_packs_the_glyphs_that_the_text_needs(run, font):
    path, text = font("DejaVuSans.ttf"), "الخط هندسة"
    command = ["render", path, "--atlas", "-o", "atlas.png", "--text"]
    assert {glyph["id"] for glyph in run.report(*command, text, "--shape")["glyphs"]} == \
        {glyph["g"] for glyph in shaped(path, text)}
    assert len(run.report(*command, "fi", "--shape", "--features", "-liga")["glyphs"]) == 2
    assert "--shape" in run(*command, text).stderr
    assert run(*command, "plain text\n").stderr == ""


@pytest.mark.parametrize("words, cause", [
    ("--field sdf", "--atlas"), ("--shape", "--atlas"), ("--atlas --range 4", "--field"),
    ("--atlas --field psdf", "msdf"), ("--atlas --field sdf --range 0", "from 1 to 1024"),
    ("--atlas --field msdf --font-size 9000", "4096"), ("--atlas --shape --glyphs b", "no other choice")])
def test_a_field_that_makes_no_sense_is_refused(run, font, words, cause):
    assert cause in run.error("render", font("DejaVuSans.ttf"), "--text", "a", *words.split(), "-o", "atlas.png")
    assert not Path("atlas.png").exists()
