"""What the page asks of the server."""

import io
import json
import math
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from PIL import Image

EDITS = [
    ("move", {"nodes": [1, 2], "by": [9, 4]}),
    ("pull", {"spline": [0, 0], "at": [500, 500], "by": [9, 4]}),
    ("fit", {"degree": 4, "tolerance": 2}),
    ("insert-knot", {"spline": [0, 0], "at": [500, 500]}),
    ("weight", {"nodes": [1], "weight": 2}),
    ("corner", {"nodes": [2]}),
    ("raise", {"spline": [0, 0]}),
    ("remove", {"nodes": [1]}),
    ("reverse", {"spline": [0, 0]}),
    ("reverse", {"spline": [0, 0]}),
    ("draw", {"points": [0, 0, 600, 0, 600, 600, 0, 600], "degree": 2, "closed": True}),
    ("remove-overlaps", {"tolerance": 2}),
    ("offset", {"distance": 20, "tolerance": 2}),
    ("fair", {"tolerance": 4}),
    ("transform", {"matrix": [1, 0, 0.2, 1, 0, 0]}),
    ("stroke", {"width": 30, "pen-height": 10, "tolerance": 2}),
    ("advance", {"advance": 1500}),
    ("revert", {}),
]


def test_every_edit_can_be_undone_and_redone(start):
    editor = start("DejaVu Sans", "--text", "o", "-o", "out.json")

    def document():
        return editor.post("download", format="json", glyph=0).body

    states = [document()]
    for op, fields in EDITS:
        editor.edit(op, **fields)
        assert document() != states[-1], op
        states.append(document())
    for direction, expected in (("undo", states[-2::-1]), ("redo", states[1:])):
        for state in expected:
            editor.call(direction)
            assert document() == state


def test_a_preview_changes_nothing_and_tells_what_would(editor):
    view = editor.edit("move", nodes=[2], by=[30, 40], preview=True)
    assert view["nodes"][2]["at"] == [130, 140]
    assert view["error"]["distance"] == pytest.approx(50, abs=0.1)
    assert view["changed"] == "M100 0 L130 140 M130 140 L0 100 "
    assert editor.places()[2] == [100, 100]
    assert editor.call("reach", glyph=0, op="move", nodes=[2], by=[1, 1]) == "M100 0 L100 100 M100 100 L0 100 "


def test_fits_do_not_pile_up_but_keep_edits(start):
    editor = start("DejaVu Sans", "--text", "S", "-o", "out.json")
    direct = editor.edit("fit", degree=5, tolerance=0.5, preview=True)
    editor.edit("fit", degree=2, tolerance=30)
    assert editor.edit("fit", degree=5, tolerance=0.5)["nodes"] == direct["nodes"]
    editor.edit("move", nodes=list(range(len(direct["nodes"]))), by=[0, 100])
    assert editor.edit("fit", degree=3, tolerance=0.5)["error"]["distance"] == pytest.approx(100, abs=1.5)


def test_a_corner_lets_its_handles_part(start):
    editor = start("EB Garamond 12", "--text", "o", "-o", "out.json")

    def turn():
        before, joint, after = editor.places()[2:5]
        return math.remainder(math.atan2(after[1] - joint[1], after[0] - joint[0])
                              - math.atan2(joint[1] - before[1], joint[0] - before[0]), math.tau)

    original = turn()
    editor.edit("move", nodes=[4], by=[30, 30])
    assert turn() == pytest.approx(original, abs=1e-9)
    editor.edit("corner", nodes=[3])
    editor.edit("move", nodes=[4], by=[-30, -30])
    assert abs(turn()) > 0.1
    editor.edit("smooth", nodes=[3])
    assert turn() == pytest.approx(0, abs=1e-9)


def test_the_ruler_has_the_basis_of_a_uniform_cubic(start):
    Path("loop.txt").write_text("0 0\n9 0\n12 5\n9 9\n0 9\n")
    ruler = start("loop.txt", "--closed", "-o", "out.json").call("glyph", glyph=0)["ruler"]
    assert [function["node"] for function in ruler["functions"]] == [0, 1, 2, 3, 4]
    for function in ruler["functions"]:
        assert max(map(float, re.findall(r"[\d.e-]+", function["path"])[1::2])) == pytest.approx(2 / 3, abs=1e-4)


def test_search(start):
    editor = start("DejaVu Sans", "-o", "out.json")

    def names(query):
        return [each["name"] for each in editor.call("thumbnails", glyphs=editor.call("search", query=query)[:50])]

    assert names("é") == names("u+E9") == ["eacute"]
    assert names("a")[0] == "a"
    assert names("ampersand")[0] == names("AMPERS")[0] == "ampersand"
    assert names("ж?") == ["uni0436", "question"]
    assert len(editor.call("search", query="")) == editor.call("describe")["count"] > 6000


def test_the_sample_is_shaped_and_follows_the_advance(start):
    editor = start("DejaVu Sans", "--text", "AV", "-o", "out.json")
    assert [glyph["index"] for glyph in editor.call("sample", text="VAfi")["glyphs"]] == [1, 0, None]
    kerned = editor.call("sample", text="AV")["placements"][1]["at"][0]
    assert kerned == 1401 - 131  # The font's advance and kerning.
    editor.edit("advance", advance=1501)
    assert editor.call("sample", text="AV")["placements"][1]["at"][0] == kerned + 100


def test_downloads_hold_the_edits(editor):
    editor.edit("move", nodes=[1, 2], by=[100, 0])

    def download(format):
        response = editor.post("download", format=format, glyph=0)
        assert response.status == 200, response.body
        return io.BytesIO(response.body)

    assert [200, 100] in json.load(download("json"))["glyphs"][0]["contours"][0]["splines"][0]["points"]
    assert "200" in ElementTree.parse(download("svg")).find(".//{*}path").get("d")
    ink = sum(255 - value for value in Image.open(download("png")).convert("L").getdata()) / 255
    assert ink == pytest.approx(200 * 100 * 1.024**2, rel=0.005)


def left_edge(font, character):
    pen = BoundsPen(font.getGlyphSet())
    font.getGlyphSet()[font.getBestCmap()[ord(character)]].draw(pen)
    return pen.bounds[0]


@pytest.mark.parametrize("format, table", [("ttf", "glyf"), ("otf", "CFF ")])
@pytest.mark.parametrize("source, character", [("Latin Modern Sans", "l"), ("square.json", "b")])
def test_a_downloaded_font_holds_the_edits(start, square, source, character, format, table):
    editor = start(source, "--text", character, "-o", "out.json")

    def download():
        response = editor.post("download", format=format, glyph=0)
        assert response.status == 200, response.body
        return TTFont(io.BytesIO(response.body))

    before = download()
    editor.edit("move", nodes=list(range(len(editor.places()))), by=[25, 0])
    after = download()
    assert table in after and after.getGlyphOrder() == before.getGlyphOrder()
    assert left_edge(after, character) == left_edge(before, character) + 25
