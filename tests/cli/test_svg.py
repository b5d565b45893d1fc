"""SVG out and in. rsvg-convert says what a file shows."""

import io
import json
import math
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path
from PIL import Image
from scipy import ndimage
from scipy.spatial import cKDTree

PAGE = 'width="200" height="200" viewBox="0 0 200 200"'
SPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'


def svg(body, page=PAGE):
    Path("in.svg").write_text(f"<svg {SPACES} {page}>{body}</svg>")
    return "in.svg"


def ink(text):
    png = subprocess.run(["rsvg-convert", "-b", "white", "-z", "2"], input=text.encode(), stdout=subprocess.PIPE,
                         env={**os.environ, "LANGUAGE": "en"}).stdout
    return np.array(Image.open(io.BytesIO(png)).convert("L")) < 128


def written(run, *arguments):
    return run("convert", *arguments, "-o", "-", "--format", "svg").stdout


def paths(text):
    return [path.get("d") for path in ElementTree.fromstring(text).iterfind(".//{*}path")]


def contours(run, name):
    (glyph,) = run.document("convert", name)["glyphs"]
    return glyph["contours"]


STAR = "M100 10L153 173L14 72H186L47 173Z"
DRAWINGS = {
    "relative commands": '<path d="m20 20h80v30l20 20q40 0 40 40t-30 40c-9 30-40 30-50 0s-40-20-50-10z"/>',
    "arcs": '<path d="M30 90a40 20 30 1 1 60 10A5 5 0 0 0 170 120a60 70 0 01-140-30"/>',
    "shapes": '<rect x="10" y="10" width="80" height="50" rx="60" ry="9"/><circle cx="75%" cy="40" r="0.3in"/>'
              '<ellipse cx="50" cy="120" rx="40" ry="20"/><polyline points="110,100 190,110 150,190"/>',
    "transforms": '<g transform="translate(100) rotate(30 10 20)"><g transform="skewX(20),scale(1 -2)">'
                  '<circle cy="-40" r="25" transform="skewY(9)matrix(1 .1 0 1 5 0)"/></g></g>',
    "use": '<defs><path id="a" d="M0 0h30v20z"/><g id="b"><use href="#a"/><use xlink:href="#a" y="30"/></g></defs>'
           '<use href="#b" x="20" y="9" transform="scale(2)"/>',
    "viewports": '<symbol id="s" viewBox="-1 -1 2 2" preserveAspectRatio="xMaxYMin"><circle r="1"/></symbol>'
                 '<use href="#s" width="150" height="60"/><svg y="100" width="200" height="50" viewBox="0 0 9 9" '
                 'preserveAspectRatio="none"><rect width="50%" height="9"/></svg>',
    "even-odd nest": '<path fill-rule="evenodd" d="M10 10H190V190H10ZM40 40H160V160H40ZM70 70H130V130H70Z"/>',
    "even-odd star": f'<path style="fill-rule:evenodd" d="{STAR}"/>',
    "even-odd crossing": '<g fill-rule="evenodd"><path d="M20 100a50 50 0 1 1 0 1zM80 100a50 50 0 1 1 0 1z'
                         'M60 20H140V180H60Z"/></g>',
    "even-odd shared edge": '<path fill-rule="evenodd" d="M10 10H190V190H10ZM10 50H100V150H10Z"/>',
    "non-zero star": f'<path d="{STAR}"/>',
    "opposite shapes": '<path d="M10 10H120V120H10Z"/><path d="M80 80V190H190V80Z"/>',
    "a twist under a bar": '<path d="M10 10L190 190V10L10 190Z"/><rect y="90" width="200" height="20"/>',
    "a shape in a hole": '<path d="M10 10H190V190H10ZM40 40V160H160V40Z"/><circle cx="60" cy="99" r="40"/>',
    **{f"paper of {fill}": f'<rect width="200" height="200" fill="{fill}"/><circle cx="99" cy="99" r="50"/>'
       for fill in ("rgb(100%, 100%, 100%)", "rgba(0,0,0,0)", "#00000000")},
    "an icon's frame": '<circle cx="99" cy="99" r="50"/><path d="M0 0h200v200H0z" fill="none"/>',
    "styles": '<style>/* } */.a,#c{display:none}rect.b{display:inline}</style><rect width="200" height="200" '
              'fill="#FFF"/><circle class="x a" r="99"/><rect class="a b" width="50" height="50"/><circle id="c" '
              'r="150"/><g visibility="hidden"><circle r="199"/>'
              '<circle cx="99" cy="99" r="9" visibility="visible"/></g>',
    "caps, joins and dashes": '<g fill="none" stroke="#000" stroke-width="16"><path d="M20 20H80L30 60Z"/>'
                              '<path d="M120 20H180V60H120V20"/><path d="M20 99H90" stroke-linecap="square"/>'
                              '<circle cx="140" cy="140" r="40" stroke-dasharray="30 9" stroke-dashoffset="5"/>'
                              '<path d="M30 130zM60 130h0M20 180l30-20 30 20" stroke-linecap="round" '
                              'stroke-linejoin="bevel"/></g>',
    "strokes under transforms": '<g stroke="#000" stroke-width="6"><circle cx="20" cy="50" r="12" fill="none" '
                                'transform="scale(4 1)skewY(9)"/>'
                                '<path d="M50 30h30v30" transform="rotate(30)scale(2)"/></g>',
    "nested clips": '<clipPath id="A" clip-path="url(#b)"><circle cx="70" cy="70" r="60"/><path clip-rule="evenodd" '
                    f'd="{STAR}"/></clipPath><clipPath id="b" transform="rotate(9)"><rect width="150" height="140"/>'
                    '</clipPath><g style="clip-path:url(\'#A\')"><rect x="30" width="99" height="200"/>'
                    '<path d="M0 80H200" stroke="#000" stroke-width="30"/></g>',
    "a clip by the box": '<clipPath id="c" clipPathUnits="objectBoundingBox">'
                         '<circle cx=".5" cy=".5" r=".5"/></clipPath>'
                         '<path id="p" d="M0 0H90V40H0z" clip-path="url(#c)" transform="rotate(20)"/>'
                         '<use href="#p" x="60" y="90" clip-path="url(#c)"/>',
    "a mask": '<g fill="#fff"><mask id="m" height=".8"><circle cx="99" cy="99" r="80"/><path d="M0 99H200" '
              'stroke="#000" stroke-width="20"/></mask></g><path mask="url(#m)" d="M30 10H190V190H30z"/>',
    "windows": '<symbol id="s" viewBox="0 0 9 9"><circle r="8"/></symbol><use href="#s" x="20" y="20" width="60" '
               'height="60"/><svg x="140" y="140" width="9" height="9" overflow="visible"><circle r="30"/></svg>',
    "white over ink": '<circle cx="99" cy="99" r="80"/><path d="M0 60H200" stroke="ghostwhite" stroke-width="20"/>'
                      '<g color="hsl(0,0%,100%)"><circle cx="99" cy="130" r="30" fill="currentColor"/></g>'
                      '<rect x="90" y="30" width="20" height="110" stroke="#fff" stroke-width="30" '
                      'paint-order="stroke"/>',
    "invalid paint": '<g fill="none" stroke="#000" stroke-width="9"><circle cx="50" cy="50" r="30" fill=""/>'
                     '<circle cx="150" cy="50" r="30" fill="unset"/>'
                     '<circle cx="50" cy="150" r="30" fill="url(#no)"/></g>',
    "a switch": '<switch><circle r="99" systemLanguage="xx"/><circle r="150" requiredExtensions="x"/>'
                '<circle cx="99" cy="99" r="50" systemLanguage="xx, en"/><circle r="50"/></switch>',
}

