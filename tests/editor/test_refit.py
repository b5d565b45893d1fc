"""A fit starts from the source unless the outline was moved, and Delete takes the point that was chosen."""

import json
import subprocess
from pathlib import Path

import pytest
from conftest import PROGRAM

LETTER = ("EB Garamond 12", "--text", "g")


def fit(editor, tolerance):
    """The bound, and the distance from the source."""
    view = editor.edit("fit", degree=3, tolerance=tolerance)
    return view["bound"], view["error"]["distance"]


def restarted(start, editor, *words):
    editor.call("save")
    editor.stop()
    return start(*words, "-o", "out.json")


@pytest.mark.parametrize("between", ["advance", "knot", "restart"])
def test_an_outline_that_was_never_moved_is_refitted_from_the_source(start, between):
    editor = start(*LETTER, "-o", "out.json")
    assert fit(editor, 20)[1] > 10
    editor.edit("advance", advance=777)
    if between == "knot":
        editor.edit("insert-knot", spline=[0, 0], u=0.37)
    if between == "restart":
        editor = restarted(start, editor, *LETTER)
    assert max(fit(editor, 0.05)) <= 0.06
    editor.call("save")
    assert json.loads(Path("out.json").read_text())["glyphs"][0]["advance"] == 777


def test_so_is_a_fit_that_the_command_line_made(start):
    subprocess.run([PROGRAM, "fit", *LETTER, "--tolerance", "20", "-o", "out.json"], check=True)
    assert max(fit(start("out.json", "-o", "out.json"), 0.05)) <= 0.06


def test_a_move_that_hides_within_the_bound_is_kept(start):
    editor = start(*LETTER, "-o", "out.json")
    corner = next(i for i, node in enumerate(editor.call("glyph", glyph=0)["nodes"]) if node["kind"] == "corner")
    moved = editor.edit("move", nodes=[corner], by=[3, 0])["nodes"][corner]["at"]
    fit(editor, 20)
    editor = restarted(start, editor, *LETTER)
    fit(editor, 0.05)
    assert moved in editor.places()


def test_so_is_one_that_the_command_line_made(start):
    subprocess.run([PROGRAM, "fit", *LETTER, "-o", "out.json"], check=True)
    subprocess.run([PROGRAM, "refine", "out.json", "--spline", "0.0", "--move", "1:40,0", "-o", "out.json"], check=True)
    bound, distance = fit(start("out.json", "-o", "out.json"), 0.05)
    assert 2 < distance <= bound


def test_without_the_source_the_bounds_add_up(start):
    subprocess.run([PROGRAM, "convert", *LETTER, "-o", "g.svg"], check=True)
    subprocess.run([PROGRAM, "fit", "g.svg", "--tolerance", "20", "-o", "out.json"], check=True)
    editor = start("out.json", "-o", "out.json")
    earlier = editor.call("glyph", glyph=0)["bound"]
    assert earlier <= fit(editor, 0.05)[0] <= earlier + 0.05


@pytest.mark.parametrize("font, fitted", [("EB Garamond 12", False), ("DejaVu Sans", False), ("EB Garamond 12", True)])
def test_delete_takes_the_chosen_handle_and_no_corner(start, font, fitted):
    editor = start(font, "--text", "g", "-o", "out.json")
    if fitted:
        fit(editor, 0.2)
    view = editor.call("glyph", glyph=0)
    corners = [node["at"] for node in view["nodes"] if node["kind"] == "corner"]
    for i, node in enumerate(view["nodes"]):
        if node["kind"] != "handle":
            continue
        after = [each["at"] for each in editor.edit("remove", nodes=[i], preview=True)["nodes"]]
        assert len(after) == len(view["nodes"]) - 1 and node["at"] not in after, i
        assert all(pytest.approx(corner) in after for corner in corners), i
