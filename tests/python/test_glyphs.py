import ast
import io
import pickle
import re
import signal
import subprocess
import threading
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from PIL import Image

import glyphspline as gs
from glyphspline.pens import GlyphPen

ROOT = Path(__file__).resolve().parents[2]
DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
GARAMOND = Path("/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf")
INTER = Path("/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf")
FONT = gs.Font(DEJAVU)


def area(glyph, glyphs=None, **options):
    pen = AreaPen(glyphs)
    glyph.draw(pen, **options)
    return pen.value


def test_a_font_is_a_glyph_set():
    theirs = TTFont(DEJAVU)
    assert len(FONT) == theirs["maxp"].numGlyphs and next(iter(FONT)) == ".notdef"
    assert FONT["ampersand"] == FONT.glyph("&") == FONT.glyph(theirs.getGlyphID("ampersand"))
    assert FONT["A"].width == theirs["hmtx"]["A"][0] and "nonesuch" not in FONT and FONT in {FONT}
    assert gs.Font(DEJAVU.read_bytes())["A"] == gs.Font("DejaVu Sans")["A"] == FONT["A"]
    black, regular = gs.Font(INTER, variations={"wght": 900}), gs.Font(INTER)
    assert abs(black.glyph("l").signed_area) > 1.5 * abs(regular.glyph("l").signed_area)


def test_a_named_instance_has_its_own_style():
    inter = TTFont(INTER)
    for instance in inter["fvar"].instances:
        style = inter["name"].getDebugName(instance.subfamilyNameID)
        assert gs.Font(INTER, variations=instance.coordinates).style == style


def test_a_nul_does_not_cut_a_path_short(tmp_path):
    with pytest.raises(ValueError):
        gs.Font(f"{DEJAVU}\0.old")
    with pytest.raises(ValueError):
        FONT.document("l").save(f"{tmp_path}/l\0.json")
    assert not list(tmp_path.iterdir())


def test_a_name_that_is_not_utf8_still_finds_its_glyph():
    font = gs.Font(DEJAVU.read_bytes().replace(b"\x07Amacron", b"\x07\xc4macron"))
    name = font.glyph("\u0100").name
    assert name == "\udcc4macron" and font[name].contours == FONT["Amacron"].contours
    assert font.document(names=[name])[name] == font[name]


@pytest.mark.parametrize("path", [DEJAVU, GARAMOND])
@pytest.mark.parametrize("name", ["g", "eacute", "E", "space"])
def test_pens_both_ways(path, name):
    glyphs = TTFont(path).getGlyphSet()
    pen = GlyphPen(glyphs)
    glyphs[name].draw(pen)
    drawn, expected = pen.glyph(), area(glyphs[name], glyphs)
    assert drawn.signed_area == pytest.approx(expected) and area(drawn) == pytest.approx(expected)
    assert name == "space" or drawn.hausdorff_distance(gs.Font(path)[name]) < 0.3


def test_pen_calls_are_those_that_were_made():
    calls = [("moveTo", ((0, 0),)), ("curveTo", ((1, 0), (2, 1), (2, 2))), ("lineTo", ((0, 2),)), ("closePath", ()),
             ("moveTo", ((5, 5),)), ("qCurveTo", ((6, 5), (6, 6))), ("endPath", ())]
    pen, recorded = GlyphPen(), RecordingPen()
    for name, points in calls:
        getattr(pen, name)(*points)
    pen.glyph().draw(recorded)
    assert recorded.value == calls
    with pytest.raises(KeyError):
        pen.addComponent("absent", (1, 0, 0, 1, 0, 0))


def test_a_contour_with_no_on_curve_point():
    pen = GlyphPen()
    pen.qCurveTo((0, 0), (0, 240), (240, 240), (240, 0), None)
    pen.closePath()
    assert pen.glyph().signed_area == pytest.approx(-48000) and pen.glyph().contours[0].splines[0].periodic


def test_fit_and_refine():
    source = FONT["g"]
    fitted = gs.fit(source, degree=5)
    assert source.hausdorff_distance(fitted) - 0.001 <= fitted.error_bound <= 2.048
    for value in fitted, fitted.contours[0], gs.Document([fitted]):
        assert pickle.loads(pickle.dumps(value)) == value
    finer = gs.refine(gs.Document([fitted]), degree=6, subdivide=1)["g"]
    assert {spline.degree for contour in finer.contours for spline in contour.splines} == {1, 6}
    assert finer.signed_area == pytest.approx(fitted.signed_area)
    pen = TTGlyphPen(None)
    fitted.draw(pen, curves="quadratic", tolerance=0.5)
    assert pen.glyph().numberOfContours == 2