# librsvg 2.54 departs from the standard on these, so it is given the same pictures in plainer terms.
IN_PLAINER_TERMS = {
    "nested clips": f'<mask id="a"><g fill="#fff"><circle cx="70" cy="70" r="60"/>'
                    f'<path fill-rule="evenodd" d="{STAR}"/>'
                    '</g></mask><clipPath id="b"><rect width="150" height="140" transform="rotate(9)"/></clipPath>'
                    '<g clip-path="url(#b)"><path mask="url(#a)" d="M30 0h99V200H30zM0 65H200V95H0z"/></g>',
    "a clip by the box": '<ellipse id="e" cx="45" cy="20" rx="45" ry="20" transform="rotate(20)"/>'
                         '<use href="#e" x="60" y="90"/>',
    "windows": '<path d="M20 20H73.33A53.33 53.33 0 0 1 20 73.33z"/><circle cx="140" cy="140" r="30"/>',
}


@pytest.mark.parametrize("name", DRAWINGS)
def test_what_is_read_fills_what_a_viewer_fills(run, name):
    expected = ink(Path(svg(IN_PLAINER_TERMS.get(name, DRAWINGS[name]))).read_text())
    svg(DRAWINGS[name])
    (data,) = paths(run("refine", "in.svg", "--remove-overlaps", "-o", "-", "--format", "svg").stdout
                    if "stroke" in DRAWINGS[name] else written(run, "in.svg"))
    found = ink(f'<svg {SPACES} {PAGE}><path d="{data}"/></svg>')
    assert expected.sum() > 1000
    assert not ndimage.binary_erosion(found != expected, np.ones((2, 2))).any()


