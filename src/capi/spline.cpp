#include <cstddef>

#include "capi/report.hpp"
#include "capi/values.hpp"
#include "glyphspline/batch.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/files.hpp"
#include "glyphspline/interpolate.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/transform.hpp"

using namespace glyphspline;
using namespace glyphspline::capi;

namespace {

// So arrays of points cross the boundary without a copy.
static_assert(sizeof(gsp_point) == sizeof(Point) && offsetof(gsp_point, y) == offsetof(Point, y));

int degree_or_default(int degree) {
    return degree != 0 ? degree : 3;
}

const Spline& spline_of(const gsp_spline* handle) {
    return required(handle, "spline").spline;
}

template <class Value>
std::vector<Value> copy_of(const Value* first, std::size_t count, std::string_view name) {
    const std::span values = required_array(first, count, name);
    return {values.begin(), values.end()};
}

std::vector<Point> points_of(const gsp_point* first, std::size_t count, std::string_view name) {
    return copy_of(reinterpret_cast<const Point*>(first), count, name);
}

Spline with_bound(BoundedSpline bounded, double* error_bound) {
    if (error_bound) *error_bound = bounded.error_bound;
    return std::move(bounded.spline);
}

BoundedSpline fit_samples(std::vector<Point> samples, bool closed, FitOptions options) {
    if (closed && !samples.empty() && samples.front() != samples.back()) samples.push_back(samples.front());
    const Contour polyline{.splines = {Spline::open(1, std::move(samples))}, .closed = closed};
    const Document drawing{.glyphs = {{.name = "of samples", .contours = {polyline}}}};
    options.sampled = true;
    Glyph fitted = fit(drawing.glyphs.front(), em_size(drawing), options);
    for (const std::size_t budget = options.point_budget.value_or(SIZE_MAX);;) {
        Spline joined = spline_at(join(fitted), {});
        const std::size_t count = joined.points().size();
        const Spline& polygon = polyline.splines.front();
        if (polygon.points().size() < count && polygon.points().size() <= budget) return {polygon};
        if (count <= budget) return {std::move(joined), fitted.error_bound.value_or(0)};
        // Joining raises the lines to the degree of the curves, which takes points that the fit must leave spare.
        const std::size_t spent = control_point_count(fitted);
        options.point_budget = spent - std::min(count - budget, spent);
        try {
            fitted = fit(drawing.glyphs.front(), em_size(drawing), options);
        } catch (const Error&) {
            refuse_unsupported("{} control points are too few for its corners and lines in one spline", budget);
        }
    }
}

Report save_spline(const gsp_spline* spline, const char* path) {
    const Spline& held = spline_of(spline);
    const Contour contour{.splines = {held}, .closed = start_point(held) == end_point(held) || held.is_periodic()};
    Report report;
    save_document({.glyphs = {{.contours = {contour}}}}, &required(path, "path"), report);
    return report;
}

}  // namespace

gsp_status gsp_spline_create(const gsp_spline_data* data, gsp_spline** spline, gsp_error* error) {
    return create(spline, error, [&] {
        const gsp_spline_data given = read_struct(&required(data, "data"), "data");
        return (given.periodic ? Spline::periodic : Spline::open)(
            degree_or_default(given.degree), points_of(given.points, given.point_count, "points"),
            copy_of(given.knots, given.knot_count, "knots"),
            copy_of(given.weights, given.weights ? given.point_count : 0, "weights"));
    });
}

gsp_status gsp_spline_interpolate(const gsp_point* points, size_t count, int degree, int periodic, gsp_spline** spline,
                                  gsp_error* error) {
    return create(spline, error, [&] {
        return interpolate(points_of(points, count, "points"), {degree_or_default(degree), periodic != 0}).spline;
    });
}

gsp_status gsp_spline_fit(const gsp_point* samples, size_t count, int closed, const gsp_fit_options* options,
                          gsp_spline** spline, double* error_bound, gsp_error* error) {
    return create(spline, error, [&] {
        return with_bound(fit_samples(points_of(samples, count, "samples"), closed, to_fit_options(options)),
                          error_bound);
    });
}

void gsp_spline_destroy(gsp_spline* spline) {
    delete spline;
}

gsp_status gsp_spline_get_data(const gsp_spline* spline, gsp_spline_data* data, gsp_error* error) {
    return guarded(error, [&] {
        const Spline& held = spline_of(spline);
        write_struct(data, "data",
                     {.degree = held.degree(),
                      .periodic = held.is_periodic(),
                      .points = reinterpret_cast<const gsp_point*>(held.points().data()),
                      .point_count = held.points().size(),
                      .knots = held.knots().data(),
                      .knot_count = held.knots().size(),
                      .weights = held.is_rational() ? held.weights().data() : nullptr});
    });
}

gsp_status gsp_spline_get_domain(const gsp_spline* spline, double* start, double* end, gsp_error* error) {
    return guarded(error, [&] {
        const Interval domain = spline_of(spline).domain();
        required(start, "start") = domain.start;
        required(end, "end") = domain.end;
    });
}

gsp_status gsp_spline_evaluate(const gsp_spline* spline, const double* parameters, size_t count, int derivative,
                               gsp_point* values, gsp_error* error) {
    return guarded(error, [&] {
        evaluate(spline_of(spline), required_array(parameters, count, "parameters"),
                 required_array(reinterpret_cast<Point*>(values), count, "values"), derivative);
    });
}

gsp_status gsp_spline_outline(const gsp_spline* spline, double tolerance, const gsp_pen* pen, void* user,
                              gsp_error* error) {
    return guarded(error, [&] {
        const Pen checked(pen, user);
        checked.draw(to_path(spline_of(spline), tolerance, checked.curves()).path);
    });
}

gsp_status gsp_spline_insert_knots(const gsp_spline* spline, const double* knots, size_t count, gsp_spline** result,
                                   gsp_error* error) {
    return create(result, error,
                  [&] { return insert_knots(spline_of(spline), required_array(knots, count, "knots")); });
}

gsp_status gsp_spline_subdivide(const gsp_spline* spline, int times, gsp_spline** result, gsp_error* error) {
    return create(result, error, [&] { return subdivide(spline_of(spline), times); });
}

gsp_status gsp_spline_raise_degree(const gsp_spline* spline, int by, gsp_spline** result, gsp_error* error) {
    return create(result, error, [&] { return raise_degree(spline_of(spline), by); });
}

gsp_status gsp_spline_remove_knots(const gsp_spline* spline, double tolerance, gsp_spline** result, double* error_bound,
                                   gsp_error* error) {
    return create(result, error, [&] { return with_bound(remove_knots(spline_of(spline), tolerance), error_bound); });
}

gsp_status gsp_spline_reduce_degree(const gsp_spline* spline, int by, double tolerance, gsp_spline** result,
                                    double* error_bound, gsp_error* error) {
    return create(result, error,
                  [&] { return with_bound(reduce_degree(spline_of(spline), by, tolerance), error_bound); });
}

gsp_status gsp_spline_transform(const gsp_spline* spline, const gsp_matrix* map, gsp_spline** result,
                                gsp_error* error) {
    return create(result, error, [&] { return transform(spline_of(spline), to_affine(map, "map")); });
}

gsp_status gsp_spline_save(const gsp_spline* spline, const char* path, gsp_error* error) {
    return guarded(error, [&] { save_spline(spline, path); });
}

gsp_status gsp_spline_save_with_report(const gsp_spline* spline, const char* path, gsp_report** report,
                                       gsp_error* error) {
    return create(report, error, [&] { return save_spline(spline, path); });
}
