"""Small colour fonts of 1000 units, built with fontTools. They are also the seeds of the fuzz target `color_fonts`.

In each, A is 1000 wide and has no outline of its own, and B is a plain box.
"""

import io
import struct

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.sbixGlyph import Glyph as SbixGlyph
from fontTools.ttLib.tables.sbixStrike import Strike
from PIL import Image

BOXES = {"B": (100, 0, 900, 600), "left": (100, 0, 500, 600), "right": (500, 0, 900, 600), "top": (100, 400, 900, 800)}
ORDER = [".notdef", "A", *BOXES]


def plain() -> FontBuilder:
    glyphs = {}
    for name in ORDER:
        pen = TTGlyphPen(None)
        if name in BOXES:
            left, bottom, right, top = BOXES[name]
            pen.moveTo((left, bottom))
            for corner in (left, top), (right, top), (right, bottom):
                pen.lineTo(corner)
            pen.closePath()
        glyphs[name] = pen.glyph()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(ORDER)
    builder.setupCharacterMap({ord("A"): "A", ord("B"): "B"})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (1000, BOXES.get(name, [0])[0]) for name in ORDER})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Colors", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    return builder


def layered() -> FontBuilder:
    """A is red on the left and in the text's colour on the right, under a blue bar that is 60% opaque."""
    builder = plain()
    builder.setupCOLR({"A": [("left", 0), ("right", 0xFFFF), ("top", 1)]})
    builder.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 0.6)]])
    return builder


def picture() -> bytes:
    """80 pixels square: red at the upper left, clear at the upper right, and green below."""
    image = Image.new("RGBA", (80, 80), (0, 255, 0, 255))
    image.paste((255, 0, 0, 255), (0, 0, 40, 40))
    image.paste((0, 0, 0, 0), (40, 0, 80, 40))
    image.save(data := io.BytesIO(), "PNG")
    return data.getvalue()


def sbix(png: bytes = picture()) -> FontBuilder:
    """The picture's lower left is at (100, -100), and it has 100 pixels to the em."""
    builder = plain()
    strike = Strike(ppem=100)
    strike.glyphs["A"] = SbixGlyph("A", originOffsetX=10, originOffsetY=-10, graphicType="png ", imageData=png)
    builder.font["sbix"] = newTable("sbix")
    builder.font["sbix"].strikes[100] = strike
    return builder


def with_tables(builder: FontBuilder, tables: dict[str, bytes]) -> FontBuilder:
    for tag, data in tables.items():
        builder.font[tag] = DefaultTable(tag)
        builder.font[tag].data = data
    return builder


def cbdt(png: bytes = picture()) -> FontBuilder:
    """As `sbix`, but without any outlines."""
    builder = plain()
    del builder.font["glyf"], builder.font["loca"]
    builder.font.recalcBBoxes = False
    builder.font["maxp"].tableVersion = 0x5000
    glyph = struct.pack(">BBbbBI", 80, 80, 10, 70, 100, len(png)) + png
    index = struct.pack(">HHI", 1, 1, 8) + struct.pack(">HHIII", 1, 17, 4, 0, len(glyph))
    strike = struct.pack(">IIII", 56, len(index), 1, 0) + 2 * struct.pack(">bbB9x", 80, -20, 100)
    strike += struct.pack(">HHBBBb", 1, 1, 100, 100, 32, 1)
    return with_tables(builder, {"CBDT": struct.pack(">HH", 3, 0) + glyph,
                                 "CBLC": struct.pack(">HHI", 3, 0, 1) + strike + index})


def svg() -> FontBuilder:
    """Here it is B that has a picture."""
    drawing = b'<svg xmlns="http://www.w3.org/2000/svg"><circle id="glyph2" r="300" fill="red"/></svg>'
    return with_tables(plain(), {"SVG ": struct.pack(">HIIHHHII", 0, 10, 0, 1, 2, 2, 14, len(drawing)) + drawing})


def painted() -> FontBuilder:
    """Here it is B that has a COLRv1 paint."""
    builder = plain()
    builder.setupCOLR({"B": {"Format": 10, "Glyph": "left", "Paint": {"Format": 2, "PaletteIndex": 0, "Alpha": 1}}})
    builder.setupCPAL([[(1, 0, 0, 1)]])
    return builder