def test_group_transforms_are_applied(run):
    svg('<g transform="translate(0,80) scale(0.1,-0.1)"><rect x="100" y="200" width="300" height="400"/></g>')
    points = np.array(contours(run, "in.svg")[0]["splines"][0]["points"]) * (1, -1)
    assert [*points.min(axis=0), *points.max(axis=0)] == pytest.approx([10, 20, 40, 60])


def test_an_arc_is_an_exact_nurbs(run):
    svg('<path fill="none" d="M50 0A50 50 0 0 0 0-50"/>')
    for x, y in run.report("eval", "in.svg", "--at", "0.1,0.5,0.77")["values"]:
        assert math.hypot(x, y) == pytest.approx(50, abs=1e-12) and y > 0


def test_weights_are_written_as_an_arc(run):
    Path("arc.nurbs").write_text(f"3\n50 0 1\n50 50 {0.5 ** 0.5}\n0 50 1\n6\n0 0 0 1 1 1\n")
    assert paths(written(run, "arc.nurbs")) == ["M50 0A50 50 0 0 0 0-50"]


def test_unfilled_shapes_are_centre_lines(run):
    svg('<g fill="none" stroke="red"><circle r="5"/><path d="M0 0L9 0 9 9"/><line x2="5"/></g>'
        '<path d="M20 0L29 0 29 9"/>')
    kinds = [(each["closed"], each["closed"] and each.get("filled", True)) for each in contours(run, "in.svg")]
    assert kinds == [(True, False), (False, False), (False, False), (True, True)]


def test_a_stroke_that_nothing_cuts_stays_on_its_centre_line(run):
    svg('<clipPath id="c"><circle r="50"/></clipPath><path d="M0 0H9" stroke="red" stroke-width="3" '
        'stroke-dasharray="1 2" transform="scale(2)" clip-path="url(#c)"/><circle cx="20" cy="6" r="2" fill="#fff"/>')
    Path("back.svg").write_text(written(run, "in.svg"))
    for name in "in.svg", "back.svg":
        (line,) = contours(run, name)
        assert (line["stroke"]["width"], line["stroke"]["dashes"], line["closed"]) == (6, [2, 4], False)


@pytest.mark.parametrize("root", ["", 'data-units-per-em="1000"'])
def test_the_width_that_only_shows_a_centre_line_is_no_stroke(run, root):
    svg('<g data-glyph="a"><path fill="none" d="M0 0H99V50"/></g>', root)
    Path("back.svg").write_text(written(run, "in.svg"))
    assert "stroke-width" in Path("back.svg").read_text() and "stroke" not in contours(run, "back.svg")[0]


def test_a_white_icon_is_not_paper_under_its_frame(run):
    svg('<g fill="#FFF"><circle cx="9" cy="9" r="5"/><path d="M0 0h24v24H0z" fill="none"/></g>')
    assert [each["splines"][0]["degree"] for each in contours(run, "in.svg")] == [2]


