#include "glyphspline/path.hpp"

#include <algorithm>

#include "error/refuse.hpp"

namespace glyphspline {

void Path::move_to(Point start) {
    verbs_.push_back(Verb::move);
    points_.push_back(start);
}

void Path::refuse_segment() {
    refuse("a path's contour must start with move_to");
}

void Path::append(const Bezier& segment) {
    if (!is_open()) refuse_segment();
    if (segment.is_rational() || segment.degree() > 3) {
        refuse("a path holds only lines, quadratics and cubics without weights");
    }
    verbs_.push_back(Verb(segment.degree()));
    points_.insert(points_.end(), segment.points().begin() + 1, segment.points().end());
}

void Path::close() {
    if (is_open()) verbs_.push_back(Verb::close);
}

std::size_t Path::segment_count() const {
    return std::ranges::count_if(verbs_, [](Verb verb) { return verb != Verb::move && verb != Verb::close; });
}

}  // namespace glyphspline
