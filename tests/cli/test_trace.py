"""`trace`, on pictures that Pillow draws and saves."""

import io
import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

# An L, in pixels from the top left of a picture of 90 x 120, and in font units with the options below.
CORNERS = [(20, 10), (36, 10), (36, 85), (70, 85), (70, 100), (20, 100)]
PLACING = ("--baseline", 100, "--x-height", "50:400")
EXPECTED = sorted((8 * x, 8 * (100 - y)) for x, y in CORNERS)


def ink():
    picture = Image.new("L", (90, 120))
    ImageDraw.Draw(picture).rectangle((20, 10, 35, 99), 255)
    ImageDraw.Draw(picture).rectangle((20, 85, 69, 99), 255)
    return picture


def painted(letter, paper, mode="RGB"):
    return Image.composite(Image.new(mode, ink().size, letter), Image.new(mode, ink().size, paper), ink())


def saved(picture, kind="PNG", **options):
    stream = io.BytesIO()
    picture.save(stream, kind, **options)
    return stream.getvalue()


def plain(header, values, separator=" "):
    return (header + "\n".join(separator.join(map(str, row.ravel())) for row in values)).encode()


def framed():
    sheet = Image.new("RGBA", ink().size)
    sheet.paste(painted("black", "white").crop((4, 4, 86, 116)), (4, 4))
    return sheet


def two_coloured():
    picture = painted((255, 255, 0, 255), (0, 0, 0, 0), "RGBA")
    picture.paste(painted((0, 0, 255, 255), (0, 0, 0, 0), "RGBA").crop((0, 0, 90, 60)))
    return picture


MASK = np.asarray(ink()).astype(int) // 255
PICTURES = {
    "grey": lambda: saved(painted(20, 230, "L")),
    "light on dark": lambda: saved(painted(230, 20, "L")),
    "one bit": lambda: saved(painted(0, 1, "1")),
    "palette": lambda: saved(painted("navy", "ivory").quantize()),
    "equal luminance": lambda: saved(painted((255, 0, 0), (0, 130, 0))),
    "black on nothing": lambda: saved(painted((0, 0, 0, 255), (0, 0, 0, 0), "RGBA")),
    "white on nothing": lambda: saved(painted((255, 255), (255, 0), "LA")),
    "two colours on nothing": lambda: saved(two_coloured()),
    "transparent colour": lambda: saved(painted(1, 0, "L"), transparency=0),
    "transparent frame": lambda: saved(framed()),
    "12 bits in 16": lambda: saved(Image.fromarray((4000 - 3000 * MASK).astype(np.uint16))),
    "JPEG": lambda: saved(painted("black", "wheat"), "JPEG", quality=90),
    "progressive JPEG": lambda: saved(painted(0, 255, "L"), "JPEG", quality=90, progressive=True),
    "CMYK JPEG": lambda: saved(painted("black", "white").convert("CMYK"), "JPEG", quality=90),
    "P1": lambda: plain("P1\n# a comment\n90 120\n", MASK, ""),
    "P2": lambda: plain("P2 90 120 1000\r\n", 900 - 800 * MASK),
    "P3": lambda: plain("P3 90 # wide\n120 255\n", np.asarray(painted("red", "white"))),
    "P4": lambda: saved(painted(0, 1, "1"), "PPM"),
    "P5": lambda: b"P5 90 120 65535\n" + (60000 - 50000 * MASK).astype(">u2").tobytes(),
    "P6": lambda: saved(painted("green", "white"), "PPM"),
}


def assert_is_the_l(document):
    [contour] = document["glyphs"][0]["contours"]
    [spline] = contour["splines"]
    assert spline["degree"] == 1 and len(spline["points"]) == 7
    assert np.array(sorted(map(tuple, spline["points"][1:]))) == pytest.approx(np.array(EXPECTED), abs=1.5)


@pytest.mark.parametrize("kind", PICTURES)
def test_every_kind_of_picture_gives_the_same_letter(run, kind):
    Path("scan").write_bytes(PICTURES[kind]())
    assert_is_the_l(run.document("trace", "scan", *PLACING))


