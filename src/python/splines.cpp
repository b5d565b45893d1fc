// Arrays go through the buffer protocol rather than NumPy's C interface, so one build works with every NumPy.

#include <cstring>

#include "error/refuse.hpp"
#include "glyphspline/basis.hpp"
#include "glyphspline/batch.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/interpolate.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/transform.hpp"
#include "python/bindings.hpp"

namespace glyphspline::python {
namespace {

using Pair = std::array<double, 2>;

py::object numpy(const char* name) {
    return py::module_::import("numpy").attr(name);
}

py::buffer as_array(py::handle values) {
    return numpy("asarray")(values, "float64", "C");
}

template <class Value>
std::vector<Value> copy_of(const py::buffer_info& buffer) {
    const auto* first = static_cast<const Value*>(buffer.ptr);
    return {first, first + buffer.size * sizeof(double) / sizeof(Value)};
}

py::object copy_to_array(std::span<const std::byte> bytes, const py::tuple& shape) {
    const py::buffer array = numpy("empty")(shape);
    if (!bytes.empty()) std::memcpy(array.request(true).ptr, bytes.data(), bytes.size());
    return array;
}

/// A spline never changes, so writing to a copy of its numbers would be a mistake that nothing showed.
py::object read_only(py::object array) {
    array.attr("setflags")("write"_a = false);
    return array;
}

Spline make_spline(py::handle points, int degree, py::handle knots, py::handle weights, bool periodic) {
    return (periodic ? Spline::periodic : Spline::open)(degree, to_points(points), to_numbers(knots),
                                                        to_numbers(weights));
}

py::object values_at(const Spline& spline, py::handle u, int derivative) {
    const py::buffer given = as_array(u);
    const py::buffer values = numpy("empty")(py::tuple(given.attr("shape")) + py::make_tuple(2));
    const std::vector<double> parameters = copy_of<double>(given.request());  // Another thread may change theirs.
    const py::buffer_info out = values.request(true);
    unlocked([&] { evaluate(spline, parameters, {static_cast<Point*>(out.ptr), parameters.size()}, derivative); });
    return values;
}

std::pair<Spline, double> to_pair(BoundedSpline bounded) {
    return {std::move(bounded.spline), bounded.error_bound};
}

void bind_value(py::class_<Spline>& spline) {
    const auto weights = [](const Spline& s) {
        return s.is_rational() ? read_only(to_array(s.weights())) : py::none();
    };
    const auto state = [=](const Spline& s) {
        return py::make_tuple(to_array(s.points()), s.degree(), to_array(s.knots()), weights(s), s.is_periodic());
    };
    const auto restore = [](const py::tuple& t) {
        return make_spline(t[0], t[1].cast<int>(), t[2], t[3], t[4].cast<bool>());
    };
    spline
        .def(py::init(&make_spline), "points"_a, "degree"_a = 3, py::kw_only(), "knots"_a = py::none(),
             "weights"_a = py::none(), "periodic"_a = false)
        .def(py::pickle(state, restore))
        .def_property_readonly("degree", &Spline::degree)
        .def_property_readonly("periodic", &Spline::is_periodic)
        .def_property_readonly("points", [](const Spline& s) { return read_only(to_array(s.points())); })
        .def_property_readonly("knots", [](const Spline& s) { return read_only(to_array(s.knots())); })
        .def_property_readonly("weights", weights)
        .def_property_readonly("domain", [](const Spline& s) { return std::pair(s.domain().start, s.domain().end); })
        .def(
            "__eq__", [](const Spline& a, const Spline& b) { return a == b; }, py::is_operator())
        .def("__repr__", [](const Spline& s) {
            return fmt::format("<Spline of degree {} with {} points{}>", s.degree(), s.points().size(),
                               s.is_periodic() ? ", periodic" : "");
        });
}

void bind_measures(py::class_<Spline>& spline) {
    spline.def("__call__", values_at, "u"_a, "derivative"_a = 0, "The points or derivatives, of shape u.shape + (2,).")
        .def_property_readonly("bounds", [](const Spline& s) { return to_tuple(bounds(s)); })
        .def(
            "length", [](const Spline& s) { return length(s); }, Unlocked())
        .def(
            "nearest_parameter", [](const Spline& s, Pair to) { return nearest_point(s, {to[0], to[1]}).parameter; },
            "point"_a, Unlocked(), "The parameter of the curve's nearest point.");
}

void bind_changes(py::class_<Spline>& spline) {
    const auto insert = [](const Spline& s, py::handle knots) {
        const std::vector<double> values = to_numbers(knots);
        return unlocked([&] { return insert_knots(s, values); });
    };
    const auto through = [](py::handle points, int degree, bool periodic) {
        const std::vector<Point> values = to_points(points);
        return unlocked([&] { return interpolate(values, {degree, periodic}).spline; });
    };
    const auto remove = [](const Spline& s, double tolerance) { return to_pair(remove_knots(s, tolerance)); };
    const auto reduce = [](const Spline& s, int by, double within) { return to_pair(reduce_degree(s, by, within)); };
    const auto move = [](const Spline& s, std::size_t i, Pair by) { return move_point(s, i, {by[0], by[1]}); };
    const auto map = [](const Spline& s, std::array<double, 6> m) {
        return transform(s, {m[0], m[1], m[2], m[3], m[4], m[5]});
    };
    spline
        .def_static("interpolate", through, "points"_a, "degree"_a = 3, py::kw_only(), "periodic"_a = false,
                    "The curve through every point.")
        .def("insert_knots", insert, "knots"_a, "The same curve with more knots.")
        .def("subdivide", py::overload_cast<const Spline&, int>(subdivide), "times"_a = 1, Unlocked(),
             "The same curve with every span halved.")
        .def("raise_degree", py::overload_cast<const Spline&, int>(raise_degree), "by"_a = 1, Unlocked(),
             "The same curve at a higher degree.")
        .def("remove_knots", remove, "tolerance"_a, Unlocked(), "A curve with fewer knots, and how far it may be.")
        .def("reduce_degree", reduce, "by"_a, "tolerance"_a, Unlocked(), "A lower degree, and how far it may be.")
        .def("to_bezier_form", to_bezier_form, Unlocked(), "The same curve, whose points are its Bezier points.")
        .def("to_wrapped", to_wrapped, "A periodic curve as an open one that repeats its first points.")
        .def("to_periodic", py::overload_cast<const Spline&>(to_periodic), "A closed curve as a periodic one.")
        .def("move_point", move, "index"_a, "by"_a)
        .def("transform", map, "matrix"_a, "The image under (a, b, c, d, e, f), as in SVG and fontTools.")
        .def("reverse", py::overload_cast<const Spline&>(reverse));
}

}  // namespace

std::vector<double> to_numbers(py::handle values) {
    if (values.is_none()) return {};
    const py::buffer_info buffer = as_array(values).request();
    if (buffer.ndim > 1) refuse("expected a list of numbers, not an array of {} dimensions", buffer.ndim);
    return copy_of<double>(buffer);
}

std::vector<Point> to_points(py::handle values) {
    const py::buffer array = as_array(values);
    const py::buffer_info buffer = array.request();
    if (buffer.size > 0 && (buffer.ndim != 2 || buffer.shape[1] != 2)) {
        refuse("points must have the shape (n, 2), not {}", std::string(py::str(array.attr("shape"))));
    }
    return copy_of<Point>(buffer);
}

py::object to_array(std::span<const double> numbers) {
    return copy_to_array(std::as_bytes(numbers), py::make_tuple(numbers.size()));
}

py::object to_array(std::span<const Point> points) {
    return copy_to_array(std::as_bytes(points), py::make_tuple(points.size(), 2));
}

py::object to_tuple(const Box& box) {
    if (box.empty()) return py::none();
    return py::make_tuple(box.min.x, box.min.y, box.max.x, box.max.y);
}

void bind_splines(py::module_& module) {
    module.def("basis_functions", [](int degree, py::handle knots, double u, int derivative) {
        return to_array(basis_functions(degree, to_numbers(knots), u, derivative));
    });
    py::class_<Spline> spline(module, "Spline", "One B-spline of degree 1 to 7, open or periodic. It never changes.");
    bind_value(spline);
    bind_measures(spline);
    bind_changes(spline);
    spline.def("to_scipy", written_in_python("glyphspline._scipy", "to_scipy"))
        .def_static("from_scipy", written_in_python("glyphspline._scipy", "from_scipy"))
        .def("_repr_svg_", written_in_python("glyphspline._render", "notebook_svg"));
}

}  // namespace glyphspline::python
