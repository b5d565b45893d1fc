"""The programs of samples/programs, and the man page and completions that the build writes."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("GLYPHSPLINE_BUILD", ROOT / "build/dev"))
PROGRAMS = BUILD / "tests/samples/programs"
SOURCES = ROOT / "samples/programs"
GARAMOND = "/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf"

interpreted = pytest.mark.skipif("GLYPHSPLINE_SANITIZED" in os.environ, reason="the interpreters are not sanitized")


def output(*command, **environment):
    done = subprocess.run(command, capture_output=True, text=True, env={**os.environ, **environment}, timeout=300)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_fit(tmp_path):
    assert len(output(PROGRAMS / "fit", GARAMOND, tmp_path / "g.json").splitlines()) == 7
    for degree, glyph in zip(range(2, 8), json.loads((tmp_path / "g.json").read_text())["glyphs"], strict=True):
        assert max(spline["degree"] for contour in glyph["contours"] for spline in contour["splines"]) == degree
        assert glyph["error_bound"] <= 1


def test_mask():
    path = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
    source = TTFont(path)["glyf"]["ampersand"]
    rows = output(PROGRAMS / "mask", path).splitlines()
    assert len(rows) == pytest.approx((source.yMax - source.yMin) * 24 / 2048, abs=2)
    assert 0.2 < "".join(rows).count("#") / len("".join(rows)) < 0.5


def test_typeset_is_justified_and_searchable(tmp_path):
    output(PROGRAMS / "typeset", GARAMOND, tmp_path / "page.pdf")
    literal = re.search(r"text =\n(.*?);\n", (SOURCES / "typeset.c").read_text(), re.DOTALL)[1]
    assert output("pdftotext", tmp_path / "page.pdf", "-").split() == "".join(re.findall('"(.*)"', literal)).split()
    boxes = output("pdftotext", "-bbox-layout", tmp_path / "page.pdf", "-")
    ends = [float(end) for end in re.findall(r'<line [^>]*xMax="([\d.]+)"', boxes)]
    assert len(ends) > 3 and ends[:-1] == pytest.approx([36 + 320] * (len(ends) - 1), abs=0.1)


@interpreted
def test_pen(tmp_path):
    report = output(sys.executable, SOURCES / "pen.py", GARAMOND, tmp_path / "ampersand.svg")
    points, fewer, bound, area, fitted_area = map(float, re.findall(r"-?[\d.]+", report))
    assert fewer < points and bound <= 1 and fitted_area == pytest.approx(area, rel=0.02)
    assert "<svg" in (tmp_path / "ampersand.svg").read_text()


@interpreted
def test_luajit():
    operators = output("luajit", SOURCES / "outline.lua", GARAMOND, "Bo", LD_LIBRARY_PATH=str(BUILD))
    assert re.fullmatch(r"cmm[lc]+hm[lc]+hm[lc]+hfQcmm[lc]+hm[lc]+hfQ", re.sub(r"[-\d.q\s]", "", operators))


def commands():
    return re.findall(r"^  ([a-z]+) ", output(BUILD / "glyphspline", "--help").split("Examples:")[0], re.MULTILINE)


def options(command):
    return re.findall(r"^  (?:-\w, )?(--[\w-]+)", output(BUILD / "glyphspline", command, "--help"), re.MULTILINE)


def completions(*words):
    script = 'source "$0"; COMP_WORDS=(glyphspline "$@"); COMP_CWORD=$#; _glyphspline; echo "${COMPREPLY[@]}"'
    return output("bash", "-c", script, BUILD / "manual/glyphspline.bash", *words).split()


def test_the_manual_has_every_command_and_option():
    page = output("man", "--warnings", "--local-file", BUILD / "manual/glyphspline.1", MANWIDTH="200", LC_ALL="C.UTF-8")
    zsh = (BUILD / "manual/_glyphspline").read_text()
    output("zsh", "-n", BUILD / "manual/_glyphspline")
    assert {"fit", "compare"} < set(commands()) < set(completions(""))
    for command in commands():
        section = page.split(f"\nglyphspline {command}\n")[1].split("\nglyphspline ")[0]
        assert set(options(command)) <= set(completions(command, "--"))
        assert all(option in section and f"'*{option}[" in zsh for option in options(command))
    assert completions("fit", "--tol") == ["--tolerance"] and completions("fit", "samples/") == []
