"""A variable font's masters reach Python, and survive a pickle."""

import pickle

import pytest

from glyphspline import Document, Error, Font

INTER = "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf"


def test_a_document_keeps_its_masters_and_gives_instances(tmp_path):
    assert Font(INTER).document("a").axes == {}
    document = Font(INTER, variable=True).document("a")
    assert document.axes == {"wght": (100, 400, 900)}
    document.save(tmp_path / "a.json")
    assert Document.load(tmp_path / "a.json")[0] == pickle.loads(pickle.dumps(document[0])) == document[0]
    black, expected = document.instantiate({"wght": 900}), Font(INTER, variations={"wght": 900}).glyph("a")
    assert black.axes == {} and black[0].contours == expected.contours and black[0].advance == expected.advance
    with pytest.raises(Error, match="outside its axis"):
        document.instantiate({"wght": 901})
