"""Points move in one master, structure changes in all, and the download varies."""

import io
import json
from pathlib import Path

import numpy as np
import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont

INTER = ("/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf", "--variable")
THIN, REGULAR, BLACK = [100], [400], [900]


def places(editor, location, glyph=0):
    return np.array([node["at"] for node in editor.call("glyph", glyph=glyph, location=location)["nodes"]])


def drawn(font, character, weight):
    """The box and the advance."""
    glyphs = font.getGlyphSet(location={"wght": weight})
    glyph = glyphs[font.getBestCmap()[ord(character)]]
    glyph.draw(pen := BoundsPen(glyphs))
    return [*pen.bounds, glyph.width]


def download(editor, **fields):
    response = editor.post("download", format="ttf", **fields)
    assert response.status == 200, response.body
    return TTFont(io.BytesIO(response.body))


@pytest.mark.parametrize("op, fields", [
    ("insert-knot", {"spline": [0, 0], "at": [800, 0]}),
    ("remove-knot", {"spline": [0, 0], "u": 1}),
    ("move-knot", {"spline": [0, 0], "u": 1, "to": 1.3}),
    ("corner", {"nodes": [1]}),
    ("smooth", {"nodes": [0]}),
    ("remove", {"nodes": [1, 4, 5]}),
    ("weight", {"nodes": [1], "weight": 2}),
    ("raise", {"spline": [0, 0]}),
    ("reverse", {"spline": [0, 0]}),
    ("draw", {"points": [0, 0, 90, 0, 90, 90], "degree": 2, "closed": True}),
    ("transform-selection", {"nodes": [0, 1, 2], "scale": [-1, 1], "angle": 0}),
    ("fit", {"degree": 4, "tolerance": 3}),
    ("add-anchor", {"name": "mine", "at": [5, 5]}),
    ("add-component", {"base": "l"}),
])
def test_structure_changes_in_every_master(start, op, fields):
    editor = start(*INTER, "--text", "ol", "-o", "out.json")
    weights = np.ptp(places(editor, BLACK)[:, 0]) - np.ptp(places(editor, THIN)[:, 0])
    editor.edit(op, location=[650], **fields)
    editor.call("save")
    glyph = json.loads(Path("out.json").read_text())["glyphs"][0]
    counts = [[len(spline["points"]) for spline in contour["splines"]] for contour in glyph["contours"]]
    assert [[list(map(len, contour)) for contour in master["points"]] for master in glyph["masters"]] == [counts] * 2
    assert np.ptp(places(editor, BLACK)[:, 0]) - np.ptp(places(editor, THIN)[:, 0]) > weights / 3


def test_the_download_has_each_master_as_it_was_edited(start):
    editor = start(*INTER, "--text", "lĺ", "-o", "out.json")
    before = download(editor)
    editor.edit("move", nodes=[0, 1, 2, 3], by=[0, -100], location=BLACK)
    editor.edit("advance", advance=999, location=THIN)
    assert editor.post("edit", op="advance", advance=5, glyph=0, revision=2, location=[500]).status == 422
    after = download(editor)
    assert drawn(after, "l", 400) == drawn(before, "l", 400)
    assert drawn(after, "l", 900)[1] == drawn(after, "ĺ", 900)[1] == -100
    assert drawn(after, "l", 100)[4] == drawn(after, "ĺ", 100)[4] == 999
    assert drawn(after, "l", 650)[1] == pytest.approx(places(editor, [650])[:, 1].min(), abs=0.5)
    assert editor.call("sample", text="ll", location=THIN)["placements"][1]["at"] == [999, 0]


def test_a_stopped_server_keeps_the_masters(start):
    editor = start(*INTER, "--text", "l", "-o", "out.json")
    editor.edit("move", nodes=[0], by=[7, 0], location=BLACK)
    edited = places(editor, BLACK)
    editor.stop()
    assert (places(start(*INTER, "--text", "l", "-o", "out.json"), BLACK) == edited).all()


def test_a_new_glyph_varies_as_what_is_pasted_into_it(start):
    editor = start(*INTER, "--text", "l", "-o", "out.json")
    editor.call("copy", glyph=0, nodes=[0], components=[])
    assert editor.call("add-glyph", name="", character="U+F0000")["glyph"]["name"] == "uF0000"
    editor.edit("paste", glyph=1)
    font = download(editor)
    for weight in 100, 400, 900:
        assert drawn(font, "\U000F0000", weight)[:4] == drawn(font, "l", weight)[:4]
    assert font.reader["GSUB"] == TTFont(INTER[0]).reader["GSUB"]
