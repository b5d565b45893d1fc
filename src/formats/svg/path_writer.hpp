#pragma once

#include <optional>
#include <string>

#include "glyphspline/glyph.hpp"

namespace glyphspline::svg {

/// Builds a path's `d`, in the fewest characters that keep absolute coordinates.
class PathWriter {
public:
    PathWriter(double tolerance, bool flatten);

    /// Lines, quadratics, cubics and elliptical arcs are exact; other curves become cubics.
    void add(const Contour& contour);

    [[nodiscard]] const std::string& data() const { return data_; }
    [[nodiscard]] double error_bound() const { return error_bound_; }

private:
    [[nodiscard]] std::vector<Bezier> segments_of(const Spline& spline);
    void segment(const Bezier& curve, const Bezier* before);
    void command(char letter);
    void number(double value);
    void point(Point at);

    double tolerance_;
    bool flatten_;
    double error_bound_ = 0;
    std::string data_;
    char implied_ = 0;      ///< The command that more numbers would repeat.
    bool has_dot_ = false;  ///< Whether the last number has a decimal point, so that another ends it.
};

}  // namespace glyphspline::svg
