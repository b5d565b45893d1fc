"""The promises of a fit, held by judges that share no code with the fitter."""

import importlib
import io
import json
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path

import pytest
from support import PROGRAM, SHARED, font_path, read_table

sys.path.append(str(SHARED / "checks"))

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


def verdict_of(name: str, arguments: list[str]) -> dict[str, float]:
    """Runs a judge in this process, since importing its libraries takes longer than judging a few glyphs."""
    sys.argv = [name, *arguments]
    with redirect_stdout(io.StringIO()) as output:
        status = importlib.import_module(name).main()
    assert status == 0, f"{arguments[0]}\n{output.getvalue()}"
    totals: dict[str, float] = json.loads(output.getvalue())
    return totals


def judge_one(job: Job, options: str, document: str) -> dict[str, float]:
    font, face, selection = job
    degree = options.split()[1]
    fit = [PROGRAM, "fit", font, "--face", face, *selection, *options.split(), "-o", document]
    subprocess.run(fit, check=True, stdout=subprocess.DEVNULL)
    arguments = [font, document, "--face", face]
    if degree != "1" and "--fast" not in options and "--fewest" not in options:
        verdict_of("judge_polygons", arguments)
    return verdict_of("judge_fit", arguments + ([] if degree == "auto" else ["--degree", degree]))


@pytest.fixture(scope="module")
def pool() -> Iterator[Executor]:
    with ProcessPoolExecutor() as judges:
        yield judges


def judge(pool: Executor, jobs: list[Job], options: str, folder: Path) -> list[dict[str, float]]:
    """Fits each job, fails at any broken promise, and returns the judge's totals."""
    documents = [str(folder / f"{index}.json") for index in range(len(jobs))]
    return list(pool.map(judge_one, jobs, [options] * len(jobs), documents))


@pytest.mark.parametrize(
    ("options", "fonts"),
    [
        ("--degree 3", slice(6)),
        ("--degree 3 --fewest", slice(0, 6, 2)),
        ("--degree 3 --fast", slice(1, 6, 2)),
        ("--degree 3 --keep-extrema", slice(0, 6, 2)),
        ("--degree auto", slice(1, 6, 2)),
        ("--degree 1", slice(0, 6, 2)),
        ("--degree 2", slice(1, 6, 2)),
        ("--degree 4", slice(0, 6, 2)),
        ("--degree 5", slice(1, 6, 2)),
        ("--degree 6", slice(0, 6, 2)),
        ("--degree 7", slice(1, 6, 2)),
    ],
)
def test_corpus(options: str, fonts: slice, pool: Executor, tmp_path: Path) -> None:
    """The judges are slow, so only the default takes every font. Each half has TrueType and CFF."""
    verdicts = judge(pool, corpus()[fonts], options, tmp_path)
    assert {font["glyphs"] for font in verdicts} == {94}
    if "--fast" not in options:
        assert max(font["median_slack_of_bound"] for font in verdicts) <= 0.1


MOST_POINTS = {
    "2": 11_500, "3": 11_400, "4": 12_400, "5": 13_650, "6": 15_000, "7": 16_500, "auto": 10_900, "3 --fast": 15_000,
    "2 --fewest": 10_830, "3 --fewest": 10_750, "4 --fewest": 11_690, "5 --fewest": 12_870, "6 --fewest": 14_140,
    "7 --fewest": 15_550,
}


@pytest.mark.parametrize("degree", MOST_POINTS)
def test_control_points(degree: str) -> None:
    total = 0
    for font, _, selection in corpus():
        command = [PROGRAM, "fit", font, *selection, "--degree", *degree.split(), "--json"]
        total += json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["control_points"]
    assert total <= MOST_POINTS[degree]


@pytest.mark.parametrize("options", ["--degree 2", "--degree 3", "--degree 7", "--degree 3 --fast"])
def test_hard_glyphs(options: str, pool: Executor, tmp_path: Path) -> None:
    assert len(judge(pool, hard_glyphs(), options, tmp_path)) > 30


def test_a_whole_font_fits_in_little_memory(tmp_path: Path) -> None:
    font = font_path("fonts-dejavu-core", "DejaVuSans.ttf")
    command = ["time", "--format", "%M", PROGRAM, "fit", font, "-o", str(tmp_path / "all.json"), "--json"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    report = json.loads(run.stdout)
    assert report["glyphs"] == 6253
    assert report["error_bound"] <= 2.048
    assert int(run.stderr.split()[-1]) < 300_000  # kilobytes
