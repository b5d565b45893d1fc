"""What cannot be kept is named, and what can is kept."""

import itertools
import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.ttLib import TTFont
from PIL import Image
from written_fonts import box_glyph, save_document, sound_font

DATA = Path(__file__).parent / "data"


def gaps(path, pairs, *options):
    """What hb-shape's kerning adds between the two glyphs of each pair."""
    def spacing(features):
        lines = subprocess.check_output(["hb-shape", "--output-format=json", f"--features=-liga,-calt,{features}",
                                         "--text-file=-", *options, path], input="\n".join(pairs), text=True)
        return np.array([a["ax"] - a["dx"] + b["dx"] for a, b in map(json.loads, lines.splitlines())])

    return spacing("kern") - spacing("-kern")


def pairs_of(text):
    return ["".join(pair) for pair in itertools.product(text, repeat=2)]


@pytest.mark.parametrize("name, text, variations", [
    ("DejaVuSans.ttf", "AVTo.", ""), ("EBGaramond12-Regular.otf", "AVWYTLPFaeouyrvw.,-ÀÁÂÄÅòóôö", ""),
    ("LiberationSerif-Regular.ttf", "ГАУТо", ""), ("Inter-roman.var.ttf", "AVTo.", "wght=870"),
    ("NotoSansHebrew-Regular.ttf", "אבגדהוזחטיכלמנסעפצקרשת", "")])
def test_a_font_without_its_source_keeps_the_kerning(run, font, name, text, variations):
    options = [f"--variations={variations}"] if variations else []
    report = run.report("convert", font(name), "--text", text, *options, "--no-source", "-o", "k.ttf")["font"]
    sound_font("k.ttf")
    expected = gaps(font(name), pairs_of(text), *options)
    assert expected.any() and np.array_equal(gaps("k.ttf", pairs_of(text)), expected)
    assert any(item.startswith("GSUB") for item in report["dropped"])


def test_kerning_in_a_kern_table_and_among_all_glyphs(run, font):
    source = TTFont(font("LiberationSerif-Regular.ttf"))
    del source["GPOS"]
    source.save("old.ttf")
    run("convert", "old.ttf", "--unicodes", "U+20-4FF", "--no-source", "-o", "k.ttf")
    expected = gaps("old.ttf", pairs_of("AVTLo.y"))
    assert expected.any() and np.array_equal(gaps("k.ttf", pairs_of("AVTLo.y")), expected)


