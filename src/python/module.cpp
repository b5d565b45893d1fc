// The module itself, with the parts that the package's Python wraps: fonts, fitting, comparing and drawing.

#include <map>
#include <numeric>
#include <set>

#include "draw/font_size.hpp"
#include "error/refuse.hpp"
#include "fit/settings.hpp"
#include "font/color.hpp"
#include "formats/file.hpp"
#include "formats/input.hpp"
#include "glyphspline/compare.hpp"
#include "glyphspline/measure.hpp"
#include "python/bindings.hpp"

namespace glyphspline::python {
namespace {

void bind_error(py::module_& module) {
    static const py::handle type = py::exception<Error>(module, "Error").release();
    type.doc() = "What the library refuses, in one line that names the cause.";
    // pybind11's own translator takes the message for UTF-8, which a name in it need not be.
    py::register_local_exception_translator([](std::exception_ptr thrown) {
        try {
            if (thrown) std::rethrow_exception(std::move(thrown));
        } catch (const Error& error) {
            PyErr_SetString(type.ptr(), error.what());
        }
    });
}

Font open_font(std::string source, bool is_data, std::optional<int> face, const std::map<std::string, double>& axes,
               bool variable) {
    FontOptions options{face, {}, variable};
    for (const auto& [axis, value] : axes) options.variations.push_back({axis, value});
    const Input input = is_data ? parse_input(std::move(source), options) : load_input(source, options);
    if (!input.font) refuse("{} is no font: read it with Document.load", is_data ? "the data" : input.name);
    return *input.font;
}

py::dict info_of(const Font& font) {
    const FontInfo& info = font.info();
    py::dict axes;
    for (const Axis& axis : info.axes)
        axes[to_str(axis.tag)] = std::tuple(axis.minimum, axis.default_value, axis.maximum);
    return py::dict("family"_a = to_str(info.family), "style"_a = to_str(info.style),
                    "glyph_count"_a = info.glyph_count, "units_per_em"_a = info.units_per_em,
                    "ascender"_a = info.metrics.ascender, "descender"_a = info.metrics.descender,
                    "line_gap"_a = info.metrics.line_gap, "axes"_a = axes);
}

void bind_font(py::module_& module) {
    using Id = std::uint32_t;
    const auto document = [](const Font& font, const std::vector<Id>& ids) {
        Document made = unlocked([&] { return Typeface(font).header(); });
        made.glyphs = unlocked([&] { return font.glyphs(with_color_layers(font, ids)); });
        deliver(font.color_report(ids));
        return made;
    };
    const auto glyph = [](const Font& font, Id id) {
        SizedGlyph made{unlocked([&] { return font.glyph(id); }), font.info().units_per_em};
        deliver(font.color_report(std::array{id}));
        return made;
    };
    py::class_<Font>(module, "Face")
        .def(py::init(
            [](py::handle source, std::optional<int> face, const std::map<std::string, double>& axes, bool variable) {
                const bool is_data = py::isinstance<py::bytes>(source);
                std::string name_or_data = is_data ? source.cast<std::string>() : path_of(source);
                Font font = unlocked([&] { return open_font(std::move(name_or_data), is_data, face, axes, variable); });
                deliver(font.report());
                return font;
            }))
        .def("info", info_of)
        .def("find_character", [](const Font& font, Id character) { return font.find_character(character); })
        .def("find_name", [](const Font& font, const py::str& name) { return font.find_name(to_bytes(name)); })
        .def("name", [](const Font& font, Id id) { return to_str(font.glyph(id).name); })
        .def("glyph", glyph)
        .def("document", document);
}

py::dict to_dict(const RoundTrip& row) {
    return py::dict("degree"_a = row.degree, "control_points"_a = row.control_points, "segments"_a = row.segments,
                    "bezier_segments"_a = row.bezier_segments, "error_bound"_a = row.error_bound,
                    "curve_error_bound"_a = row.curve_error_bound, "total_error_bound"_a = row.total_error_bound,
                    "rms_error"_a = row.rms_error, "area_difference"_a = row.area_difference,
                    "pixel_difference"_a = row.pixel_difference, "mean_pixel_difference"_a = row.mean_pixel_difference,
                    "continuity"_a = row.continuity, "seconds"_a = row.seconds);
}

py::list compare_degrees(const Document& document, std::vector<int> degrees, const FitOptions& fit,
                         std::optional<double> curve_tolerance, double font_size, int threads) {
    const CompareOptions options{std::move(degrees), fit, curve_tolerance, font_size};
    const Comparison comparison = unlocked([&] { return compare(document, options, interruptible(threads)); });
    py::list rows;
    for (const RoundTrip& row : comparison.rows) rows.append(to_dict(row));
    return rows;
}

void bind_fitting(py::module_& module) {
    py::class_<FitOptions>(module, "FitOptions")
        .def(py::init<int, Length, std::optional<std::size_t>, double, bool, bool, bool, bool>(), "degree"_a,
             "tolerance"_a, "point_budget"_a, "corner_angle"_a, "keep_extrema"_a, "sampled"_a, "fast"_a, "fewest"_a);
    const auto fit_document = [](const Document& document, const FitOptions& options, int threads) {
        Report report;
        Document fitted = unlocked([&] { return fit(document, options, report, interruptible(threads)); });
        deliver(report);
        return fitted;
    };
    module.def("default_tolerance", [](const Document& document) { return default_tolerance_for(em_size(document)); });
    module.def("fit", fit_document);
    module.def("compare", compare_degrees);
}

/// `scale` is left as the font size, until the em is known.
RenderOptions make_style(double font_size, double margin, const std::string& foreground, const std::string& background,
                         const std::set<std::string>& show, bool labels) {
    const auto color = [](const std::string& text) {
        const std::optional<Color> parsed = parse_color(text);
        if (!parsed) refuse("'{}' is not a colour such as 1a2b3c, 1a2b3c80, navy or transparent", text);
        return *parsed;
    };
    if (!(font_size > 0 && margin >= 0)) refuse("the font size must be positive, and the margin 0 or more");
    return {.scale = font_size,
            .margin = {margin, margin, margin, margin},
            .foreground = color(foreground),
            .background = color(background),
            .show = {show.contains("outline"), show.contains("polygon"), show.contains("knots"), show.contains("spans"),
                     show.contains("beziers"), show.contains("hulls"), show.contains("comb")},
            .labels = labels};
}

py::bytes render_glyphs(const Document& document, std::size_t row_length, RenderOptions style, int format) {
    std::vector<std::size_t> order(document.glyphs.size());
    std::iota(order.begin(), order.end(), 0);
    style.scale /= em_size(document);
    return unlocked([&] {
        return render(side_by_side({.glyphs = document.glyphs}, order, row_length), style, PictureFormat(format));
    });
}

void bind_drawing(py::module_& module) {
    py::class_<RenderOptions>(module, "Style").def(py::init(&make_style));
    module.def("usual_font_size", usual_font_size);
    module.def("render_glyphs", render_glyphs);
    module.def("write_file", [](py::handle path, std::string_view bytes) {
        unlocked([&, name = path_of(path)] { write_file(name, bytes); });
    });
}

}  // namespace
}  // namespace glyphspline::python

PYBIND11_MODULE(_core, module) {
    using namespace glyphspline::python;
    module.attr("__version__") = GLYPHSPLINE_VERSION;
    bind_error(module);
    bind_splines(module);
    bind_paths(module);
    bind_glyphs(module);
    bind_font(module);
    bind_fitting(module);
    bind_boolean(module);
    bind_fonts(module);
    bind_operations(module);
    bind_text(module);
    bind_atlas(module);
    bind_drawing(module);
}
