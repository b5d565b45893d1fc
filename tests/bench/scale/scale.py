"""scale.py PROGRAM [CASE]...: how processor time and peak memory grow when the work is ten times as large."""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import generated

PROGRAM = Path(sys.argv[1]).resolve()
FONT = "EB Garamond 12"
ROUNDS = 3


class Case(NamedTuple):
    size: int
    unit: str
    prepare: Callable[[int], list[str]]  # Writes the input of a size, and returns the command's words.


def made(*words: str) -> str:
    """The output, which is the last word, of a command that prepares an input."""
    subprocess.run([PROGRAM, *words], check=True, stdout=subprocess.DEVNULL)
    return words[-1]


def size_for(pixels: int) -> str:
    """The em at which the picture of a g has about so many."""
    return str(round(math.sqrt(pixels / 0.435)))


def reading(write: Callable[[int], str]) -> Callable[[int], list[str]]:
    return lambda n: ["convert", write(n), "-o", "out.json"]


def glyphs_as(name: str) -> Callable[[int], str]:
    return lambda n: made("convert", generated.document(n), "-o", name)


def on_glyphs(command: str, *options: str) -> Callable[[int], list[str]]:
    return lambda n: [command, generated.document(n), *options]


def on_masters(command: str, *options: str) -> Callable[[int], list[str]]:
    return lambda n: [command, generated.variable_document(n), *options]


def on_masters_in(name: str, command: str, *options: str) -> Callable[[int], list[str]]:
    return lambda n: [command, made("convert", generated.variable_document(n), "-o", name), *options]


def morphing(count: int) -> list[str]:
    return ["morph", generated.document(count), generated.document(count, 80), "--axis", "wght=400,700", "-o", "o.json"]


def on_points(command: str, *options: str) -> Callable[[int], list[str]]:
    return lambda n: [command, generated.columns(n), *options]


def on_text(command: str, *options: str) -> Callable[[int], list[str]]:
    return lambda n: [command, FONT, "--text-file", generated.text(n), "--font-size", "12", "--width", "2000", *options]


def book(characters: int) -> list[str]:
    return ["render", "DejaVu Sans", "--text-file", generated.book(characters), "--page-size", "A4", "--align",
            "justify", "-o", "out.pdf"]


def letter(pixels: int, name: str) -> list[str]:
    return ["render", FONT, "--text", "g", "--font-size", size_for(pixels), "-o", name]