def test_glyphs_that_are_kerned_alike_share_a_class(run):
    glyphs = [box_glyph(f"g{i}", unicodes=[0x4E00 + i], advance=500) for i in range(400)]
    kerning = [[f"g{i}", f"g{j}", -(i // 2 * (j // 2) % 97) - 1] for i in range(400) for j in range(400)]
    run("convert", save_document(glyphs, units_per_em=1000, kerning=kerning), "-o", "k.ttf")
    assert len(sound_font("k.ttf").reader["GPOS"]) < 2 * 97 * 97 + 10_000
    sample = kerning[::997]
    pairs = [chr(0x4E00 + int(a[1:])) + chr(0x4E00 + int(b[1:])) for a, b, _ in sample]
    assert list(gaps("k.ttf", pairs)) == [adjustment for *_, adjustment in sample]


def test_a_blend_has_the_blend_of_the_kerning(run, font):
    masters = font("LiberationSans-Regular.ttf"), font("LiberationSans-Bold.ttf")
    assert "a blend drops GSUB" in run("morph", *masters, "--text", "AVTLoy", "--at", 0.25, "-o", "mid.ttf").stderr
    regular, bold = (gaps(master, pairs_of("AVTLoy")) for master in masters)
    assert (regular != bold).any()
    assert gaps("mid.ttf", pairs_of("AVTLoy")) == pytest.approx(0.75 * regular + 0.25 * bold, abs=0.5)


def test_kerning_that_cannot_be_had_or_held_is_named(run, font):
    Path("gone.ttf").write_bytes(font("DejaVuSans.ttf").read_bytes())
    run("convert", "gone.ttf", "--text", "AV", "-o", "av.json")
    Path("gone.ttf").unlink()
    assert "kerning of the source font is lost" in run("convert", "av.json", "--no-source", "-o", "k.ttf").stderr
    save_document([box_glyph("A", mine=1)], kerning=[["A", "A", 5]])
    messages = run("convert", "in.json", "-o", "a.svg").stderr
    assert "dropped kerning" in messages and "dropped the keys 'mine'" in messages


def test_graphite_needs_truetype(run, font):
    words = "convert", font("AwamiNastaliq-Regular.ttf"), "--text", "ا", "-o"
    assert "Graphite shapes only fonts with TrueType outlines" in run(*words, "a.otf").stderr
    assert run(*words, "a.ttf").stderr == ""


@pytest.fixture
def painted(run):
    """A font whose A is its box in red, by a COLRv1 paint with a clip box."""
    glyphs = [box_glyph("A", unicodes=[65]), box_glyph("box", unicodes=[66])]
    run("convert", save_document(glyphs, units_per_em=1000), "-o", "plain.ttf")
    font = TTFont("plain.ttf")
    paint = {"Format": 10, "Glyph": "box", "Paint": {"Format": 2, "PaletteIndex": 0, "Alpha": 1}}
    font["COLR"] = buildCOLR({"A": paint}, version=1, clipBoxes={"A": (70, 0, 270, 500)})
    font["CPAL"] = buildCPAL([[(1, 0, 0, 1)]])
    font.save("painted.ttf")
    return "painted.ttf"


def test_clip_boxes_go_with_the_outlines_that_they_fitted(run, painted):
    assert "clip boxes" in run("refine", painted, "--text", "B", "--offset", 20, "-o", "bold.ttf").stdout
    table = TTFont("bold.ttf")["COLR"].table
    assert table.ClipList is None and table.BaseGlyphList.BaseGlyphCount == 1
    run("convert", painted, "-o", "same.otf")
    assert TTFont("same.otf")["COLR"].table.ClipList is not None


@pytest.mark.parametrize("words", [["render", "--text", "A", "-o", "a.png"], ["render", "--atlas", "-o", "a.png"],
                                   ["convert", "--text", "A", "-o", "a.svg"], ["fit", "-o", "a.ufo"]])
def test_colour_that_is_not_drawn(run, painted, words):
    assert "colour is not read" in run(words[0], painted, *words[1:]).stderr


def test_colour_is_told_of_colour_glyphs_alone(run, painted):
    assert run("render", painted, "--text", "B", "-o", "b.png").stderr == ""


def test_tables_that_cannot_follow_an_instance(run):
    def warnings(weight):
        return run("convert", DATA / "variable-color.ttf", "--variations", f"wght={weight}", "-o", "i.ttf").stderr

    assert "'BASE' cannot follow" in warnings(900) and "'COLR' cannot follow" in warnings(900)
    assert "cannot follow" not in warnings(400)


@pytest.mark.parametrize("weight, distance", [(400, 1000), (650, 1100), (900, 1200)])
def test_lines_are_as_far_apart_as_the_instance_says(run, weight, distance):
    report = run.report("render", DATA / "variable-metrics.ttf", "--variations", f"wght={weight}", "--text", "A\nA",
                        "-o", "lines.png")
    assert [placement["origin"][1] for placement in report["placements"]] == [0, -distance]


def points_and_notes(run, text):
    Path("in.csv").write_text(text)
    done = run("convert", "in.csv", "-o", "-", "--format", "json")
    contours = json.loads(done.stdout)["glyphs"][0]["contours"]
    return [contour["splines"][0]["points"] for contour in contours], done.stderr


@pytest.mark.parametrize("label", ["Total", "GRAND TOTAL", "Summe:", "Итого", "Average"])
def test_a_row_of_totals_is_no_point(run, label):
    [points], notes = points_and_notes(run, (DATA / "total-row.csv").read_text().replace("Total", label))
    assert points[-1] == [12, 7.5] and len(points) == 5 and "left out line 7" in notes


def test_rows_that_only_may_be_totals_stay(run):
    [points], notes = points_and_notes(run, "x,y\n1,2\n3,4\n5,6\n7,8\n16,20\n")
    assert len(points) == 5 and "line 6 holds the sums" in notes
    lists, notes = points_and_notes(run, "curve,x,y\nraw,1,2\nraw,3,4\nmean,0,1\nmean,2,2\n")
    assert lists == [[[1, 2], [3, 4]], [[0, 1], [2, 2]]] and "totals" not in notes


@pytest.mark.parametrize("words, variations", [
    (["Inter:fontvariations=wght=650"], {"wght": 650}), (["Inter", "--variations", "wght=100"], {"wght": 100}),
    (["Inter:fontvariations=wght=650,slnt=-4"], {"wght": 650, "slnt": -4}), (["Inter:weight=190"], {"wght": 650}),
    (["Inter:fontvariations=wght=650", "--variations", "wght=300"], {"wght": 300})])
def test_a_name_with_variations_finds_the_variable_font(run, font, words, variations):
    font("Inter-Regular.otf")  # A static one of the same name.
    found = run.document("convert", *words, "--text", "l")["source"]["variations"]
    assert {axis: value for axis, value in found.items() if value} == variations


@pytest.mark.parametrize("pattern", ["wieght=200", "weight=heavyish", "embolden=true", "fontfeatures=smcp", "charcell",
                                     "fontvariations=wght=650", "lang=ja"])
def test_a_pattern_that_cannot_be_followed_is_refused(run, pattern):
    assert "DejaVu" in run.error("info", f"DejaVu Sans:{pattern}")


def test_a_pattern_that_can_is_followed(run):
    assert "'size=12' chooses no font" in run("info", "DejaVu Sans:size=12").stderr
    assert run.report("info", "DejaVu Sans:weight=200:lang=de")["style"] == "Bold"


@pytest.mark.parametrize("size", [1000, 11500, 30000])
def test_a_huge_letter_in_a_pdf(run, size):
    run("render", "DejaVu Sans", "--text", "H", "--font-size", size, "--margin", 0, "-o", "big.pdf")
    subprocess.run(["pdftoppm", "-scale-to", "400", "-gray", "-singlefile", "big.pdf", "big"], check=True)
    ink = 1 - np.mean(Image.open("big.pgm")) / 255
    # Two stems and a bar, in the advance and the height of a line.
    assert ink == pytest.approx((2 * 202 * 1493 + 734 * 170) / (1540 * 2384), rel=0.06)
    assert subprocess.check_output(["pdftotext", "big.pdf", "-"], text=True).strip() == "H"


def read_svg(run, body):
    Path("in.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{body}</svg>')
    done = run("convert", "in.svg", "-o", "-", "--format", "json")
    return json.loads(done.stdout)["glyphs"][0]["contours"], done.stderr


INK = '<rect x="30" y="30" width="40" height="40"/>'


@pytest.mark.parametrize("paint", ['fill="#fefefe"', 'fill="rgb(245,245,240)"', 'fill-opacity="0.01"', 'opacity=".1"',
                                   'fill="rgba(0,0,0,0.004)"'])
def test_a_background_that_hardly_shows_is_not_ink(run, paint):
    contours, warnings = read_svg(run, f'<rect width="100" height="100" {paint}/>{INK}')
    assert contours == read_svg(run, INK)[0] and "ignored nearly" in warnings


@pytest.mark.parametrize("body, warning", [
    (INK + '<path d="M0 50H100" stroke="#eee" stroke-width="9"/>', "pale shapes are read as white"),
    (INK.replace("/>", ' stroke="red" stroke-width="9"/>'), "different colours merge"),
    (INK + '<circle r="9" opacity=".4"/>', "translucent shapes"),
    ('<linearGradient id="g"><stop/><stop stop-color="red"/></linearGradient><circle r="9" fill="url(#g)"/>',
     "gradients"),
    ('<mask id="m"><circle r="70" fill="#999"/></mask>' + INK.replace("/>", ' mask="url(#m)"/>'), "partly transparent"),
    (INK + '<g opacity="0.1"><rect width="100" height="100" opacity="0.1"/></g>', "nearly transparent")])
def test_paint_that_changes_the_picture_is_named(run, body, warning):
    assert warning in read_svg(run, body)[1]
