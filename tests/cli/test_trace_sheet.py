"""`trace` of a sheet of letters. What it writes is held against the font that the sheet was drawn with."""

import unicodedata
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont, ImageOps
from sheets import ALPHABET, drawn, scanned

MARKS = ["0123456789", ".,:;!?'\"()-&%"]


def ink_boxes(path, characters):
    """In ems."""
    font = TTFont(path)
    glyphs, names = font.getGlyphSet(), font.getBestCmap()
    pens = [BoundsPen(glyphs) for _ in characters]
    for character, pen in zip(characters, pens):
        glyphs[names[ord(character)]].draw(pen)
    return np.array([pen.bounds for pen in pens]) / font["head"].unitsPerEm


def misses(source, rows, scale):
    """For each letter of hand.ttf, in the source's ems: how far off its bottom, its top or its width is."""
    expected, found = ink_boxes(source, "".join(rows)), ink_boxes("hand.ttf", "".join(rows)) / scale
    found[:, [0, 2]] += expected[:, :1] - found[:, :1]
    return np.abs(found - expected).max(axis=1)


def trace(run, source, rows, *options, em=100, text=None):
    """The report, and the misses."""
    report = run.report("trace", "sheet.png", "--text", text or "".join(rows), "-o", "hand.ttf", *options)
    assert report["rows"] == rows
    return report, misses(source, rows, report["units_per_pixel"] * em / 1000)


@pytest.mark.parametrize("name, drawing, scanning, most", [
    ("DejaVuSans.ttf", {"em": 80}, {}, 0.025),
    ("EBGaramond12-Regular.otf", {"em": 130}, {"degrees": 2, "noise": 6, "shade": 0.4, "dust": 40}, 0.035),
    ("LiberationSerif-Italic.ttf", {"em": 110, "gap": 0.12, "pitch": 1.15}, {"degrees": -7, "noise": 4}, 0.04),
    # Its own letters stray from its baseline by over 0.1 em.
    ("Humor-Sans.ttf", {"em": 80, "wobble": 0.012}, {"degrees": -3, "noise": 8, "shade": 0.3}, 0.2),
    ("Z003-MediumItalic.otf", {"em": 120, "wobble": 0.01}, {"degrees": 1, "noise": 5, "shade": 0.2}, 0.07)])
def test_every_letter_keeps_its_size_and_its_place_on_the_baseline(run, font, name, drawing, scanning, most):
    rows = ALPHABET + MARKS
    scanned(drawn(font(name), rows, **drawing), **scanning).save("sheet.png", compress_level=1)
    report, missed = trace(run, font(name), rows, em=drawing["em"])
    assert missed.max() < most
    assert report["skew"] == pytest.approx(scanning.get("degrees", 0), abs=0.1 + 50 * drawing.get("wobble", 0))


@pytest.fixture
def sans(font):
    return font("DejaVuSans.ttf")


def test_the_font_is_straight_spaced_and_has_a_space(run, sans):
    scanned(drawn(sans, ALPHABET), degrees=3).save("sheet.png")
    trace(run, sans, ALPHABET)
    font = TTFont("hand.ttf")
    assert ink_boxes("hand.ttf", "H")[0, [1, 3]] == pytest.approx([0, 0.7], abs=0.012)
    assert font["OS/2"].sxHeight == pytest.approx(700 * 1120 / 1493, abs=12)
    assert font["hmtx"][font.getBestCmap()[32]][0] == 250
    assert len({x for x, _ in font["glyf"]["H"].coordinates}) == 4
    left = {name: font["glyf"][name].xMin for name in "HOTj"}
    assert 100 > left["H"] > left["O"] > left["T"] > 0 > left["j"]
    assert font["hmtx"]["H"][0] - font["glyf"]["H"].xMax == pytest.approx(left["H"], abs=3)


@pytest.mark.parametrize("rows", [["ÀÉÎÕÜÅÇ", "àéïõüåçñ", "ŠžőĄį"], ["ЖЙЫФЩ", "дйыёур"], ["ag"], ["Hx", "gjpqy"],
                                  ["ABCDEF", "+=<>*_~"], ["i", "j", "E"]])
def test_accents_stay_with_their_letters_and_any_row_finds_its_baseline(run, sans, rows):
    drawn(sans, rows, pitch=1.35).save("sheet.png")
    _, missed = trace(run, sans, rows, text=unicodedata.normalize("NFD", " ".join(rows)))
    assert missed.max() < 0.04


def test_frames_and_dirt_are_left_out_and_named(run, sans):
    sheet = drawn(sans, ALPHABET[:2])
    pen = ImageDraw.Draw(sheet)
    pen.rectangle((30, 30, sheet.width - 30, sheet.height - 30), outline=0, width=4)
    pen.rectangle((0, 0, 12, sheet.height), 0)
    pen.ellipse((60, 140, 69, 149), 0)
    sheet.save("sheet.png")
    assert trace(run, sans, ALPHABET[:2])[1].max() < 0.025
    told = run("trace", "sheet.png", "--text", "".join(ALPHABET[:2])).stderr
    assert "frames and rules: 2" in told and "no use for: near 'A'" in told


def on_a_table(sheet):
    table = Image.new("L", (sheet.width + 120, sheet.height + 120), 70)
    table.paste(sheet, (60, 60))
    return table


