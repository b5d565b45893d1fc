"""No work is lost."""

import json
import os
import resource
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import PROGRAM


def corner(path, glyph=0):
    return json.loads(Path(path).read_text())["glyphs"][glyph]["contours"][0]["splines"][0]["points"][0]


def nudge(editor, glyph=0):
    return editor.edit("move", glyph, nodes=[0], by=[-5, -7])


def test_saving_writes_the_edits_and_keeps_unknown_keys(editor, square):
    before = square.read_text()
    assert nudge(editor)["history"]["unsaved"] == 1
    assert editor.call("save")["unsaved"] == 0
    assert corner("out.json") == [-5, -7]
    assert json.loads(Path("out.json").read_text())["glyphs"][0]["mine"] == [1]
    assert square.read_text() == before
    assert sorted(os.listdir()) == ["out.json", "square.json"]


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_a_stopped_server_keeps_unsaved_edits(start, editor, square, how):
    nudge(editor)
    editor.call("save")
    nudge(editor)
    status, errors = editor.stop(how)
    assert how == signal.SIGKILL or (status == 0 and "kept in out.json.unsaved" in errors)

    again = start(square, "-o", "out.json")
    assert again.call("describe")["recovered"] == 1
    assert again.places()[0] == [-10, -14]
    again.call("save", overwrite=True)
    assert corner("out.json") == [-10, -14]
    assert "editor_index" not in Path("out.json").read_text()


def test_undoing_everything_leaves_nothing_behind(editor):
    nudge(editor)
    history = editor.call("undo")["history"]
    assert (history["undo"], history["redo"], history["unsaved"], history["warning"]) == (None, "Move points", 0, "")
    assert os.listdir() == ["square.json"]


def test_a_window_that_is_behind_cannot_undo(editor):
    known = nudge(editor)["history"]["revision"]
    latest = nudge(editor)["history"]["revision"]
    assert editor.post("undo", history=known).status == 409
    assert editor.call("undo", history=latest)["nodes"][0]["at"] == [-5, -7]


def test_the_file_of_unsaved_edits_can_be_edited_itself(start, editor):
    nudge(editor)
    editor.stop()
    second = start("out.json.unsaved", "-o", "rescued.json")
    nudge(second)
    second.stop()
    third = start("out.json.unsaved", "-o", "rescued.json")
    third.call("save")
    assert corner("rescued.json") == [-10, -14] and "editor_" not in Path("rescued.json").read_text()


def test_undoing_past_a_save_is_unsaved(editor):
    nudge(editor)
    editor.call("save")
    assert editor.call("undo")["history"]["unsaved"] == 1
    assert corner("out.json.unsaved") == [0, 0]


def test_the_edits_of_another_input_are_not_touched(start, editor):
    nudge(editor)
    editor.stop()
    start("DejaVu Sans", "-o", "out.json", refusal="out.json.unsaved holds unsaved edits of another input")
    assert corner("out.json.unsaved") == [-5, -7]


def test_nor_are_those_of_another_drawing(start):
    Path("arch.txt").write_text("0 0\n40 80\n120 80\n160 0\n")
    Path("bowl.txt").write_text("0 0\n40 -80\n120 -80\n160 0\n")
    editor = start("arch.txt", "-o", "out.json")
    nudge(editor)
    editor.stop()
    start("bowl.txt", "-o", "out.json", refusal="another input")


@pytest.fixture
def two_squares(square):
    document = json.loads(square.read_text())
    document["glyphs"].append({**document["glyphs"][0], "name": "twin", "unicodes": []})
    square.write_text(json.dumps(document))
    return square


def move_elsewhere(path, glyph):
    document = json.loads(path.read_text())
    for point in document["glyphs"][glyph]["contours"][0]["splines"][0]["points"]:
        point[0] += 1000
    path.write_text(json.dumps(document))


def test_recovery_does_not_undo_what_another_program_did(start, two_squares):
    editor = start(two_squares, "-o", two_squares)
    nudge(editor, 0)
    editor.call("save")
    nudge(editor, 1)
    editor.stop()
    move_elsewhere(two_squares, 0)
    again = start(two_squares, "-o", two_squares)
    assert (again.places(0)[0], again.places(1)[0]) == ([995, -7], [-5, -7])
    again.stop()

    move_elsewhere(two_squares, 1)
    start(two_squares, "-o", two_squares, refusal="glyphs that have changed since")
    assert corner("square.json.unsaved", -1) == [-5, -7]


