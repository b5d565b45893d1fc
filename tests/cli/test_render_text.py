"""render --text: places are held against hb-shape, and text against pdftotext and an XML parser."""

import json
import subprocess
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageOps, ImageStat
from written_fonts import box_glyph, save_document

SVG = "{http://www.w3.org/2000/svg}"
GARAMOND = "EBGaramond12-Regular.otf"
DEJAVU = "DejaVuSans.ttf"
HOSTILE = """</text><script>alert("&amp;")</script> ]]> (a) \\ ' %s {0}"""


def placed(run, source, text, *options):
    report = run.report("render", source, "--text", text, *options, "-o", "text.png")
    return [(glyph["id"], *glyph["origin"]) for glyph in report["placements"]]


def hb_shape(path, text, *options):
    command = ["hb-shape", "--output-format=json", "--no-glyph-names", "--text-file=-", *options, path]
    glyphs = json.loads(subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout)
    places, x, y = [], 0, 0
    for glyph in glyphs:
        places.append((glyph["g"], x + glyph["dx"], y + glyph["dy"]))
        x, y = x + glyph["ax"], y + glyph["ay"]
    return places


def pdf_text(path):
    text = subprocess.run(["pdftotext", path, "-"], capture_output=True, check=True).stdout.decode()
    return "".join(c for c in text if unicodedata.category(c) != "Cf").strip()


def svg_lines(path):
    return [element.text for element in ElementTree.parse(path).iter(SVG + "text")]


def ink(path):
    return ImageOps.invert(Image.open(path).convert("L"))


@pytest.mark.parametrize("name, text, options", [
    (GARAMOND, "AVATAR office, To Quq\u0323\u0301", []),
    (GARAMOND, "office 1908", ["--features=smcp,-liga,lnum"]),
    (GARAMOND, "\u00e9fi fi", ["--features=-liga[1:3],smcp[4:]"]),
    (GARAMOND, "fil ibis", ["--language=tr", "--features=smcp"]),
    ("Amiri-Regular.ttf", "بِسْمِ اللَّهِ الرَّحْمَٰنِ (لا)", []),
    ("NotoSansDevanagari-Regular.ttf", "हिन्दी क्षत्रिय कर्म द्वि", []),
    ("Inter.var.ttf", "Wave -> 1/2", ["--variations=wght=700"]),
    (DEJAVU, "down", ["--direction=ttb"]),
])
def test_places_agree_with_hb_shape(run, font, name, text, options):
    assert placed(run, font(name), text, *options) == hb_shape(font(name), text, *options)


def test_mixed_directions_are_ordered_by_the_paragraph(run, font):
    def order(text, *options):
        return [place[0] for place in placed(run, font(DEJAVU), text, *options)]

    def ids(visual):
        return [hb_shape(font(DEJAVU), character)[0][0] for character in visual]

    assert order("ab אב 12 (ג) c") == ids("ab (ג) 12 בא c")
    assert order("אב ab!") == ids("!ab בא")
    assert order("אב ab!", "--direction", "ltr") == ids("בא ab!")


def test_lines_break_within_the_width(run, font):
    text = "one well-known self\u00adevident no\u00a0break\nabcdefghijklmnop"
    options = ["--font-size", 20, "--width", 9 * 12.05, "--margin", 0]  # Nine characters of 12.04 pixels.
    run("render", font("DejaVuSansMono.ttf"), "--text", text, *options, "-o", "lines.svg")
    assert svg_lines("lines.svg") == ["one well-", "known", "self\u00ad", "evident", "no\u00a0break", "abcdefghi",
                                      "jklmnop"]
    run("render", font("DejaVuSansMono.ttf"), "--text", text, *options, "-o", "lines.png")
    assert Image.open("lines.png").width <= 110


def test_alignment_and_line_space(run, font):
    advance, line = 1233, 2384  # DejaVu Sans Mono's, of 2048.

    def last(*options):
        return placed(run, font("DejaVuSansMono.ttf"), "abc\nd", "--font-size", 256, *options)[-1][1:]

    assert last() == (0, -line)
    assert last("--align", "center") == (advance, -line)
    assert last("--align", "right", "--line-space", 10) == (2 * advance, -line - 80)
    assert last("--direction", "rtl") == last("--align", "end") == (2 * advance, -line)
    justified = placed(run, font("DejaVuSansMono.ttf"), "a b cde", "--font-size=256", "--width=600", "--align=justify")
    assert [place[1] for place in justified] == [0, advance, 4800 - advance, 0, advance, 2 * advance]


