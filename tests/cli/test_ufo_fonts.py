"""From a UFO to a font, judged by what ufo2ft makes of the same UFO."""

import itertools
import json
import plistlib
import shutil
from pathlib import Path

import pytest
import ufo2ft
import ufoLib2
from fontTools.ttLib import TTFont
from written_fonts import ink_box, shaped, sound_font


def add_box(ufo, name, character="", width=500, **anchors):
    glyph = ufo.newGlyph(name)
    glyph.width, glyph.unicodes = width, [*map(ord, character)]
    pen = glyph.getPen()
    pen.moveTo((50, 0)), pen.lineTo((150, 0)), pen.lineTo((150, 500)), pen.lineTo((50, 500)), pen.closePath()
    for anchor, (x, y) in anchors.items():
        glyph.appendAnchor({"name": anchor, "x": x, "y": y})
    return glyph


def both_fonts(run, ufo):
    ufo.glyphOrder = sorted(ufo.keys())
    ufo.save("in.ufo")
    run("convert", "in.ufo", "-o", "ours.ttf")
    ufo2ft.compileTTF(ufo).save("theirs.ttf")
    return sound_font("ours.ttf"), TTFont("theirs.ttf")


def names_and_metrics(font):
    ignored = {"xAvgCharWidth", "usMaxContext", "usMaxContex", "fsType", "panose"}
    return {
        **{(each.nameID, each.langID): each.toUnicode() for each in font["name"].names},
        **{key: value for key, value in vars(font["OS/2"]).items() if key not in ignored and key[:2] != "ul"},
        **vars(font["OS/2"].panose),
        **{key: getattr(font["hhea"], key) for key in "ascent descent lineGap caretSlopeRise caretSlopeRun".split()},
        **{key: getattr(font["post"], key) for key in "italicAngle underlinePosition isFixedPitch".split()},
        **{key: getattr(font["head"], key) for key in ("macStyle", "fontRevision")},
    }


@pytest.mark.parametrize("info", [
    {"styleName": "Light Italic", "italicAngle": -9.5},
    {"styleName": "Bold Italic", "styleMapFamilyName": "Brook Text", "ascender": 750, "descender": -250, "xHeight": 480,
     "openTypeHheaAscender": 1000, "openTypeOS2TypoLineGap": 30, "openTypeOS2WinDescent": 333, "copyright": "© Mé",
     "openTypeOS2WeightClass": 700, "openTypeOS2Selection": [7], "openTypeOS2VendorID": "ABCD", "versionMajor": 2,
     "versionMinor": 13, "openTypeNameDesigner": "Me", "openTypeOS2Panose": [*range(2, 12)], "italicAngle": -12,
     "postscriptFontName": "Brk-BI", "postscriptIsFixedPitch": True, "openTypeHheaCaretSlopeRun": 50,
     "openTypeNameRecords": [{"nameID": 2, "platformID": 3, "encodingID": 1, "languageID": 0x407, "string": "Fett"}]},
])
def test_names_and_metrics(run, info):
    ufo = ufoLib2.Font(info={"familyName": "Brook", **info})
    add_box(ufo, "a", "a"), add_box(ufo, "space", " ")
    ours, theirs = both_fonts(run, ufo)
    assert names_and_metrics(ours) == names_and_metrics(theirs)

    # A new style leaves none of the old names, whichever way the font is built.
    for out in ("z.ttf", "z.ufo"):
        run("convert", "in.ufo", "--family-name", "Z", "--style-name", "Medium", "-o", out)
    ufo2ft.compileTTF(ufoLib2.Font.open("z.ufo")).save("theirs.ttf")
    renamed = names_and_metrics(sound_font("z.ttf"))
    assert renamed == names_and_metrics(TTFont("theirs.ttf"))
    assert [renamed[each, 0x409] for each in (1, 2, 6)] == ["Z Medium", "Regular", "Z-Medium"]
    assert renamed["usWeightClass"] == 500 and (2, 0x407) not in renamed


def test_a_misspelt_linked_style_is_ignored(run):
    ufoLib2.Font().save("in.ufo")
    Path("in.ufo/fontinfo.plist").write_bytes(plistlib.dumps({"styleName": "Bold", "styleMapStyleName": "blod"}))
    assert "'blod'" in run("convert", "in.ufo", "-o", "a.ttf").stderr
    assert sound_font("a.ttf")["head"].macStyle == 1


@pytest.mark.parametrize("categories", [{}, {"acute": "mark", "dot": "mark", "hook": "mark", "fi": "ligature",
                                             "x": "base", "v": "base"}])
