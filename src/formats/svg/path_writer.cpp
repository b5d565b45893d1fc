#include "formats/svg/path_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/conics.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/to_path.hpp"

namespace glyphspline::svg {
namespace {

/// The arc that a rational quadratic is, unless its ends and radii would give it back poorly.
std::optional<EndpointArc> as_arc(const Bezier& curve) {
    if (curve.degree() != 2 || !curve.is_rational()) return std::nullopt;
    const double cosine = curve.weight(1) / std::sqrt(curve.weight(0) * curve.weight(2));  // Of half its angle.
    if (!(cosine > 0.1 && cosine < 0.99999)) return std::nullopt;

    // The ellipse is the image of the unit circle under the map whose columns are two conjugate radii.
    const double sine_squared = 1 - cosine * cosine;
    const Point u = (curve[1] - (curve[0] + curve[2]) / 2) * (cosine / sine_squared);
    const Point v = (curve[2] - curve[0]) / (2 * std::sqrt(sine_squared));
    const double major = Affine{u.x, u.y, v.x, v.y}.largest_stretch();
    const double minor = std::abs(cross(u, v)) / major;
    if (!(minor > 1e-3 * major)) return std::nullopt;
    const bool is_round = minor > (1 - 1e-12) * major;
    const double tilt = std::atan2(2 * (u.x * u.y + v.x * v.y), u.x * u.x + v.x * v.x - u.y * u.y - v.y * v.y) / 2;
    return EndpointArc{.radii = {major, minor}, .rotation = is_round ? 0 : tilt, .positive = cross(u, v) > 0};
}

/// Without the noise that computing it left in its last digits.
double tidied(double value) {
    return parse_number(fmt::format("{:.12g}", value)).value_or(value);
}

bool mirrors_handle(const Bezier* before, const Bezier& curve) {
    return before && before->degree() == curve.degree() && !before->is_rational() &&
           curve[1] == 2 * curve[0] - (*before)[curve.degree() - 1];
}

}  // namespace

PathWriter::PathWriter(double tolerance, bool flatten) : tolerance_(tolerance), flatten_(flatten) {}

std::vector<Bezier> PathWriter::segments_of(const Spline& spline) {
    std::vector<Bezier> segments = to_beziers(spline);
    const auto is_exact = [&](const Bezier& curve) {
        return curve.degree() == 1 ||
               (!flatten_ && (curve.is_rational() ? as_arc(curve).has_value() : curve.degree() <= 3));
    };
    if (std::ranges::all_of(segments, is_exact)) return segments;

    // An approximation has no use for digits far below its error. Its ends keep theirs, for their neighbours' sake.
    const double scale = std::pow(10.0, std::ceil(std::log10(100 / tolerance_)));
    const double rounding = 1 / scale;
    const Point start = segments.front().start();
    const Point end = segments.back().end();
    segments.clear();
    const auto append = [&](std::span<const Point> exact) {
        std::vector<Point> points(exact.begin(), exact.end());
        for (Point& p : points) {
            if (p != start && p != end) p = Point{std::round(p.x * scale), std::round(p.y * scale)} / scale;
        }
        segments.emplace_back(points);
    };
    if (flatten_) {
        for (const Polyline& run : flatten(spline, tolerance_ - rounding)) {
            for (std::size_t i = 1; i < run.size(); ++i) append(std::span(run).subspan(i - 1, 2));
        }
        error_bound_ = tolerance_;
    } else {
        const auto [path, bound] = to_path(spline, tolerance_ - rounding);
        path.for_each([&](Path::Verb, std::span<const Point> points) {
            if (points.size() > 1) append(points);
        });
        error_bound_ = std::max(error_bound_, bound + rounding);
    }
    return segments;
}

void PathWriter::add(const Contour& contour) {
    std::vector<Bezier> segments;
    for (const Spline& spline : contour.splines) std::ranges::copy(segments_of(spline), std::back_inserter(segments));
    if (segments.empty()) return;

    const auto breaks = [&](const Bezier& a, const Bezier& b) {
        return distance(a.end(), b.start()) > tolerance_ / 100;
    };
    const bool closes = contour.closed && !breaks(segments.back(), segments.front()) &&
                        std::ranges::adjacent_find(segments, breaks) == segments.end();
    if (closes && segments.size() > 1 && segments.back().degree() == 1) segments.pop_back();
    const Bezier* before = nullptr;
    for (const Bezier& curve : segments) {
        if (!before || breaks(*before, curve)) {
            command('M');
            point(curve.start());
            implied_ = 'L';
            before = nullptr;
        }
        segment(curve, before);
        before = &curve;
    }
    if (closes) command('Z');
}

void PathWriter::segment(const Bezier& curve, const Bezier* before) {
    const int degree = curve.degree();
    if (degree == 1 && curve.start().y == curve.end().y) {
        command('H');
        number(curve.end().x);
    } else if (degree == 1 && curve.start().x == curve.end().x) {
        command('V');
        number(-curve.end().y);
    } else if (const std::optional<EndpointArc> arc = as_arc(curve)) {
        command('A');
        number(tidied(arc->radii.x));
        number(tidied(arc->radii.y));
        number(std::round(degrees(-arc->rotation) * 1e10) / 1e10);
        number(0);
        number(arc->positive ? 0 : 1);
        point(curve.end());
    } else {
        const bool smooth = degree > 1 && mirrors_handle(before, curve);
        command((smooth ? " LTS" : " LQC")[degree]);
        for (const Point control : curve.points().subspan(smooth ? 2 : 1)) point(control);
    }
}

void PathWriter::command(char letter) {
    if (letter != implied_) data_ += letter;
    implied_ = letter;
}

void PathWriter::number(double value) {
    std::string text = format_number(value);
    if (const std::size_t sign = value < 0; text.compare(sign, 2, "0.") == 0) text.erase(sign, 1);
    const bool follows_digit = data_.back() >= '0' && data_.back() <= '9';
    if (follows_digit && text[0] != '-' && !(text[0] == '.' && has_dot_)) data_ += ' ';
    data_ += text;
    has_dot_ = text.find('.') != std::string::npos && text.find('e') == std::string::npos;
}

void PathWriter::point(Point at) {
    number(at.x);
    number(-at.y);
}

}  // namespace glyphspline::svg
