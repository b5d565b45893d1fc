"""The import of fonts, against fontTools."""

import hashlib
from pathlib import Path

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.misc import eexec
from fontTools.misc.psCharStrings import T1CharString
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import ControlBoundsPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.t1Lib import T1Font
from fontTools.ttLib import TTCollection, TTFont

TEXT = "&8Bgoé"


def control_points(glyph):
    return np.array([point for c in glyph["contours"] for spline in c["splines"] for point in spline["points"]])


def assert_same_outlines(run, path, glyph_set, *options, reach=0.02):
    """Each control point is one of fontTools', and the areas agree, which a missing point would spoil."""
    details = run.report("info", path, *options)["details"]
    for glyph, detail in zip(run.document("convert", path, *options)["glyphs"], details, strict=True):
        recording, area = DecomposingRecordingPen(glyph_set), AreaPen(glyph_set)
        glyph_set[glyph["name"]].draw(recording)
        glyph_set[glyph["name"]].draw(area)
        theirs = np.array([point for _, points in recording.value for point in points if point])
        assert np.abs(control_points(glyph)[:, None] - theirs).max(axis=2).min(axis=1).max() <= reach, glyph["name"]
        perimeter = sum(contour["length"] for contour in detail["contours"])
        our_area = sum(contour["area"] for contour in detail["contours"])
        assert our_area == pytest.approx(area.value, abs=reach * perimeter)
        assert glyph["advance"] == pytest.approx(glyph_set[glyph["name"]].width, abs=0.5)


def build_font(path, draw, *, cff=False, bearing=None, cmap=None):
    """A font whose glyph A is what `draw` draws."""
    builder = FontBuilder(1000, isTTF=not cff)
    builder.setupGlyphOrder([".notdef", "A"])
    builder.setupCharacterMap(cmap or {ord("A"): "A"})
    pens = {name: T2CharStringPen(500, None, roundTolerance=0) if cff else TTGlyphPen(None)
            for name in (".notdef", "A")}
    box = ControlBoundsPen(None)
    draw(pens["A"])
    draw(box)
    if cff:
        builder.setupCFF("Test", {}, {name: pen.getCharString() for name, pen in pens.items()}, {})
    else:
        builder.setupGlyf({name: pen.glyph() for name, pen in pens.items()})
    builder.setupHorizontalMetrics({".notdef": (500, 0), "A": (500, bearing or int(box.bounds[0]))})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Test", "styleName": "Regular"})
    builder.setupPost()
    builder.save(path)
    return builder.font


def build_type_1(path, programs):
    private = b"pad_/Private 1 dict begin /lenIV -1 def /CharStrings %d dict dup begin\n" % len(programs)
    for name, program in programs.items():
        charstring = T1CharString(program=program)
        charstring.compile()
        private += b"/%s %d RD %s ND\n" % (name.encode(), len(charstring.bytecode), charstring.bytecode)
    Path(path).write_bytes(b"%!PS-AdobeFont-1.0: Test\n/FontName /Test def /FontMatrix [0.001 0 0 0.001 0 0] def\n"
                           b"/FontType 1 def /Encoding StandardEncoding def currentfile eexec\n"
                           + eexec.encrypt(private + b"end end closefile\n", 55665)[0])


def triangle(pen):
    pen.moveTo((70, 0))
    pen.lineTo((170, 100))
    pen.lineTo((270, 0))
    pen.closePath()


def glyph_a(run, path, *options):
    return run.document("convert", path, "--text", "A", *options)["glyphs"][0]


@pytest.mark.parametrize("name", ["DejaVuSans.ttf", "EBGaramond12-Regular.otf", "lmroman10-regular.otf",
                                  "FiraCode-Regular.woff", "FiraCode-Regular.woff2"])
def test_formats(run, font, name):
    assert_same_outlines(run, font(name), TTFont(font(name)).getGlyphSet(), "--text", TEXT)


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
def test_fractions_survive_in_web_fonts(run, flavor):
    def draw(pen):
        pen.moveTo((0.25, 0.75))
        pen.curveTo((50.5, 0.75), (100, 50.125), (0.25, 0.875))
        pen.closePath()

    built = build_font("plain.otf", draw, cff=True)
    built.flavor = flavor
    built.save("packed")
    snapped = [[0.25, 0.75], [50.5, 0.75], [100, 50.125], [0.25, 0.75]]
    assert control_points(glyph_a(run, "plain.otf")).tolist() == snapped
    assert control_points(glyph_a(run, "packed")).tolist() == snapped


