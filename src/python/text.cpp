#include "glyphspline/text.hpp"

#include "formats/text.hpp"
#include "glyphspline/files.hpp"
#include "python/bindings.hpp"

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

Layout make_layout(const Typeface& typeface, const std::string& text, const ShapeOptions& shaping, Length width,
                   int alignment, double line_space, py::handle to) {
    Layout layout =
        unlocked([&] { return lay_out(typeface, text, {shaping, width, Alignment(alignment), line_space}); });
    Report report = typeface.report();
    if (!layout.missing.empty()) {
        report.warnings.push_back("no glyph for " +
                                  describe_characters({layout.missing.begin(), layout.missing.end()}));
    }
    deliver(report += layout.report, to);
    return layout;
}

/// The bytes, origin and length of each, and the id, cluster and origin of its glyphs.
py::list lines_of(const Layout& layout) {
    py::list lines;
    for (const Layout::Line& line : layout.lines) {
        py::list glyphs;
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs)
                glyphs.append(py::make_tuple(glyph.id, glyph.cluster, to_pair(glyph.origin)));
        }
        lines.append(py::make_tuple(line.begin, line.end, to_pair(line.origin), line.length, glyphs));
    }
    return lines;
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
    py::class_<Layout>(module, "Layout").def("lines", lines_of).def("extent", [](const Layout& layout) {
        return to_tuple(layout.extent);
    });
    py::class_<Typeface>(module, "Typeface")
        .def(py::init<Font>())
        .def(py::init(from_document))
        .def("units_per_em", &Typeface::units_per_em)
        .def("glyph", glyph, Unlocked())
        .def("shape", shape_run)
        .def("lay_out", make_layout)
        .def("outline", outline, Unlocked());
}

}  // namespace glyphspline::python
