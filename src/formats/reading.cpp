#include "formats/reading.hpp"

namespace glyphspline {

bool meets_as_typed(const Spline& spline, const Spline& next) {
    const Point end = end_point(spline);
    const double gap = distance(end, start_point(next));
    if (gap == 0) return true;
    Box box;
    for (const Spline* each : {&spline, &next}) {
        for (const Point point : each->points()) box.include(point);
    }
    constexpr double share_of_size = 1e-6;
    constexpr double share_of_place = 1e-13;  // Far from the origin, doubles themselves are coarse.
    return gap <= share_of_size * box.longer_side() + share_of_place * norm(end);
}

}  // namespace glyphspline
