"""A bold and an oblique, measured with fontTools and HarfBuzz."""

import math

import numpy as np
import pytest
from fontTools.ttLib import TTFont
from written_fonts import (box_glyph, composites, contour_boxes, ink_box, placed, save_document, shaped, sound_font,
                           subset)

TEXT = "AVHdlmnopvx017 fi áÉç x̃ q̣́"
FONTS = ["LiberationSerif-Regular.ttf", "EBGaramond12-Regular.otf"]


def restyled(run, font, name, *words):
    source = subset(font(name), TEXT, name)
    out = "out" + name[-4:]
    run("refine", source, *words, "-o", out)
    return TTFont(source), sound_font(out), source, out


def bearings(font, name):
    left, _, right, _ = ink_box(font, name)
    return left, font["hmtx"][name][0] - right


def gap_and_offset(letter, accent):
    return accent[1] - letter[3], (accent[0] + accent[2] - letter[0] - letter[2]) / 2


def mark_on_letter(font, path, text):
    return gap_and_offset(*(np.array(ink_box(font, name)) + np.tile(at, 2) for name, at in placed(path, text)))


def kerning(font, path):
    return placed(path, "Vo")[1][1][0] - font["hmtx"]["V"][0]


@pytest.mark.parametrize("name", FONTS)
def test_a_bold_keeps_heights_bearings_accents_and_layout(run, font, name):
    old, new, source, out = restyled(run, font, name, "--embolden", "0.04em", "--style", "bold")
    em = old["head"].unitsPerEm
    gain, slack = 0.04 * em, 0.002 * em
    for letter in "AVHdlnopvx":
        assert ink_box(new, letter)[1::2] == pytest.approx(ink_box(old, letter)[1::2], abs=slack), letter
        assert bearings(new, letter) == pytest.approx(bearings(old, letter), abs=slack), letter
    assert new["hmtx"]["o"][0] == pytest.approx(old["hmtx"]["o"][0] + gain, abs=slack)
    (outer, inner), (bold_outer, bold_inner) = contour_boxes(old, "o"), contour_boxes(new, "o")
    thicker = (bold_inner - bold_outer) - (inner - outer)
    assert thicker == pytest.approx(np.array([1, .5, -1, -.5]) * gain, abs=2 * slack)

    pairs = [[gap_and_offset(*contour_boxes(each, glyph)[[0, -1]]) for each in (old, new)] for glyph in
             ("aacute", "Eacute")] + [[mark_on_letter(old, source, "x̃"), mark_on_letter(new, out, "x̃")]]
    for (gap, offset), (new_gap, new_offset) in pairs:
        assert 0.5 * gap - slack <= new_gap <= gap + slack and new_offset == pytest.approx(offset, abs=slack)
    assert kerning(new, out) == kerning(old, source) != 0
    assert shaped(out, TEXT, "--no-positions") == shaped(source, TEXT, "--no-positions")
    assert new["OS/2"].usWeightClass == 700 and new["head"].macStyle == 1
    if "glyf" in old:
        assert composites(new) == composites(old)
        assert len({new["hmtx"][figure][0] for figure in ("zero", "one", "seven")}) == 1


def test_lone_points_do_not_count_and_accents_stay_within_the_line(run, font):
    source = subset(font("DejaVuSans.ttf"), "xuúÊ", "in.ttf")
    assert "clip" not in run("refine", source, "--embolden", "80", "-o", "out.ttf").stderr
    old, new = (contour_boxes(TTFont(path), "uacute")[[0, -1]] for path in (source, "out.ttf"))
    assert new[0, 1::2] == pytest.approx(old[0, 1::2], abs=2)
    assert gap_and_offset(*new)[1] == pytest.approx(gap_and_offset(*old)[1], abs=2)


def test_a_caron_beside_its_letter_stays_clear(run, font):
    source = subset(font("EBGaramond12-Regular.otf"), "xdď", "in.otf")
    run("refine", source, "--embolden", "60", "--remove-overlaps", "-o", "out.otf")
    assert len(contour_boxes(TTFont("out.otf"), "dcaron")) == 3


def test_a_monospaced_font_keeps_its_advance(run, font):
    old, new, _, _ = restyled(run, font, "LiberationMono-Regular.ttf", "--embolden", "100")
    assert all(new["hmtx"][name][0] == advance for name, (advance, _) in old["hmtx"].metrics.items())
    assert min(bearings(new, "m")) > 0
    (outer, inner), (bold_outer, bold_inner) = contour_boxes(old, "o"), contour_boxes(new, "o")
    assert (bold_inner - bold_outer)[0] - (inner - outer)[0] == pytest.approx(100, abs=5)


@pytest.mark.parametrize("name", FONTS)
def test_an_oblique_has_its_angle_caret_and_marks(run, font, name):
    old, new, source, out = restyled(run, font, name, "--slant", "12", "--style", "italic")
    shear = math.tan(math.radians(12))
    assert new["post"].italicAngle == -12 and new["head"].macStyle == 2
    assert new["hhea"].caretSlopeRun / new["hhea"].caretSlopeRise == pytest.approx(shear, abs=0.002)
    assert {each: new["hmtx"][each][0] for each in new.getGlyphOrder()} == {
        each: old["hmtx"][each][0] for each in old.getGlyphOrder()}
    for (_, (x, y)), (_, at) in zip(placed(source, "Ĥ̃q̣́"), placed(out, "Ĥ̃q̣́")):
        assert at == pytest.approx([x + shear * y, y], abs=2)
    if "glyf" in old:
        assert composites(new) == composites(old)


@pytest.mark.parametrize("gain, right", [("40", 310), ("40,0", 310), ("0,40", 270), ("-40", 230), ("0", 270)])
def test_a_stem_gains_what_is_asked(run, gain, right):
    stem = box_glyph("l", advance=340, anchors=[{"name": "top", "x": 170, "y": 500}])
    path = save_document([stem], units_per_em=1000)
    glyph = run.document("refine", path, "--embolden", gain)["glyphs"][0]
    points = np.vstack([spline["points"] for spline in glyph["contours"][0]["splines"]])
    assert [*points.min(0), *points.max(0)] == pytest.approx([70, 0, right, 500], abs=0.3)
    assert glyph["advance"] == right + 70 and glyph["anchors"] == [{"name": "top", "x": (70 + right) / 2, "y": 500}]


def test_slants_add_up_as_shears_do(run):
    path = save_document([box_glyph("l")], units_per_em=1000, info={"italic_angle": -45})
    angle = run.document("refine", path, "--slant", "45")["info"]["italic_angle"]
    assert angle == pytest.approx(-math.degrees(math.atan(2)))


@pytest.mark.parametrize("words, cause", [
    ("--embolden 10,-5", "both"), ("--embolden 1,2,3", "X or X,Y"), ("--embolden 900", "at most"),
    ("--embolden wide", "a length"), ("--slant 90", "from -60 to 60")])
def test_refusals(run, words, cause):
    assert cause in run.error("refine", save_document([box_glyph("l", advance=340)], units_per_em=1000), *words.split())


def test_a_note_names_the_style_option(run):
    path = save_document([box_glyph("l", advance=340)], units_per_em=1000)
    assert "--style" in run("refine", path, "--embolden", "20", "-o", "x.ttf").stderr
    assert "--style" not in run("refine", path, "--embolden", "20", "--style", "bold", "-o", "x.ttf").stderr
