#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "glyphspline/bezier.hpp"

namespace glyphspline {

/// Which points a shape that crosses itself covers, by their winding numbers.
enum class FillRule { non_zero, even_odd };

/// An outline in the five verbs that Cairo, FreeType, HarfBuzz and SVG understand.
class Path {
public:
    enum class Verb : std::uint8_t { move, line, quadratic, cubic, close };

    void move_to(Point start);

    /// Continues to the end of `segment`, which is taken to start where the path stands.
    /// Throws Error if it has weights or a degree above 3, or if no contour is open.
    void append(const Bezier& segment);

    /// These continue from where the path stands. They throw Error if no contour is open.
    void line_to(Point end) { add(Verb::line, {end}); }
    void quadratic_to(Point control, Point end) { add(Verb::quadratic, {control, end}); }
    void cubic_to(Point first, Point second, Point end) { add(Verb::cubic, {first, second, end}); }

    void close();

    /// Empties the path and keeps its memory.
    void clear() {
        verbs_.clear();
        points_.clear();
    }

    [[nodiscard]] bool empty() const { return verbs_.empty(); }

    /// How many lines, quadratics and cubics there are.
    [[nodiscard]] std::size_t segment_count() const;

    /// Calls `visit(verb, points)` for each verb. A segment's points include its start; `close` has none.
    template <class Visitor>
    void for_each(Visitor&& visit) const {
        const Point* next = points_.data();
        for (const Verb verb : verbs_) {
            if (verb == Verb::close) {
                visit(verb, std::span<const Point>());
            } else if (verb == Verb::move) {
                visit(verb, std::span<const Point>(next++, 1));
            } else {
                const auto degree = std::size_t(verb);
                visit(verb, std::span<const Point>(next - 1, degree + 1));
                next += degree;
            }
        }
    }

    friend bool operator==(const Path&, const Path&) = default;

private:
    [[nodiscard]] bool is_open() const { return !verbs_.empty() && verbs_.back() != Verb::close; }
    [[noreturn]] static void refuse_segment();

    void add(Verb verb, std::initializer_list<Point> points) {
        if (!is_open()) refuse_segment();
        verbs_.push_back(verb);
        for (const Point point : points) points_.push_back(point);
    }

    std::vector<Verb> verbs_;
    std::vector<Point> points_;
};

}  // namespace glyphspline
