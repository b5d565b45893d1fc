#pragma once

#include <span>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline::fitting {

/// Gathers splines that each start where the last one ends. Lines in a row become one polyline.
class SplineChain {
public:
    void add_lines(std::span<const Point> points) {
        polyline_.insert(polyline_.end(), points.begin() + (polyline_.empty() ? 0 : 1), points.end());
    }

    void add(Spline spline) {
        if (spline.degree() == 1 && !spline.is_periodic()) return add_lines(spline.points());
        finish_lines();
        splines_.push_back(std::move(spline));
    }

    [[nodiscard]] std::vector<Spline> finish() && {
        finish_lines();
        return std::move(splines_);
    }

    /// The contour keeps all else, but what it knew of its old splines.
    void replace_splines_of(Contour& contour) && {
        contour.splines = std::move(*this).finish();
        contour.unknown_spline_keys.clear();
    }

private:
    void finish_lines() {
        if (!polyline_.empty()) splines_.push_back(Spline::open(1, polyline_));
        polyline_.clear();
    }

    std::vector<Spline> splines_;
    std::vector<Point> polyline_;
};

}  // namespace glyphspline::fitting
