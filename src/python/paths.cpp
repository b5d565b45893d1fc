#include <fmt/ranges.h>

#include "error/refuse.hpp"
#include "glyphspline/image.hpp"
#include "glyphspline/path_builder.hpp"
#include "glyphspline/stroker.hpp"
#include "paths/style.hpp"
#include "python/bindings.hpp"

namespace glyphspline::python {
namespace {

using Position = std::array<double, 2>;

// In the order of the enumerations.
constexpr std::array<std::string_view, 5> pen_methods{"moveTo", "lineTo", "qCurveTo", "curveTo", "closePath"};
constexpr std::array<std::string_view, 2> fill_rule_names{"nonzero", "evenodd"};

template <class Enum>
Enum named(std::span<const std::string_view> names, std::string_view word, std::string_view what) {
    const auto found = std::ranges::find(names, word);
    if (found == names.end()) refuse("{} must be one of {}, not '{}'", what, fmt::join(names, ", "), word);
    return Enum(found - names.begin());
}

StrokeStyle make_stroke_style(double width, const std::string& cap, const std::string& join, double miter_limit,
                              std::vector<double> dashes, double dash_offset) {
    StrokeStyle style{.width = width,
                      .cap = named<LineCap>(paths::cap_names, cap, "the cap"),
                      .join = named<LineJoin>(paths::join_names, join, "the join"),
                      .miter_limit = miter_limit,
                      .dashes = std::move(dashes),
                      .dash_offset = dash_offset};
    paths::check_style(style);
    return style;
}

void bind_stroke_style(py::module_& module) {
    using Self = const StrokeStyle&;
    using State = std::tuple<double, std::string, std::string, double, std::vector<double>, double>;
    const auto cap = [](Self s) { return std::string(paths::cap_names[std::size_t(s.cap)]); };
    const auto join = [](Self s) { return std::string(paths::join_names[std::size_t(s.join)]); };
    const auto state = [=](Self s) { return State(s.width, cap(s), join(s), s.miter_limit, s.dashes, s.dash_offset); };
    const auto text = [=](Self s) {
        return fmt::format("StrokeStyle({}, cap='{}', join='{}', miter_limit={}, dashes=[{}], dash_offset={})", s.width,
                           cap(s), join(s), s.miter_limit, fmt::join(s.dashes, ", "), s.dash_offset);
    };
    py::class_<StrokeStyle>(module, "StrokeStyle", "How a line is painted, with the meanings and defaults of SVG.")
        .def(py::init(&make_stroke_style), "width"_a, py::kw_only(), "cap"_a = "butt", "join"_a = "miter",
             "miter_limit"_a = StrokeStyle().miter_limit, "dashes"_a = py::tuple(), "dash_offset"_a = 0.0)
        .def(py::pickle(state, [](State fields) { return std::apply(make_stroke_style, std::move(fields)); }))
        .def_readonly("width", &StrokeStyle::width)
        .def_property_readonly("cap", cap)
        .def_property_readonly("join", join)
        .def_readonly("miter_limit", &StrokeStyle::miter_limit)
        .def_property_readonly("dashes", [](Self s) { return py::tuple(py::cast(s.dashes)); })
        .def_readonly("dash_offset", &StrokeStyle::dash_offset)
        .def(
            "__eq__", [](Self a, Self b) { return a == b; }, py::is_operator())
        .def("__repr__", text);
}

Path from_pen_calls(const py::list& calls) {
    PathBuilder builder;
    for (const py::handle call : calls) {
        const auto [method, points] = call.cast<std::pair<std::string, py::object>>();
        const auto verb = named<Path::Verb>(pen_methods, method, "a pen's method");
        const std::vector<Point> p = verb == Path::Verb::close ? std::vector<Point>() : to_points(points);
        if (verb == Path::Verb::move) builder.move_to(p.at(0));
        if (verb == Path::Verb::line) builder.line_to(p.at(0));
        if (verb == Path::Verb::quadratic) builder.quadratic_to(p.at(0), p.at(1));
        if (verb == Path::Verb::cubic) builder.cubic_to(p.at(0), p.at(1), p.at(2));
        if (verb == Path::Verb::close) builder.close();
    }
    return builder.path();
}

py::tuple mask_of_path(const Path& path, std::array<double, 6> m, const std::string& fill_rule,
                       std::optional<std::array<int, 4>> box, bool lcd, double gamma, double stem_darkening) {
    const auto rule = named<FillRule>(fill_rule_names, fill_rule, "the fill rule");
    return draw_mask(unlocked([&] { return PreparedGlyph(path, rule); }), {m[0], m[1], m[2], m[3], m[4], m[5]},
                     {lcd, gamma, stem_darkening},
                     box ? std::optional(PixelBox{(*box)[0], (*box)[1], (*box)[2], (*box)[3]}) : std::nullopt);
}

void bind_path(py::module_& module) {
    py::class_<Path>(module, "Path", "Lines, quadratics and cubics, from a PathBuilder or a glyph. It never changes.")
        .def(py::pickle(&to_pen_calls, &from_pen_calls))
        .def(
            "mask", mask_of_path, "matrix"_a = std::array{1.0, 0.0, 0.0, 1.0, 0.0, 0.0}, py::kw_only(),
            "fill_rule"_a = "nonzero", "box"_a = py::none(), "lcd"_a = false, "gamma"_a = 1.0, "stem_darkening"_a = 0.0,
            "The coverage of the fill under `matrix`, and the position of its top left pixel. `box` is the (left, top, "
            "width, height) to draw, by default all of the ink.")
        .def("stroke", stroke_outline, "style"_a, "tolerance"_a = 1.0 / 256, Unlocked(),
             "The outline of its stroke, to fill by the non-zero rule. The default tolerance suits a path in pixels.")
        .def("draw", written_in_python("glyphspline._draw", "draw_path"))
        .def("_pen_calls", to_pen_calls)
        .def(
            "__eq__", [](const Path& a, const Path& b) { return a == b; }, py::is_operator())
        .def("__repr__", [](const Path& path) { return fmt::format("<Path of {} segments>", path.segment_count()); });
}

void bind_path_builder(py::module_& module) {
    using Self = PathBuilder&;
    static constexpr auto at = [](Position position) { return Point{position[0], position[1]}; };
    constexpr auto itself = py::return_value_policy::reference;
    py::class_<PathBuilder>(module, "PathBuilder",
                            "Makes a Path with SVG's commands, each of which returns the builder.")
        .def(py::init<std::optional<double>>(), "tolerance"_a = py::none())
        .def(
            "move_to", [](Self b, Position start) -> Self { return b.move_to(at(start)); }, "start"_a, itself)
        .def(
            "line_to", [](Self b, Position end) -> Self { return b.line_to(at(end)); }, "end"_a, itself)
        .def(
            "quadratic_to",
            [](Self b, Position control, Position end) -> Self { return b.quadratic_to(at(control), at(end)); },
            "control"_a, "end"_a, itself)
        .def(
            "cubic_to",
            [](Self b, Position first, Position second, Position end) -> Self {
                return b.cubic_to(at(first), at(second), at(end));
            },
            "first"_a, "second"_a, "end"_a, itself)
        .def(
            "arc_to",
            [](Self b, Position radii, double rotation, bool large, bool sweep, Position end) -> Self {
                return b.arc_to(at(radii), rotation, large, sweep, at(end));
            },
            "radii"_a, "rotation"_a, "large"_a, "sweep"_a, "end"_a, itself)
        .def("spline", &PathBuilder::spline, "spline"_a, itself)
        .def("close", &PathBuilder::close, itself)
        .def("path", &PathBuilder::path, py::return_value_policy::copy, "What has been built so far.");
}

}  // namespace

py::list to_pen_calls(const Path& path) {
    py::list calls;
    path.for_each([&](Path::Verb verb, std::span<const Point> points) {
        py::list pairs;
        for (const auto [x, y] : points.subspan(points.size() > 1)) pairs.append(py::make_tuple(x, y));
        calls.append(py::make_tuple(pen_methods[std::size_t(verb)], py::tuple(pairs)));
    });
    return calls;
}

py::tuple draw_mask(const PreparedGlyph& ink, const Affine& to_pixels, const MaskOptions& options,
                    std::optional<PixelBox> box) {
    const auto [left, top, width, height] = box ? *box : ink.pixel_box(to_pixels, options);
    if (width < 0 || height < 0) refuse("a box cannot have {} x {} pixels", width, height);
    check_image_size(std::max(width, 1), std::max(height, 1));
    const py::tuple shape = options.lcd ? py::make_tuple(height, width, 3) : py::make_tuple(height, width);
    const py::buffer pixels = py::module_::import("numpy").attr("empty")(shape, "uint8");
    const MaskView view{static_cast<std::uint8_t*>(pixels.request(true).ptr), width, height,
                        options.lcd ? 3 * width : width};
    const Affine to_mask = Affine::translation({-double(left), -double(top)}) * to_pixels;
    unlocked([&] { Rasterizer().draw(ink, to_mask, view, options); });
    return py::make_tuple(pixels, left, top);
}

void bind_paths(py::module_& module) {
    bind_stroke_style(module);
    bind_path(module);
    bind_path_builder(module);
}

}  // namespace glyphspline::python
