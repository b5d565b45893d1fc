#include "fit/source/cut_glyph.hpp"

namespace glyphspline::fitting {

CutGlyph cut_glyph(const Glyph& glyph, const CutRules& rules, Goal goal) {
    const double tolerance = goal.tolerance;
    CutGlyph result{.tolerance_left = tolerance};
    for (const Contour& source : glyph.contours) {
        std::vector<Bezier> segments = to_beziers(source);
        check_provable(segments, tolerance);
        CutContour& contour = result.contours.emplace_back(
            CutContour{unbroken_runs(std::move(segments), source.closed, std::min(goal.no_length, tolerance / 16)),
                       {result.pieces.size()}});
        goal.tolerance = std::max(tolerance - contour.moved, tolerance / 2);
        result.tolerance_left = std::min(result.tolerance_left, goal.tolerance);
        for (const Run& run : contour.runs) {
            std::ranges::move(goal.sampled ? cut_samples(run, rules, goal) : cut(run, rules, goal),
                              std::back_inserter(result.pieces));
            contour.first_pieces.push_back(result.pieces.size());
        }
    }
    return result;
}

}  // namespace glyphspline::fitting
