"""Every master of a variable font is read, kept in a document, and never lost without a word."""

import json
import struct
from itertools import product
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.instancer import instantiateVariableFont
from variable_judge import point_error, random_locations, setting
from written_fonts import box_glyph, subset

TEXT = "aágÇ8 \u0304"


@pytest.fixture(scope="module")
def inter(font, tmp_path_factory):
    return subset(font("Inter.var.ttf"), TEXT, tmp_path_factory.mktemp("fonts") / "inter.ttf")


@pytest.fixture(scope="module")
def cff2(tmp_path_factory):
    """With an intermediate region, and a line that has no length in the default."""
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder([".notdef", "D"])
    builder.setupCharacterMap({68: "D"})
    builder.setupNameTable({"familyName": "Blend", "styleName": "Regular"})
    builder.setupFvar([("wght", 100, 400, 900, "Weight")], [])
    program = [50, 0, "rmoveto", 0, 33.5, 10, 1, "blend", 0, "rlineto",
               200, 0, 100, 150, 0, 200, 41, -7, 2, 3, 0, 0, 3, "blend", "rrcurveto", -300, 100, "rlineto"]
    builder.setupCFF2({".notdef": T2CharString(program=[]), "D": T2CharString(program=program)},
                      regions=[{"wght": (0, 1, 1)}, {"wght": (0, 0.5, 1)}])
    builder.setupHorizontalMetrics({".notdef": (500, 0), "D": (500, 50)})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupPost()
    path = tmp_path_factory.mktemp("fonts") / "blend.otf"
    builder.save(path)
    return path


@pytest.fixture(scope="module")
def tangled(inter):
    """The accent has an intermediate region and inferred deltas, and two regions of á then share a peak."""
    font = TTFont(inter)
    accent = font["glyf"][font.getBestCmap()[ord("á")]].components[1].glyphName
    deltas = [None] * len(font["gvar"].variations[accent][0].coordinates)
    deltas[0], deltas[2] = (40, -30), (-25, 60)
    font["gvar"].variations[accent] += [TupleVariation({"wght": support}, deltas)
                                        for support in ((0.25, 0.5, 0.75), (0.5, 1, 1))]
    font.save(inter.with_name("tangled.ttf"))
    return inter.with_name("tangled.ttf")


@pytest.mark.parametrize("source, slack", [("inter", 1e-6), ("tangled", 1e-6), ("cff2", 1e-3)])
def test_a_document_interpolates_as_its_font(run, request, source, slack):
    path = request.getfixturevalue(source)
    run("convert", path, "--variable", "-o", "all.json")
    font = TTFont(path)
    for location in random_locations(font, 4):
        glyph_set = font.getGlyphSet(location=location)
        for glyph in run.document("convert", "all.json", "--variations", setting(location))["glyphs"]:
            name = font.getGlyphName(glyph["id"])
            assert "masters" not in glyph
            assert point_error(glyph, glyph_set, name) < slack, (name, location)
            assert glyph["advance"] == pytest.approx(glyph_set[name].width, abs=0.51)


def test_anchors_vary(run, inter):
    def anchors(*words):
        return [(each["x"], each["y"]) for each in run.document("convert", *words)["glyphs"][0]["anchors"]]

    run("convert", inter, "--variable", "--text", "a", "-o", "x.json")
    instantiateVariableFont(TTFont(inter), {"wght": 900, "slnt": -10}).save("black.ttf")
    black = anchors("black.ttf", "--text", "a")
    assert anchors("x.json", "--variations", "wght=900,slnt=-10") == black != anchors("x.json")


def test_masters_are_kept_only_when_asked_for_and_then_for_good(run, inter):
    assert "axes" not in run.document("convert", inter)
    run("convert", inter, "--variable", "-o", "all.json")
    document = json.loads(Path("all.json").read_text())
    assert [(axis["tag"], axis["min"], axis["default"], axis["max"]) for axis in document["axes"]] == [
        ("wght", 100, 400, 900), ("slnt", -10, 0, 0)]
    assert run.document("convert", "all.json") == document
    assert "masters" in run("convert", "all.json", "-o", "x.svg").stderr
    assert "masters" in run("convert", "all.json", "-o", "x.ufo").stderr
    for path in inter, "all.json":
        locations = [master["location"] for master in run.report("info", path)["masters"]]
        assert sorted((at["wght"], at["slnt"]) for at in locations) == list(product((100, 400, 900), (-10, 0)))


def test_render_draws_any_location(run, inter):
    run("convert", inter, "--variable", "-o", "all.json")
    for name, source in ("font.png", inter), ("document.png", "all.json"):
        run("render", source, "--text", "ag8", "--variations", "wght=900", "-o", name)
    assert Path("font.png").read_bytes() == Path("document.png").read_bytes()
    assert "wght=950 is outside its axis" in run.error("render", "all.json", "--variations", "wght=950", "-o", "x.png")
    assert "no axis 'wdth'" in run.error("render", "all.json", "--variations", "wdth=90", "-o", "x.png")


@pytest.mark.parametrize("change", ["move", "remove"])
def test_contours_win_over_masters_that_no_longer_match(run, inter, change):
    document = run.document("convert", inter, "--variable", "--text", "g8")
    contours = document["glyphs"][0]["contours"]
    if change == "move":
        for point in (point for spline in contours[0]["splines"] for point in spline["points"]):
            point[1] += 5
    else:
        contours.pop()
    Path("edited.json").write_text(json.dumps(document))
    assert "masters no longer match" in run("convert", "edited.json", "-o", "x.json").stderr
    edited, other = json.loads(Path("x.json").read_text())["glyphs"]
    assert edited["contours"] == contours and "masters" not in edited and other == document["glyphs"][1]


@pytest.mark.parametrize("tag, table, kind", [
    ("avar", struct.pack(">6H2L", 2, 0, 0, 2, 0, 0, 0, 0), "version 2 of avar"),
    ("VARC", struct.pack(">2H5L", 1, 0, 0, 0, 0, 0, 0), "VARC")])
def test_masters_that_cannot_be_read_are_refused_but_not_an_instance(run, inter, tag, table, kind):
    font = TTFont(inter)
    font[tag] = DefaultTable(tag)
    font[tag].data = table
    font.save("new.ttf")
    for output in ("--variable", "-o", "x.json"), ("-o", "x.ttf"):
        message = run.error("convert", "new.ttf", *output)
        assert kind in message and "--variations" in message
    old, new = (run.document("convert", path, "--text", "g", "--variations", "wght=900") for path in (inter, "new.ttf"))
    assert new["glyphs"] == old["glyphs"]


def test_a_users_own_keys_stay(run):
    keys = {"axes": ["x", "y"], "masters": 3, "rules": {"margin": 5}, "instances": "many"}
    glyph = box_glyph("box", masters=["Caslon"])
    Path("own.json").write_text(json.dumps({"format": "glyphspline", "version": 1, "glyphs": [glyph], **keys}))
    process = run("convert", "own.json", "-o", "-", "--format", "json")
    document = json.loads(process.stdout)
    assert not process.stderr and keys.items() <= document.items() and document["glyphs"] == [glyph]
