"""Names, styles and the tables that must agree on them."""

import json
import math
import subprocess
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from written_fonts import box_glyph, save_document, sound_font


def names(font, *ids):
    return tuple(font["name"].getDebugName(each) for each in ids)


def style_bits(font):
    return font["OS/2"].fsSelection & 0x61, font["head"].macStyle


def caret_angle(font):
    return -math.degrees(math.atan2(font["hhea"].caretSlopeRun, font["hhea"].caretSlopeRise))


@pytest.mark.parametrize("source", [[], ["--no-source"]])
@pytest.mark.parametrize("options, expected, weight, bits", [
    (["--style", "bold"], ("Z", "Bold", None, "Z-Bold"), 700, (0x20, 1)),
    (["--style-name", "Semi Bold Italic"],
     ("Z Semi Bold", "Italic", "Semi Bold Italic", "Z-SemiBoldItalic"), 600, (1, 2)),
    (["--style", "bold", "--style-name", "Heavy", "--weight-class", 850],
     ("Z", "Bold", "Heavy", "Z-Heavy"), 850, (0x20, 1)),
])
def test_a_style_with_or_without_a_source(run, font, source, options, expected, weight, bits):
    run("convert", font("lobster.otf"), "--text", "a", "--family-name", "Z", *source, *options, "-o", "out.otf")
    new = sound_font("out.otf")
    assert (names(new, 1, 2, 17, 6), new["OS/2"].usWeightClass, style_bits(new)) == (expected, weight, bits)
    assert new["CFF "].cff.fontNames == [expected[-1]]


def test_a_bold_joins_its_regular(run, font):
    """This font's linked family is not spelled as its typographic one."""
    run("convert", font("lmroman10-regular.otf"), "--text", "a", "--style", "bold", "-o", "out.otf")
    assert names(sound_font("out.otf"), 1, 2, 16) == (*names(TTFont(font("lmroman10-regular.otf")), 1), "Bold",
                                                      "Latin Modern Roman")
    assert subprocess.check_output(["fc-query", "-f", "%{weight}", "out.otf"]) == b"200"  # FC_WEIGHT_BOLD


def test_a_renamed_font_keeps_its_style(run, font):
    run("convert", font("DejaVuSans-ExtraLight.ttf"), "--text", "a", "--family-name", "Z", "-o", "out.ttf")
    new = sound_font("out.ttf")
    assert names(new, 1, 2, 6, 16, 17) == ("Z ExtraLight", "Regular", "Z-ExtraLight", "Z", "ExtraLight")


def test_stat_keeps_its_names_until_the_style_changes(run):
    source = Path(__file__).parent / "data/stat-names.ttf"

    def labels(font):
        stat = font["STAT"].table
        return names(font, stat.ElidedFallbackNameID, *(value.ValueNameID for value in stat.AxisValueArray.AxisValue))

    run("convert", source, "--family-name", "Z", "-o", "out.ttf")
    assert labels(sound_font("out.ttf")) == labels(TTFont(source))
    assert "STAT" in run("convert", source, "--weight-class", 777, "-o", "out.ttf").stdout
    assert "STAT" not in sound_font("out.ttf")


@pytest.mark.parametrize("out", ["out.ttf", "out.otf"])
def test_edited_info_reaches_the_font(run, font, out):
    document = run.document("convert", font("lobster.otf"), "--text", "a", "--style", "italic")
    document["info"].update(italic_angle=-11.5, x_height=444, license="Mine")
    Path("in.json").write_text(json.dumps(document))
    run("convert", "in.json", "-o", out)
    new = sound_font(out)
    assert (new["post"].italicAngle, new["OS/2"].sxHeight, style_bits(new)) == (-11.5, 444, (1, 2))
    assert names(new, 2, 13) == ("Italic", "Mine") and caret_angle(new) == pytest.approx(-11.5, abs=0.05)
    assert out == "out.ttf" or new["CFF "].cff[0].ItalicAngle == -11.5


def test_cff_and_the_caret_agree_with_post(run, font):
    run("convert", font("NimbusMonoPS-Italic.t1"), "--text", "a", "-o", "out.otf")
    new = sound_font("out.otf")
    top, post = new["CFF "].cff[0], new["post"]
    assert top.isFixedPitch and post.isFixedPitch and post.italicAngle == pytest.approx(-12, abs=0.1)
    assert (top.ItalicAngle, caret_angle(new)) == pytest.approx((post.italicAngle,) * 2, abs=0.05)


@pytest.mark.parametrize("text, page", [("กข", 16), ("Жя", 2), ("a😀", 0)])
def test_ranges_and_code_pages_follow_the_characters(run, text, page):
    save_document([box_glyph(f"g{ord(each)}", unicodes=[ord(each)]) for each in text], units_per_em=1000)
    run("convert", "in.json", "-o", "out.ttf")
    new = sound_font("out.ttf")
    assert new["OS/2"].getUnicodeRanges() == new["OS/2"].recalcUnicodeRanges(new)
    assert new["OS/2"].ulCodePageRange1 == 1 << page


def test_windows_clips_no_composite(run, font):
    run("convert", font("DejaVuSans.ttf"), "--glyphs", "Aacute,A,Acute", "-o", "in.json")
    document = json.loads(Path("in.json").read_text())
    save_document(document["glyphs"], units_per_em=2048, metrics={"ascender": 100, "descender": 0, "line_gap": 0})
    run("convert", "in.json", "-o", "out.ttf")
    new = sound_font("out.ttf")
    tallest = max(new["glyf"].glyphs, key=lambda name: getattr(new["glyf"][name], "yMax", 0))
    assert new["glyf"][tallest].isComposite() and new["OS/2"].usWinAscent == new["glyf"][tallest].yMax


def test_a_style_that_no_font_can_have_is_refused(run):
    save_document([box_glyph("a")], units_per_em=1000, info={"italic_angle": 90})
    assert "italic angle" in run.error("convert", "in.json", "-o", "out.ttf")
    assert "1000" in run.error("convert", "in.json", "--weight-class", 0, "-o", "out.ttf")
    assert "63" in run.error("convert", "in.json", "--style-name", "x" * 64, "-o", "out.json")
