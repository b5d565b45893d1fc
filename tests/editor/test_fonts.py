"""New glyphs, and edits of the whole font."""

import json
from pathlib import Path

import pytest


def saved(editor, **fields):
    editor.call("save", **fields)
    return json.loads(Path("out.json").read_text())


def test_a_new_glyph_is_one_step_and_outlives_the_server(start, editor, square):
    assert editor.call("add-glyph", name="", character="c")["glyph"]["name"] == "c"
    assert editor.call("undo")["glyph"]["name"] == "box"
    assert editor.call("search", query="") == [0] and len(saved(editor)["glyphs"]) == 1
    editor.call("add-glyph", name="c", character="d")
    editor.stop()
    assert saved(start(square, "-o", "out.json"))["glyphs"][1]["unicodes"] == [ord("d")]


@pytest.mark.parametrize("name, character, reason", [
    ("box", "", "already"), ("", "b", "box has that character"), ("", "", "needs a name"), ("a b", "", "no blanks"),
    ("x", "xy", "not one character"), ("x", "U+D800", "not one character"),
])
def test_a_new_glyph_needs_a_free_name_and_character(editor, name, character, reason):
    response = editor.post("add-glyph", name=name, character=character)
    assert response.status == 422 and reason in response.body.decode()


def test_a_slant_is_undone_and_recovered_with_its_angle(start, editor, square):
    editor.call("edit-font", op="slant", degrees=45)
    editor.stop()
    again = start(square, "-o", "out.json")
    assert again.places()[2] == pytest.approx([200, 100]) and saved(again)["info"]["italic_angle"] == -45
    again.call("undo")
    assert again.places()[2] == [100, 100] and "info" not in saved(again)


def test_fits_of_the_font_do_not_pile_up_and_keep_composites(start):
    editor = start("Cantarell", "--text", "aá\u0301", "-o", "out.json")
    editor.call("edit-font", op="fit", degree=2, tolerance=20)
    editor.call("edit-font", op="fit", degree=4, tolerance=0.1)
    for glyph in 0, 1:
        view = editor.call("glyph", glyph=glyph)
        assert view["error"]["distance"] <= view["bound"] <= 0.1
    assert saved(editor)["glyphs"][1]["components"][0]["glyph"] == "a"


def test_what_was_left_to_the_font_follows_the_saved_glyphs(start):
    editor = start("Cantarell", "-o", "out.json")
    a, accented = (editor.call("search", query=letter)[0] for letter in "aá")
    editor.edit("transform", glyph=a, matrix=[1, 0, 0, 1, 0, -30])
    followed = editor.places(accented)
    assert len(saved(editor, changedOnly=True)["glyphs"]) == 1
    editor.stop()
    again = start("Cantarell", "-o", "out.json")
    assert again.places(accented) == followed and again.call("describe")["isPartlySaved"]
