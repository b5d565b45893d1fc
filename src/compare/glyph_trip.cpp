#include "compare/glyph_trip.hpp"

#include <chrono>

#include "draw/construction_geometry.hpp"
#include "draw/view.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/image.hpp"
#include "glyphspline/raster.hpp"
#include "glyphspline/to_path.hpp"

namespace glyphspline {
namespace {

/// The whole way is measured to this share of its largest possible error, or of the em if that is coarser.
constexpr double accuracy_of_error = 0.005;
constexpr double accuracy_of_em = 1e-8;

/// In ems.
constexpr double sample_spacing = 0.01;

std::optional<int> lesser(std::optional<int> a, std::optional<int> b) {
    return a && b ? std::min(a, b) : a ? a : b;
}

/// The contour as `path` has it: a spline for each segment.
Contour as_converted(const Contour& contour, const Path& path) {
    Contour converted{.closed = contour.closed, .filled = contour.filled, .stroke = contour.stroke};
    path.for_each([&](Path::Verb, std::span<const Point> points) {
        if (points.size() > 1) converted.splines.push_back(to_spline(Bezier(points)));
    });
    return converted;
}

/// Converts the fit to cubics, and notes what that costs.
Glyph convert(const Glyph& source, const Glyph& fitted, double em, double tolerance, RoundTrip& trip) {
    Glyph converted;
    for (std::size_t i = 0; i < fitted.contours.size(); ++i) {
        const auto [path, error] = to_path(fitted.contours[i], tolerance);
        converted.contours.push_back(as_converted(fitted.contours[i], path));
        trip.bezier_segments += path.segment_count();
        trip.curve_error_bound = std::max(trip.curve_error_bound, error);
    }
    trip.total_error_bound = trip.error_bound;
    if (trip.curve_error_bound == 0) return converted;

    const double most = trip.error_bound + trip.curve_error_bound;
    const double accuracy = std::max(accuracy_of_error * most, accuracy_of_em * em);
    double measured = 0;
    for (std::size_t i = 0; i < fitted.contours.size(); ++i) {
        measured = std::max(measured, hausdorff_distance(source.contours[i], converted.contours[i], accuracy).upper);
    }
    trip.total_error_bound = std::min(measured, most);
    return converted;
}

void compare_pixels(const Glyph& source, const Glyph& converted, double scale, Tally& tally) {
    const std::array glyphs{PreparedGlyph(source), PreparedGlyph(converted)};
    Box ink = glyphs[0].bounds();
    ink.include(glyphs[1].bounds());
    if (ink.empty()) return;
    const Point origin{std::ceil(-scale * ink.min.x), std::ceil(scale * ink.max.y)};
    const Point size = origin + Point{scale * ink.max.x + 1, -scale * ink.min.y + 1};
    check_image_size(size.x, size.y);

    Rasterizer rasterizer;
    std::vector<Image> masks;
    for (const PreparedGlyph& glyph : glyphs) {
        Image& mask = masks.emplace_back(int(size.x), int(size.y), PixelFormat::gray);
        rasterizer.draw(glyph, placing({}, origin, scale),
                        {mask.bytes().data(), mask.width(), mask.height(), mask.width()});
    }
    for (std::size_t i = 0; i < masks[0].bytes().size(); ++i) {
        const int before = masks[0].bytes()[i];
        const int change = std::abs(masks[1].bytes()[i] - before);
        tally.trip.pixel_difference = std::max(tally.trip.pixel_difference, change);
        tally.pixel_change += change;
        tally.edge_pixels += change > 0 || (0 < before && before < 255) ? 1 : 0;
    }
}

}  // namespace

void Tally::add(const Tally& other) {
    trip.control_points += other.trip.control_points;
    trip.segments += other.trip.segments;
    trip.bezier_segments += other.trip.bezier_segments;
    for (const auto bound : {&RoundTrip::error_bound, &RoundTrip::curve_error_bound, &RoundTrip::total_error_bound}) {
        trip.*bound = std::max(trip.*bound, other.trip.*bound);
    }
    trip.pixel_difference = std::max(trip.pixel_difference, other.trip.pixel_difference);
    trip.continuity = lesser(trip.continuity, other.trip.continuity);
    trip.seconds += other.trip.seconds;
    for (const auto sum : {&Tally::squared_error, &Tally::length, &Tally::area_change, &Tally::area,
                           &Tally::pixel_change, &Tally::edge_pixels}) {
        this->*sum += other.*sum;
    }
}

RoundTrip Tally::result() const {
    const auto share = [](double part, double whole) { return whole > 0 ? part / whole : 0; };
    RoundTrip finished = trip;
    // The samples of an exact fit still show rounding.
    finished.rms_error = std::min(std::sqrt(share(squared_error, length)), trip.error_bound);
    finished.area_difference = share(area_change, area);
    finished.mean_pixel_difference = share(pixel_change, edge_pixels);
    return finished;
}

Tally round_trip(const Glyph& source, int degree, double em, const CompareOptions& options) {
    FitOptions fit_options = options.fit;
    fit_options.degree = degree;
    const auto start = std::chrono::steady_clock::now();
    const Glyph fitted = fit(source, em, fit_options);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

    Tally tally{{.control_points = control_point_count(fitted),
                 .segments = span_count(fitted),
                 .error_bound = fitted.error_bound.value_or(0),
                 .continuity = least_continuity(fitted, degree),
                 .seconds = elapsed.count()}};
    for (std::size_t i = 0; i < fitted.contours.size(); ++i) {
        for (const auto& [point, foot, length] :
             error_profile(source.contours[i], fitted.contours[i], sample_spacing * em)) {
            tally.squared_error += length * dot(point - foot, point - foot);
            tally.length += length;
        }
    }
    const Glyph converted = convert(source, fitted, em, *options.curve_tolerance, tally.trip);
    tally.area = std::abs(signed_area(source));
    tally.area_change = std::abs(signed_area(converted) - signed_area(source));
    compare_pixels(source, converted, options.font_size / em, tally);
    return tally;
}

std::vector<ErrorSample> error_profile(const Contour& source, const Contour& fitted, double spacing) {
    // A good fit's error changes sign about once for each control point of a span.
    constexpr int samples_per_wave = 4;
    constexpr double max_segment_samples = 1000;
    std::vector<ErrorSample> samples;
    if (source.splines.empty()) return samples;
    const OutlineIndex index(to_beziers(source));
    for (const Bezier& segment : to_beziers(fitted)) {
        const int count = std::max(samples_per_wave * (segment.degree() + 1),
                                   int(std::min(polygon_length(segment) / spacing, max_segment_samples)));
        for (int i = 0; i < count; ++i) {
            const double t = (i + 0.5) / count;
            const Point point = evaluate(segment, t);
            samples.push_back({point, index.nearest_point(point).point, norm(derivative(segment, t)) / count});
        }
    }
    return samples;
}

std::size_t span_count(const Glyph& glyph) {
    std::size_t count = 0;
    for_each_spline(glyph, [&](const Spline& spline) { count += segment_count(spline); });
    return count;
}

std::optional<int> least_continuity(const Glyph& glyph, int degree) {
    std::optional<int> least;
    for_each_spline(glyph, [&](const Spline& spline) {
        if (spline.degree() < (degree == automatic_degree ? 2 : degree)) return;
        const std::vector<Knot> knots = breakpoints(spline);
        for (std::size_t i = spline.is_periodic() ? 0 : 1; i + 1 < knots.size(); ++i) {
            least = lesser(least, continuity(spline.degree(), knots[i]));
        }
    });
    return least;
}

}  // namespace glyphspline
