#include "formats/svg/shapes.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <utility>

#include "formats/limits.hpp"
#include "formats/svg/syntax.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/conics.hpp"
#include "glyphspline/error.hpp"
#include "spline/assembly.hpp"

namespace glyphspline::svg {
namespace {

/// Relative coordinates that should add up to nothing miss by this share of their size.
constexpr double rounding = 1e-11;

/// Collects subpaths as contours.
class Pen {
public:
    explicit Pen(Closing closing) : closing_(closing) {}

    [[nodiscard]] Point at() const { return at_; }

    void move_to(Point point) {
        end_subpath(false);
        at_ = start_ = point;
        has_moved_ = true;
    }

    void draw(const Bezier& segment) {
        at_ = segment.end();
        has_drawn_ = true;
        if (!(polygon_length(segment) > 0)) return;
        check_point_count(point_count_ += segment.degree() + segments_.empty());
        segments_.push_back(segment);
    }

    void line_to(Point point) { draw({at_, point}); }

    void arc_to(EndpointArc ends) {
        ends.from = at_;
        if (ends.radii.x == 0 || ends.radii.y == 0 || ends.to == at_) return line_to(ends.to);
        for (const Bezier& segment : to_beziers(arc(ends))) draw(segment);
    }

    void close() {
        has_drawn_ |= std::exchange(has_moved_, false);
        end_subpath(true);
        at_ = start_;
    }

    Shape finish(std::string_view unread = {}) {
        end_subpath(false);
        return {std::move(contours_), unread, std::move(dots_)};
    }

private:
    void end_subpath(bool closed) {
        if (std::exchange(has_drawn_, false) && segments_.empty()) {
            check_point_count(++point_count_);
            dots_.push_back(start_);
        }
        if (segments_.empty()) return;
        Point farthest = start_;
        for_each_point([&](Point point) {
            if (distance(start_, point) > distance(start_, farthest)) farthest = point;
        });
        const double slack = rounding * (norm(start_) + norm(farthest));
        bool has_inside = false;
        for_each_point(
            [&](Point p) { has_inside |= std::abs(cross(normalized(farthest - start_), p - start_)) > slack; });

        const bool filled = closing_ == Closing::filled && has_inside;
        const bool returns = distance(at_, start_) <= slack;
        const bool is_smooth = distance(start_direction(segments_.front()), end_direction(segments_.back())) < 0.01;
        closed |= filled || (returns && has_inside && (is_smooth || closing_ == Closing::if_it_returns));
        if (closed && !returns) line_to(start_);
        Contour& contour = contours_.emplace_back(to_contour(segments_, closed));
        contour.filled = filled || !closed;
        segments_.clear();
    }

    void for_each_point(auto visit) const {
        for (const Bezier& segment : segments_) std::ranges::for_each(segment.points(), visit);
    }

    Closing closing_;
    bool has_moved_ = false;
    bool has_drawn_ = false;
    Point start_;
    Point at_;
    std::size_t point_count_ = 0;
    std::vector<Bezier> segments_;
    std::vector<Contour> contours_;
    std::vector<Point> dots_;
};

/// Follows a path's commands, one at a time.
class PathReader {
public:
    PathReader(std::string_view data, Closing closing) : scanner_(data), pen_(closing) {}

    Shape read() {
        while (!scanner_.done()) {
            const std::string_view rest = scanner_.rest();
            try {
                if (!read_command()) return pen_.finish(rest);
            } catch (const Error& error) {
                if (error.code() == ErrorCode::too_large) throw;
                return pen_.finish(rest);  // An arc whose size overflows.
            }
        }
        return pen_.finish();
    }

private:
    bool read_command() {
        const char before = kind_;
        if (const std::optional<char> letter = scanner_.letter()) {
            relative_ = *letter >= 'a';
            kind_ = char(*letter & ~0x20);
        } else if (kind_ == 'Z') {
            return false;
        } else if (kind_ == 'M') {
            kind_ = 'L';
        }
        if ((before == 0 && kind_ != 'M') || !read_arguments()) return false;
        draw(before);
        return true;
    }

