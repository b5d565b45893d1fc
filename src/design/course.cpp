#include "design/course.hpp"

#include "fit/settings.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "fit/source/runs.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::design {

Course::Course(const Contour& contour, double em) : starts_{0}, closed_(contour.closed) {
    const fitting::CutRules rules = fitting::promised_rules(FitOptions().corner_angle, em);
    const fitting::Goal goal{.tolerance = default_tolerance_for(em), .no_length = fitting::no_length_for(em)};
    const auto [runs, moved] = fitting::unbroken_runs(to_beziers(contour), closed_, goal.no_length);
    if (runs.empty()) refuse("a contour that is a mere point cannot be blended");
    if (runs.size() > 1 || runs[0].closed != closed_) refuse("a contour that a knot breaks cannot be blended");
    moved_ = moved;

    const std::vector<fitting::Piece> pieces = fitting::cut(runs[0], rules, goal);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const fitting::Piece& piece = pieces[i];
        if (!piece.periodic && (i > 0 || closed_)) {
            const Bezier& before = (i > 0 ? pieces[i - 1] : pieces.back()).segments.back();
            const Bezier& after = piece.segments.front();
            const Feature smooth =
                piece.segments.size() == 1 && after.degree() == 1 ? Feature::line_start : Feature::line_end;
            landmarks_.push_back(
                {starts_.back(), piece.start ? smooth : Feature::corner,
                 angle_between(end_direction(before, goal.no_length), start_direction(after, goal.no_length))});
        }
        for (const Bezier& segment : piece.segments) {
            segments_.push_back(segment);
            starts_.push_back(starts_.back() + length(segment));
        }
    }
    const double total = starts_.back();
    for (double& start : starts_) start /= total;
    for (Landmark& landmark : landmarks_) landmark.place /= total;
}

Point Course::at(double place) const {
    if (closed_) place -= std::floor(place);
    const std::size_t i = std::upper_bound(starts_.begin() + 1, starts_.end() - 1, place) - starts_.begin() - 1;
    return evaluate(segments_[i], (place - starts_[i]) / (starts_[i + 1] - starts_[i]));
}

std::vector<Bezier> Course::between(double from, double to) const {
    constexpr double rounding = 1e-12;
    std::vector<Bezier> parts;
    for (int lap = int(std::floor(from)); lap < to; ++lap) {
        for (std::size_t i = 0; i < segments_.size(); ++i) {
            const double start = std::max(from - lap, starts_[i]);
            const double end = std::min(to - lap, starts_[i + 1]);
            if (end - start <= rounding) continue;
            const double width = starts_[i + 1] - starts_[i];
            parts.push_back(trim(segments_[i], start - starts_[i] <= rounding ? 0 : (start - starts_[i]) / width,
                                 starts_[i + 1] - end <= rounding ? 1 : (end - starts_[i]) / width));
        }
    }
    if (parts.empty()) parts.push_back({at(from), at(to)});
    return parts;
}

}  // namespace glyphspline::design
