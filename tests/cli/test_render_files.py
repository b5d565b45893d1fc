"""render --atlas and --each."""

import itertools
import json
import math
from pathlib import Path

import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from PIL import Image, ImageStat


def test_an_atlas_holds_each_glyph_s_area_in_a_box_of_its_own(run, font):
    run("render", font("DejaVuSans.ttf"), "--unicodes", "U+20-7E", "--atlas", "--font-size", 40, "--padding", 2,
        "-o", "atlas.png")
    atlas = json.loads(Path("atlas.json").read_text())
    image = Image.open(atlas["image"])
    assert image.size == (atlas["width"], atlas["height"]) and len(atlas["glyphs"]) == 95
    outlines = TTFont(font("DejaVuSans.ttf")).getGlyphSet()
    scale = 40 / 2048
    boxes = []
    for entry in atlas["glyphs"]:
        outline = outlines[entry["name"]]
        assert entry["advance"] == outline.width * scale
        area, bounds = AreaPen(outlines), BoundsPen(outlines, ignoreSinglePoints=True)
        outline.draw(area)
        outline.draw(bounds)
        if not bounds.bounds:
            assert entry["width"] == entry["height"] == 0
            continue
        assert entry["left"] == math.floor(bounds.bounds[0] * scale)
        assert entry["top"] == math.ceil(bounds.bounds[3] * scale)
        boxes.append((entry["x"], entry["y"], entry["x"] + entry["width"], entry["y"] + entry["height"]))
        assert ImageStat.Stat(image.crop(boxes[-1])).sum[0] / 255 == pytest.approx(-area.value * scale**2, abs=0.2)
    for a, b in itertools.combinations(boxes, 2):
        assert max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]) >= 2
    assert sum((b[2] - b[0] + 2) * (b[3] - b[1] + 2) for b in boxes) > 0.75 * image.width * image.height


def test_an_atlas_replaces_only_an_atlas(run, font):
    run("convert", font("DejaVuSans.ttf"), "--text", "a", "-o", "font.json")
    before = Path("font.json").read_bytes()
    assert "would replace font.json" in run.error("render", "font.json", "--atlas", "-o", "font.png")
    assert run.report("render", "font.json", "--atlas", "-o", "font.png")["glyphs"][0]["name"] == "a"
    assert Path("font.json").read_bytes() == before
    for _ in range(2):
        run("render", "font.json", "--atlas", "-o", "atlas.png")


def test_no_stale_metrics_stay_beside_an_atlas(run, font):
    run("render", font("DejaVuSans.ttf"), "--text", "a", "--atlas", "-o", "atlas.png")
    report = run.report("render", font("DejaVuSans.ttf"), "--text", "xyz", "--atlas", "-o", "atlas.png")
    assert json.loads(Path("atlas.json").read_text()) == report


def test_an_atlas_that_cannot_be_written_is_refused(run, font):
    command = ["render", font("DejaVuSans.ttf"), "--text", "abc", "--atlas"]
    assert "too large" in run.error(*command, "--font-size", "1e12", "-o", "atlas.png")
    assert "PNG" in run.error(*command, "-o", "atlas.svg")
    assert list(Path().iterdir()) == []


def test_each_glyph_gets_a_safe_name_of_its_own(run):
    names = ["a", "A", "a_", "../../up", ".notdef", "con", "-rf", "é", "è", "x" * 300, ""]
    contours = [{"closed": True, "splines": [{"degree": 1, "periodic": True, "points": [[0, 0], [0, 9], [9, 9]]}]}]
    glyphs = [{"name": name, "contours": contours} for name in names]
    Path("doc.json").write_text(json.dumps({"format": "glyphspline", "version": 1, "glyphs": glyphs}))
    report = run.report("render", "doc.json", "--each", "--format", "svg", "-o", "out/glyphs")
    stems = ["a", "A_", "a_-2", "_._.._up", "_notdef", "_con", "_rf", "__", "__-8", "x" * 100, "glyph10"]
    assert [glyph["file"] for glyph in report["files"]] == [f"out/glyphs/{stem}.svg" for stem in stems]
    assert len(list(Path("out").rglob("*.svg"))) == len(names)
    assert "cannot make the folder" in run.error("render", "doc.json", "--each", "-o", "doc.json")


def test_each_picture_is_that_of_the_glyph_alone(run, font):
    run("render", font("DejaVuSans.ttf"), "--text", "Qg", "--each", "-o", "glyphs")
    run("render", font("DejaVuSans.ttf"), "--glyphs", "g", "-o", "g.png")
    assert Path("glyphs/g.png").read_bytes() == Path("g.png").read_bytes() != Path("glyphs/Q_.png").read_bytes()
