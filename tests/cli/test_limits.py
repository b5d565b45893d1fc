"""Limits on work: past one, the refusal is quick and says which. Each run has 1 GB and 10 s of processor time."""

import math
import os
import re
import shlex
import subprocess
from itertools import cycle
from pathlib import Path

import numpy as np
import pytest
from conftest import capped

pytestmark = pytest.mark.skipif("GLYPHSPLINE_SANITIZED" in os.environ, reason="sanitizers reserve terabytes")

FONT = "'DejaVu Sans'"
GLYPH = FONT + " --text o"


@pytest.fixture(autouse=True)
def inputs(run):
    Path("list.txt").write_text("0 0\n100 200\n300 200\n400 0\n500 100\n")
    disc = (b"\0" if (x - 20) ** 2 + (y - 20) ** 2 < 200 else b"\xff" for y in range(40) for x in range(40))
    Path("disc.pgm").write_bytes(b"P5 40 40 255\n" + b"".join(disc))


@pytest.mark.parametrize("command, limit", [
    (f"render {GLYPH} --font-size 1e6 -o a.png", "32767 on a side"),
    (f"render {GLYPH} --font-size 25000 -o a.png", "268435456 in all"),
    (f"render {GLYPH} --font-size 1e7 -o a.pdf", "1000000 on a side"),
    (f"render {GLYPH} --margin 1e9 -o a.svg", "1000000 on a side"),
    (f"render {FONT} --atlas --font-size 5000 -o a.png", "32767 on a side"),
    (f"render {FONT} --show polygon -o a.pdf", "limit is 200000"),
    (f"render {FONT} --text-file /dev/zero -o a.png", "limit of 16 MiB"),
    (f"render {FONT} --text-file long.txt -o a.png", "limit is 4194304"),
    (f"render {FONT} --text a{chr(0x301) * 256} -o a.png", "255"),
    (f"convert {FONT} --text {'@' * 100_000} -o a.svg", "limit of 5000000"),
    (f"refine {GLYPH} --fair --tolerance 1e-9", "the finest is"),
    (f"compare {GLYPH} --font-size 5000", "4096"),
    (f"convert {GLYPH} --font-size 1e10mm -o a.svg", "1000 km"),
    (f"convert {GLYPH} --flatten --curve-tolerance 1e-300 -o a.svg", "20000000 points"),
    (f"fit {GLYPH} --tolerance 1e-9", "the finest is"),
    (f"fit {GLYPH} --points 4e9", "to 2147483647"),
    (f"fit {GLYPH} --threads 1025", "to 1024"),
    (f"fit {FONT} --glyph-ids 0-4000000000", "from 0 to 6"),
    (f"fit {FONT} --unicodes 0-10FFFF,0-10FFFF", "limit of 2000000 values"),
    ("refine list.txt --subdivide 24", "limit of 20000000 control points"),
    ("refine list.txt --degree 1 --closed --subdivide 21 -o a.json", "about 10000000 control points"),
    (f"refine {FONT} --subdivide 12", "limit of 20000000 control points"),
    ("refine list.txt --transform 1e101,0,0,1,0,0", "1e+100"),
    ("eval list.txt --samples 20000001", "to 20000000"),
    ("eval list.txt --at 0 --derivative 65", "to 64"),
    ("basis --count 100001", "to 100000"),
    ("basis --count 401 -o a.png", "limit is 400"),
    ("basis --count 1000 --samples 10001", "10000000 cells"),
    (f"morph {FONT} {GLYPH} --steps 1001 -o a.json", "to 1000"),
    (f"morph {FONT} {FONT} --steps 1000 -o a.json", "limit of 20000000 control points"),
], ids=lambda text: text[:70])
def test_a_refusal_names_the_limit(run, command, limit):
    Path("long.txt").write_text("a " * 2_100_000)
    assert limit in run.error(*shlex.split(command), preexec_fn=capped())
    assert sorted(os.listdir()) == ["disc.pgm", "list.txt", "long.txt"]


def save_polygons(polygons):
    Path("a.svg").write_text('<svg><path d="{}"/></svg>'.format("".join(
        "M" + " ".join(f"{x:.6f} {y:.6f}" for x, y in polygon) + "Z" for polygon in polygons)))


def star(corners, stride, radii):
    angles = (2 * math.pi * i * stride / corners for i in range(corners))
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle, radius in zip(angles, cycle(radii))]


@pytest.mark.parametrize("polygons, command, limit", [
    ([[(3 * i, 0), (3 * i + 2, 0), (3 * i, 2)] for i in range(2001)], "morph a.svg a.svg", "over 2000 contours"),
    ([star(4002, 1, [1000, 900])], "morph a.svg a.svg", "over 4000 corners"),
    ([star(2001, 1000, [1000])], "refine a.svg --remove-overlaps", "too tangled"),
], ids=["contours", "corners", "crossings"])
def test_an_outline_past_a_limit(run, polygons, command, limit):
    save_polygons(polygons)
    assert limit in run.error(*command.split(), "-o", "a.json", preexec_fn=capped())


