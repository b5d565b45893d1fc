"""`simplify` on the corpus, judged by OTS, HarfBuzz and fontTools. ALL_FONTS=1 takes every font whole."""

from __future__ import annotations

import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from fontTools import subset  # noqa: F401  It gives the CFF table its remove_hints.
from fontTools.ttLib import TTFont
from support import PROGRAM, font_path
from test_written_fonts import CORPUS, SAMPLE, check_bound, shaped

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "cli"))

from written_fonts import stored_points  # noqa: E402

FONTS = [(row["package"], row["font"]) for row in CORPUS]
ALL_FONTS = bool(os.environ.get("ALL_FONTS"))


def components(font: TTFont) -> dict[str, list[object]]:
    names = [name for name in font.getGlyphOrder() if "glyf" in font and font["glyf"][name].isComposite()]
    return {name: [(part.glyphName, getattr(part, "transform", None)) for part in font["glyf"][name].components]
            for name in names}


def unhinted_size(path: str, flavor: str | None) -> int:
    """Of the font once fontTools has taken out its hints. Its other tables keep their bytes."""
    font = TTFont(path, recalcBBoxes=False)
    if "glyf" in font:
        for glyph in font["glyf"].glyphs.values():
            glyph.trim(remove_hinting=True)
    else:
        font["CFF "].remove_hints()
        font["CFF "].remove_unused_subroutines()
    for tag in {"cvt ", "fpgm", "prep", "hdmx", "LTSH", "VDMX", "DSIG"} & set(font.keys()):
        del font[tag]
    font.flavor = flavor
    font.save(file := io.BytesIO())
    return file.getbuffer().nbytes


def test_the_corpus_stores_fewer_points() -> None:
    command = [PROGRAM, "simplify", "--unicodes", "U+21-7E", "--json"]
    reports = [json.loads(subprocess.check_output([*command, font_path(*font)])) for font in FONTS]
    assert sum(report["source_stored_points"] for report in reports) == pytest.approx(19368, abs=1)
    assert sum(report["stored_points"] for report in reports) <= 17800


@pytest.mark.parametrize("package, name", FONTS if ALL_FONTS else SAMPLE)
def test_a_font_gets_smaller_and_stays_the_same(package: str, name: str, tmp_path: Path) -> None:
    source = font_path(package, name)
    out = tmp_path / name
    command = [PROGRAM, "simplify", source, "--json", *([] if ALL_FONTS else ["--unicodes", "U+20-17F"])]
    report = json.loads(subprocess.check_output([*command, "-o", str(out)]))["font"]
    subprocess.check_call(["ots-sanitize", out])
    old, new = TTFont(source), TTFont(out)
    assert new.getGlyphOrder() == old.getGlyphOrder()
    assert components(old).items() <= components(new).items()
    assert shaped(out) == shaped(source)
    assert report["total_error_bound"] <= 0.001 * report["units_per_em"]
    check_bound(source, out, report["total_error_bound"])
    before, after = stored_points(old), stored_points(new)
    assert [name for name in before if after[name] > before[name]] == []
    if ALL_FONTS:
        assert report["bytes"] <= unhinted_size(source, None)
        packed = json.loads(subprocess.check_output([*command, "-o", str(out.with_suffix(".woff2"))]))["font"]
        assert packed["bytes"] <= unhinted_size(source, "woff2")
