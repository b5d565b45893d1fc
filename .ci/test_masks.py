"""Masks of the hard glyphs against Cairo's non-zero fill, drawn 16 times as large and averaged down."""

import json
import math
import subprocess
from pathlib import Path
from typing import Any

import pytest
from PIL import Image, ImageChops
from support import PROGRAM, font_path, read_table

SIZE = 32
FACTOR = 16
KINDS = ("overlap", "selfx", "dupcontour", "spike", "wrongwind", "zeroarea", "cubic_", "quad_cusp", "comp_flipped")
ROWS = [row for row in read_table("hard-glyphs.tsv") if row["what"].startswith(KINDS)]


def glyphspline(*arguments: object) -> str:
    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def atlas(document: Path, size: int) -> tuple[Image.Image, dict[str, Any]]:
    path = document.with_name(f"atlas{size}.png")
    report = json.loads(glyphspline("render", document, "--atlas", "--padding=0", "--font-size", size, "--json",
                                    "-o", path))
    return Image.open(path), report


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['font']}-{row['glyph_id']}")
def test_a_hard_glyph_has_an_exact_mask(row: dict[str, str], tmp_path: Path) -> None:
    font = font_path(row["package"], row["font"])
    path = tmp_path / "glyph.json"
    glyphspline("convert", font, "--face", row["face"], "--glyph-ids", row["glyph_id"], "-o", path)
    document = json.loads(path.read_text())
    document["glyphs"][0]["advance"] = 1  # A glyph without an advance would be moved.
    path.write_text(json.dumps(document))

    mask, small = atlas(path, SIZE)
    _, large = atlas(path, SIZE * FACTOR)
    glyphspline("render", path, "--renderer=cairo", "--font-size", SIZE * FACTOR, "--margin=0", "--foreground=white",
                "--background=black", "-o", tmp_path / "cairo.png")
    origin_x = max(0, -large["glyphs"][0]["left"])
    origin_y = max(math.ceil(large["metrics"]["ascender"] - 1e-6), large["glyphs"][0]["top"])
    left = origin_x + FACTOR * small["glyphs"][0]["left"]
    top = origin_y - FACTOR * small["glyphs"][0]["top"]
    box = (left, top, left + FACTOR * mask.width, top + FACTOR * mask.height)
    expected = Image.open(tmp_path / "cairo.png").convert("L").crop(box).reduce(FACTOR)
    assert mask.getbbox() is not None
    assert max(ImageChops.difference(mask, expected).tobytes()) <= 2
