"""A .designspace is read as fontTools interpolates it, and written so that fontmake builds it."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from fontTools.varLib.models import VariationModel
from ufoLib2 import Font
from ufoLib2.objects import Component
from written_fonts import distance, shaped, subset

# By design location: a stem's width. The first has a segment of no length, and the last is a sparse layer.
STEMS = {(20, 100): 40, (200, 100): 180, (20, 50): 30, (200, 50): 120, (110, 100): 150}


def corners(stem):
    return [(50, 0), (50 + stem, 0), (50 + stem, 700), (10 + stem, 700), (50, 700)]


def draw(glyph, points):
    pen = glyph.getPointPen()
    pen.beginPath()
    for point in points:
        pen.addPoint(point, "line")
    pen.endPath()


@pytest.fixture
def space(run):
    document = DesignSpaceDocument()
    document.addAxisDescriptor(name="weight", tag="wght", minimum=100, default=100, maximum=900,
                               map=[(100, 20), (400, 65), (900, 200)])
    document.addAxisDescriptor(name="width", tag="wdth", minimum=50, default=100, maximum=100)
    for index, ((weight, width), stem) in enumerate(list(STEMS.items())[:4]):
        ufo = Font()
        ufo.info.unitsPerEm, ufo.info.ascender, ufo.info.descender = 1000, 700 + stem, -200
        for name, code in ("I", 73), ("I.alt", None), ("J", 74):
            ufo.newGlyph(name).width = stem + 100
            ufo[name].unicode = code
        draw(ufo["I"], corners(stem))
        draw(ufo["I.alt"], [(0, 0), (stem, 0), (0, 500)])
        ufo["I"].appendAnchor({"name": "top", "x": stem, "y": 700})
        ufo["J"].components.append(Component("I", (1, 0, 0, 1, stem, 0)))
        ufo.kerning["I", "J"] = -stem
        if index == 0:
            draw(ufo.newLayer("middle").newGlyph("I"), corners(STEMS[110, 100]))
        ufo.save(f"m{index}.ufo")
        document.addSourceDescriptor(filename=f"m{index}.ufo", location={"weight": weight, "width": width})
    document.addSourceDescriptor(filename="m0.ufo", layerName="middle", location={"weight": 110, "width": 100})
    document.addInstanceDescriptor(styleName="Book", location={"weight": 65, "width": 100})
    document.addRuleDescriptor(name="heavy", conditionSets=[[{"name": "weight", "minimum": 173, "maximum": 200}]],
                               subs=[("I", "I.alt")])
    document.write("x.designspace")
    return document


def expected_stem(weight, width, count):
    def normalized(at):
        return {"weight": (at[0] - 20) / 180, "width": (at[1] - 100) / 50}

    model = VariationModel([normalized(at) for at in list(STEMS)[:count]])
    return model.interpolateFromMasters(normalized((weight, width)), list(STEMS.values())[:count])


@pytest.mark.parametrize("written_again", [False, True])
def test_masters_interpolate_as_in_fonttools(run, space, written_again):
    name = "y.designspace" if written_again else "x.designspace"
    if written_again:
        run("convert", "x.designspace", "-o", "x.json")
        run("convert", "x.json", "-o", name)
    for user, width in (100, 100), (400, 100), (250, 60), (700, 85):
        weight = space.axes[0].map_forward(user)
        sparse, full = expected_stem(weight, width, 5), expected_stem(weight, width, 4)
        document = run.document("convert", name, "--variations", f"wght={user},wdth={width}")
        glyphs = {glyph["name"]: glyph for glyph in document["glyphs"]}
        for glyph, shift in ("I", 0), ("J", full):
            points = glyphs[glyph]["contours"][0]["splines"][0]["points"][:-1]
            assert np.array(points) == pytest.approx(np.array(corners(sparse)) + (shift, 0))
        assert glyphs["I"]["anchors"][0]["x"] == pytest.approx(full)
        assert document["kerning"] == [["I", "J", pytest.approx(-full)]]
        assert document["metrics"]["ascender"] == pytest.approx(700 + full)
    assert run.document("convert", name)["instances"] == [{"name": "Book", "location": {"wght": 400, "wdth": 100}}]
    for user, count in (799, 6), (801, 4):
        glyph = run.document("convert", name, "--variations", f"wght={user}", "--text", "I")["glyphs"][0]
        assert len(glyph["contours"][0]["splines"][0]["points"]) == count


@pytest.mark.parametrize("fault, words", [
    ("missing", ["m2.ufo is missing"]),
    ("no default", ["no default master", "wght=100,wdth=100"]),
    ("twins", ["two masters are at wght=900,wdth=100", "m1.ufo", "m3.ufo"]),
    ("outside", ["m1.ufo is at weight=250", "20 to 200"]),
    ("layer", ["m0.ufo", "no layer", "centre"]),
    ("incompatible", ["I.alt", "m0.ufo and m3.ufo", "1 contours in one and 2"])])
def test_a_mistake_is_named(run, space, fault, words):
    if fault == "missing":
        shutil.rmtree("m2.ufo")
    elif fault == "layer":
        space.sources[4].layerName = "centre"
    elif fault == "incompatible":
        ufo = Font.open("m3.ufo")
        draw(ufo["I.alt"], corners(50))
        ufo.save()
    else:
        index, change = {"no default": (0, {"weight": 30}), "twins": (3, {"width": 100}),
                         "outside": (1, {"weight": 250})}[fault]
        space.sources[index].location.update(change)
    space.write("x.designspace")
    message = run.error("info", "x.designspace")
    assert all(word in message for word in words), message


@pytest.mark.parametrize("old, new, words", [
    ('minimum="50" maximum="100"', 'values="50 100"', ["width", "is discrete"]),
    ("</axes>", "<mappings/></axes>", ["<mappings>", "version 2 of avar"])])
def test_what_cannot_be_one_font_is_refused(run, space, old, new, words):
    Path("x.designspace").write_text(Path("x.designspace").read_text().replace(old, new))
    message = run.error("info", "x.designspace")
    assert all(word in message for word in words), message


def test_a_users_ufo_is_not_replaced_by_a_master(run, space):
    shutil.copytree("m1.ufo", "y-wght900_wdth100.ufo")
    assert "y-wght900_wdth100.ufo" in run.error("convert", "x.designspace", "-o", "y.designspace")
    assert [path.name for path in Path().glob("y*")] == ["y-wght900_wdth100.ufo"]


def test_fontmake_builds_a_variable_font_again(run, font):
    source = subset(font("Inter-roman.var.ttf"), "AVaá", "inter.ttf")
    bound = run.report("convert", source, "-o", "x.designspace")["curve_error_bound"]
    subprocess.run(["fontmake", "-m", "x.designspace", "-o", "variable-cff2", "--no-production-names",
                    "--output-path", "x.otf"], check=True, capture_output=True)
    for weight in 100, 630, 900:
        old, new = (TTFont(path).getGlyphSet(location={"wght": weight}) for path in (source, "x.otf"))
        for name in map(TTFont(source).getBestCmap().get, map(ord, "aá")):
            assert distance(old, new, name) <= bound <= 2.816
    assert shaped("x.otf", "AVa") == shaped(source, "AVa")
