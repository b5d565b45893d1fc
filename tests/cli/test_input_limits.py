"""Input past a limit is refused by the name of that limit, in 1 GB and 10 s. Below it, no awkward shape is slow."""

import json
import os
import struct
import subprocess
import zlib
from pathlib import Path

import pytest
from conftest import capped

pytestmark = pytest.mark.skipif("GLYPHSPLINE_SANITIZED" in os.environ, reason="sanitizers need the address space")

MOST_POINTS = 2_000_000
MANY = 50_000  # Its square is out of reach in the time allowed.


def each(template, count):
    return "".join(template.format(i=i, next=i + 1) for i in range(count))


def document(glyphs="", rest=""):
    return '{"format": "glyphspline", "version": 1, ' + rest + '"glyphs": [' + glyphs + "]}"


def polygon(count):
    return '{"contours": [{"splines": [{"degree": 1, "points": [' + "[0,0]," * (count - 1) + "[1,1]]}]}]}"


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg">{content}</svg>'


def used_tenfold(element, times):
    groups = each('<g id="g{next}">' + '<use href="#g{i}"/>' * 10 + "</g>", times)
    return svg(f'<defs><g id="g0">{element}</g>{groups}</defs><use href="#g{times}"/>')


def dxf(entities, blocks=""):
    return f"0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF".replace(" ", "\n")


def grid_of(entity):
    return dxf("0 INSERT 2 a 70 1000000000 71 1000000000 44 1 45 1", f"0 BLOCK 2 a {entity} 0 ENDBLK")


def plist(entries):
    return f"<plist><dict>{entries}</dict></plist>"


def ufo(outlines, **lists):
    """The glyphs are g0, g1 and so on."""
    glyphs = {f"glyphs/{i}.glif": f"<glyph><outline>{text}</outline></glyph>" for i, text in enumerate(outlines)}
    return {"metainfo.plist": plist("<key>formatVersion</key><integer>3</integer>"),
            "glyphs/contents.plist": plist(each("<key>g{i}</key><string>{i}.glif</string>", len(outlines))),
            **glyphs, **{f"{name}.plist": plist(entries) for name, entries in lists.items()}}


def group(members):
    return f"<key>all</key><array>{members}</array>"


def components(levels, width):
    return [STROKE] + [f'<component base="g{i}"/>' * width for i in range(levels)]


def png(width, height):
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + header + struct.pack(">I", zlib.crc32(header))


def jpeg(width, height):
    return b"\xff\xd8\xff\xc0\0\x0b\x08" + struct.pack(">HH", height, width) + b"\x01\x01\x11\0\xff\xd9"


def saved(name, content):
    files = {f"{name}/{part}": text for part, text in content.items()} if isinstance(content, dict) else {name: content}
    for path, text in files.items():
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_bytes(text if isinstance(text, bytes) else text.encode())
    return name


STROKE = '<contour><point x="0" y="0" type="move"/><point x="1" y="1" type="line"/></contour>'
LINE = '<path d="M0 0h1"/>'
DEEP = "nest past the limit of 100 levels"
POINTS = f"limit of {MOST_POINTS} for one glyph"
COPIES = "copies past the limit of 64 MiB"

