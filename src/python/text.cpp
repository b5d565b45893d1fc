#include "glyphspline/text.hpp"

#include "draw/figure.hpp"
#include "draw/pages.hpp"
#include "draw/sizes.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/files.hpp"
#include "python/bindings.hpp"
#include "text/glyph_key.hpp"

namespace glyphspline::python {
namespace {

py::tuple to_pair(Point point) {
    return py::make_tuple(point.x, point.y);
}

ShapeOptions make_shape_options(int direction, std::string language, std::string features) {
    return {Direction(direction), std::move(language), std::move(features)};
}

/// The id, cluster, advance and offset of each glyph.
py::list shape_run(const Typeface& typeface, const std::string& text, const ShapeOptions& options, py::handle to) {
    py::list glyphs;
    for (const ShapedGlyph& glyph : unlocked([&] { return shape(typeface, text, options); })) {
        glyphs.append(py::make_tuple(glyph.id, glyph.cluster, to_pair(glyph.advance), to_pair(glyph.offset)));
    }
    deliver(typeface.report(), to);
    return glyphs;
}

/// Each of `fallbacks` is a name or a typeface.
LayoutOptions make_layout_options(const ShapeOptions& shaping, Length width, int alignment, double line_space,
                                  const py::list& fallbacks) {
    LayoutOptions options{shaping, width, Alignment(alignment), line_space};
    for (const py::handle fallback : fallbacks) {
        if (!py::isinstance<Typeface>(fallback)) {
            options.fallback.add(path_of(fallback));
        } else if (options.fallback.system) {
            refuse("the installed fonts are the last fallback, so no font can follow them");
        } else {
            options.fallback.typefaces.push_back(fallback.cast<Typeface>());
        }
    }
    return options;
}

Report report_of_typeface(const Layout& layout) {
    Report report = layout.typefaces.front().report();
    if (layout.missing.empty()) return report;
    report.warnings.push_back(fmt::format("no glyph for {}; `fallback` names other fonts to try",
                                          describe_characters({layout.missing.begin(), layout.missing.end()})));
    return report;
}

Layout make_layout(const Typeface& typeface, const std::string& text, const LayoutOptions& options, py::handle to) {
    Layout layout = unlocked([&] { return lay_out(typeface, text, options); });
    deliver((report_of_typeface(layout) += layout.fallback_report) += layout.color_report, to);
    return layout;
}

/// The style's scale is the font size.
py::bytes render_text(const Typeface& typeface, const std::string& text, LayoutOptions options, RenderOptions style,
                      int format, py::handle to) {
    options.fallback.color = !style.show.any();
    style.scale /= typeface.units_per_em();
    Report report;
    const py::bytes picture = unlocked([&] {
        Layout layout = lay_out(typeface, text, options);
        report = report_of_typeface(layout);
        const Scene scene = to_scene(typeface, std::move(layout), report);
        if (style.show.any() && !scene.colors.empty()) report.warnings.emplace_back(colors_in_figure);
        return render(scene, style, PictureFormat(format));
    });
    deliver(report, to);
    return picture;
}

/// The bytes, origin and length of each, and the id, cluster, origin, font and turn of its glyphs.
py::list lines_of(const Layout& layout) {
    py::list lines;
    for (const Layout::Line& line : layout.lines) {
        py::list glyphs;
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs)
                glyphs.append(
                    py::make_tuple(glyph.id, glyph.cluster, to_pair(glyph.origin), run.typeface, run.sideways));
        }
        lines.append(py::make_tuple(line.begin, line.end, to_pair(line.origin), line.length, glyphs));
    }
    return lines;
}

py::list font_names(const Layout& layout) {
    py::list names;
    for (const Typeface& typeface : layout.typefaces) names.append(to_str(typeface.name()));
    return names;
}

SizedGlyph placed_glyph(const Layout& layout, std::uint32_t id, std::size_t font, bool sideways) {
    return {glyph_as_set(id, {.typeface = font, .sideways = sideways}, layout, layout.typefaces.front()),
            layout.units_per_em};
}

double size_in_pixels(std::string_view name, std::string_view text, int format) {
    const std::optional<Size> size = parse_size(text);
    if (!size) refuse("{}: expected {}, not {}", name, size_form, excerpt(text));
    return size->pixels(PictureFormat(format));
}

/// Gives the style its page, and returns the room within its margins.
py::tuple set_page(RenderOptions& style, std::string_view size, bool keeps_margin) {
    style.page_size = parse_page_size(size);
    if (!style.page_size) refuse("page_size: expected {}, not {}", page_size_form, excerpt(size));
    const double margin = usual_page_margin(*style.page_size);
    if (!keeps_margin) style.margin = {margin, margin, margin, margin};
    return to_pair(room_on_page(style));
}

}  // namespace

void bind_text(py::module_& module) {
    const auto from_document = [](const Document& document) {
        return Typeface::from_memory(format_document(document));
    };
    const auto glyph = [](const Typeface& typeface, std::uint32_t id) {
        return SizedGlyph{typeface.glyph(id), typeface.units_per_em()};
    };
    const auto outline = [](const Typeface& typeface, const Layout& layout) {
        return SizedGlyph{to_glyph(typeface, layout), typeface.units_per_em()};
    };
    py::class_<ShapeOptions>(module, "ShapeOptions").def(py::init(&make_shape_options));
    py::class_<LayoutOptions>(module, "LayoutOptions").def(py::init(&make_layout_options));
    py::class_<Layout>(module, "Layout")
        .def("lines", lines_of)
        .def("fonts", font_names)
        .def("glyph", placed_glyph, Unlocked())
        .def("extent", [](const Layout& layout) { return to_tuple(layout.extent); });
    py::class_<Typeface>(module, "Typeface")
        .def(py::init<Font>())
        .def(py::init(from_document))
        .def("units_per_em", &Typeface::units_per_em)
        .def("glyph", glyph, Unlocked())
        .def("shape", shape_run)
        .def("lay_out", make_layout)
        .def("outline", outline, Unlocked());
    module.attr("usual_page_font_size") = usual_page_font_size;
    module.def("size_in_pixels", size_in_pixels);
    module.def("set_page", set_page);
    module.def("render_text", render_text);
}

}  // namespace glyphspline::python