@pytest.mark.parametrize("side, limit", [(1000, "the limit is 5000"), (6000, "4000000 pixels of edge")])
def test_a_picture_of_too_many_shapes(run, side, limit):
    is_ink = np.arange(side) % 12 > 5
    pixels = np.where(np.outer(is_ink, is_ink), 0, 255).astype(np.uint8)
    Path("dots.pgm").write_bytes(f"P5 {side} {side} 255\n".encode() + pixels.tobytes())
    assert limit in run.error("trace", "dots.pgm", "--speck", 1, "--ink", "dark", preexec_fn=capped())


# Each stands for an option with every extreme value in place of its {}.
NUMBERS = {
    f"fit {GLYPH}": "--degree --order --tolerance --points --corner-angle --threads --face",
    f"fit {FONT}": "--glyph-ids",
    "fit list.txt": "--tolerance --points",
    f"fit {GLYPH} --degree 5 -o a.svg": "--curve-tolerance --font-size",
    f"fit {GLYPH} --no-source -o a.ttf": "--curve-tolerance",
    f"fit {GLYPH} -o a.ufo": "--curve-tolerance",
    "info Inter": "--variations=wght={}",
    f"compare {GLYPH} --degree 5": "--tolerance --curve-tolerance --font-size --max-error",
    "compare list.txt": "--degrees --orders",
    f"render {GLYPH} --degree 5 -o a.png": "--font-size --margin --curve-tolerance --width",
    f"render {FONT} --text 'o\no' -o a.svg": "--line-space",
    f"render {GLYPH} --atlas -o a.png": "--font-size --padding",
    f"render {GLYPH} --atlas --field msdf -o a.png": "--font-size --range",
    "render list.txt -o a.png": "--line-width --at",
    "refine list.txt": "--insert-knot --remove-knot --subdivide --raise-degree --reduce-degree --split --trim=0,{} "
                       "--move=1:{},0 --set-weight=1:{} --drag=1:{},0 --transform={},0,0,1,0,0 --stroke "
                       "--spline=0.{}",
    "refine list.txt --stroke 10": "--pen-height --pen-angle --tolerance",
    "refine list.txt --reduce-degree 1": "--tolerance",
    f"refine {GLYPH}": "--offset",
    f"refine {GLYPH} --joins round": "--offset",
    f"refine {GLYPH} --fair": "--tolerance",
    f"refine {GLYPH} --offset 10": "--tolerance",
    "eval list.txt": "--at --samples",
    "eval list.txt --at 1": "--derivative --knots=0,0,0,0,1,{},{},{},{}",
    "eval list.txt --flatten": "--curve-tolerance",
    "conic -o a.svg": "--radius",
    "conic -o a.svg --radius 1": "--center={},0 --rotation --arc=0,{}",
    "basis -o a.png": "--count --weights=1,{},1,1 --ordinates=1,{},1,1 --knots=0,0,0,0,{},{},{},{}",
    f"morph {FONT} 'DejaVu Serif' --text o -o a.png": "--at --steps --tolerance",
    "trace disc.pgm": "--baseline --units-per-pixel --units-per-em --side-bearing --speck --tolerance",
    "trace disc.pgm --baseline 30": "--x-height=10:{}",
}


@pytest.mark.parametrize("command, option", [(key, option) for key, line in NUMBERS.items() for option in line.split()])
def test_an_extreme_number_is_taken_or_refused(run, command, option):
    for value in "1e308", "1e30", "-1e30", "1e9", "1e-9", "1e-300":
        words = [*shlex.split(command), (option if "=" in option else option + "={}").replace("{}", value)]
        process = subprocess.run([run.path, *words], capture_output=True, text=True, preexec_fn=capped())
        assert process.returncode in (0, 1, 2), words
        assert not re.search(r"out of memory|std::|vector::|\bnan\b", process.stdout + process.stderr), words


@pytest.mark.parametrize("command", [
    f"render {GLYPH} --font-size 12000 --background transparent -o a.png",
    f"render {GLYPH} --font-size 12000 --show outline -o a.png",
    "refine list.txt --subdivide 23 -o a.json",
    f"refine {FONT} --unicodes 41-5A --subdivide 15 --threads 2 -o a.json",
    "eval list.txt --samples 20000000 --json",
])
def test_running_out_of_memory_is_an_error(run, command):
    assert "memory" in run.error(*shlex.split(command), preexec_fn=capped(256 << 20))
    assert sorted(os.listdir()) == ["disc.pgm", "list.txt"]


def test_threads_that_cannot_start_are_no_crash(run):
    """A thread's stack takes megabytes of address space, so some of these caps fall just short of one."""
    outcomes = set()
    for megabytes in range(40, 200, 4):
        process = subprocess.run([run.path, "fit", "DejaVu Sans", "--text", "abcdef", "-o", "a.json"],
                                 capture_output=True, text=True, preexec_fn=capped(megabytes << 20))
        assert process.returncode in (0, 2, 127), process.stderr  # The last is the loader's.
        outcomes.add(process.returncode)
    assert 0 in outcomes
