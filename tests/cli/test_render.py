"""render: pictures are held against areas and places that geometry gives."""

import json
import math
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageOps, ImageStat

SVG = "{http://www.w3.org/2000/svg}"
SQUARE = [(0, 0), (100, 0), (100, 100), (0, 100), (0, 0)]
COUNTER = [(25, 25), (75, 25), (75, 75), (25, 75), (25, 25)]


def ink(path):
    return ImageOps.invert(Image.open(path).convert("L"))


def area(path):
    return ImageStat.Stat(ink(path)).sum[0] / 255


def labels(path):
    return [element.text for element in ElementTree.parse(path).iter(SVG + "text")]


def write_lists(*lists):
    Path("lists.txt").write_text("".join(f"P{i} = {{{str(points)[1:-1]}}};\n" for i, points in enumerate(lists)))
    return "lists.txt"


@pytest.mark.parametrize("size", [10, 200])
def test_a_circle_covers_its_area(run, samples, size):
    run("render", samples / "circle.nurbs", "--fill", "--font-size", size, "-o", "disc.png")
    assert area("disc.png") == pytest.approx(math.pi * size**2 / 4, rel=0.003)


def test_a_coarse_curve_tolerance_shows(run):
    polygon = write_lists([(0, 0), (0, 160), (64, 320), (192, -160), (320, 0), (320, 160)])
    run("render", polygon, "--degree", 5, "-o", "fine.png")
    run("render", polygon, "--degree", 5, "--curve-tolerance", 10, "-o", "coarse.png")
    assert ImageChops.difference(ink("fine.png"), ink("coarse.png")).getextrema()[1] > 128


def test_the_three_formats_show_one_picture(run, font):
    for kind in ("png", "svg", "pdf"):
        run("render", font("DejaVuSans.ttf"), "--text", "Qg", "-o", f"word.{kind}")
    subprocess.run(["rsvg-convert", "word.svg", "-o", "svg.png"], check=True)
    subprocess.run(["pdftoppm", "-r", "72", "-png", "-singlefile", "word.pdf", "pdf"], check=True)
    for other in ("svg.png", "pdf.png"):
        assert ink(other).size == ink("word.png").size
        assert ImageStat.Stat(ImageChops.difference(ink(other), ink("word.png"))).mean[0] < 2


def test_ink_is_not_clipped_by_the_advance_or_the_em(run):
    glyph = {"advance": 10, "contours": [{"closed": True, "splines": [
        {"degree": 1, "points": [[3 * x - 100, 3 * y - 100] for x, y in SQUARE]}]}]}
    Path("big.json").write_text(json.dumps({"format": "glyphspline", "version": 1, "units_per_em": 100,
                                            "metrics": {"ascender": 80, "descender": -20}, "glyphs": [glyph]}))
    run("render", "big.json", "--font-size", 50, "--margin", "1,2,3,4", "-o", "big.png")
    assert ink("big.png").size == (156, 154)
    assert ink("big.png").getbbox() == (4, 1, 154, 151)


def test_colours_are_not_premultiplied(run):
    run("render", write_lists(SQUARE), "--order", 2, "--fill", "--foreground", "#ff800080", "--background",
        "transparent", "-o", "square.png")
    picture = Image.open("square.png").convert("RGBA")
    assert picture.getpixel((0, 0))[3] == 0
    assert picture.getpixel((100, 100)) == pytest.approx((255, 128, 0, 128), abs=1)


def test_centre_lines_are_stroked(run):
    run("render", write_lists([(0, 0), (100, 0)]), "--font-size", 100, "--line-width", 4, "--margin", 0, "-o", "l.png")
    assert area("l.png") == pytest.approx(400 + 4 * math.pi, rel=0.005)


@pytest.mark.parametrize("outer", [SQUARE, SQUARE[::-1]])
@pytest.mark.parametrize("inner", [COUNTER, COUNTER[::-1]])
def test_counters_are_holes_whichever_way_they_were_typed(run, outer, inner):
    run("render", write_lists(outer, inner), "--order", 2, "--fill", "--font-size", 100, "-o", "ring.png")
    assert area("ring.png") == pytest.approx(7500, abs=1)


def test_a_space_is_a_blank_picture(run, font):
    run("render", font("DejaVuSans.ttf"), "--text", " ", "--margin", 0, "-o", "space.png")
    assert area("space.png") == 0


