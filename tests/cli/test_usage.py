"""Help, the version and mistakes in usage, for every command."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

SQUARE = "0 0\n9 0\n9 9\n0 9\n0 0\n"


def test_version(run):
    assert re.fullmatch(r"glyphspline \d+\.\d+\.\d+\n", run("--version").stdout)


def test_a_command_is_needed(run):
    assert "--help" in run.error()
    assert "unknown command 'paint'" in run.error("paint")


def commands(run):
    listing = run("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    return re.findall(r"^  (\w+)", listing, re.MULTILINE)


def test_the_examples_of_each_help_work_in_an_empty_folder(run, samples):
    for topic in [[], *([command] for command in commands(run))]:
        folder = Path("".join(topic) or "program")
        folder.mkdir()
        (folder / "samples").symlink_to(samples)
        examples = re.findall(r"^  glyphspline (.*)", run(*topic, "--help").stdout, re.MULTILINE)
        assert examples, topic
        for words in map(shlex.split, examples):
            if words[0] != "edit":
                assert "warning" not in run(*words, cwd=folder).stderr, words
                continue
            with subprocess.Popen([run.path, *words, "--no-open"], cwd=folder, stdout=subprocess.PIPE) as editor:
                address = editor.stdout.readline()
                editor.terminate()
            assert address.startswith(b"http://127.0.0.1:") and editor.returncode == 0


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


@pytest.mark.parametrize("command, option", [
    ("fit FONT -o a.json", "--font DejaVu"),
    ("fit FONT -o a.json", "--curve-tolerance 1"),
    ("convert FONT -o a.dxf", "--curve-tolerance 1"),
    ("refine FONT --reverse", "--tolerance 1"),
    ("render FONT -o a.png", "--font DejaVu"),
    ("render FONT -o a.png", "--no-labels"),
    ("render FONT -o a.svg", "--renderer cairo"),
    ("eval FONT --at 0", "--curve-tolerance 1"),
    ("basis -o a.png", "--samples 5"),
    ("compare -", "--fill"),
])
def test_an_idle_option_is_warned_of(run, command, option):
    words = shlex.split(command.replace("FONT", "'DejaVu Sans' --text o"))
    assert "no effect" not in run(*words, input=SQUARE).stderr
    assert f"{option.split()[0]} has no effect" in run(*words, *option.split(), input=SQUARE).stderr


@pytest.mark.parametrize("command, option", [
    ("render - -o a.png", "--fast"),
    ("compare -", "--font-size 10"),
    ("compare -", "--text a"),
    ("basis", "--text a"),
    ("eval - --at 0", "--by-length"),
    ("morph FONT 'DejaVu Serif' -o a.json", "--margin 1"),
    ("morph FONT 'DejaVu Serif' -o a.svg", "--flatten"),
])
def test_an_option_that_cannot_be_followed_is_refused(run, command, option):
    words = shlex.split(command.replace("FONT", "'DejaVu Sans' --text o"))
    assert f"{option.split()[0]} is for" in run.error(*words, *option.split(), input=SQUARE)


def test_a_mistake_in_the_output_shows_before_the_input_is_read(run):
    for command in "fit", "compare", "render":
        assert "no/a.svg: cannot write" in run.error(command, "absent.ttf", "-o", "no/a.svg")


def test_the_manual_and_the_program_name_the_same_options(run, samples):
    """An option is in its command's section, or in the part before the commands."""
    def options_in(text):
        return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text))

    shared, *sections = re.split(r"^## (?=[a-z]+$)", (samples.parent / "docs/cli.md").read_text(), flags=re.MULTILINE)
    sections = {section.split()[0]: section for section in sections}
    offered = {"--help", "--version"}
    for command in commands(run):
        options = set(re.findall(r"^  (?:-o, )?(--[a-z-]+)", run(command, "--help").stdout, re.MULTILINE))
        assert options - options_in(shared + sections[command]) == set(), command
        assert options_in(re.sub(r"^    glyphspline (?!%s).*" % command, "", sections[command], flags=re.MULTILINE)) \
            - options == set(), command
        offered |= options
    assert options_in(shared) - offered == set()
