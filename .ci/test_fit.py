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
    ("options", "most_points"),
    [
        ("--degree 1", None),
        ("--degree 2", 11_500),
        ("--degree 3", 11_400),
        ("--degree 4", 12_400),
        ("--degree 5", 13_650),
        ("--degree 6", 15_000),
        ("--degree 7", 16_500),
        ("--degree auto", 10_900),
        ("--degree 3 --fewest", 10_750),
        ("--degree 3 --fast", 15_000),
        ("--degree 3 --keep-extrema", None),
    ],
)
def test_corpus(options: str, most_points: int | None, pool: Executor, tmp_path: Path) -> None:
    fonts = judge(pool, corpus(), options, tmp_path)
    assert sum(font["glyphs"] for font in fonts) == 6 * 94
    if most_points:
        assert sum(font["control_points"] for font in fonts) <= most_points
    if "--fast" not in options:
        assert max(font["median_slack_of_bound"] for font in fonts) <= 0.1


@pytest.mark.parametrize(("degree", "most_points"), [(2, 10_830), (4, 11_690), (5, 12_870), (6, 14_140), (7, 15_550)])
def test_fewest(degree: int, most_points: int) -> None:
    total = 0
    for font, _, selection in corpus():
        command = [PROGRAM, "fit", font, *selection, "--degree", str(degree), "--fewest", "--json"]
        total += json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["control_points"]
    assert total <= most_points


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
