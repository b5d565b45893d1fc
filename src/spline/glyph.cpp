#include "glyphspline/glyph.hpp"

#include "glyphspline/knots.hpp"

namespace glyphspline {

std::vector<Bezier> to_beziers(const Contour& contour) {
    std::vector<Bezier> segments;
    segments.reserve(control_point_count(contour));
    for (const Spline& spline : contour.splines) {
        const std::vector<Bezier> more = to_beziers(spline);
        segments.insert(segments.end(), more.begin(), more.end());
    }
    return segments;
}

std::vector<Bezier> to_beziers(const Glyph& glyph) {
    std::vector<Bezier> segments;
    for (const Contour& contour : glyph.contours) {
        for (const Bezier& segment : to_beziers(contour)) segments.push_back(segment);
    }
    return segments;
}

std::size_t control_point_count(const Contour& contour) {
    std::size_t count = 0;
    for (const Spline& spline : contour.splines) count += spline.points().size() - (spline.is_periodic() ? 0 : 1);
    const bool has_loose_end = !contour.closed && !contour.splines.empty() && !contour.splines.back().is_periodic();
    return count + (has_loose_end ? 1 : 0);
}

std::size_t control_point_count(const Glyph& glyph) {
    std::size_t count = 0;
    for (const Contour& contour : glyph.contours) count += control_point_count(contour);
    return count;
}

std::size_t segment_count(const Glyph& glyph) {
    std::size_t count = 0;
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) count += segment_count(spline);
    }
    return count;
}

std::string label(const Glyph& glyph) {
    if (!glyph.name.empty()) return glyph.name;
    return glyph.id ? "gid" + std::to_string(*glyph.id) : "(unnamed)";
}

}  // namespace glyphspline