def test_a_degree_fits_first(run, font):
    arguments = ["render", font("DejaVuSans.ttf"), "--text", "S"]
    run(*arguments, "-o", "source.png")
    run(*arguments, "--degree", 5, "-o", "fit.png")
    # A thousandth of the em is 0.256 pixels here, which changes a pixel's coverage by at most 0.256 √2.
    assert 0 < ImageChops.difference(ink("source.png"), ink("fit.png")).getextrema()[1] < 0.37 * 255


@pytest.mark.parametrize("layer", ["polygon", "knots", "spans", "beziers", "hulls", "comb"])
def test_each_layer_adds_to_the_outline(run, samples, layer):
    for name in ("outline", layer):
        run("render", samples / "whale.txt", "--show", name, "--no-labels", "-o", f"{name}.svg")
    shapes = {name: len(list(ElementTree.parse(f"{name}.svg").iter(SVG + "path"))) for name in ("outline", layer)}
    assert shapes[layer] > shapes["outline"] + 3


def test_indices_weights_and_multiplicities_are_text(run, samples):
    for kind in ("svg", "pdf"):
        run("render", samples / "circle.nurbs", "--show", "polygon,knots", "--at", 0.5, "-o", f"circle.{kind}")
    assert {"0", "8", "3 (w = 0.7071)", "u = 0 ×3", "u = 2 ×2", "C(0.5)"} <= set(labels("circle.svg"))
    assert "control polygon" in subprocess.check_output(["pdftotext", "circle.pdf", "-"], text=True)


def test_a_file_name_stays_text_in_the_legend(run, samples):
    name = "<b>&amp;.txt"
    Path(name).write_text((samples / "whale.txt").read_text())
    run("render", samples / "spiral.txt", "--over", name, "-o", "over.svg")
    assert name in labels("over.svg")


def test_a_documents_source_is_its_font_unless_that_has_changed(run, font):
    Path("font.ttf").write_bytes(font("DejaVuSans.ttf").read_bytes())
    run("convert", "font.ttf", "--text", "a", "-o", "a.json")
    arguments = ["render", "a.json", "--show", "source"]
    run(*arguments, "-o", "own.png")
    Path("font.ttf").write_bytes(font("LiberationSerif-Regular.ttf").read_bytes())
    assert "--font" in run.error(*arguments, "-o", "none.png")
    run(*arguments, "--font", font("DejaVuSans.ttf"), "-o", "named.png")
    run(*arguments, "--font", "font.ttf", "-o", "other.png")
    assert Path("own.png").read_bytes() == Path("named.png").read_bytes() != Path("other.png").read_bytes()


@pytest.mark.parametrize("options, words", [
    (["--font-size", "1e5"], "too large"), (["--font-size", "1e100"], "too large"), (["--font-size", "0"], "above 0"),
    (["--margin", "-1"], "0 or more"), (["--foreground", "dusk"], "colour"), (["--show", "bones"], "polygon"),
    (["--show", "de-boor"], "--at"), (["--at", "99"], "domain"), (["--at", "1", "--spline", "4.0"], "no spline 4.0"),
    (["--show", "source"], "no source"),
])
def test_refusals_leave_the_old_picture(run, samples, options, words):
    Path("old.png").write_text("old")
    assert words in run.error("render", samples / "spiral.txt", *options, "-o", "old.png")
    assert Path("old.png").read_text() == "old"


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
def test_a_full_disk_is_an_error(run, samples, kind):
    assert "space" in run.error("render", samples / "spiral.txt", "--format", kind, "-o", "/dev/full")


def test_glyphs_stand_in_the_order_given(run):
    report = run.report("render", "DejaVu Sans", "--glyphs", "x", "--text", "aba", "--text", "c", "-o", "a.png")
    assert [each["name"] for each in report["placements"]] == list("xabac")


def test_an_option_need_suit_only_one_of_two_inputs(run, font, samples):
    spiral = samples / "spiral.txt"
    run("convert", spiral, "--closed", "-o", "loop.json")
    for first, second in (spiral, "loop.json"), ("loop.json", spiral):
        run("render", first, "--over", second, "--closed", "-o", "a.png")
        run("morph", first, second, "--closed", "-o", "a.png")
    run("render", font("Inter.var.ttf"), "--text", "a", "--variations", "wght=700", "--over", spiral, "-o", "a.png")
    assert "--closed is for" in run.error("render", "loop.json", "--over", "loop.json", "--closed", "-o", "a.png")