def test_a_font_matrix_is_applied(run):
    built = build_font("a.otf", triangle, cff=True)
    built["CFF "].cff[0].FontMatrix = [0.001, 0, 0.0005, 0.001, 0, 0]
    built.save("a.otf")
    assert control_points(glyph_a(run, "a.otf"))[1].tolist() == [220, 100]


def test_a_variable_instance(run, font):
    glyph_set = TTFont(font("Inter.var.ttf")).getGlyphSet(location={"wght": 525, "slnt": -2.5})
    assert_same_outlines(run, font("Inter.var.ttf"), glyph_set, "--text", TEXT, "--variations", "wght=525,slnt=-2.5")


def test_an_axis_is_clamped_with_a_warning(run, font):
    process = run("info", font("Inter.var.ttf"), "--variations", "wght=2000")
    assert "2000 is taken as 900" in process.stderr and "wght=900" in process.stdout


@pytest.mark.parametrize("name", ["C059-Roman.pfb", "C059-Roman.t1"])
def test_type_1(run, font, name):
    reference = T1Font(font("C059-Roman.pfb"), kind="PFB")
    assert_same_outlines(run, font(name), reference.getGlyphSet(), "--text", TEXT, reach=1e-9)


def test_type_1_fractions_flex_and_accents(run):
    flex = [0, 1, "callothersubr"]
    for step in (50, 0), (-30, 0), (10, 1), (20, 0), (20, 0), (10, -1), (20, 0):
        flex += [*step, "rmoveto", 0, 2, "callothersubr"]
    flex += [50, 110, 0, 3, 0, "callothersubr", "pop", "pop", "setcurrentpoint"]
    build_type_1("a.t1", {
        ".notdef": [0, 500, "hsbw", "endchar"],
        "A": [10, 500, "hsbw", 1, 3, "div", "hmoveto", *flex, 401, 4, "div", "vlineto", "closepath", "endchar"],
        "B": [10, 500, "hsbw", 10, 7, 200, ord("A"), ord("A"), "seac"]})
    plain, accented = map(control_points, run.document("convert", "a.t1", "--text", "AB")["glyphs"])
    expected = [(0, 0), (20, 0), (30, 1), (50, 1), (70, 1), (80, 0), (100, 0), (100, 0), (100, 100.25), (0, 0)]
    assert plain == pytest.approx(np.array(expected) + (10 + 1 / 3, 0))
    assert accented == pytest.approx(np.vstack([plain, plain + (7, 200)]))


def test_symbol_fonts_answer_to_their_keys(run, font):
    assert glyph_a(run, font("StandardSymbolsPS.pfb"))["name"] == "Alpha"
    built = build_font("symbol.ttf", triangle, cmap={0xF041: "A"})
    table = built["cmap"].getcmap(3, 1)
    table.platEncID = 0
    built["cmap"].tables = [table]
    built.save("symbol.ttf")
    assert glyph_a(run, "symbol.ttf")["id"] == 1


def test_no_on_curve_point_gives_a_periodic_spline(run):
    corners = [[0, 0], [0, 240], [240, 240], [240, 0]]

    def draw(pen):
        pen.qCurveTo(*map(tuple, corners), None)
        pen.closePath()

    build_font("a.ttf", draw)
    (spline,) = glyph_a(run, "a.ttf")["contours"][0]["splines"]
    assert (spline["degree"], spline["periodic"], spline["points"]) == (2, True, corners)
    assert run.report("info", "a.ttf", "--text", "A")["details"][0]["contours"][0]["area"] == pytest.approx(-48000)


def test_the_side_bearing_shifts_the_outline(run):
    build_font("a.ttf", triangle, bearing=40)
    assert control_points(glyph_a(run, "a.ttf"))[:, 0].tolist() == [40, 140, 240, 40]


