"""Help, the version and mistakes in usage, for every command."""

import re
import shlex

import pytest


def test_version(run):
    assert re.fullmatch(r"glyphspline \d+\.\d+\.\d+\n", run("--version").stdout)


def test_a_command_is_needed(run):
    assert "--help" in run.error()
    assert "unknown command 'paint'" in run.error("paint")


def commands(run):
    listing = run("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    return re.findall(r"^  (\w+)", listing, re.MULTILINE)


def test_every_command_has_examples(run, samples, tmp_path):
    (tmp_path / "samples").symlink_to(samples)
    for command in commands(run):
        examples = re.findall(r"^  glyphspline (.*)", run(command, "--help").stdout, re.MULTILINE)
        assert examples, command
        if command in ("convert", "info", "fit", "refine", "eval", "conic"):
            for example in examples:
                run(*shlex.split(example))


def test_help_names_the_inputs_and_ends_its_sentences(run):
    assert all(kind in run("--help").stdout.split("Commands:")[0] for kind in ("UFO", "SVG", "DXF", ".nurbs"))
    for command in commands(run):
        purposes = re.findall(r"^      (.*)", run(command, "--help").stdout.split("Examples:")[1], re.MULTILINE)
        assert purposes and all(purpose.endswith(".") for purpose in purposes), command


def test_every_command_that_reads_takes_threads(run):
    for command in set(commands(run)) - {"conic", "edit"}:
        assert "--threads" in run(command, "--help").stdout, command


@pytest.mark.parametrize("arguments, words", [
    (["info"], "info needs INPUT"),
    (["info", "a", "b"], "unexpected argument 'b'"),
    (["info", "a", "--glyph-id", "3"], "did you mean --glyph-ids?"),
    (["info", "a", "--text"], "--text"),
    (["info", "-", "--degree", "0"], "--degree: expected a whole number from 1 to 7, not '0'"),
    (["info", "-", "--degree", "8"], "from 1 to 7"),
    (["info", "-", "--order", "1"], "from 2 to 8"),
    (["info", "-", "--order", "3", "--degree", "2"], "not both"),
    (["info", "-", "--knots", "0 0 1 0"], "--knots: knots must not decrease"),
    (["info", "-", "--text", "a"], "no glyphs to choose"),
    (["info", "-", "--face", "1"], "--face is for fonts"),
    (["convert", "-"], "-o out.json"),
    (["convert", "-", "-o", "-"], "needs --format"),
    (["convert", "-", "-o", "a.doc"], "must be one of json"),
    (["convert", "-", "-o", "a.png"], "'render' draws pictures"),
])
def test_bad_usage(run, arguments, words):
    assert words in run.error(*arguments, input="0 0\n1 1\n")


def test_a_value_may_start_with_a_minus_sign(run):
    report = run.report("info", "-", "--degree=1", "--knots", "-2 -2 -1 -1", input="0 0\n1 1\n")
    assert report["details"][0]["contours"][0]["splines"][0]["domain"] == [-2, -1]


@pytest.mark.parametrize("command", [["info"], ["eval", "--at", "0"], ["basis"], ["refine", "--reverse"]])
def test_a_degree_that_would_do_nothing_is_refused(run, command):
    assert "has degrees of its own" in run.error(*command, "DejaVu Sans", "--text", "o", "--degree", "5")


def test_a_picture_is_sent_to_trace(run):
    run("render", "DejaVu Sans", "--text", "o", "-o", "o.png")
    assert "o.png: not a font but a picture; 'glyphspline trace'" in run.error("fit", "o.png")
