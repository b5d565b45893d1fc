#pragma once

#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline::design {

/// What a fit must keep at a place on a contour.
enum class Feature { none, corner, line_start, line_end };

struct Landmark {
    double place = 0;
    Feature feature = Feature::none;
    double turn = 0;  ///< In radians, positive to the left.
};

/// A contour whose places run from 0 to 1 at about an even pace. On a closed one they wrap.
class Course {
public:
    /// Throws Error if the contour is broken.
    Course(const Contour& contour, double em);

    [[nodiscard]] bool is_closed() const { return closed_; }

    /// The corners and the ends of long lines, in order, without the ends of an open contour.
    [[nodiscard]] const std::vector<Landmark>& landmarks() const { return landmarks_; }

    [[nodiscard]] Point at(double place) const;

    /// The segments between two places, at most a lap apart. There is at least one.
    [[nodiscard]] std::vector<Bezier> between(double from, double to) const;

    /// How far the contour was moved to make its segments meet.
    [[nodiscard]] double moved() const { return moved_; }

private:
    std::vector<Bezier> segments_;
    std::vector<double> starts_;  ///< Of each segment, and then 1.
    std::vector<Landmark> landmarks_;
    bool closed_;
    double moved_ = 0;
};

/// Places on two courses that belong together.
struct Link {
    double first = 0;
    double second = 0;
    bool cut = false;  ///< Whether either is a landmark or an end.
};

/// Links that advance strictly on both courses, from end to end or once round.
/// Shapes are compared after each is mapped by `within_frame`.
std::vector<Link> correspond(const Course& first, const Box& first_frame, const Course& second,
                             const Box& second_frame);

/// `point` from the middle of `frame`, in shares of its sides. A very thin frame counts as thicker.
Point within_frame(Point point, const Box& frame);

}  // namespace glyphspline::design