def test_a_collection(run):
    collection = TTCollection()
    collection.fonts = [build_font("a.ttf", triangle, bearing=bearing) for bearing in (10, 20)]
    collection.save("both.ttc")
    assert [control_points(glyph_a(run, "both.ttc", "--face", face))[0, 0] for face in (0, 1)] == [10, 20]
    assert "there is no face 2" in run.error("info", "both.ttc", "--face", 2)


@pytest.mark.parametrize("name, file", [
    ("DejaVu Sans", "DejaVuSans.ttf"), ("dejavusans", "DejaVuSans.ttf"), ("DejaVu Sans Bold", "DejaVuSans-Bold.ttf"),
    ("DejaVu Sans:bold", "DejaVuSans-Bold.ttf"), ("EBGaramond12-Italic", "EBGaramond12-Italic.otf"),
    ("EB Garamond 12", "EBGaramond12-Regular.otf"), ("EB-Garamond-12", "EBGaramond12-Regular.otf"),
    ("DejaVu Sans:Book", "DejaVuSans.ttf"), ("Liberation-Serif:bold", "LiberationSerif-Bold.ttf"),
    ("Liberation Serif:Bold Italic", "LiberationSerif-BoldItalic.ttf")])
def test_installed_names(run, font, name, file):
    source = run.document("convert", name, "--text", "a")["source"]
    assert source["sha256"] == hashlib.sha256(font(file).read_bytes()).hexdigest()


def test_a_font_on_standard_input(run, font):
    with open(font("lobster.otf"), "rb") as file:
        assert run.document("convert", "-", "--text", "A", stdin=file)["glyphs"] == [glyph_a(run, font("lobster.otf"))]


def test_choosing_glyphs_in_fonts_and_documents(run):
    run("convert", "DejaVu Sans", "--unicodes", "U+20-7E", "-o", "ascii.json")
    for source in "DejaVu Sans", "ascii.json":
        chosen = run.document("convert", source, "--text", "baa", "--unicodes", "U+61-63", "--glyphs", "one",
                              "--glyph-ids", "4-5")
        assert [glyph["name"] for glyph in chosen["glyphs"]] == ["b", "a", "c", "one", "exclam", "quotedbl"]
        assert "warning" in run("info", source, "--text", "a骨").stderr
        assert "no glyph for U+9AA8 '骨'" in run.error("info", source, "--text", "骨")
        assert "no glyph is named 'nope'" in run.error("info", source, "--glyphs", "a,nope")
        assert "--glyph-ids" in run.error("info", source, "--glyph-ids", "0-99999")
        assert "no glyph is chosen" in run.error("info", source, "--text", "")


@pytest.mark.parametrize("name", ["DejaVuSans.ttf", "lobster.otf", "FiraCode-Regular.woff2", "C059-Roman.pfb"])
@pytest.mark.parametrize("share", [0.0002, 0.5, 0.9])
def test_a_font_that_is_cut_off(run, font, name, share):
    whole = font(name).read_bytes()
    Path(name).write_bytes(whole[:int(share * len(whole))])
    error = run.error("convert", name, "-o", "out.json")
    assert name in error and "cut off" in error


BITMAP_FONT = """STARTFONT 2.1
FONT tiny
SIZE 8 75 75
FONTBOUNDINGBOX 8 1 0 0
CHARS 1
STARTCHAR A
ENCODING 65
SWIDTH 1000 0
DWIDTH 8 0
BBX 8 1 0 0
BITMAP
FF
ENDCHAR
ENDFONT
"""


def test_other_bad_input(run, font):
    Path("tiny.bdf").write_text(BITMAP_FONT)
    Path("picture.ttf").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    assert "only bitmaps" in run.error("info", "tiny.bdf")
    assert "picture.ttf: not a font" in run.error("info", "picture.ttf")
    assert "absent.ttf: cannot read: No such file" in run.error("info", "absent.ttf")
    assert "the folder is not a UFO" in run.error("info", ".")
    assert "no installed font" in run.error("info", "DejaVu Sands")
    assert "no installed font" in run.error("info", "DejaVu Sans:bolt")
    assert "no installed font" in run.error("info", "DejaVu Sans:style=Hairline")
    assert "its axes are wght, slnt" in run.error("info", font("Inter.var.ttf"), "--variations", "wdth=80")
    assert "not variable" in run.error("info", "DejaVu Sans", "--variations", "wght=700")
