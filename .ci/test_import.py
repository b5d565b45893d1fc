"""The import of fonts and control polygons, held against outside judges and other people's files."""

from __future__ import annotations

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from PIL import Image
from support import PROGRAM, SHARED, font_path, read_table

sys.path.insert(0, str(SHARED / "checks"))

import outlines  # noqa: E402

AGREEMENT = 0.02e-3  # ems
GEONUM = sorted(path for path in (SHARED / "data/public/geonum").rglob("*") if path.suffix in (".bspline", ".nurbs"))
CORPUS = read_table("corpus.tsv")


def convert(*arguments: str | Path) -> Any:
    return json.loads(subprocess.check_output([PROGRAM, "convert", *arguments, "-o", "-", "--format", "json"]))


def same_segments(ours: Any, theirs: Any, reach: float) -> bool:
    """Whether two contours have the same Bézier points, from whichever segment each starts."""

    def same(a: Any, b: Any) -> bool:
        return bool(a.degree == b.degree and np.abs(a.points - b.points).max() <= reach)

    turns = (ours[start:] + ours[:start] for start in range(len(ours)))
    return len(ours) == len(theirs) and any(all(map(same, turned, theirs)) for turned in turns)


def disagreements(path: str, face: int, *selection: str) -> list[str]:
    font = outlines.Font(path, face)
    names = []
    for glyph in convert(path, "--face", str(face), *selection)["glyphs"]:
        ours, theirs = outlines.document_contours(glyph), font.contours(glyph["id"])
        reach = AGREEMENT * font.units_per_em
        if len(ours) != len(theirs) or not all(same_segments(a, b, reach) for a, b in zip(ours, theirs)):
            names.append(glyph["name"])
    return names


def hard_glyphs() -> dict[tuple[str, str, int], list[str]]:
    """Their ids by package, font and face. The judge reads no Type 1."""
    ids: dict[tuple[str, str, int], list[str]] = {}
    for row in read_table("hard-glyphs.tsv"):
        if not row["font"].endswith((".pfb", ".t1")):
            ids.setdefault((row["package"], row["font"], int(row["face"])), []).append(row["glyph_id"])
    return ids


def test_unicode_text_rendering_tests() -> None:
    judge = SHARED / "checks/judge_import.py"
    judged = subprocess.run([sys.executable, judge, PROGRAM], capture_output=True, text=True)
    assert judged.stdout.strip() == "165 of 165 outlines match", judged.stderr


@pytest.mark.parametrize("row", CORPUS, ids=[row["font"] for row in CORPUS])
def test_corpus_agrees_with_the_judge(row: dict[str, str]) -> None:
    assert disagreements(font_path(row["package"], row["font"]), 0, "--unicodes", "U+21-7E") == []


@pytest.mark.parametrize("package, name, face", hard_glyphs())
def test_hard_glyphs_agree_with_the_judge(package: str, name: str, face: int) -> None:
    ids = ",".join(hard_glyphs()[package, name, face])
    assert disagreements(font_path(package, name), face, "--glyph-ids", ids) == []


def test_there_are_eleven_geonum_files() -> None:
    assert len(GEONUM) == 11


@pytest.mark.parametrize("path", GEONUM, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_geonum_file_loads(path: Path) -> None:
    count, *numbers = map(float, path.read_text().split())
    width = 3 if path.suffix == ".nurbs" else 2
    rows = np.reshape(numbers[:int(count) * width], (-1, width))
    (spline,) = convert(path)["glyphs"][0]["contours"][0]["splines"]
    assert spline["points"] == rows[:, :2].tolist()
    assert spline.get("weights", []) == rows[:, 2:].ravel().tolist()
    assert spline["knots"] == numbers[rows.size + 1:]


@pytest.mark.parametrize("path", GEONUM, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_geonum_file_draws(path: Path, tmp_path: Path) -> None:
    subprocess.run([PROGRAM, "render", path, "-o", tmp_path / "curve.png"], check=True)
    picture = Image.open(tmp_path / "curve.png").convert("L")
    rows, columns = np.nonzero(np.asarray(picture) < 200)
    assert np.ptp(rows) > picture.height / 2 and np.ptp(columns) > picture.width / 2
    assert 0 < rows.min() and rows.max() < picture.height - 1
    assert 0 < columns.min() and columns.max() < picture.width - 1
    layers = "polygon,knots,spans,beziers,hulls,comb"
    subprocess.run([PROGRAM, "render", path, "--show", layers, "-o", tmp_path / "figure.png"], check=True)


def test_a_whole_large_font_is_converted_in_little_memory() -> None:
    font = font_path("fonts-noto-cjk", "NotoSerifCJK-Regular.ttc")
    command = ["/usr/bin/time", "-f", "%M", PROGRAM, "convert", font, "-o", "/dev/null", "--format", "json", "--json"]
    finished = subprocess.run(command, capture_output=True, text=True, check=True)
    assert json.loads(finished.stdout)["glyphs"] == 65535
    assert int(finished.stderr) < 300_000  # kilobytes
