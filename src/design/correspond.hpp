#pragma once

#include <vector>

#include "design/landmarks.hpp"

namespace glyphspline::design {

/// Parameters u on two contours that belong together.
struct Link {
    double first = 0;
    double second = 0;
    bool cut = false;  ///< Whether either is a landmark or an end.
};

/// Links that advance strictly on both contours, from end to end or once round.
/// Shapes are compared after each is mapped by `within_frame`.
std::vector<Link> correspond(const LandmarkedContour& first, const Box& first_frame, const LandmarkedContour& second,
                             const Box& second_frame);

/// `point` from the middle of `frame`, in shares of its sides. A very thin frame counts as thicker.
Point within_frame(Point point, const Box& frame);

}  // namespace glyphspline::design
