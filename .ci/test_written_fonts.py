"""Whole fonts there and back, judged by OTS, HarfBuzz and fontTools. ALL_FONTS=1 takes the whole corpus."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from support import PROGRAM, SHARED, font_path, read_table

sys.path.insert(0, str(SHARED / "checks"))

import outlines  # noqa: E402

CORPUS = read_table("corpus.tsv")
SAMPLE = [("fonts-dejavu-core", "DejaVuSans.ttf"), ("fonts-cantarell", "Cantarell-Regular.otf")]
WHOLE = [(row["package"], row["font"]) for row in CORPUS] + [("fonts-hosny-amiri", "Amiri-Regular.ttf")]
TEXT = "Office AVATAR Tofu fjörð ẫg̃ 1/2 بِسْمِ ٱللَّهِ ٱلرَّحْمَٰنِ"


def shaped(path: str | Path) -> list[bytes]:
    command: list[str | Path] = ["hb-shape", "--no-glyph-names", path]
    return [subprocess.check_output([*command, word]) for word in TEXT.split()]


def composites(path: str | Path) -> dict[str, list[str]]:
    glyphs = TTFont(path).get("glyf", {})
    return {name: glyphs[name].getComponentNames(glyphs) for name in glyphs.keys() if glyphs[name].isComposite()}


def check_bound(source: str, written: Path, bound: float) -> None:
    old, new = outlines.Font(source), outlines.Font(str(written))
    step = 0.002 * old.units_per_em
    names = TTFont(source).getGlyphOrder()
    for index in range(0, len(names), len(names) // 60):
        a, b = ([outlines.flatten(contour, step) for contour in font.contours(index)] for font in (old, new))
        for own, other in (a, b), (b, a):
            assert all(outlines.farthest(line, *other) <= bound + 0.05 for line in own), names[index]


@pytest.mark.parametrize("package, name", WHOLE if os.environ.get("ALL_FONTS") else SAMPLE)
def test_round_trip(package: str, name: str, tmp_path: Path) -> None:
    source = font_path(package, name)
    subprocess.check_call([PROGRAM, "fit", source, "--fast", "--degree", "5", "-o", tmp_path / "fit.json"])
    for out in tmp_path / "out.ttf", tmp_path / "out.otf":
        printed = subprocess.check_output([PROGRAM, "convert", tmp_path / "fit.json", "-o", out, "--json"])
        report = json.loads(printed)["font"]
        subprocess.check_call(["ots-sanitize", out])
        assert TTFont(out).getGlyphOrder() == TTFont(source).getGlyphOrder()
        assert shaped(out) == shaped(source)
        assert report["total_error_bound"] <= 0.002 * report["units_per_em"]
        check_bound(source, out, report["total_error_bound"])
    assert composites(tmp_path / "out.ttf") == composites(source)


def test_a_cid_keyed_font_keeps_its_other_glyphs(tmp_path: Path) -> None:
    source = font_path("fonts-noto-cjk", "NotoSansCJK-Regular.ttc")
    subprocess.check_call([PROGRAM, "fit", source, "--face", "2", "--text", "永g", "-o", tmp_path / "fit.json"])
    subprocess.check_call([PROGRAM, "convert", tmp_path / "fit.json", "-o", tmp_path / "out.otf"])
    subprocess.check_call(["ots-sanitize", tmp_path / "out.otf"])
    old, new = TTFont(source, fontNumber=2), TTFont(tmp_path / "out.otf")
    a, b = (font["CFF "].cff[0].CharStrings for font in (old, new))
    replaced = {old.getBestCmap()[ord(character)] for character in "永g"}
    assert {name for name in a.keys() if a[name].bytecode != b[name].bytecode} == replaced
    for name in replaced | {old.getBestCmap()[ord("漢")]}:
        assert b[name].calcBounds(b) == pytest.approx(a[name].calcBounds(a), abs=2)
        assert b[name].width == a[name].width