def test_a_document_is_shaped_by_its_source_with_its_own_advances(run, font):
    run("convert", font(GARAMOND), "--text", "AVfi ", "-o", "doc.json")
    assert placed(run, "doc.json", "AVA") == hb_shape(font(GARAMOND), "AVA")
    document = json.loads(Path("doc.json").read_text())
    document["glyphs"][0]["advance"] += 100.5
    document["glyphs"][0]["contours"] = []
    Path("doc.json").write_text(json.dumps(document))
    assert placed(run, "doc.json", "AV")[1][1] == hb_shape(font(GARAMOND), "AV")[1][1] + 100.5
    run("render", "doc.json", "--text", "A", "-o", "blank.png")
    assert ink("blank.png").getbbox() is None
    assert "drawn from the font instead: 'B'" in run("render", "doc.json", "--text", "AB", "-o", "b.png").stderr


def test_another_font_shapes_a_document_at_the_document_s_size(run, font):
    run("convert", font(GARAMOND), "--text", "AV", "-o", "doc.json")
    advance = json.loads(Path("doc.json").read_text())["glyphs"][0]["advance"]
    kerning = hb_shape(font(DEJAVU), "AV")[1][1] - hb_shape(font(DEJAVU), "AV", "--features=-kern")[1][1]
    assert kerning < 0
    second = placed(run, "doc.json", "AV", "--font", font(DEJAVU))[1]
    assert second[1] == pytest.approx(advance + kerning * 1000 / 2048, abs=0.01)


def test_a_document_without_a_font_uses_its_own_kerning_and_says_so(run):
    box = [{"closed": True, "splines": [{"degree": 1, "periodic": True, "points": [[0, 0], [0, 90], [90, 90]]}]}]
    glyphs = [{"name": name, "id": 7 + i, "unicodes": [ord(name)], "advance": 100 + i, "contours": box}
              for i, name in enumerate("ab")]
    Path("own.json").write_text(json.dumps({"format": "glyphspline", "version": 1, "units_per_em": 1000,
                                            "kerning": [["a", "b", -30]], "glyphs": glyphs}))
    assert placed(run, "own.json", "aba b") == [(7, 0, 0), (8, 70, 0), (7, 171, 0), (None, 271, 0), (8, 521, 0)]
    messages = run("render", "own.json", "--text", "az", "-o", "own.pdf").stderr
    assert "own code points and advances" in messages and "no glyph for U+007A" in messages


@pytest.mark.parametrize("options", [[], ["--foreground", "c0204080", "--background", "ffe"], ["--degree", 5]])
def test_masks_and_cairo_draw_the_same_picture(run, font, options):
    for renderer in ("masks", "cairo"):
        run("render", font(GARAMOND), "--text", "Quick & officious\nzephyrs", "--font-size", 48, *options,
            "--renderer", renderer, "-o", f"{renderer}.png")
    ours, theirs = (Image.open(f"{renderer}.png").convert("RGB") for renderer in ("masks", "cairo"))
    assert ours.size == theirs.size
    difference = ImageChops.difference(ours, theirs)
    assert 0 < max(high for _, high in difference.getextrema()) <= 40  # Cairo samples 15 rows in a pixel.
    assert max(ImageStat.Stat(difference).mean) < 0.5


def test_a_transparent_background_keeps_the_colour_of_the_ink(run, font):
    run("render", font(DEJAVU), "--text", "O", "--foreground", "c02040", "--background", "transparent", "-o", "o.png")
    colors = [color for _, color in Image.open("o.png").getcolors()]
    assert {color[:3] for color in colors if color[3]} == {(0xC0, 0x20, 0x40)} and len(colors) > 100


@pytest.mark.parametrize("size", [12, 256])
@pytest.mark.parametrize("name, text", [
    (GARAMOND, "The official fjord waffles\nAVATAR Qu\u00e9bec"),
    (DEJAVU, "office " + HOSTILE),
    (DEJAVU, "שלום עולם"),
    (DEJAVU, "مرحبا بالعالم سلام"),
    ("Amiri-Regular.ttf", "بِسْمِ الله لا إله"),
    ("NotoSansDevanagari-Regular.ttf", "हिन्दी क्षत्रिय"),
])
def test_pdf_text_can_be_read_back(run, font, name, text, size):
    run("render", font(name), "--text", text, "--font-size", size, "-o", "text.pdf")
    assert pdf_text("text.pdf") == text


