#include "glyphspline/measure.hpp"
#include "glyphspline/render.hpp"
#include "glyphspline/save_atlas.hpp"
#include "python/bindings.hpp"

namespace glyphspline::python {
namespace {

std::string write_atlas(const Document& document, py::handle path, double font_size, int padding,
                        std::optional<FieldOptions> field, std::optional<Font> source, py::handle to) {
    const AtlasOptions options{.font_size = font_size, .padding = padding, .field = field, .source = std::move(source)};
    Report report;
    std::string metrics = unlocked([&, name = path_of(path)] { return save_atlas(document, name, report, options); });
    deliver(report, to);
    return metrics;
}

Document document_of_text(const Typeface& typeface, const Layout& layout) {
    Document document = typeface.header();
    document.units_per_em = typeface.units_per_em();
    document.glyphs = to_scene(typeface, layout).glyphs;
    return document;
}

/// An atlas of one glyph, without padding, is that glyph's field.
py::tuple field_of_glyph(const Document& document, double font_size, const FieldOptions& options) {
    const Atlas atlas =
        unlocked([&] { return make_field_atlas(document.glyphs, font_size / em_size(document), options, 0); });
    const auto& [place, left, top] = atlas.entries.at(0);
    const std::span bytes = atlas.image.bytes().first(place.height * atlas.image.stride());
    return py::make_tuple(py::bytes(reinterpret_cast<const char*>(bytes.data()), bytes.size()), place.width,
                          place.height, left, top);
}

}  // namespace

void bind_atlas(py::module_& module) {
    py::class_<FieldOptions>(module, "FieldOptions").def(py::init([](int kind, double range) {
        return FieldOptions{FieldKind(kind), range};
    }));
    module.def("save_atlas", write_atlas);
    module.def("document_of_text", document_of_text, Unlocked());
    module.def("distance_field", field_of_glyph);
}

}  // namespace glyphspline::python
