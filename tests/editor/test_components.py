"""Accented letters follow their bases in the editor, until a copy is edited."""

import io
import json
from pathlib import Path

import numpy as np
import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont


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


@pytest.mark.parametrize("font, format", [("DejaVu Serif", "ttf"), ("Cantarell", "otf")])
def test_the_download_has_accented_letters_as_the_page_shows_them(start, font, format):
    editor = start(font, "--text", "eéêë", "-o", "out.json")
    editor.edit("decompose", glyph=2)
    editor.edit("move", glyph=3, components=[0], by=[25, 0])
    editor.edit("move", nodes=list(range(len(editor.places()))), by=[0, -30])
    editor.edit("bearing", left=200)
    editor.edit("advance", glyph=1, advance=777)
    editor.stop()

    editor = start(font, "--text", "eéêë", "-o", "out.json")
    written = TTFont(io.BytesIO(editor.post("download", format=format).body))
    glyphs = written.getGlyphSet()
    for character in "eéêëè":
        [shown] = editor.call("sample", text=character)["glyphs"]
        glyph = glyphs[written.getBestCmap()[ord(character)]]
        glyph.draw(pen := BoundsPen(glyphs))
        assert np.ravel(shown["outline"]["box"]) == pytest.approx(pen.bounds, abs=1), character
        assert shown["outline"]["advance"] == glyph.width, character
        assert (pen.bounds[1] < -30) == (character != "ê"), character
