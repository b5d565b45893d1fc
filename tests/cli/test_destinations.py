"""The commands that make outlines write them in every format, as `convert` does."""

from pathlib import Path

import pytest
from written_fonts import ink_box, sound_font

FONT = "Liberation Serif"
COMMANDS = {
    "fit": ["fit", FONT, "--text", "o", "--degree", "5"],
    "interpolate": ["fit", "points.txt", "--interpolate", "--closed"],
    "refine": ["refine", FONT, "--text", "o", "--offset", "20"],
    "morph": ["morph", FONT, "DejaVu Sans", "--text", "o"],
    "trace": ["trace", "o.png", "--text", "o"],
}


@pytest.fixture(params=COMMANDS)
def command(request, run):
    Path("points.txt").write_text("0 0\n500 0\n500 500\n0 500\n")
    run("render", FONT, "--text", "o", "-o", "o.png")
    return COMMANDS[request.param]


@pytest.mark.parametrize("extension, options", [
    ("ttf", ["--family-name", "Trial"]),
    ("otf", ["--no-source"]),
    ("woff2", ["--no-source"]),
    ("dxf", ["--font-size", "20mm"]),
])
def test_one_step_is_the_same_as_two(run, command, extension, options):
    report = run.report(*command, *options, "-o", f"one.{extension}")
    run(*command, "-o", "between.json")
    converted = run.report("convert", "between.json", *options, "-o", f"two.{extension}")
    assert Path(f"one.{extension}").read_bytes() == Path(f"two.{extension}").read_bytes()
    if extension == "dxf":
        assert report["curve_error_bound"] == converted["curve_error_bound"]
    else:
        assert report["font"] == converted["font"]
        sound_font(f"one.{extension}")


def test_a_font_is_emboldened_in_one_step(run, font):
    source = font("LiberationSerif-Regular.ttf")
    assert "the whole way" in run("refine", source, "--text", "o", "--offset", "20", "-o", "bold.ttf").stdout
    left, bottom, right, top = ink_box(sound_font(source), "o")
    grown = (left - 20, bottom - 20, right + 20, top + 20)
    assert ink_box(sound_font("bold.ttf"), "o") == pytest.approx(grown, abs=4.1)


def test_a_missed_curve_tolerance_sets_the_status(run):
    assert "too coarse" in run(*COMMANDS["fit"], "--curve-tolerance", "0.01", "-o", "o.ttf", status=1).stderr


def test_font_options_need_a_font(run, command):
    assert "--no-source is for writing .ttf" in run.error(*command, "--no-source", "-o", "o.json")


def test_glyphs_of_another_instance_do_not_pass_unnoticed(run, font):
    run("convert", font("Inter-roman.var.ttf"), "--text", "l", "-o", "l.json")
    write = ["convert", "l.json", "-o", "l.ttf", "--variations"]
    assert "another instance" in run(*write, "wght=700").stderr
    assert "another instance" not in run(*write, "wght=400").stderr
    assert "not both" in run.error(*write, "wght=700", "--no-source")
