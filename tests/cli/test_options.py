"""An option means the same in every command that has it."""

import json
import re
from pathlib import Path

import pytest

FONT = "DejaVu Sans"


@pytest.mark.parametrize("format, pixels_per_inch", [("png", 96), ("svg", 96), ("pdf", 72)])
@pytest.mark.parametrize("inch", ["25.4mm", "72pt"])
def test_a_picture_takes_sizes_on_paper(run, format, pixels_per_inch, inch):
    report = run.report("render", FONT, "--text", "l", "--font-size", inch, "-o", f"a.{format}")
    assert report["scale"] * 2048 == pytest.approx(pixels_per_inch)


@pytest.mark.parametrize("space", ["48", "48px", "0.5in", "2em"])
def test_the_space_between_lines_is_a_size_or_in_ems(run, space):
    def second_line(*options):
        report = run.report("render", FONT, "--text", "l\nl", "--font-size", 24, *options, "-o", "a.png")
        return report["placements"][1]["origin"][1]

    assert second_line() - second_line("--line-space", space) == pytest.approx(2 * 2048)


def test_every_fit_takes_automatic_degrees(run):
    glyph = [FONT, "--text", "S"]
    rows = run.report("compare", *glyph, "--degrees", "3,auto")["rows"]
    assert [row["degree"] for row in rows] == [3, "auto"]
    assert rows[1]["control_points"] == run.report("fit", *glyph, "--degree", "auto")["control_points"]
    run("render", *glyph, "--degree", "auto", "-o", "s.png")
    traced = run.report("trace", "s.png", "--degree", "auto")
    assert traced["contours"] == 1 and traced["error_bound"] <= traced["tolerance"]


def test_a_conic_is_reported_and_sized_as_other_outlines_are(run):
    report = run.report("conic", "--radius", 50, "--flatten", "--curve-tolerance", 0.1, "-o", "a.svg")
    assert (report["contours"], report["control_points"]) == (1, 8) and 0 < report["curve_error_bound"] <= 0.1


def test_a_blend_s_position_is_no_parameter_of_a_figure(run):
    run("morph", FONT, "DejaVu Serif", "--text", "o", "-o", "default.png")
    run("morph", FONT, "DejaVu Serif", "--text", "o", "--at", 0.5, "-o", "half.png")
    assert Path("half.png").read_bytes() == Path("default.png").read_bytes()


def test_a_variable_otf_is_refused_before_the_fit(run, font):
    """The fit would refuse this budget."""
    assert "--variations" in run.error("fit", font("Inter-roman.var.ttf"), "--text", "l", "--points", 1, "-o", "a.otf")


def test_a_fit_of_a_fit_tells_the_bound_from_the_source(run):
    assert run("fit", FONT, "--text", "o", "-o", "first.json").stderr == ""
    note = run("fit", "first.json", "--degree", 4, "-o", "second.json").stderr
    both = sum(json.loads(Path(f"{name}.json").read_text())["glyphs"][0]["error_bound"] for name in ("first", "second"))
    assert both <= float(re.search(r"within ([\d.]+)", note)[1]) <= 1.001 * both
