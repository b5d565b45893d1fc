"""The PDF of a text: its fonts and pages, as qpdf and Poppler read them, and its size beside Pango's."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from test_render_text import pdf_text
from written_fonts import box_glyph, save_document

GARAMOND = "EB Garamond 12"
PROSE = " ".join(f"Sphinx {n} of black quartz, judge my official vow." for n in range(60))


def output(*command):
    return subprocess.run(command, capture_output=True, check=True, text=True).stdout


def fonts_in(path):
    """The name and type of each, which must be an embedded subset with a map to Unicode."""
    output("qpdf", "--check", path)
    rows = output("pdffonts", path).splitlines()[2:]
    return [re.fullmatch(r"[A-Z]{6}\+(\S+) +(.*?) +Identity-H +yes yes yes.*", row).groups() for row in rows]


def pages_of(path):
    """The words of each page."""
    output("qpdf", "--check", path)
    return [page.split() for page in output("pdftotext", path, "-").split("\f")[:-1]]


def boxes_of_words(path):
    return np.array(re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"',
                               output("pdftotext", "-bbox", path, "-")), float)


@pytest.mark.parametrize("name, options, expected", [
    ("DejaVuSans.ttf", [], ("DejaVuSans", "CID TrueType")),
    ("DejaVuSans.ttf", ["--degree", 5], ("DejaVuSans", "CID Type 0C")),
    ("EBGaramond12-Regular.otf", [], ("EBGaramond12-Regular", "CID Type 0C")),
    ("C059-Roman.t1", [], ("C059-Roman", "CID Type 0C")),
    ("Inter.var.ttf", ["--variations", "wght=700"], ("Inter-Bold", "CID TrueType")),
])
def test_the_font_is_a_named_subset_that_draws_what_a_png_does(run, font, name, options, expected):
    for picture in "a.pdf", "a.png":
        run("render", font(name), "--text", "Québec &\n(fjord)", "--font-size", 200, *options, "-o", picture)
    assert fonts_in("a.pdf") == [expected]
    output("pdftocairo", "-r", "72", "-png", "-singlefile", "a.pdf", "seen")
    ours, seen = (np.asarray(Image.open(each).convert("L"), int) for each in ("a.png", "seen.png"))
    assert np.abs(ours - seen).sum() < 0.08 * (255 - ours).sum()  # Cairo puts glyphs on whole pixels.


@pytest.mark.parametrize("family", ["名前", "A/B (c) #1 <x>"])
def test_any_family_name_makes_a_valid_one(run, family):
    document = save_document([box_glyph("a", unicodes=[97], advance=400)], units_per_em=1000,
                             info={"family_name": family})
    run("render", document, "--text", "aa", "-o", "a.pdf")
    assert len(fonts_in("a.pdf")) == 1 and pdf_text("a.pdf") == "aa"


@pytest.mark.parametrize("name, text, options", [
    (GARAMOND, "Hamburg", []), (GARAMOND, PROSE, []), (GARAMOND, PROSE, ["--degree", 5]), ("DejaVu Sans", PROSE, []),
    ("Amiri", "الخط هندسة روحانية بِسْمِ اللَّهِ " * 40, []),
], ids=["word", "cff", "fitted", "truetype", "arabic"])
def test_it_is_hardly_larger_than_pango_s(run, name, text, options):
    run("render", name, "--text", text, "--font-size", 12, "--width", 480, *options, "-o", "ours.pdf")
    output("pango-view", "-q", f"--font={name}, 12px", "--dpi=72", "--width=480", "--text", text, "-o", "pango.pdf")
    assert Path("ours.pdf").stat().st_size <= 1.2 * Path("pango.pdf").stat().st_size


@pytest.mark.parametrize("size, points", [("A6", (297.638, 419.528)), ("4in,300", (288, 300))])
def test_pages_hold_all_the_text_within_their_margins(run, size, points):
    report = run.report("render", GARAMOND, "--text", PROSE, "--page-size", size, "--margin", "0.5in", "--align",
                        "justify", "-o", "book.pdf")
    pages = pages_of("book.pdf")
    assert sum(pages, []) == PROSE.split() and report["pages"] == len(pages) > 1
    assert "{} x {} pts".format(*points) in output("pdfinfo", "book.pdf")
    boxes = boxes_of_words("book.pdf")
    assert boxes[:, :2].min(axis=0) == pytest.approx(36, abs=0.05)
    assert boxes[:, 2].max() == pytest.approx(points[0] - 36, abs=0.05)
    assert 0 <= points[1] - 36 - boxes[:, 3].max() < 15  # No room is left for another line.


def test_a_form_feed_starts_a_page(run):
    run("render", GARAMOND, "--text", "one\ntwo\fthree\n\ffour", "--page-size", "letter", "-o", "book.pdf")
    assert pages_of("book.pdf") == [["one", "two"], ["three"], ["four"]]


def test_columns_fill_a_page_from_the_right(run):
    run("render", "DejaVu Sans", "--text", "a\nb\nc", "--direction", "ttb", "--page-size", "50,100", "--margin", 10,
        "-o", "book.pdf")
    first, second = pages_of("book.pdf")
    assert (sorted(first), second) == (["a", "b"], ["c"])
    assert boxes_of_words("book.pdf")[-1, 0] > 25


def test_a_book_may_be_longer_than_a_megabyte(run):
    Path("book.txt").write_text((PROSE + "\n") * 400)
    run("render", "DejaVu Sans", "--text-file", "book.txt", "--page-size", "A4", "-o", "book.pdf")
    count = re.search(r"Pages: +(\d+)", output("pdfinfo", "book.pdf"))[1]
    assert int(count) > 280 and output("pdftotext", "-f", count, "book.pdf", "-").split()[-8:] == PROSE.split()[-8:]


def test_the_pages_have_a_limit(run):
    assert "100000 pages" in run.error("render", GARAMOND, "--text", "\f" * 100_001, "--page-size", "A4", "-o", "a.pdf")


@pytest.mark.parametrize("options, words", [
    (["--page-size", "A44", "-o", "a.pdf"], "A4"),
    (["--page-size", "0,10", "-o", "a.pdf"], "A4"),
    (["--page-size", "1e7,100", "-o", "a.pdf"], "too large"),
    (["--page-size", "A4", "-o", "a.png"], "PDF"),
    (["--page-size", "A4", "--show", "polygon", "-o", "a.pdf"], "without --show"),
    (["--page-size", "A4", "--atlas", "-o", "a.png"], "lines of --text"),
    (["--page-size", "A4", "--margin", "20cm", "-o", "a.pdf"], "no room"),
    (["--page-size", "A4", "--font-size", 900, "-o", "a.pdf"], "does not fit"),
    (["--page-size", "A4", "--width", 900, "-o", "a.pdf"], "does not fit"),
])
def test_pages_that_cannot_be_made_are_refused(run, options, words):
    assert words in run.error("render", GARAMOND, "--text", "a", *options)