PAST_A_LIMIT = {
    "nested.json": (lambda: document(rest='"x": ' + '[{"x":' * 10**6), DEEP),
    "nested.txt": (lambda: "(" * 10**6 + "1, 2)", DEEP),
    "nested.svg": (lambda: svg("<g>" * 10**6 + "</g>" * 10**6), DEEP),
    "nested-use.svg": (lambda: svg(each('<use id="u{i}" href="#u{next}"/>', MANY)), DEEP),
    "nested.dxf": (lambda: dxf("0 INSERT 2 0", each("0 BLOCK 2 {i} 0 INSERT 2 {next} 0 ENDBLK ", MANY)), DEEP),
    "nested-list.ufo": (lambda: ufo([], lib="<array>" * 10**6 + "</array>" * 10**6), DEEP),
    "nested-last-first.ufo": (lambda: ufo(components(200, 1)), DEEP),
    "nested-first-last.ufo": (lambda: ufo([f'<component base="g{i + 1}"/>' for i in range(200)]), DEEP),

    "points.json": (lambda: document(polygon(17_000_000)), "limit of 50000000"),
    "points.csv": (lambda: "1,2\n" * (MOST_POINTS + 1), POINTS),
    "points.txt": (lambda: "(1,2)" * (MOST_POINTS + 1), POINTS),
    "points.bspline": (lambda: "99000000\n" + "1 2 " * 10**7, POINTS),
    "points.svg": (lambda: svg('<path d="M0 0h' + "1 " * 10**7 + '"/>'), POINTS),
    "points.dxf": (lambda: dxf("0 LWPOLYLINE" + " 10 1" * (MOST_POINTS + 1)), POINTS),
    "columns.csv": (lambda: "1," * 10**7 + "1", "limit of 16384"),
    "prose.txt": (lambda: "no\n" * 10**7, "limit of 100000 lines"),
    "name.txt": (lambda: "a" * 10**6 + " = [" + "[(0, 0), (1, 1)]" * MANY + "]", "limit of 1024 bytes"),
    "number.csv": (lambda: "0,0\n1,1e101", "limit of 1e+100"),
    "count.bspline": (lambda: "1000000000\n0 0\n", "the file ends before"),

    "use-of-groups.svg": (lambda: used_tenfold("", 20), COPIES),
    "use-of-long-name.svg": (lambda: used_tenfold(f"<{'x' * 10**6}/>", 20), COPIES),
    "use-of-switch.svg": (lambda: used_tenfold("<switch>" + "<desc/>" * MANY + "</switch>", 20), COPIES),
    "use-of-circles.svg": (lambda: used_tenfold('<circle r="1"/>', 20), POINTS),
    "use-of-glyphs.svg": (lambda: used_tenfold(f'<g data-glyph=""><path d="M0 0h{"1 " * 999}"/></g>', 20), POINTS),
    "insert-of-text.dxf": (lambda: grid_of("0 TEXT"), COPIES),
    "insert-of-long-number.dxf": (lambda: grid_of("0 LINE 11 " + "0" * 10**6), COPIES),
    "insert-of-circles.dxf": (lambda: grid_of("0 CIRCLE 40 1"), POINTS),
    "components-in-one.ufo": (lambda: ufo(components(60, 2)), POINTS),
    "components-in-all.ufo": (lambda: ufo(components(5, 10) + ['<component base="g5"/>'] * 99), "limit of 10000000"),
    "kerning.ufo": (lambda: ufo([""], groups=group("<string>g0</string>" * MANY),
                                kerning="<key>all</key><dict><key>all</key><integer>1</integer></dict>"),
                    "limit of 5000000"),
    "instances.designspace": (lambda: f"<designspace><instances>{'<instance/>' * MANY}</instances></designspace>",
                              "limit of 10000"),
    "icons": (lambda: {f"{i}.svg": "" for i in range(65535)}, "limit of 65534"),
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_past_a_limit(run, name):
    make, cause = PAST_A_LIMIT[name]
    message = run.error("info", saved(name, make()), preexec_fn=capped())
    assert name in message and cause in message and len(message) < 300


@pytest.mark.parametrize("picture", [png(2**31 - 1, 2**31 - 1), png(30000, 30000), jpeg(30000, 30000),
                                     b"P4 9999999999 1 ", b"P6 30000 30000 65535 "], ids=range(5))
def test_huge_pictures(run, picture):
    message = run.error("trace", saved("a", picture), "-o", "a.json", preexec_fn=capped())
    assert "too large to trace: the limit" in message


@pytest.mark.parametrize("start, size, cause", [
    ("", 2**40, "2 GiB"), ("{" + " " * 2000, 2**32, "2 GiB"), ("1,2\n" * 500, 2**30, "256 MiB")], ids=range(3))
def test_huge_files(run, start, size, cause):
    os.truncate(saved("sparse", start), size)
    assert f"limit of {cause}" in run.error("info", "sparse", preexec_fn=capped())


def test_endless_input(run):
    assert "limit of 512 MiB" in run.error("info", "/dev/zero", preexec_fn=capped())
    assert "limit of 512 MiB" in run.error("trace", "/dev/zero", "-o", "a.json", preexec_fn=capped())
    with subprocess.Popen(["yes", "1,2"], stdout=subprocess.PIPE) as endless:
        assert "limit of 512 MiB" in run.error("info", "-", stdin=endless.stdout, preexec_fn=capped())


def test_running_out_of_memory_below_the_limits_is_no_crash(run):
    saved("a.json", document(polygon(4_000_000)))
    assert "out of memory" in run.error("info", "a.json", preexec_fn=capped(300 << 20))


ENTITIES = "<!DOCTYPE svg [" + each('<!ENTITY e{next} "' + "&e{i};" * 10 + '">', 20) + "]>"

# Each with the number of control points that it holds.
AWKWARD = {
    "points.json": (lambda: document(polygon(10 * MANY)), 10 * MANY),
    "keys.json": (lambda: document(polygon(2), each('"k{i}": 0, "same": 0, ', 4 * MANY)), 2),
    "glyphs.json": (lambda: document(",".join([polygon(2)] * MANY)), 2 * MANY),
    "kerning.json": (lambda: document(polygon(2), f'"kerning": {json.dumps([["a", "b", 1]] * MANY)}, '), 2),
    "wide-header.csv": (lambda: "x,y" + ",note" * 16000 + "\n" + "1,2\n3,4\n" * 5 * MANY, 10 * MANY),
    "lists.csv": (lambda: "curve,x,y\n" + each("{i},0,0\n{i},1,1\n", MANY), 2 * MANY),
    "lists.txt": (lambda: each("a{i} = [(0, 0), (1, 1)] /* {i} */ ", MANY), 2 * MANY),
    "entities.svg": (lambda: ENTITIES + svg("<title>&e20;</title>" + LINE), 2),
    "selectors.svg": (lambda: svg(f"<style>{each('.a{i},', MANY)}b{{{'fill:red;' * MANY}}}</style>{LINE}"), 2),
    "long-value.svg": (lambda: svg("<style>*{fill:" + "x" * 10**7 + "}</style>" + LINE * MANY), 2 * MANY),
    "stacked.svg": (lambda: svg('<rect width="1" height="1"/>' * (MANY // 5)), 4 * (MANY // 5)),
    "subpaths.svg": (lambda: svg('<path fill-rule="evenodd" d="' + each("M{i} 0h.5v.5z", 5000) + '"/>'), 3 * 5000),
    "star.dxf": (lambda: dxf(each("0 LINE 11 {next} 21 99999 ", MANY)), 3 * MANY // 2),
    "specks.dxf": (lambda: dxf(each("0 LINE 10 {i} 11 {next} ", MANY) + "0 LINE 20 1e11 21 2e11"), MANY + 3),
    "empty-group.ufo": (lambda: ufo([STROKE], groups=group("<string>g0</string>" * 4 * MANY),
                                    kerning="<key>all</key><dict>" + "<key/><real>1</real>" * 4 * MANY + "</dict>"), 2),
}


def points_in(document):
    """A closed polygon repeats its first point."""
    return sum(len(spline["points"]) - contour["closed"]
               for glyph in document["glyphs"] for contour in glyph["contours"] for spline in contour["splines"])


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_shapes_below_the_limits(run, name):
    make, count = AWKWARD[name]
    assert points_in(run.document("convert", saved(name, make()), preexec_fn=capped())) == count
