"""Accented letters follow their bases in the editor, until a copy is edited."""

import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from conftest import PROGRAM


@pytest.mark.parametrize("font", ["DejaVu Sans", "Cantarell"])
def test_an_accented_letter_follows_its_base(start, font):
    editor = start(font, "--text", "aá", "-o", "out.json")
    before = np.array(editor.places(1))
    editor.edit("transform", matrix=[1, 0, 0, 1, 0, -30])
    assert np.array(editor.places(1))[:, 1].min() == pytest.approx(before[:, 1].min() - 30)
    assert np.array(editor.places(1))[:, 1].max() == before[:, 1].max()
    editor.call("undo")
    assert editor.places(1) == before.tolist()
    editor.call("redo")

    editor.edit("advance", glyph=1, advance=777)
    editor.edit("transform", matrix=[1, 0, 0, 1, 0, -30])
    editor.call("save")
    assert json.loads(Path("out.json").read_text())["glyphs"][1]["components"][0]["glyph"] == "a"
    assert np.array(editor.places(1))[:, 1].min() == pytest.approx(before[:, 1].min() - 60)

    editor.edit("move", glyph=1, nodes=list(range(len(before))), by=[5, 0])
    editor.call("save")
    assert "components" not in json.loads(Path("out.json").read_text())["glyphs"][1]


def test_an_edit_drops_the_masters_of_its_glyph_alone_and_says_so(start):
    inter = "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf"
    subprocess.run([PROGRAM, "convert", inter, "--variable", "--text", "ab", "-o", "in.json"], check=True)
    editor = start("in.json", "-o", "out.json")
    assert "uni0061" in editor.edit("move", nodes=[0], by=[5, 0])["history"]["lostMasters"]
    editor.call("save")
    edited, other = json.loads(Path("out.json").read_text())["glyphs"]
    assert "masters" not in edited and other == json.loads(Path("in.json").read_text())["glyphs"][1]
    assert editor.call("undo")["history"]["lostMasters"] == ""
