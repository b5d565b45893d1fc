"""The promises of a fit, held by a judge that shares no code with the fitter."""

import json
import os
import subprocess
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import PROGRAM, SHARED, font_path, read_table

Job = tuple[str, str, list[str]]  # A font, its face, and the options that choose its glyphs.


def corpus() -> list[Job]:
    paths = [font_path(row["package"], row["font"]) for row in read_table("corpus.tsv")]
    return [(path, "0", ["--unicodes", "U+21-7E"]) for path in paths]


def hard_glyphs() -> list[Job]:
    ids = defaultdict(set)
    for row in read_table("hard-glyphs.tsv"):
        if not row["font"].endswith((".pfb", ".t1")):  # The judge cannot read Type 1.
            ids[row["package"], row["font"], row["face"]].add(row["glyph_id"])
    return [
        (font_path(package, font), face, ["--glyph-ids", ",".join(sorted(chosen))])
        for (package, font, face), chosen in ids.items()
    ]


def judge(jobs: list[Job], options: str, folder: Path) -> list[dict[str, float]]:
    """Fits each job, fails at any broken promise, and returns the judge's totals."""
    degree = options.split()[1]

    def one(index: int) -> dict[str, float]:
        font, face, selection = jobs[index]
        document = str(folder / f"{index}.json")
        fit = [PROGRAM, "fit", font, "--face", face, *selection, *options.split(), "-o", document]
        subprocess.run(fit, check=True, stdout=subprocess.DEVNULL)
        command = [str(SHARED / "checks/judge_fit.py"), font, document, "--face", face]
        command += [] if degree == "auto" else ["--degree", degree]
        verdict = subprocess.run(command, capture_output=True, text=True, check=False)
        assert verdict.returncode == 0, f"{font}\n{verdict.stdout}{verdict.stderr}"
        totals: dict[str, float] = json.loads(verdict.stdout)
        return totals

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(one, range(len(jobs))))


@pytest.mark.parametrize(
    ("options", "most_points"),
    [
        ("--degree 1", None),
        ("--degree 2", 10_800),
        ("--degree 3", 10_600),
        ("--degree 4", 11_600),
        ("--degree 5", 12_700),
        ("--degree 6", 13_900),
        ("--degree 7", 15_300),
        ("--degree auto", 10_100),
        ("--degree 3 --fast", 15_000),
        ("--degree 3 --keep-extrema", None),
    ],
)
def test_corpus(options: str, most_points: int | None, tmp_path: Path) -> None:
    fonts = judge(corpus(), options, tmp_path)
    assert sum(font["glyphs"] for font in fonts) == 6 * 94
    if most_points:
        assert sum(font["control_points"] for font in fonts) <= most_points
    if "--fast" not in options:
        assert max(font["median_slack_of_bound"] for font in fonts) <= 0.1


@pytest.mark.parametrize("options", ["--degree 2", "--degree 3", "--degree 7", "--degree 3 --fast"])
def test_hard_glyphs(options: str, tmp_path: Path) -> None:
    assert len(judge(hard_glyphs(), options, tmp_path)) > 30


def test_a_whole_font_fits_in_little_memory(tmp_path: Path) -> None:
    font = font_path("fonts-dejavu-core", "DejaVuSans.ttf")
    command = ["time", "--format", "%M", PROGRAM, "fit", font, "-o", str(tmp_path / "all.json"), "--json"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    report = json.loads(run.stdout)
    assert report["glyphs"] == 6253
    assert report["error_bound"] <= 2.048
    assert int(run.stderr.split()[-1]) < 300_000  # kilobytes
