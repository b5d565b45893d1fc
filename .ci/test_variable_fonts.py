"""Variable fonts built from MutatorSans, beside its masters and beside fontmake's build."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

import pytest
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from support import PROGRAM, SHARED

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "cli"))

from variable_fonts import farthest, locations, shaped_at  # noqa: E402
from written_fonts import distance, sound_font  # noqa: E402

MUTATOR = SHARED / "data" / "public" / "mutator-sans"
TEXT = "TAVISÁÄQB"


def test_a_font_matches_its_masters(tmp_path: Path) -> None:
    path = tmp_path / "mutator.ttf"
    subprocess.run([PROGRAM, "convert", MUTATOR / "MutatorSans.designspace", "-o", path], check=True)
    font = sound_font(path)
    for source in DesignSpaceDocument.fromfile(MUTATOR / "MutatorSans.designspace").sources:
        ufo = ufoLib2.Font.open(source.path)
        layer = ufo.layers[source.layerName] if source.layerName else ufo.layers.defaultLayer
        glyphs = font.getGlyphSet(location={"wdth": source.location["width"], "wght": source.location["weight"]})
        for name in set(layer.keys()) & {"B", "E", "S", "S.closed", "Q", "Aacute"}:
            assert distance(layer, glyphs, name) <= 1, name
            assert glyphs[name].width == pytest.approx(layer[name].width, abs=1)


def test_a_font_matches_that_of_fontmake(tmp_path: Path) -> None:
    space, ours, theirs = MUTATOR / "MutatorSans-weight-only.designspace", tmp_path / "a.ttf", tmp_path / "b.ttf"
    subprocess.run([PROGRAM, "convert", space, "-o", ours], check=True)
    subprocess.run(["fontmake", "-m", space, "-o", "variable", "--output-path", theirs], check=True, cwd=tmp_path)
    places = locations(sound_font(ours), 2)
    assert farthest(ours, theirs, ["B", "S", "Q", "Aacute"], places) <= 2  # Each may be a unit from the masters.
    for location in places:
        assert shaped_at(ours, TEXT, location) == shaped_at(theirs, TEXT, location)
