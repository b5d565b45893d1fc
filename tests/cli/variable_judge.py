"""Compares a document's glyphs with what fontTools draws, control point by control point."""

import numpy as np
from fontTools.pens.recordingPen import DecomposingRecordingPen
from scipy.spatial import cKDTree


def setting(location):
    return ",".join(f"{tag}={value!r}" for tag, value in location.items())


def random_locations(font, count, seed=1):
    """Both ends of all axes, and then places between."""
    random = np.random.default_rng(seed)
    axes = font["fvar"].axes
    return [{axis.axisTag: axis.minValue for axis in axes}, {axis.axisTag: axis.maxValue for axis in axes}] + [
        {axis.axisTag: float(random.uniform(axis.minValue, axis.maxValue)) for axis in axes} for _ in range(count)]


def with_implied(polygons):
    return np.vstack(polygons + [(points + np.roll(points, 1, axis=0)) / 2 for points in polygons])


def point_error(glyph, glyph_set, name):
    """How far a control point of either lies from the other's control points and implied points."""
    pen = DecomposingRecordingPen(glyph_set)
    glyph_set[name].draw(pen)
    theirs, points = [], []
    for verb, arguments in pen.value:
        points += [point for point in arguments if point is not None]
        if verb in ("closePath", "endPath"):
            theirs.append(np.array(points, float))
            points = []
    theirs = [polygon for polygon in theirs if np.ptp(polygon, axis=0).max() > 0]
    ours = [np.array([point for spline in contour["splines"] for point in spline["points"]], float)
            for contour in glyph["contours"]]
    ours = [polygon for polygon in ours if np.ptp(polygon, axis=0).max() > 0]
    if not ours or not theirs:
        return 0.0 if len(ours) == len(theirs) else np.inf
    return max(cKDTree(with_implied(a)).query(np.vstack(b))[0].max() for a, b in ((ours, theirs), (theirs, ours)))
