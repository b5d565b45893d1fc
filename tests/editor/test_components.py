"""Accented letters follow their bases in the editor, until a copy is edited."""

import json
from pathlib import Path

import numpy as np
import pytest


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
