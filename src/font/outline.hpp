#pragma once

#include <initializer_list>
#include <span>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// In font units. A narrower gap is snapped shut: CFF's relative moves miss their start by up to 0.1.
inline constexpr double closing_gap = 0.25;

/// A glyph as a font draws it: closed contours of lines, quadratics and cubics, not yet tidied.
class Outline {
public:
    void move_to(Point start);

    /// A line, a quadratic or a cubic from where the pen stands, through one, two or three more points.
    void draw(std::initializer_list<Point> points);

    // As in a Path.
    void line_to(Point end) { draw({end}); }
    void quadratic_to(Point control, Point end) { draw({control, end}); }
    void cubic_to(Point first, Point second, Point end) { draw({first, second, end}); }

    /// Takes back the last segment.
    void undo();

    /// Makes a joint between quadratics an implied point if it is within `slack` of one.
    void restore_implied_points(double slack);

    /// Whether every control point of each outline has one of the other within `reach`, along x and along y.
    /// Contours no larger than `reach` do not count.
    [[nodiscard]] bool agrees_with(const Outline& other, double reach) const;

    /// Closes each contour, and drops segments and contours that have no length.
    [[nodiscard]] std::vector<Contour> to_contours() const;

    /// The same for the masters of a glyph, whose segments correspond. Only what has no length in any is dropped.
    [[nodiscard]] static std::vector<std::vector<Contour>> to_compatible_contours(std::span<const Outline> masters);

private:
    struct Loop {
        std::vector<Point> points;  ///< The start, then the later points of each segment.
        std::vector<std::uint8_t> degrees;
    };

    [[nodiscard]] bool lies_near(const Outline& other, double reach) const;
    [[nodiscard]] static bool has_gap(const Loop& loop);
    [[nodiscard]] static std::vector<Bezier> closed_segments(Loop loop, bool with_line);

    std::vector<Loop> loops_;
};

}  // namespace glyphspline