def test_a_file_that_changed_on_disk_is_not_replaced_without_asking(start, square):
    editor = start(square, "-o", square)
    nudge(editor)
    editor.call("save")
    square.write_text("other work")
    response = editor.post("save")
    assert response.status == 409 and b"changed by another program" in response.body
    assert square.read_text() == "other work"
    editor.call("save", overwrite=True)
    assert corner(square) == [-5, -7]


def test_nor_is_a_file_that_the_editor_has_not_read(start, square):
    Path("out.json").write_text("other work")
    assert start(square, "-o", "out.json").post("save").status == 409


def test_a_document_is_not_cut_down_to_the_chosen_glyphs(start, two_squares):
    start(two_squares, "-o", two_squares, "--glyphs", "box", refusal="the glyphs that are not chosen")


def test_a_failed_save_leaves_the_old_file_whole(start, square):
    before = square.read_text()
    editor = start(square, "-o", square, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))
    assert "square.json.unsaved" in nudge(editor)["history"]["warning"]
    response = editor.post("save")
    assert response.status == 507 and b"square.json" in response.body
    assert (square.read_text(), os.listdir()) == (before, ["square.json"])
    assert editor.places()[0] == [-5, -7]
    assert editor.stop(signal.SIGTERM)[0] == 2


def test_a_font_continues_with_what_was_saved_from_it(start):
    first = start("DejaVu Sans", "--text", "lH", "-o", "out.json")
    nudge(first, 1)
    edited = first.places(1)
    first.call("save")
    first.stop()

    second = start("DejaVu Sans", "--text", "xl", "-o", "out.json")
    assert second.places(2) == edited
    second.call("save")
    assert [glyph["name"] for glyph in json.loads(Path("out.json").read_text())["glyphs"]] == ["x", "l", "H"]


@pytest.mark.parametrize("name", ["in.ufo", "in.svg", "in.txt", "square.json"])
def test_any_input_continues_with_what_was_saved_from_it(start, square, name):
    Path("in.txt").write_text("0 0\n40 80\n120 80\n160 0\n")
    if not Path(name).exists():
        subprocess.run([PROGRAM, "convert", square, "-o", name], check=True)
    for expected in [-5, -7], [-10, -14]:
        editor = start(name, "-o", "out.json")
        nudge(editor)
        editor.call("save")
        editor.stop()
        assert corner("out.json") == expected
    assert start(name, "-o", "out.json").edit("revert")["nodes"][0]["at"] == [0, 0]


def test_an_input_that_has_changed_since_is_named(start, editor, square):
    nudge(editor)
    editor.call("save")
    editor.stop()
    move_elsewhere(square, 0)
    again = start(square, "-o", "out.json")
    assert again.places()[0] == [-5, -7] and "the input has changed" in again.call("describe")["warnings"][0]


def test_the_saved_work_of_another_input_is_not_taken_for_ours(start, editor, square):
    editor.call("save")
    editor.stop()
    other = shutil.copy(square, "other.json")
    move_elsewhere(Path(other), 0)
    again = start(other, "-o", "out.json")
    assert again.places()[0] == [1000, 0] and again.post("save").status == 409


def test_an_editor_keeps_off_other_editors_alone(start, editor, square):
    nudge(editor)
    Path("link.json").symlink_to("out.json")
    start(square, "-o", "link.json", refusal=f"another editor at {editor.address} (process {editor.process.pid})")
    assert corner("out.json.unsaved") == [-5, -7]
    start(square, "-o", "elsewhere.json")
    subprocess.run([PROGRAM, "convert", square, "-o", "out.json"], check=True, timeout=60)
    editor.stop()
    assert start(square, "-o", "out.json").places()[0] == [-5, -7]


def test_edits_whose_folder_is_gone_are_not_said_to_be_kept(start, square):
    os.mkdir("folder")
    editor = start(square, "-o", "folder/out.json")
    nudge(editor)
    shutil.rmtree("folder")
    assert "out.json.unsaved" in editor.call("glyph", glyph=0)["history"]["warning"]
    status, errors = editor.stop(signal.SIGTERM)
    assert status == 2 and "could not be kept" in errors and "are kept" not in errors


def test_nor_is_a_restart_promised_after_the_output_has_changed(start, square):
    editor = start(square, "-o", square)
    nudge(editor)
    move_elsewhere(square, 0)
    assert editor.call("glyph", glyph=0)["history"]["outputChanged"]
    errors = editor.stop(signal.SIGTERM)[1]
    assert "another program has changed square.json" in errors and "same command" not in errors


def test_what_the_reader_ignored_reaches_the_page(start):
    Path("in.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><text>a</text><circle r="5"/></svg>')
    assert "<text>" in start("in.svg", "-o", "out.json").call("describe")["warnings"][0]
