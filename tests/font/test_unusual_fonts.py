"""Kinds of font that Debian has none of, made with fontTools."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables.ttProgram import Program

PROGRAM = Path(os.environ.get("GLYPHSPLINE_BUILD", Path(__file__).resolve().parents[2] / "build/dev")) / "glyphspline"


def hinted_square(family):
    """Its hints move the corner (100, 100) right by 30 pixels."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for point in (0, 100), (100, 100), (100, 0):
        pen.lineTo(point)
    pen.closePath()
    glyph = pen.glyph()
    glyph.program = Program()
    glyph.program.fromAssembly(["SVTCA[1]", "PUSHW[]", "2", str(30 * 64), "SHPIX[]"])

    builder = FontBuilder(1000)
    builder.setupGlyphOrder([".notdef"])
    builder.setupCharacterMap({})
    builder.setupGlyf({".notdef": glyph})
    builder.setupHorizontalMetrics({".notdef": (200, 0)})
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": family, "styleName": "Regular"})
    return builder


def convert(path):
    return subprocess.run([PROGRAM, "convert", path, "-o", "-", "--format", "json"], capture_output=True, text=True)


@pytest.mark.parametrize("family, corner", [("Plain", [100, 100]), ("MingLiU", [130, 100])])
def test_only_a_tricky_font_is_shaped_by_its_hints(tmp_path, family, corner):
    """FreeType knows such fonts by their names. A pixel is a unit at the size of one em."""
    hinted_square(family).save(tmp_path / "a.ttf")
    [glyph] = json.loads(convert(tmp_path / "a.ttf").stdout)["glyphs"]
    assert glyph["contours"][0]["splines"][0]["points"] == [[0, 0], [0, 100], corner, [100, 0], [0, 0]]
    assert glyph["advance"] == 200


def test_a_table_that_calls_for_a_glyph_beyond_the_last_is_named_as_damage(tmp_path):
    builder = hinted_square("Plain")
    builder.setupCharacterMap({ord("a"): "glyph00007"})
    builder.save(tmp_path / "a.ttf")
    command = [PROGRAM, "render", tmp_path / "a.ttf", "--text", "a", "-o", tmp_path / "a.png"]
    refusal = subprocess.run(command, capture_output=True, text=True)
    assert refusal.returncode == 2 and "damaged: its tables call for glyph 7 of 1" in refusal.stderr


def test_a_font_beyond_harfbuzzs_reach_is_refused(tmp_path):
    hinted_square("Plain").save(tmp_path / "a.ttf")
    os.truncate(tmp_path / "a.ttf", (1 << 32) + 4096)  # It takes no room on the disk.
    refusal = convert(tmp_path / "a.ttf")
    assert refusal.returncode == 2 and "limit" in refusal.stderr