@pytest.mark.parametrize("stroke", ["stroke:#fff", "stroke:#000;stroke-width:0", "stroke:#000;stroke-opacity:0"])
def test_paper_may_have_a_stroke_that_does_not_show(run, stroke):
    svg(f'<rect width="99" height="99" fill="#fff" style="{stroke}"/><circle cx="50" cy="50" r="5"/>')
    assert len(contours(run, "in.svg")) == 1


def test_the_stroke_of_a_white_shape_stays(run):
    svg('<rect width="20" height="20" fill="#fff" stroke="#000"/><circle cx="50" r="5"/>')
    assert [each.get("filled", True) for each in contours(run, "in.svg")] == [False, True]


@pytest.mark.parametrize("size", ['width="50mm"', 'height="2cm"', 'width="50mm" height="100%"',
                                  'width="50mm" height="20mm"'])
def test_one_real_side_gives_the_size_of_a_unit(run, size):
    svg('<circle r="5"/>', f'{size} viewBox="0 0 500 200"')
    assert run.document("convert", "in.svg")["millimetres_per_unit"] == 0.1


def test_paths_are_compact_and_do_not_follow_the_locale(run):
    svg('<path d="M 0.5,0.25 L 12.5,0.25 L 12.5,-3 Q 20,-3 20,5 Q 20,13 10,13 L 3,9 L 2,7 L 0.5,0.25 Z"/>')
    text = run("convert", "in.svg", "-o", "-", "--format", "svg", env={**os.environ, "LC_ALL": "de_DE.UTF-8"}).stdout
    assert paths(text) == ["M.5.25H12.5V-3Q20-3 20 5T10 13L3 9 2 7Z"]


@pytest.mark.parametrize("name", ["DejaVuSans.ttf", "EBGaramond12-Regular.otf"])
def test_glyphs_come_back_exactly(run, font, name):
    source = run.document("convert", font(name), "--unicodes", "U+20-7E")
    assert run.report("convert", font(name), "--unicodes", "U+20-7E", "-o", "a.svg")["curve_error_bound"] == 0
    back = run.document("convert", "a.svg")
    assert (back["units_per_em"], back["metrics"]) == (source["units_per_em"], source["metrics"])
    for old, new in zip(source["glyphs"], back["glyphs"], strict=True):
        old.pop("error_bound", None)
        assert new == old


def test_a_quintic_becomes_cubics_within_the_bound(run):
    points = np.array([(0, 0), (0, 160), (64, 320), (192, -160), (320, 0), (320, 160)])
    np.savetxt("quintic.txt", points)
    report = run.report("convert", "quintic.txt", "--degree", 5, "--curve-tolerance", 0.01, "-o", "q.svg")
    pen = RecordingPen()
    parse_path(paths(Path("q.svg").read_text())[0], pen)

    def bezier(controls, count):
        t, n = np.linspace(0, 1, count)[:, None], len(controls) - 1
        return sum(math.comb(n, i) * t ** i * (1 - t) ** (n - i) * np.array(p) for i, p in enumerate(controls))

    exact = cKDTree(bezier(points * (1, -1), 400_000))
    cubics = [[before[1][-1], *step[1]] for before, step in zip(pen.value, pen.value[1:-1])]
    assert {len(cubic) for cubic in cubics} == {4}
    worst = max(exact.query(bezier(cubic, 200))[0].max() for cubic in cubics)
    assert 0 < report["curve_error_bound"] <= 0.01 and worst <= report["curve_error_bound"] + 0.0005


def test_text_is_shaped_at_its_real_size(run, font):
    source = (font("DejaVuSans.ttf"), "--text", "AVA fi")
    root = ElementTree.fromstring(written(run, *source, "--font-size", "2cm"))
    units = float(root.get("viewBox").split()[2])
    assert float(root.get("width").removesuffix("mm")) == pytest.approx(units * 20 / 2048)
    shaped = subprocess.check_output(["hb-shape", "--no-glyph-names", "--no-clusters", source[0], source[2]], text=True)
    (glyph,) = run.document("convert", *source, "--shape")["glyphs"]
    assert glyph["advance"] == sum(int(item.split("+")[1]) for item in shaped.strip("[]\n").split("|"))
    assert "--shape" in run.error("convert", *source, "--features", "-liga", "-o", "a.json")


