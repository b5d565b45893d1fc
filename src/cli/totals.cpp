#include "cli/totals.hpp"

namespace glyphspline::cli {

void Totals::add(const Glyph& glyph) {
    ++glyphs;
    contours += glyph.contours.size();
    for (const Contour& contour : glyph.contours) splines += contour.splines.size();
    control_points += control_point_count(glyph);
    if (glyph.error_bound > error_bound) {
        error_bound = glyph.error_bound;
        worst_glyph = label(glyph);
    }
}

Json Totals::to_json() const {
    Json json = Json::object(
        {{"glyphs", glyphs}, {"contours", contours}, {"splines", splines}, {"control_points", control_points}});
    if (error_bound) json.add("error_bound", *error_bound).add("worst_glyph", worst_glyph);
    return json;
}

}  // namespace glyphspline::cli
