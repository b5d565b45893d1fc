"""pen.py FONT OUT.svg: takes a glyph from fontTools, fits it with quintics, and hands it back to a pen."""

import sys

from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont

import glyphspline
from glyphspline.pens import GlyphPen

font = TTFont(sys.argv[1])
glyphs = font.getGlyphSet()

pen = GlyphPen(glyphs)
glyphs["ampersand"].draw(pen)
source = pen.glyph(units_per_em=font["head"].unitsPerEm)

fitted = glyphspline.fit(source, degree=5)
print(f"{source.control_point_count} points became {fitted.control_point_count}, within {fitted.error_bound:.3f}")

area = AreaPen()
fitted.draw(area)
print(f"area {source.signed_area:.0f} became {area.value:.0f}")

glyphspline.render(fitted, sys.argv[2], font_size=800, show="polygon,knots", labels=False)