def test_an_edited_glyph_is_still_that_glyph(run, font):
    text = written(run, font("DejaVuSans.ttf"), "--text", "l")
    Path("l.svg").write_text(text.replace("</svg>", '<circle cx="900" r="50"/></svg>'))
    (glyph,) = run.document("convert", "l.svg")["glyphs"]
    assert (glyph["name"], glyph["unicodes"], len(glyph["contours"])) == ("l", [108], 2)


def test_names_stay_text(run):
    document = run.document("convert", svg('<circle r="5"/>'))
    document["glyphs"][0]["name"] = '"><script>&\n'
    Path("a.json").write_text(json.dumps(document))
    assert ElementTree.fromstring(written(run, "a.json"))[0].get("data-glyph") == '"><script>&\n'


def test_what_is_ignored_is_told(run):
    Path("other.svg").write_text(f'<svg {SPACES}><circle id="c" r="9"/></svg>')
    svg('<text>a</text><image href="a.png"/><use href="other.svg#c"/><path filter="url(#x)" d="M0 0H9V9L#"/>')
    told = run("convert", "in.svg", "-o", "a.json").stderr
    assert all(word in told for word in ("<text>", "<image>", "other files", "filter", "line 1", "'L#'"))
    assert len(contours(run, "a.json")) == 1


def test_only_entities_of_plain_text_are_expanded(run):
    Path("more.txt").write_text('<circle r="9"/>')
    Path("in.svg").write_text('<!DOCTYPE svg [<!-- <!ENTITY a "H1"> --><!ENTITY a "H5"><!ENTITY b SYSTEM "more.txt">'
                              f'<!ENTITY c "&a;V7">]><svg {SPACES}>&b;<path fill="none" d="M0 0V9&a;&c;"/></svg>')
    assert "entities" in run("convert", "in.svg", "-o", "a.json").stderr
    assert [contour["splines"][0]["points"] for contour in contours(run, "a.json")] == [[[0, 0], [0, -9], [5, -9]]]
    Path("in.svg").write_text(f'<!DOCTYPE svg [<!ENTITY a "{"x" * 100_000}">]><svg>{"&a;" * 1000}</svg>')
    assert "limit" in run.error("info", "in.svg")


DOUBLINGS = "".join(f'<g id="g{i + 1}"><use href="#g{i}"/><use href="#g{i}"/></g>' for i in range(40))


@pytest.mark.parametrize("body, cause", [
    ('<use id="a" href="#a"/>', "refers to itself"),
    ('<g id="a"><use href="#b"/></g><defs><use id="b" href="#a"/></defs>', "refers to itself"),
    (f'<defs><g id="g0"/>{DOUBLINGS}</defs><use href="#g40"/>', "limit"),
    ("<g>" * 5000 + "</g>" * 5000, "limit"),
    ('\n\n<path d="M0 0H9">', "line 3"),
    ('<clipPath id="c"><circle r="1" clip-path="url(#c)"/></clipPath><circle r="2" clip-path="url(#c)"/>', "itself"),
    ("<text>a</text>", "turned into paths"),
    ('<circle r="1e90" transform="scale(1e90)"/>', "limit"),
], ids=range(8))
def test_bad_files_are_refused(run, body, cause):
    assert cause in run.error("info", svg(body))


@pytest.mark.parametrize("format", ["svg", "dxf"])
@pytest.mark.parametrize("command", ["info", "fit", "compare --degrees 3", "render -o a.png", "refine --reverse",
                                     "eval --at 0.5", "basis -o a.png"])
def test_every_command_reads_drawings(run, format, command):
    run("convert", svg('<circle r="50"/>'), "-o", "drawing", "--format", format)
    name, *options = command.split()
    assert run(name, "-", *options, input=Path("drawing").read_text()).stdout or Path("a.png").stat().st_size
