// Reads the curvature plot, the usual test of fairness: its total variation, its changes of sign and its jumps.

#include <algorithm>

#include "fit/settings.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/derivatives.hpp"
#include "glyphspline/fair.hpp"

namespace glyphspline {
namespace {

// Curvatures in 1/em. A handle of no length gives infinite curvature, which would drown all else.
constexpr double sharpest = 200;
constexpr double flattest = 0.05;

constexpr int steps = 16;

struct Profile {
    Bezier segment;
    std::array<double, steps + 1> curvatures{};
};

Profile profile_of(const Bezier& segment, double em) {
    Profile profile{segment};
    if (segment.degree() == 1) return profile;
    const Spline curve = to_spline(segment);
    for (int i = 0; i <= steps; ++i) {
        constexpr double inset = 1e-6;
        const double t = std::clamp(double(i) / steps, inset, 1 - inset);
        profile.curvatures[i] = std::clamp(em * curvature(curve, t), -sharpest, sharpest);
    }
    return profile;
}

/// Walks along an outline.
class CurvatureWalk {
public:
    explicit CurvatureWalk(double corner_angle) : corner_angle_(radians(corner_angle)) {}

    void pass_joint(const Profile& before, const Profile& after) {
        if (std::abs(angle_between(end_direction(before.segment), start_direction(after.segment))) > corner_angle_) {
            side_ = 0;
            return;
        }
        const double arriving = before.curvatures.back();
        const double leaving = after.curvatures.front();
        const double jump = std::abs(leaving - arriving);
        found.curvature_variation += jump;
        if (jump <= std::max(flattest, std::max(std::abs(arriving), std::abs(leaving)) / 100)) return;
        const bool at_line = before.segment.degree() == 1 || after.segment.degree() == 1;
        ++(at_line ? found.breaks_at_lines : found.breaks_between_curves);
    }

    void pass(const Profile& profile) {
        double last = profile.curvatures.front();
        for (const double next : profile.curvatures) {
            found.curvature_variation += std::abs(next - std::exchange(last, next));
            if (std::abs(next) < flattest) continue;
            if (std::exchange(side_, next) * next < 0) ++found.inflections;
        }
    }

    Fairness found;

private:
    double corner_angle_;
    double side_ = 0;  ///< The last curvature that had a clear sign.
};

}  // namespace

Fairness& Fairness::operator+=(const Fairness& other) {
    curvature_variation += other.curvature_variation;
    inflections += other.inflections;
    breaks_between_curves += other.breaks_between_curves;
    breaks_at_lines += other.breaks_at_lines;
    return *this;
}

Fairness fairness(const Glyph& glyph, double em, double corner_angle) {
    check_em(em);
    check_corner_angle(corner_angle);
    Fairness total;
    for (const Contour& contour : glyph.contours) {
        std::vector<Profile> profiles;
        for (const Bezier& segment : to_beziers(contour)) {
            if (polygon_length(segment) > 0) profiles.push_back(profile_of(segment, em));
        }
        // A first lap round a closed contour learns which way it bends on coming back to its start.
        CurvatureWalk walk(corner_angle);
        for (int lap = contour.closed ? 0 : 1; lap < 2; ++lap) {
            walk.found = {};
            for (std::size_t i = 0; i < profiles.size(); ++i) {
                if (i > 0 || contour.closed) walk.pass_joint(i > 0 ? profiles[i - 1] : profiles.back(), profiles[i]);
                walk.pass(profiles[i]);
            }
        }
        total += walk.found;
    }
    return total;
}

}  // namespace glyphspline
