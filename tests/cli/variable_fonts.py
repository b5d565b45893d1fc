"""How the tests of variable fonts look at them, at any location, through fontTools and HarfBuzz."""

import json
import random

from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont
from written_fonts import distance, shaped


def locations(font, count):
    """The default, both ends of each axis, and so many more at random, in user coordinates."""
    axes, chance = font["fvar"].axes, random.Random(1)
    ends = [{axis.axisTag: value} for axis in axes for value in {axis.minValue, axis.maxValue} - {axis.defaultValue}]
    inner = [{axis.axisTag: round(chance.uniform(axis.minValue, axis.maxValue)) for axis in axes} for _ in range(count)]
    return [{}, *ends, *inner]


def shaped_at(path, text, location, *options):
    """For each glyph its id, its offset and its advance."""
    variations = ",".join(f"{tag}={value}" for tag, value in location.items())
    options += (f"--variations={variations}",) if location else ()
    glyphs = json.loads(shaped(path, text, "--output-format=json", *options))
    return [(glyph["g"], glyph["dx"], glyph["dy"], glyph["ax"]) for glyph in glyphs]


def points_at(font, name, location):
    glyph_set = font.getGlyphSet(location=location)
    pen = DecomposingRecordingPen(glyph_set)
    glyph_set[name].draw(pen)
    return [point for _, points in pen.value for point in points if point]


def farthest(first, second, names, places):
    """A lower bound on the distance between these glyphs of two font files, over these locations."""
    fonts = TTFont(first), TTFont(second)
    pairs = [[font.getGlyphSet(location=location) for font in fonts] for location in places]
    return max(distance(*pair, name) for pair in pairs for name in names)
