#include "design/landmarks.hpp"

#include "error/refuse.hpp"
#include "fit/settings.hpp"
#include "fit/source/runs.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::design {
namespace {

fitting::SourceCurve by_arc_length(std::span<const Bezier> segments) {
    fitting::SourceCurve curve(segments);
    std::vector<fitting::Sample>& joints = curve.samples;
    joints.push_back({0, segments.front().start()});
    for (const Bezier& segment : segments) {
        joints.push_back({joints.back().t + 1, segment.end(), joints.back().u + length(segment)});
    }
    const double total = joints.back().u;
    for (fitting::Sample& joint : joints) joint.u /= total;
    return curve;
}

Feature feature_at_start(const fitting::Piece& piece) {
    if (!piece.start) return Feature::corner;
    return piece.is_line() ? Feature::line_start : Feature::line_end;
}

}  // namespace

LandmarkedContour find_landmarks(const Contour& contour, double em) {
    const fitting::CutRules rules = fitting::promised_rules(FitOptions().corner_angle, em);
    const fitting::Goal goal{.tolerance = default_tolerance_for(em), .no_length = fitting::no_length_for(em)};
    const auto [runs, moved] = fitting::unbroken_runs(to_beziers(contour), contour.closed, goal.no_length);
    if (runs.empty()) refuse("a contour that is a mere point cannot be blended");
    if (runs.size() > 1 || runs[0].closed != contour.closed) refuse("a contour that a knot breaks cannot be blended");

    const std::vector<fitting::Piece> pieces = fitting::cut(runs[0], rules, goal);
    const std::vector<Bezier> segments = fitting::segments_of(pieces);
    LandmarkedContour result{segments, by_arc_length(segments), contour.closed, {}, moved};
    std::size_t joint = 0;
    for (const fitting::Piece& piece : pieces) {
        if (!piece.periodic && (joint > 0 || contour.closed)) {
            const Point arriving = end_direction(joint > 0 ? segments[joint - 1] : segments.back(), goal.no_length);
            const double turn = angle_between(arriving, start_direction(segments[joint], goal.no_length));
            result.landmarks.push_back({result.curve.samples[joint].u, feature_at_start(piece), turn});
        }
        joint += piece.segments.size();
    }
    return result;
}

}  // namespace glyphspline::design
