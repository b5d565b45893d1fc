"""`simplify` and `diff` give what the program gives."""

import os
import subprocess
from pathlib import Path

import pytest

import glyphspline as gs

PROGRAM = Path(os.environ["GLYPHSPLINE_BUILD"]) / "glyphspline"
CANTARELL = "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf"
DEJAVU = gs.Font("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")


def test_simplify_saves_the_font_that_the_program_writes(tmp_path):
    subprocess.run([PROGRAM, "simplify", CANTARELL, "--text", "gS", "-o", tmp_path / "program.otf"], check=True)
    report = gs.Report()
    simplified = gs.simplify(gs.Font(CANTARELL).document("gS"), report=report)
    assert report.curve_error_bound == max(glyph.error_bound for glyph in simplified) <= 1
    simplified.save(tmp_path / "python.otf", drop_hints=True, link_accents=True, report=report)
    assert (tmp_path / "python.otf").read_bytes() == (tmp_path / "program.otf").read_bytes()


def test_a_simplified_glyph_is_within_its_bound():
    glyph = DEJAVU["g"]
    simple = gs.simplify(glyph, 6)
    assert isinstance(simple, gs.Glyph) and gs.stored_point_count(simple) < gs.stored_point_count(glyph)
    [change] = gs.diff(glyph, simple).changed
    assert 0 < change.distance <= simple.error_bound + 0.05 <= 6.05
    with pytest.raises(gs.Error, match="format"):
        gs.simplify(glyph, format="svg")


def test_diff_measures_a_move(tmp_path):
    letters = DEJAVU.document("lo")
    assert not gs.diff(letters, letters)
    found = gs.diff(letters, gs.transform(DEJAVU.document("lx"), (1, 0, 0, 1, 3, 4)), sheet=tmp_path / "sheet.png")
    assert [(change.name, change.distance) for change in found.changed] == [("l", pytest.approx(5, abs=0.05))]
    assert (found.added, found.removed, found.unchanged) == (["x"], ["o"], 0)
    assert (tmp_path / "sheet.png").read_bytes().startswith(b"\x89PNG")