def test_kerning_and_marks(run, categories):
    ufo = ufoLib2.Font(lib={"public.openTypeCategories": categories})
    add_box(ufo, "x", "x", top=(250, 500), bottom=(240, 0), ogonek=(400, 5))
    add_box(ufo, "v", "v", top=(260.5, 510))
    add_box(ufo, "fi", "ﬁ", top_1=(100, 700), top_2=(400, 690), bottom_2=(410, 0))
    add_box(ufo, "acute", "\u0301", 0, _top=(100, 480), top=(110, 700))
    add_box(ufo, "dot", "\u0323", 0, _bottom=(100, 10), bottom=(100, -150))
    add_box(ufo, "hook", "\u0328", 0, _ogonek=(90, 0), _bottom=(95, 0))
    add_box(ufo, "alef", "א"), add_box(ufo, "bet", "ב"), add_box(ufo, "one", "١"), add_box(ufo, "two", "٢")
    add_box(ufo, "beh", "ب", entry=(490, 20), exit=(10, 60)), add_box(ufo, "space", " ")
    ufo.groups.update({"public.kern1.x": ["x", "v"], "public.kern2.x": ["x", "v"]})
    ufo.kerning.update({("public.kern1.x", "public.kern2.x"): -40, ("v", "v"): 0, ("alef", "bet"): -70,
                        ("one", "two"): -30})
    ufo.features.text = "".join(f"languagesystem {tag} dflt;" for tag in ("DFLT", "latn", "hebr", "arab"))
    ours, theirs = both_fonts(run, ufo)
    assert ours["GDEF"].table.GlyphClassDef.classDefs == theirs["GDEF"].table.GlyphClassDef.classDefs
    marks = ["", "\u0301", "\u0301\u0301", "\u0323\u0301\u0323", "\u0328"]
    for text in ("".join(map("".join, itertools.product("xvﬁ", marks, "xv"))), "אבא", "١٢", "ببب"):
        assert shaped("ours.ttf", text) == shaped("theirs.ttf", text)
    assert "fontmake" in run("convert", "in.ufo", "-o", "ours.otf").stderr


def test_glyphs_that_are_skipped_or_renamed(run):
    ufo = ufoLib2.Font(lib={"public.skipExportGlyphs": ["_bar"], "public.postscriptNames": {"a-cy": "uni0430"}})
    add_box(ufo, "_bar"), add_box(ufo, "a-cy", "а", 600)
    ufo.newGlyph("H").getPen().addComponent("_bar", (1, 0, 0, 1, 30, 0))
    ufo.kerning.update({("a-cy", "a-cy"): -50, ("_bar", "H"): 9})
    ours, theirs = both_fonts(run, ufo)
    assert ours.getGlyphOrder() == [*theirs.getGlyphOrder(), "space"]
    assert ink_box(ours, "H") == ink_box(theirs, "H")
    assert shaped("ours.ttf", "аа") == shaped("theirs.ttf", "аа")


def test_class_kerning_stays_class_kerning(run):
    ufo = ufoLib2.Font()
    for i in range(200):
        ufo.newGlyph(f"g{i}").unicodes = [0x100 + i]
    for side, i in itertools.product((1, 2), range(20)):
        ufo.groups[f"public.kern{side}.{i}"] = [f"g{10 * i + j}" for j in range(10)]
    ufo.kerning.update({(f"public.kern1.{i}", f"public.kern2.{j}"): i - 20 * j - 99
                        for i, j in itertools.product(range(20), repeat=2)})
    ours, theirs = both_fonts(run, ufo)
    assert len(ours.reader["GPOS"]) < 1.5 * len(theirs.reader["GPOS"])

    # So it does in a new UFO, when only the pairs are known.
    run("convert", "in.ufo", "-o", "pairs.json")
    shutil.rmtree("in.ufo")
    assert "in.ufo cannot be used" in run("convert", "pairs.json", "-o", "new.ufo").stderr
    assert len(plistlib.loads(Path("new.ufo/groups.plist").read_bytes())) == 40
    assert run.document("convert", "new.ufo")["kerning"] == json.loads(Path("pairs.json").read_text())["kerning"]


def positions(path, text):
    return [(each["ax"], each["dx"], each["dy"]) for each in json.loads(shaped(path, text, "-O", "json"))]


def test_fontmake_attaches_the_marks_of_hebrew(run, font):
    source, text = font("NotoSansHebrew-Regular.ttf"), "לָמְ"
    run("convert", source, "--text", text, "-o", "a.ufo")
    ufo2ft.compileTTF(ufoLib2.Font.open("a.ufo")).save("theirs.ttf")
    assert "features.fea" not in run("convert", "a.ufo", "--no-source", "-o", "ours.ttf").stderr
    assert positions("theirs.ttf", text) == positions("ours.ttf", text) == positions(source, text)


def test_a_ufo_from_a_font_has_its_names_kerning_and_marks(run, font):
    source, text = font("LiberationSerif-Italic.ttf"), "AVAT,Yoáaq\u0301"
    run("convert", source, "--text", text + "´", "-o", "a.ufo")
    ufo = ufoLib2.Font.open("a.ufo", lazy=False, validate=True)
    ufo2ft.compileTTF(ufo).save("theirs.ttf")
    run("convert", "a.ufo", "--no-source", "-o", "ours.ttf")
    assert positions("theirs.ttf", text) == positions("ours.ttf", text) == positions(source, text)
    assert [each.baseGlyph for each in ufo["aacute"].components] == ["a", "acute"]
    old, new = (names_and_metrics(TTFont(path)) for path in (source, "theirs.ttf"))
    for key in [*((each, 0x409) for each in (0, 1, 2, 5, 6, 7, 9, 13)), "ascent", "descent", "lineGap", "macStyle"]:
        assert old[key] == new[key]
    assert not any("kerning" in line for line in run.report("convert", "a.ufo", "-o", "a.ttf")["font"]["dropped"])
