"""How the tests of written fonts look at them: through fontTools, OTS and HarfBuzz, with no code of ours."""

import io
import json
import math
import subprocess
from pathlib import Path

import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen
from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont
from scipy.spatial import cKDTree


def sound_font(path):
    """The font, which OTS accepts and whose checksums, boxes and maxima are those that fontTools works out."""
    verdict = subprocess.run(["ots-sanitize", path], capture_output=True, text=True)
    assert verdict.returncode == 0, verdict.stderr
    font = TTFont(path, checkChecksums=2)
    if not font.flavor:
        assert np.frombuffer(Path(path).read_bytes(), ">u4").sum(dtype=np.uint32) == 0xB1B0AFBA
    return font


def assert_summaries_are_right(path):
    font, again = TTFont(path), TTFont(path)
    again.ensureDecompiled()
    again.save(io.BytesIO())
    fields = {
        "head": "xMin yMin xMax yMax",
        "hhea": "advanceWidthMax minLeftSideBearing minRightSideBearing xMaxExtent",
        "maxp": "numGlyphs maxPoints maxContours maxCompositePoints maxCompositeContours maxComponentDepth",
    }
    for tag, names in fields.items():
        for name in names.split():
            assert getattr(font[tag], name, None) == getattr(again[tag], name, None), name


def changed_tables(first, second):
    a, b = TTFont(first).reader, TTFont(second).reader
    return {tag for tag in {*a.keys(), *b.keys()} if tag not in a or tag not in b or a[tag] != b[tag]}


def shaped(path, text, *options):
    return subprocess.check_output(["hb-shape", "--no-glyph-names", *options, path, text], text=True)


def drawing(glyph_set, name):
    pen = RecordingPen()
    glyph_set[name].draw(pen)
    return pen.value


def stored_points(font):
    """For each glyph. A composite stores none, and a contour that returns to its start stores that once."""
    if "glyf" in font:
        return {name: len(getattr(font["glyf"][name], "coordinates", [])) for name in font.getGlyphOrder()}
    counts, glyph_set = {}, font.getGlyphSet()
    for name in font.getGlyphOrder():
        counts[name], contour = 0, []
        for verb, points in drawing(glyph_set, name):
            contour += points if verb != "addComponent" else []
            if verb == "closePath":
                counts[name] += len(contour) - (math.dist(contour[0], contour[-1]) < 0.25)
                contour = []
    return counts


def ink_box(font, name):
    glyph_set = font.getGlyphSet()
    pen = BoundsPen(glyph_set)
    glyph_set[name].draw(pen)
    return pen.bounds


class SamplePen(BasePen):
    """Points along an outline, no more than STEP apart."""

    STEP = 0.2

    def __init__(self, glyph_set):
        super().__init__(glyph_set)
        self.samples = []

    def _moveTo(self, point):
        self.start = point

    def _segment(self, *rest):
        points = np.array([self._getCurrentPoint(), *rest], float)
        longest = np.linalg.norm(np.diff(points, axis=0), axis=1).max()
        if longest > 0:
            t = np.linspace(0, 1, int(len(rest) * longest / self.STEP) + 2)[:, None, None]
            while points.shape[-2] > 1:
                points = (1 - t) * points[..., :-1, :] + t * points[..., 1:, :]
            self.samples.append(points[:, 0])

    _lineTo = _qCurveToOne = _curveToOne = _segment

    def _closePath(self):
        self._segment(self.start)


def distance(first_set, second_set, name):
    """A lower bound on the two-sided distance between two fonts' glyphs."""
    a, b = SamplePen(first_set), SamplePen(second_set)
    first_set[name].draw(a)
    second_set[name].draw(b)
    a, b = np.vstack(a.samples), np.vstack(b.samples)
    farthest = max(cKDTree(a).query(b)[0].max(), cKDTree(b).query(a)[0].max())
    return np.sqrt(max(farthest**2 - (SamplePen.STEP / 2) ** 2, 0))


def box_glyph(name, left=70, right=270, top=500, **keys):
    corners = [[left, 0], [right, 0], [right, top], [left, top], [left, 0]]
    return {"name": name, "contours": [{"closed": True, "splines": [{"degree": 1, "points": corners}]}], **keys}


def save_document(glyphs, path="in.json", **keys):
    Path(path).write_text(json.dumps({"format": "glyphspline", "version": 1, "glyphs": glyphs, **keys}))
    return path


def subset(source, text, path):
    """The glyphs that the text needs, with their layout, names and composites."""
    font = TTFont(source)
    subsetter = Subsetter(Options(glyph_names=True, notdef_outline=True, name_IDs=["*"]))
    subsetter.populate(text=text)
    subsetter.subset(font)
    font.save(path)
    return path


def composites(font):
    """The names of each composite's bases."""
    glyphs = font["glyf"]
    return {name: glyphs[name].getComponentNames(glyphs) for name in glyphs.keys() if glyphs[name].isComposite()}


def contour_boxes(font, name):
    """The box of each contour, from the lowest up."""
    glyph_set = font.getGlyphSet()
    whole, boxes = DecomposingRecordingPen(glyph_set), []
    glyph_set[name].draw(whole)
    pen = BoundsPen(None)
    for verb, points in whole.value:
        getattr(pen, verb)(*points)
        if verb == "closePath":
            boxes.append(pen.bounds)
            pen = BoundsPen(None)
    return np.array(sorted(boxes, key=lambda box: box[1]))


def placed(path, text):
    """Each shaped glyph's name, and where its origin lies."""
    x, glyphs = 0, []
    for glyph in json.loads(subprocess.check_output(["hb-shape", "--output-format=json", path, text])):
        glyphs.append((glyph["g"], np.array([x + glyph["dx"], glyph["dy"]])))
        x += glyph["ax"]
    return glyphs