@pytest.mark.parametrize("spoiled", [on_a_table, ImageOps.invert])
def test_the_paper_is_what_the_letters_stand_on(run, sans, spoiled):
    scanned(spoiled(drawn(sans, ALPHABET[1:3], em=60)), noise=4, shade=0.2).save("sheet.png")
    assert trace(run, sans, ALPHABET[1:3], em=60)[1].max() < 0.035


@pytest.mark.parametrize("gap", [0, 10])
def test_the_boxes_of_a_form_are_left_out(run, sans, gap):
    form = Image.new("L", (900, 300), "white")
    pen = ImageDraw.Draw(form)
    for i, character in enumerate("ABDOQgijo.%H   "):
        x, y = 50 + 100 * (i % 8), 50 + 100 * (i // 8)
        pen.rectangle((x, y, x + 100 - gap, y + 100 - gap), outline=0, width=2)
        pen.text((x + 45, y + 65), character, 0, ImageFont.truetype(str(sans), 60), "ms")
    scanned(form, degrees=1).save("sheet.png")
    assert trace(run, sans, ["ABDOQgij", "o.%H"], em=60)[1].max() < 0.035


def test_rows_that_touch_are_warned_of(run, sans):
    sheet = drawn(sans, ["IHEB", "!HEB"], pitch=1.2)
    ImageDraw.Draw(sheet).rectangle((100, 160, 108, 230), 0)
    sheet.save("sheet.png")
    assert "two rows touch: I, !" in run("trace", "sheet.png", "--text", "IHEB!HEB").stderr


@pytest.mark.parametrize("separator", ["", "\r\n"])
@pytest.mark.parametrize("row, drawn_as, message", [
    (1, "NOPQSTUVWXYZ", "row 2 has 12 for the 13"), (2, "abcdefgghijklm", "row 3 has 14 for the 13"),
    (0, "ABCDFGHIJKLM", "row 1 has 12 for the 13"), (3, "nopqrstuvwxy", "row 4 has 12 for the 13")])
def test_a_count_that_differs_names_its_row(run, sans, separator, row, drawn_as, message):
    drawn(sans, [*ALPHABET[:row], drawn_as, *ALPHABET[row + 1:]], em=50).save("sheet.png")
    Path("text.txt").write_bytes(separator.join(ALPHABET).encode("utf-8-sig"))
    error = run.error("trace", "sheet.png", "--text-file", "text.txt", "-o", "hand.ttf")
    assert message in error and error.count(" for the ") == 1 and "--found" in error
    assert not Path("hand.ttf").exists()


def test_counters_place_a_fault_among_capitals_of_one_size(run, font):
    drawn(font("Humor-Sans.ttf"), ["ABCDEFGHI", "JKLM&NOPQR", "STUVWXYZ"], em=60, wobble=0.012).save("sheet.png")
    assert "row 2 has 10 for the 9" in run.error("trace", "sheet.png", "--text", "".join(ALPHABET[:2]))


def test_two_faults_do_not_cancel(run, sans):
    drawn(sans, ["ABCDEGHIJKLM", *ALPHABET[1:3], "nopqrsstuvwxyz"], em=50).save("sheet.png")
    error = run.error("trace", "sheet.png", "--text", "".join(ALPHABET))
    assert "row 1 has 12" in error and "row 4 has 14" in error


def test_symbols_may_stand_for_letters(run, sans):
    drawn(sans, ["★♠♣♥♦●■▲", "◆☂✚✖➔☎♞♫"], em=60).save("sheet.png")
    assert run.report("trace", "sheet.png", "--text", "abcdefgh,.iIjlWm")["rows"] == ["abcdefgh", ",.iIjlWm"]


def test_the_picture_shows_what_was_found(run, sans):
    drawn(sans, ["A<&", "xWg"], em=50).save("sheet.png")
    assert "found.svg shows" in run.error("trace", "sheet.png", "--text", "A<&xg", "--found", "found.svg")
    labels = [label.text for label in ElementTree.parse("found.svg").findall("{*}text")]
    assert labels == ["row 1", "row 2", "A", "<", "&", "x", "extra", "g"]


def test_sheets_add_up_in_a_ufo_and_the_first_of_two_letters_counts(run, sans):
    drawn(sans, ["ABC"]).save("first.png")
    drawn(sans, ["DEF"]).save("second.png")
    run("trace", "first.png", "--text", "ABC", "-o", "hand.ufo")
    assert "the first is kept of E" in run("trace", "second.png", "--text", "DEE", "-o", "hand.ufo").stderr
    assert sorted(glyph["name"] for glyph in run.document("convert", "hand.ufo")["glyphs"]) == list("ABCDE")


@pytest.mark.parametrize("options, cause", [
    (("--text", "AB", "--baseline", 9), "single letter"), (("--text", "A", "--found", "a.svg"), "for a sheet"),
    (("--text", "AB", "--found", "a.png"), ".svg"), (("--text", "AB", "--found", "a.svg", "-o", "a.svg"), "the output"),
    (("--text", "  "), "no characters"), (("--text", "A" * 2001), "more than 2000"), (("--text", "AB"), "blank")])
def test_what_cannot_be_a_sheet_is_refused(run, options, cause):
    Image.new("L", (50, 50), "white").save("sheet.png")
    assert cause in run.error("trace", "sheet.png", *options)
