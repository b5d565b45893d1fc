"""Paragraphs, fallback, colour and pages."""

import io
import subprocess

import numpy as np
import pytest
from PIL import Image

import glyphspline as gs

GARAMOND = gs.Font("EB Garamond 12")
DEJAVU = gs.Font("DejaVu Sans")


def image(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), int)


def test_mixed_text_is_joined():
    assert [each.glyph.name for each in gs.shape(DEJAVU, "a الخط")][2:] == ["uniFEC2", "uniFEA8", "uniFEDF", "uni0627"]


@pytest.mark.parametrize("fallback", [DEJAVU, "DejaVu Sans", [DEJAVU.document("ا"), "system"]])
def test_a_paragraph_breaks_and_falls_back(fallback):
    layout = gs.lay_out(GARAMOND, "é الخط fine", width=3000, fallback=fallback, report=(report := gs.Report()))
    assert [line.text for line in layout.lines] == ["é الخط", "fine"]
    assert layout.fonts == ["EB Garamond 12 Regular", "DejaVu Sans Book"] and "DejaVu Sans" in report.notes[0]
    glyphs = layout.lines[0].glyphs
    assert [(each.cluster, each.font) for each in glyphs] == [(0, 0), (1, 0), (5, 1), (4, 1), (3, 1), (2, 1)]
    assert glyphs[-1].glyph.advance == DEJAVU.glyph("ا").advance * 1000 / 2048


def test_what_is_missing_is_named():
    with pytest.warns(gs.ReportWarning, match="U\\+0628.*fallback"):
        gs.render(GARAMOND, text="aب")


def test_a_document_brings_its_colour_layers():
    font = gs.Font("Amiri Quran Colored")
    with pytest.warns(gs.ReportWarning, match="colour"):
        document = font.document("ب")
    bolder = gs.offset(document, 20, report=gs.Report())

    def red_area(subject):
        return (image(gs.render(subject, text="ب")) == (0xCC, 0x33, 0x33)).all(axis=2).sum()

    assert red_area(bolder) > 1.5 * red_area(document) == 1.5 * red_area(font) > 0
    with pytest.warns(gs.ReportWarning, match="a figure"):
        gs.render(font, text="ب", show="polygon")


@pytest.mark.parametrize("page_size", ["A6", ("105mm", "148mm")])
def test_pages(page_size):
    text = " ".join(map(str, range(1000, 1600)))
    pdf = gs.render(GARAMOND, text=text, format="pdf", page_size=page_size)
    read = subprocess.run(["pdftotext", "-raw", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    assert read.split() == text.split() and read.count("\f") == 2


def test_sizes_are_as_on_the_command_line(tmp_path):
    g = GARAMOND["g"]
    assert gs.render(g, font_size="1in", margin="6pt") == gs.render(g, font_size=96, margin=8)
    assert gs.render(GARAMOND, text="a b c", font_size=50, width="1em", line_space="0.5em") == gs.render(
        GARAMOND, text="a b c", font_size=50, width=50, line_space=25)
    assert gs.save_atlas(g, tmp_path / "atlas.png", font_size="0.5in")["font_size"] == pytest.approx(48)
    for name, size in ("typed.svg", "2cm"), ("plain.svg", 20):
        gs.Document([g]).save(tmp_path / name, font_size=size)
    assert (tmp_path / "typed.svg").read_text() == (tmp_path / "plain.svg").read_text()


@pytest.mark.parametrize("options, words", [
    ({"font_size": "20 furlongs"}, "font_size: expected a size"),
    ({"text": "a", "width": "wide"}, "width: expected a size"),
    ({"text": "a", "page_size": "A44", "format": "pdf"}, "page_size: expected"),
    ({"text": "a", "page_size": "A4"}, "PDF"),
    ({"text": "a", "fallback": ["system", DEJAVU]}, "last fallback"),
    ({"page_size": "A4"}, "for text"),
])
def test_refusals(options, words):
    with pytest.raises(gs.Error, match=words):
        gs.render(GARAMOND.document("a"), **options)
