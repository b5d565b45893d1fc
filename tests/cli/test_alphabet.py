"""scripts/alphabet, and the fonts that it makes."""

import itertools
import os
import string
import subprocess
import sys

import pytest
from conftest import ROOT, Program
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alphabet")
    environment = {**os.environ, "GLYPHSPLINE": str(Program.path)}
    subprocess.run([sys.executable, ROOT / "scripts/alphabet", folder], env=environment, check=True)
    return folder


def box(font, character):
    glyphs = font.getGlyphSet()
    pen = BoundsPen(glyphs)
    glyphs[font.getBestCmap()[ord(character)]].draw(pen)
    return pen.bounds


@pytest.mark.parametrize("weight, stem", [("Regular", 80), ("Bold", 131)])
def test_the_fonts_are_sound_and_keep_their_heights(made, weight, stem):
    for path in (made / f"Knotwork-{weight}.ttf", ROOT / f"fonts/Knotwork-{weight}.ttf"):
        subprocess.run(["ots-sanitize", path], check=True)
        font = TTFont(path)
        assert [font["name"].getDebugName(i) for i in (1, 2)] == ["Knotwork", weight]
        assert font["OS/2"].usWeightClass == {"Regular": 400, "Bold": 700}[weight]
        assert set(map(chr, font.getBestCmap())) >= set(string.ascii_letters + string.digits + string.punctuation)
        assert len({font["hmtx"][font.getBestCmap()[ord(digit)]][0] for digit in string.digits}) == 1
        assert box(font, "I")[2] - box(font, "I")[0] == pytest.approx(stem, abs=1)
        for character, heights in {"z": (0, 510), "o": (-7, 517), "E": (0, 700), "O": (-9, 709)}.items():
            assert box(font, character)[1::2] == pytest.approx(heights, abs=1.5)


def test_the_fonts_in_the_repository_are_up_to_date(made):
    for name, character in itertools.product(["Regular", "Bold"], string.ascii_letters):
        new, old = (TTFont(folder / f"Knotwork-{name}.ttf") for folder in (made, ROOT / "fonts"))
        assert box(old, character) == pytest.approx(box(new, character), abs=2)