def test_svg_defines_each_glyph_once_and_keeps_the_text(run, font):
    run("render", font(DEJAVU), "--text", "banana bab", "-o", "text.svg")
    root = ElementTree.parse("text.svg")
    assert len(list(root.iter(SVG + "path"))) == 3 and len(list(root.iter(SVG + "use"))) == 9
    run("render", font(DEJAVU), "--text", HOSTILE + "\x01\uffff\nb", "-o", "text.svg")
    assert svg_lines("text.svg") == [HOSTILE + "\ufffd\ufffd", "b"]
    run("render", font(DEJAVU), "--text", "a\x01\uffff\u200d\tb", "-o", "text.pdf")
    assert pdf_text("text.pdf").endswith("b")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_text_file_is_read_however_it_was_saved(run, font, encoding):
    run("render", font(DEJAVU), "--text", "caf\u00e9\nau lait", "-o", "typed.png")
    Path("text.txt").write_bytes("caf\u00e9\r\nau lait\r\n".encode(encoding))
    messages = run("render", font(DEJAVU), "--text-file", "text.txt", "-o", "read.png").stderr
    assert Path("read.png").read_bytes() == Path("typed.png").read_bytes()
    assert ("not UTF-8" in messages) == (encoding == "cp1252")


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
@pytest.mark.parametrize("text", ["   ", "\n", "\u200b"])
def test_blank_text_gives_a_blank_picture(run, font, text, kind):
    assert run("render", font(DEJAVU), "--text", text, "-o", f"blank.{kind}").stderr == ""
    assert kind != "png" or ink("blank.png").getbbox() is None


@pytest.mark.parametrize("options, words", [
    (["--text", ""], "empty"),
    (["--text", "a\udcffb"], "not UTF-8, at its byte 2"),
    (["--text", "漢 字"], "no glyph for U+5B57"),
    (["--text", "a", "--features", "liga,+"], "'+' is not a feature"),
    (["--text", "a", "--direction", "up"], "rtl"),
    (["--text", "a", "--width", 0], "above 0"),
    (["--text", "a", "--align", "justify"], "needs a --width"),
    (["--glyphs", "a", "--features", "smcp"], "no use with --glyphs"),
    (["--text", "a", "--text-file", "a.txt"], "--text-file"),
    (["--text-file", "absent.txt"], "absent.txt"),
    (["--text", "wide", "--font-size", 20000], "the limit is 32767"),
])
def test_what_cannot_be_set_is_refused(run, font, options, words):
    assert words in run.error("render", font(DEJAVU), *options, "-o", "text.png")
    assert not Path("text.png").exists()


def test_vertical_text_of_a_document_alone_runs_down(run, font):
    document = run.document("convert", font("DejaVuSans.ttf"), "--text", "ABC")
    del document["source"]
    Path("own.json").write_text(json.dumps(document))
    metrics = document["metrics"]
    heights = [y for _, _, y in placed(run, "own.json", "ABC", "--direction", "ttb")]
    assert [a - b for a, b in zip(heights, heights[1:])] == [metrics["ascender"] - metrics["descender"]] * 2


@pytest.mark.parametrize("top, pitch", [(500, 1000), (1100, 1300)])
def test_a_document_without_metrics_is_spaced_like_its_font(run, top, pitch):
    document = save_document([box_glyph("a", top=top, unicodes=[97], advance=400)], units_per_em=1000)
    run("convert", document, "-o", "out.ttf")
    for source in document, "out.ttf":
        (_, _, first), (_, _, second) = placed(run, source, "a\na")
        assert first - second == pitch


def test_an_id_means_nothing_in_another_font(run, font):
    """Both fonts give A the same id, and DejaVu's Armenian Ayb has that of Liberation's Komi Nje."""
    run("convert", font("DejaVuSans.ttf"), "--unicodes", "U+41,U+531", "-o", "two.json")
    report = run.report("render", "two.json", "--font", font("LiberationSans-Regular.ttf"), "--text", "\u050A\u0531",
                        "-o", "a.png")
    assert [each["name"] for each in report["placements"]] == ["uni050A", "uni0531"]