def sheet(count: int) -> list[str]:
    """So many letters, in rows of 20. Each stands for a character of its own."""
    rows = [" ".join("ABCDEFGHKLMNOPRSTUVW")] * (count // 20)
    picture = made("render", FONT, "--text", "\n".join(rows), "--font-size", "100", "-o", "in.png")
    return ["trace", picture, "--text", "".join(chr(0xE000 + i) for i in range(count)), "-o", "out.ttf"]


CASES = {
    "read-columns": Case(100_000, "points", reading(generated.columns)),
    "read-braces": Case(100_000, "points", reading(generated.braces)),
    "read-bspline": Case(100_000, "points", reading(generated.bspline)),
    "read-document": Case(3000, "glyphs", reading(generated.document)),
    "read-font": Case(1000, "glyphs", reading(glyphs_as("in.ttf"))),
    "read-ufo": Case(1000, "glyphs", reading(glyphs_as("in.ufo"))),
    "read-svg": Case(10_000, "shapes", reading(generated.svg)),
    "read-dxf": Case(2000, "shapes", reading(generated.dxf)),
    "fit-glyphs": Case(100, "glyphs", on_glyphs("fit", "--degree", "4", "-o", "out.json")),
    "fit-samples": Case(10_000, "points", on_points("fit", "--tolerance", "0.5", "-o", "out.json")),
    "interpolate": Case(100_000, "points", on_points("fit", "--interpolate", "-o", "out.json")),
    "compare": Case(5, "glyphs", on_glyphs("compare")),
    "raise-degree": Case(50_000, "points", on_points("refine", "--raise-degree", "1", "-o", "out.json")),
    "reduce-degree": Case(10_000, "points", on_points("refine", "--reduce-degree", "1", "-o", "out.json")),
    "subdivide": Case(10_000, "points", on_points("refine", "--subdivide", "4", "-o", "out.json")),
    "offset": Case(50, "glyphs", on_glyphs("refine", "--offset", "20", "-o", "out.json")),
    "stroke": Case(20, "glyphs", on_glyphs("refine", "--stroke", "20", "--dashes", "120,60", "-o", "out.json")),
    "stroke-png": Case(10_000, "points",
                       lambda n: ["render", generated.stroked_wave(n), "--font-size", "50", "-o", "out.png"]),
    "text-png": Case(50_000, "characters", on_text("render", "-o", "out.png")),
    "text-pdf": Case(50_000, "characters", on_text("render", "-o", "out.pdf")),
    "book": Case(130_000, "characters", book),
    "text-outlines": Case(3000, "characters", on_text("convert", "-o", "out.svg")),
    "picture": Case(10_000_000, "pixels", lambda n: letter(n, "out.png")),
    "atlas": Case(3000, "glyphs", on_glyphs("render", "--atlas", "-o", "atlas.png")),
    "field": Case(500, "glyphs", on_glyphs("render", "--atlas", "--field", "msdf", "-o", "atlas.png")),
    "write-ttf": Case(100, "glyphs", on_glyphs("convert", "-o", "out.ttf")),
    "write-otf": Case(100, "glyphs", on_glyphs("convert", "-o", "out.otf")),
    "write-ufo": Case(100, "glyphs", on_glyphs("convert", "-o", "out.ufo")),
    "read-gvar": Case(300, "glyphs", on_masters_in("in.ttf", "convert", "--variable", "-o", "out.json")),
    "read-masters": Case(300, "glyphs", on_masters_in("in.designspace", "convert", "-o", "out.json")),
    "fit-masters": Case(20, "glyphs", on_masters("fit", "--degree", "4", "-o", "out.json")),
    "bold-masters": Case(20, "glyphs", on_masters("refine", "--embolden", "20", "-o", "out.json")),
    "morph-axis": Case(20, "glyphs", morphing),
    "write-gvar": Case(100, "glyphs", on_masters("convert", "-o", "out.ttf")),
    "write-masters": Case(100, "glyphs", on_masters("convert", "-o", "out.designspace")),
    "trace": Case(1_000_000, "pixels", lambda n: ["trace", made(*letter(n, "in.png")), "-o", "out.json"]),
    "trace-sheet": Case(100, "letters", sheet),
    "icon-font": Case(100, "icons", lambda n: ["convert", generated.icons(n), "-o", "out.ttf"]),
}


def run_once(words: list[str]) -> tuple[float, float]:
    """Seconds and megabytes. GNU time takes the peak, since a child of Python's would start with Python's."""
    command = ["/usr/bin/time", "-f", "%M", "-o", "peak", str(PROGRAM), *words, "--threads", "1"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: glyphspline {' '.join(words)}")
    return usage.ru_utime + usage.ru_stime, int(Path("peak").read_text()) / 1024


def measure(case: Case, size: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        words = case.prepare(size)
        seconds, megabytes = zip(*(run_once(words) for _ in range(ROUNDS)))
    return statistics.median(seconds), statistics.median(megabytes)


def main() -> None:
    names = sys.argv[2:] or list(CASES)
    if not set(names) <= set(CASES):
        sys.exit(f"the cases are {', '.join(CASES)}")
    row = "{:<14}{:>20}{:>9}{:>9}{:>7}{:>9}{:>9}{:>7}".format
    print(row("case", "n", "s, n", "s, 10 n", "ratio", "MB, n", "MB, 10 n", "ratio"))
    ratios = {}
    for name in names:
        case = CASES[name]
        (seconds, memory), (more_seconds, more_memory) = measure(case, case.size), measure(case, 10 * case.size)
        ratios[name] = {"time": round(more_seconds / seconds, 1), "memory": round(more_memory / memory, 1)}
        print(row(name, f"{case.size:,} {case.unit}", f"{seconds:.3f}", f"{more_seconds:.3f}", ratios[name]["time"],
                  f"{memory:.0f}", f"{more_memory:.0f}", ratios[name]["memory"]), flush=True)
    print(json.dumps({"growth": ratios}))


if __name__ == "__main__":
    main()