@pytest.mark.parametrize("kind", ["JPEG", "PNG"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photograph_is_turned_upright(run, orientation, kind):
    def tagged(picture, value):
        exif = Image.Exif()
        exif[0x0112] = value
        return saved(picture, kind, quality=100, exif=exif)

    inverse = {6: 8, 8: 6}.get(orientation, orientation)
    stored = ImageOps.exif_transpose(Image.open(io.BytesIO(tagged(painted(0, 255, "L"), inverse))))
    Path("photo").write_bytes(tagged(stored, orientation))
    assert_is_the_l(run.document("trace", "photo", *PLACING))


@pytest.mark.parametrize("options", [(), ("--ink", "dark")])
def test_a_letter_on_nothing_may_be_trimmed(run, options):
    painted((255, 160, 0, 255), (0, 0, 0, 0), "RGBA").crop((20, 10, 70, 100)).save("tight.png")
    assert run.report("trace", "tight.png", *options)["corners"] == 6


def areas(run, picture, *options, kind="PNG"):
    """Of the contours, in pixels. Those of holes are negative."""
    picture.save("picture", kind)
    run("trace", "picture", "--units-per-pixel", 1, "-o", "traced.json", *options)
    return sorted(contour["area"] for contour in run.report("info", "traced.json")["details"][0]["contours"])


def boxes(paper, *painted_boxes):
    picture = Image.new("RGBA", (240, 160), paper)
    for color, box in painted_boxes:
        picture.paste(color, box)
    return picture


NOTHING = (0, 0, 0, 0)


@pytest.mark.parametrize("badge, detail", [("black", "white"), ("navy", "yellow"), ("orange", "white"),
                                           ("gold", "black")])
def test_a_badge_on_nothing_keeps_its_detail(run, badge, detail):
    picture = boxes(NOTHING, (badge, (20, 20, 140, 140)), (detail, (60, 60, 100, 100)))
    assert areas(run, picture) == pytest.approx([-1600, 14400], rel=0.01)


def test_white_on_a_shape_is_a_hole_unless_it_is_asked_for(run):
    shapes = ("black", (20, 20, 120, 120)), ("white", (50, 50, 90, 90))
    picture = boxes(NOTHING, *shapes, ("red", (180, 20, 220, 60)))
    assert areas(run, picture) == pytest.approx([-1600, 1600, 10000], rel=0.01)
    assert areas(run, boxes(NOTHING, *shapes), "--ink", "light") == pytest.approx([1600], rel=0.01)


@pytest.mark.parametrize("paper, first, second", [
    ("white", "#dc0000", "#00aadc"), ("white", "black", "yellow"), ("white", "black", "#bbb"),
    ("white", "navy", "pink"),
    ("black", "white", "blue"), ("gray", "black", "white"), ("green", "red", "blue"), (NOTHING, "black", "#00000050")])
def test_shapes_of_every_colour_are_traced(run, paper, first, second):
    picture = boxes(paper, (first, (20, 20, 100, 140)), (second, (140, 20, 200, 120)))
    assert areas(run, picture) == pytest.approx([6000, 9600], rel=0.01)


def test_two_pens_are_traced_from_a_noisy_photograph(run):
    pens = boxes("ivory", ("#d01010", (20, 20, 100, 140)), ("#10a0d8", (140, 20, 200, 120))).convert("RGB")
    noisy = np.random.default_rng(1).normal(np.asarray(pens) * np.linspace(0.95, 0.75, 240)[:, None], 6)
    photograph = Image.fromarray(noisy.clip(0, 255).astype(np.uint8))
    assert areas(run, photograph, kind="JPEG") == pytest.approx([6000, 9600], rel=0.03)


def test_a_pale_card_under_a_letter_is_paper(run):
    picture = boxes("white", ("#bbb", (20, 20, 140, 140)), ("black", (40, 40, 120, 120)))
    assert areas(run, picture) == pytest.approx([6400], rel=0.03)


def test_a_dot_as_wide_as_the_pen_is_no_speck(run):
    picture = Image.new("L", (900, 100), "white")
    for box in (20, 70, 880, 78), (40, 20, 48, 28), (400, 20, 402, 22):
        picture.paste(0, box)
    assert areas(run, picture) == pytest.approx([64, 6880], rel=0.15)


def test_a_straightened_scan_is_still_a_sheet(run):
    sheet = Image.new("RGBA", (700, 700), "white")
    sheet.paste(painted("black", "white"), (300, 300))
    sheet.rotate(3, Image.BICUBIC, expand=True).save("scan.png")
    sheet.convert("L").rotate(3, Image.BICUBIC, expand=True, fillcolor="white").save("opaque.png")
    found, expected = (run.report("trace", name) for name in ("scan.png", "opaque.png"))
    for key in "contours", "units_per_pixel", "baseline":
        assert found[key] == pytest.approx(expected[key], rel=1e-3)


@pytest.mark.parametrize("left", range(1000, 1013, 4))
def test_a_small_letter_on_a_large_page(run, left):
    page = Image.new("L", (2480, 1000), "white")
    ImageDraw.Draw(page).rectangle((left, 300, left + 7, 599), 0)
    page.save("page.png")
    [glyph] = run.document("trace", "page.png", "--units-per-pixel", 1)["glyphs"]
    assert np.ptp(glyph["contours"][0]["splines"][0]["points"], axis=0) == pytest.approx([8, 300], abs=0.3)


def test_the_glyph_is_named_and_spaced(run):
    painted("black", "white").save("ell.png")
    [glyph] = run.document("trace", "ell.png", *PLACING)["glyphs"]
    assert (glyph["name"], glyph["advance"]) == ("ell", 720)
    options = ("--text", "Ł", "--name", "Lslash", "--side-bearing", "0.05em", "--units-per-em", 2000)
    [glyph] = run.document("trace", "ell.png", *PLACING, *options)["glyphs"]
    assert (glyph["name"], glyph["unicodes"], glyph["advance"]) == ("Lslash", [0x141], pytest.approx(600, abs=1))


def test_ink_may_run_to_the_border_and_be_named(run):
    painted("black", "white").crop((20, 10, 70, 100)).save("tight.png")
    report = run.report("trace", "tight.png", "--ink", "dark")
    assert (report["control_points"], report["corners"], report["lines"]) == (6, 6, 6)
    assert run.report("trace", "tight.png", "--ink", "light")["corners"] == 4


def png_header(width, height):
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + struct.pack(">I", 13) + header + struct.pack(">I", zlib.crc32(header))


BAD_PICTURES = {
    "the file is empty": lambda: b"",
    "not a PNG, JPEG": lambda: b"GIF89a",
    "it has 0 x 5 pixels": lambda: png_header(0, 5),
    "100000 x 100000 pixels is too large": lambda: png_header(100000, 100000),
    "30000 x 30000 pixels is too large": lambda: b"P5 30000 30000 255\n",
    "the picture is cut short": lambda: PICTURES["P6"]()[:-10],
    "PNG picture is damaged": lambda: PICTURES["grey"]()[:-40],
    "JPEG picture is damaged": lambda: PICTURES["JPEG"]()[:-200],
    "line 3: expected a pixel": lambda: b"P2 2 2 9\n1 2\n3 x\n",
    "blank": lambda: saved(Image.new("L", (40, 40), 200)),
}


@pytest.mark.parametrize("cause", BAD_PICTURES)
def test_a_bad_picture_is_refused_by_name(run, cause):
    Path("scan").write_bytes(BAD_PICTURES[cause]())
    error = run.error("trace", "scan", "-o", "out.json")
    assert "scan: " in error and cause in error
    assert not Path("out.json").exists()


def test_the_x_height_must_lie_above_a_baseline(run):
    assert "needs --baseline" in run.error("trace", "scan", "--x-height", 50)
    assert "above the baseline" in run.error("trace", "scan", "--x-height", 50, "--baseline", 20)


def test_a_shadow_is_not_ink(run):
    y, x = np.mgrid[-1:1:480j, -1:1:360j]
    tones = (230 - 200 * MASK.repeat(4, 0).repeat(4, 1)) * (0.75 + 0.25 * np.tanh(4 * x + 2 * y))
    Image.fromarray(tones.astype(np.uint8)).save("scan.png")
    assert_is_the_l(run.document("trace", "scan.png", "--baseline", 400, "--units-per-pixel", 2))


def test_a_traced_letter_goes_into_an_instance_of_a_variable_font(run, font):
    run("render", font("DejaVuSans.ttf"), "--text", "l", "-o", "l.png")
    report = run.report("trace", "l.png", "--text", "l", "--font", font("Inter.var.ttf"), "--variations", "wght=500",
                        "-o", "out.ttf")
    assert report["font"]["replaced"] == 1