    bool read_arguments() {
        constexpr std::string_view kinds = "ZHVMLTQSCA";
        constexpr std::array counts{0, 1, 1, 2, 2, 2, 4, 4, 6, 7};
        const std::size_t index = kinds.find(kind_);
        if (index == std::string_view::npos) return false;
        for (int i = 0; i < counts[index]; ++i) {
            const bool is_flag = kind_ == 'A' && (i == 3 || i == 4);
            const std::optional<double> value = is_flag ? std::optional<double>(scanner_.flag()) : scanner_.number();
            if (!value) return false;
            values_[i] = *value;
        }
        return true;
    }

    void draw(char before) {
        const Point at = pen_.at();
        const Point origin = relative_ ? at : Point{};
        const auto point = [&](int i) { return origin + Point{values_[i], values_[i + 1]}; };
        const auto mirrored = [&](char one, char other) {
            return before == one || before == other ? 2 * at - handle_ : at;
        };
        switch (kind_) {
            case 'M':
                return pen_.move_to(point(0));
            case 'L':
                return pen_.line_to(point(0));
            case 'H':
                return pen_.line_to({origin.x + values_[0], at.y});
            case 'V':
                return pen_.line_to({at.x, origin.y + values_[0]});
            case 'Q':
                return curve({at, point(0), point(2)});
            case 'T':
                return curve({at, mirrored('Q', 'T'), point(0)});
            case 'C':
                return curve({at, point(0), point(2), point(4)});
            case 'S':
                return curve({at, mirrored('C', 'S'), point(0), point(2)});
            case 'A':
                return pen_.arc_to({.to = point(5),
                                    .radii = {std::abs(values_[0]), std::abs(values_[1])},
                                    .rotation = radians(values_[2]),
                                    .large = values_[3] != 0,
                                    .positive = values_[4] != 0});
            default:
                return pen_.close();
        }
    }

    void curve(const Bezier& segment) {
        handle_ = segment[segment.degree() - 1];
        pen_.draw(segment);
    }

    Scanner scanner_;
    Pen pen_;
    char kind_ = 0;  ///< The command's capital letter.
    bool relative_ = false;
    std::array<double, 7> values_{};
    Point handle_;  ///< The last of the last curve.
};

}  // namespace

Shape parse_path(std::string_view data, Closing closing) {
    return PathReader(data, closing).read();
}

Shape parse_points(std::string_view points, bool closed, Closing closing) {
    Pen pen(closing);
    Scanner scanner(points);
    std::string_view rest = scanner.rest();
    for (bool first = true; !rest.empty(); first = false, rest = scanner.rest()) {
        const std::optional<double> x = scanner.number();
        const std::optional<double> y = scanner.number();
        if (!x || !y) break;
        first ? pen.move_to({*x, *y}) : pen.line_to({*x, *y});
    }
    if (closed) pen.close();
    return pen.finish(rest);
}

Shape rectangle(Point corner, Point size, Point radii, bool filled) {
    if (!(size.x > 0 && size.y > 0)) return {};
    const Point r =
        radii.x > 0 && radii.y > 0 ? Point{std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2)} : Point{};
    const Point far = corner + size;
    const std::array<Point, 4> corners{{{far.x, corner.y}, far, {corner.x, far.y}, corner}};
    const std::array<Point, 5> steps{{{r.x, 0}, {0, r.y}, {-r.x, 0}, {0, -r.y}, {r.x, 0}}};
    const std::array weights{1.0, std::numbers::sqrt2 / 2, 1.0};
    Pen pen(filled ? Closing::filled : Closing::if_it_returns);
    pen.move_to(corner + steps[0]);
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const bool has_side = i % 2 == 0 ? 2 * r.x < size.x : 2 * r.y < size.y;
        if (has_side) pen.line_to(corners[i] - steps[i]);
        pen.draw(Bezier(std::array{pen.at(), corners[i], corners[i] + steps[i + 1]}, weights));
    }
    pen.close();
    return pen.finish();
}

Shape ellipse(Point center, Point radii, bool filled) {
    if (!(radii.x > 0 && radii.y > 0)) return {};
    return {{Contour{.splines = {to_spline(Ellipse{center, radii})}, .filled = filled}}};
}

Shape line(Point from, Point to) {
    Pen pen(Closing::if_it_returns);
    pen.move_to(from);
    pen.line_to(to);
    return pen.finish();
}

}  // namespace glyphspline::svg
