"""A folder of drawings as a font. fontTools reads what is written."""

import math
from pathlib import Path

import ezdxf
import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont

BAR = '<path d="M9 11h6v2H9z"/>'


def icon(name, body=BAR, page='viewBox="0 0 24 24"'):
    Path("icons").mkdir(exist_ok=True)
    Path("icons", name).write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{body}</svg>')


def drawn(font, name, kind):
    pen = kind(font.getGlyphSet())
    font.getGlyphSet()[name].draw(pen)
    return pen


def test_names_and_code_points_come_from_the_files(run):
    for name in "zoom", "uE000-home", "A", "é", "u1F600,uE005", "back-arrow", "back", "uface":
        icon(name + ".svg")
    Path("icons/README").write_text("no drawing")
    report = run.report("convert", "icons/", "-o", "icons.woff2")
    expected = {0xE000: "home", 0x41: "A", 0xE9: "uni00E9", 0x1F600: "u1F600,uE005", 0xE005: "u1F600,uE005",
                0xE001: "back", 0xE002: "back-arrow", 0xE003: "uface", 0xE004: "zoom"}
    assert {code: row["name"] for row in report["files"] for code in row["unicodes"]} == expected
    assert expected.items() <= TTFont("icons.woff2").getBestCmap().items()
    assert "U+E000 home uE000-home.svg" in " ".join(run("convert", "icons", "-o", "a.json").stdout.split())


def test_the_view_box_is_the_em(run):
    icon("bar.svg", page='viewBox="4 2 40 20"')
    icon("ring.svg", '<circle cx="8" cy="8" r="6" fill="none" stroke="red" stroke-width="2"/>',
         'width="16" height="16"')
    icon("spill.svg", '<path d="M12 12H99V99H12z"/>')
    drawing = ezdxf.new()
    drawing.modelspace().add_circle((70, 70), 3)
    drawing.saveas("icons/disc.dxf")
    assert "spill.svg: ignored what lies outside" in run("convert", "icons", "-o", "a.ttf").stderr
    run("convert", "icons/bar.svg", "-o", "bar.json")
    run("convert", "bar.json", "-o", "bar.ttf")
    font, alone = TTFont("a.ttf"), TTFont("bar.ttf")
    for each, name in (font, "bar"), (alone, alone.getBestCmap()[0xE000]):
        assert (each["head"].unitsPerEm, each["hhea"].ascent, each["hhea"].descent) == (1000, 800, -200)
        assert (drawn(each, name, BoundsPen).bounds, each["hmtx"][name][0]) == ((250, 250, 550, 350), 2000)
    assert abs(drawn(font, "ring", AreaPen).value) == pytest.approx(24 * math.pi * 62.5**2, rel=0.01)
    assert drawn(font, "spill", BoundsPen).bounds == (500, -200, 1000, 300)
    assert drawn(font, "disc", BoundsPen).bounds == pytest.approx((0, -200, 1000, 800), abs=1)


@pytest.mark.parametrize("name, body", [("broken.svg", "<path"), ("blank.svg", ""), ("u0041-again.svg", BAR),
                                        ("uE000-A.svg", BAR), ("uD800.svg", BAR)])
def test_one_bad_file_is_named_and_nothing_is_written(run, name, body):
    icon("A.svg")
    icon(name, body)
    assert name in run.error("convert", "icons", "-o", "a.ttf")
    assert not Path("a.ttf").exists()
