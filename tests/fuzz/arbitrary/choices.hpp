#pragma once

#include <cstddef>
#include <initializer_list>
#include <string_view>

#include "glyphspline/glyph.hpp"

namespace glyphspline::fuzz {

/// Reads any bytes as a row of choices. When they run out, the first is always taken.
class Choices {
public:
    explicit Choices(std::string_view bytes) : bytes_(bytes) {}

    /// From 0 to `count` - 1, where that is at most 256.
    int below(int count);

    /// True for one byte in `odds`.
    bool one_in(int odds) { return below(odds) == odds - 1; }

    template <class T>
    T among(std::initializer_list<T> values) {
        return values.begin()[below(int(values.size()))];
    }

    /// A glyph within about 1,000 units of the origin that takes the rest of the bytes. Its points often coincide,
    /// exactly or nearly, and line up; its splines have any degree, knots and weights.
    Glyph glyph();

private:
    Point point_after(Point last, Point before_last);
    Spline spline(Point start, bool periodic, const Point* end);
    Contour contour();

    std::string_view bytes_;
};

}  // namespace glyphspline::fuzz
