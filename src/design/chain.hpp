#pragma once

#include <vector>

#include "glyphspline/spline.hpp"

namespace glyphspline::design {

/// Adds a spline that starts where the chain ends. Lines in a row become one polyline.
inline void append(std::vector<Spline>& chain, Spline next) {
    if (chain.empty() || chain.back().degree() > 1 || next.degree() > 1) return chain.push_back(std::move(next));
    std::vector<Point> points = chain.back().points();
    points.insert(points.end(), next.points().begin() + 1, next.points().end());
    chain.back() = Spline::open(1, std::move(points));
}

}  // namespace glyphspline::design