def test_fit_samples():
    angles = np.linspace(0, np.pi, 300)
    fitted = gs.fit(100 * np.column_stack([np.cos(angles), np.sin(angles)]), tolerance=0.05)
    [spline] = fitted.contours[0].splines
    assert len(spline.points) < 15 and not fitted.contours[0].closed
    assert np.hypot(*spline(np.linspace(*spline.domain)).T) == pytest.approx(100, abs=0.052)


def test_compare_agrees_with_fit():
    document = FONT.document("Sos")
    for row, degree in zip(gs.compare(document, [2, 5, "auto"]), [2, 5, "auto"], strict=True):
        assert row.degree == degree
        assert row.control_points == sum(glyph.control_point_count for glyph in gs.fit(document, degree))


def test_documents(tmp_path):
    document = gs.fit(FONT.document("abba", names=["period"]))
    assert [glyph.name for glyph in document] == ["a", "b", "period"] and document[-1] == document["period"]
    document.save(tmp_path / "a.json")
    assert list(gs.Document.load(tmp_path / "a.json")) == list(document)
    assert gs.Document.from_json(document.to_json()) == document
    with pytest.raises(gs.Error, match="Document.load"):
        gs.Font(tmp_path / "a.json")


def test_pictures(tmp_path):
    glyph, ink = FONT["o"], abs(area(FONT["o"])) / 16 ** 2
    pixels, left, top = glyph.mask(128)
    assert pixels.sum() / 255 == pytest.approx(ink, rel=0.002)
    assert (left, top) == (glyph.bounds[0] // 16, -glyph.bounds[3] // 16) and FONT["space"].mask(10)[0].size == 0
    picture = np.asarray(Image.open(io.BytesIO(gs.render(glyph, font_size=128))).convert("L"))
    assert (255 - picture).sum() / 255 == pytest.approx(ink, rel=0.01)
    for subject in glyph, glyph.contours[0].splines[0], FONT["space"]:
        assert ElementTree.fromstring(subject._repr_svg_()).tag.endswith("svg")
    gs.render(gs.fit(FONT.document("Waves")), tmp_path / "a.pdf", text="Waves")
    assert subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"]).split() == [b"Waves"]


@pytest.mark.parametrize("action, words", [
    (lambda: gs.Font("./absent.ttf"), "absent.ttf"),
    (lambda: FONT.glyph("\u4e00"), r"U\+4E00"),
    (lambda: gs.Font("./\udce9.ttf"), "\ufffd.ttf"),
    (lambda: gs.Glyph([], advance=np.nan), "advance must be finite"),
    (lambda: gs.Document([], units_per_em=np.inf), "units_per_em must be finite"),
    (lambda: FONT.glyph(-1), "from 0 to"),
    (lambda: gs.fit(FONT["a"], degree=0), "degree"),
    (lambda: gs.fit(FONT["a"], tolerance=-1), "tolerance"),
    (lambda: gs.render(FONT["a"], "a.gif"), "png, svg, pdf"),
    (lambda: gs.render(FONT["a"], show="nots"), "knots"),
    (lambda: FONT["a"].mask(1e6), "limit"),
])
def test_refusals(action, words):
    with pytest.raises(gs.Error, match=words):
        action()


def test_a_long_fit_lets_other_threads_run_and_can_be_interrupted():
    """The other thread could not send its signal before the fit returned, if the fit held the interpreter's lock."""
    document, returned = gs.Document([FONT["at"]] * 20_000), []

    def interrupt():
        time.sleep(0.3)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        returned.extend(map(gs.fit, [document]))
    signal.signal(signal.SIGINT, previous)
    assert not returned


def test_the_stubs_name_what_the_extension_has():
    for node in ast.parse((ROOT / "src/python/glyphspline/_core.pyi").read_text()).body:
        if isinstance(node, ast.ClassDef):
            declared = {member.name for member in node.body if isinstance(member, ast.FunctionDef)}
            present = set(vars(getattr(gs._core, node.name)))
            assert {name for name in present if not name.startswith("_")} <= declared <= present


def test_the_manuals_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})


def test_glyphs_of_different_ems_are_not_mixed():
    with pytest.raises(gs.Error, match="2048 units to the em"):
        gs.Document([gs.Font(GARAMOND)["H"], FONT["H"]])


def test_refine_has_the_defaults_of_the_program():
    assert {spline.degree for spline in gs.refine(gs.Font(GARAMOND)["o"], degree=2).contours[0].splines} == {2}
    assert gs.refine(FONT["H"], subdivide=1).control_point_count == 2 * 12


def test_render_says_what_it_cannot_draw():
    with pytest.warns(UserWarning, match=r"U\+6F22"):
        gs.render(FONT, text="a\u6f22")
    with pytest.raises(gs.Error, match="for text"):
        gs.render(FONT["a"], width=100)


def test_many_glyphs_are_drawn_smaller():
    assert max(Image.open(io.BytesIO(gs.render(gs.Font(GARAMOND)))).size) < 10_000
