"""The options and the report of `fit`. The fit itself is tested in the library."""

import json
import os
import pty
import re
import subprocess
from pathlib import Path

import pytest


def degrees(document):
    return {s["degree"] for glyph in document["glyphs"] for contour in glyph["contours"] for s in contour["splines"]}


def test_the_report_describes_the_document(run):
    report = run.report("fit", "DejaVu Sans", "--text", "ag", "--order", 6, "--tolerance", "0.002em", "-o", "a.json")
    document = json.loads(Path("a.json").read_text())
    assert degrees(document) == {1, 5}
    assert report["error_bound"] == max(glyph["error_bound"] for glyph in document["glyphs"])
    assert report["error_bound"] <= report["tolerance"] == 0.002 * 2048
    assert report["control_points"] == run.report("info", "a.json")["control_points"]


def test_a_font_and_its_import_fit_alike(run):
    run("convert", "EB Garamond 12", "--text", "ag", "-o", "exact.json")
    assert run.document("fit", "exact.json", "--threads", 1) == run.document("fit", "EB Garamond 12", "--text", "ag")


@pytest.mark.parametrize("option, value", [
    ("--degree", "0"), ("--degree", "8"), ("--tolerance", "-1"), ("--tolerance", "nan"), ("--tolerance", "1px"),
    ("--points", "0"), ("--corner-angle", "200"), ("--threads", "-1")])
def test_a_bad_value_leaves_the_old_file(run, option, value):
    Path("old.json").write_text("old")
    assert f"{option}: expected" in run.error("fit", "DejaVu Sans", "--text", "a", option, value, "-o", "old.json")
    assert Path("old.json").read_text() == "old"


def test_long_work_shows_progress_on_a_terminal(run):
    screen, terminal = pty.openpty()
    command = [run.path, "fit", "EB Garamond 12", "--degree", "7", "--threads", "1"]
    with subprocess.Popen(command, stderr=terminal) as process:
        os.close(terminal)
        shown = os.read(screen, 1000).decode()
        process.terminate()
    os.close(screen)
    assert re.search(r"Fitting \[#*\.+\] \d+ of \d+", shown)
