#include <fmt/format.h>

#include <algorithm>

#include "error/refuse.hpp"
#include "glyphspline/accents.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/files.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/to_path.hpp"
#include "glyphspline/variations.hpp"
#include "python/bindings.hpp"
#include "spline/assembly.hpp"
#include "text/invisible.hpp"

namespace glyphspline::python {
namespace {

/// `document`, if the reader of files would take it: no value made in Python is less valid than one that was read.
Document checked(Document document) {
    // A file cannot even hold these, and would be refused for its syntax.
    if (!std::isfinite(document.units_per_em.value_or(0))) {
        refuse("units_per_em must be finite, not {}", *document.units_per_em);
    }
    for (const Glyph& glyph : document.glyphs) {
        if (!std::isfinite(glyph.advance.value_or(0))) refuse("the advance must be finite, not {}", *glyph.advance);
    }
    std::ignore = parse_document(format_document(document));
    return document;
}

Contour make_contour(std::vector<Spline> splines, bool closed, bool filled, std::optional<StrokeStyle> stroke) {
    const Contour contour{
        .splines = std::move(splines), .closed = closed, .filled = filled, .stroke = std::move(stroke)};
    if (contour.stroke && !contour.is_center_line()) refuse("a stroke is for a contour that is open or not filled");
    return checked({.glyphs = {{.contours = {contour}}}}).glyphs.front().contours.front();
}

Contour from_segments(const std::vector<py::object>& segments, bool closed) {
    std::vector<Bezier> beziers;
    for (const py::object& points : segments) beziers.emplace_back(to_points(points));
    return to_contour(beziers, closed);
}

py::list pen_calls(const Contour& contour, double tolerance, bool quadratic) {
    const Curves curves = quadratic ? Curves::quadratic : Curves::cubic;
    return to_pen_calls(unlocked([&] { return to_path(contour, tolerance, curves).path; }));
}

void bind_contour(py::module_& module) {
    const auto state = [](const Contour& c) { return py::make_tuple(c.splines, c.closed, c.filled, c.stroke); };
    const auto restore = [](const py::tuple& t) {  // The first release's pickles have no stroke.
        return make_contour(t[0].cast<std::vector<Spline>>(), t[1].cast<bool>(), t[2].cast<bool>(),
                            t.size() > 3 ? t[3].cast<std::optional<StrokeStyle>>() : std::nullopt);
    };
    py::class_<Contour>(module, "Contour", "Splines end to end. One that is open or not filled is a centre line.")
        .def(py::init(&make_contour), "splines"_a, py::kw_only(), "closed"_a = true, "filled"_a = true,
             "stroke"_a = py::none())
        .def(py::pickle(state, restore))
        .def_property_readonly("splines", [](const Contour& c) { return py::tuple(py::cast(std::vector(c.splines))); })
        .def_readonly("closed", &Contour::closed)
        .def_property_readonly("name", [](const Contour& c) { return to_str(c.name); })
        .def_property_readonly("filled", [](const Contour& c) { return !c.is_center_line(); })
        .def_property_readonly("stroke", [](const Contour& c) { return c.stroke; })
        .def_readonly("component", &Contour::component, "The index of the component that it is a copy from.")
        .def_static("_from_segments", from_segments)
        .def("_pen_calls", pen_calls)
        .def(
            "__eq__", [](const Contour& a, const Contour& b) { return a == b; }, py::is_operator())
        .def("__repr__", [](const Contour& c) { return fmt::format("<Contour of {} splines>", c.splines.size()); });
}

SizedGlyph make_glyph(std::vector<Contour> contours, std::string name, std::optional<double> advance,
                      const std::vector<std::uint32_t>& unicodes, std::optional<double> em) {
    const Glyph glyph{.name = std::move(name), .unicodes = {unicodes.begin(), unicodes.end()}, .advance = advance};
    SizedGlyph made{checked({.units_per_em = em, .glyphs = {glyph}}).glyphs.front(), em};
    made.contours = decompose({.contours = std::move(contours)}).contours;
    return made;
}

Document alone(const SizedGlyph& glyph) {
    return {.units_per_em = glyph.units_per_em, .glyphs = {glyph}};
}

py::tuple mask(const SizedGlyph& glyph, double font_size, std::array<double, 2> offset, bool lcd, double gamma,
               double stem_darkening) {
    if (!(font_size > 0)) refuse("the font size must be positive");
    const double scale = font_size / em_size(alone(glyph));
    return draw_mask(unlocked([&] { return PreparedGlyph(glyph); }), {scale, 0, 0, -scale, offset[0], offset[1]},
                     {lcd, gamma, stem_darkening});
}

Path path_of_glyph(const SizedGlyph& glyph, Length tolerance) {
    return to_path(glyph, tolerance.value_or(invisible_ems * em_size(alone(glyph)))).path;
}

SizedGlyph map_splines(const SizedGlyph& glyph, const py::function& change) {
    return {replace_splines(glyph, [&](const Spline& spline) { return change(Spline(spline)).cast<Spline>(); }),
            glyph.units_per_em};
}

py::tuple components_of(const SizedGlyph& glyph) {
    py::list components;
    for (const Component& component : glyph.components) {
        const auto [a, b, c, d, e, f] = component.transform;
        components.append(py::make_tuple(to_str(component.glyph), py::make_tuple(a, b, c, d, e, f)));
    }
    return components;
}

py::dict anchors_by_name(const SizedGlyph& glyph) {
    py::dict anchors;
    for (const Anchor& anchor : glyph.anchors)
        anchors[to_str(anchor.name)] = py::make_tuple(anchor.position.x, anchor.position.y);
    return anchors;
}

void bind_glyph(py::module_& module) {
    const auto same = [](const SizedGlyph& a, const SizedGlyph& b) { return alone(a) == alone(b); };
    const auto distance = [](const SizedGlyph& a, const SizedGlyph& b, double accuracy) {
        return hausdorff_distance(a, b, accuracy).upper;
    };
    const auto restore = [](const std::string& text) {
        const Document document = parse_document(text);
        return SizedGlyph{document.glyphs.at(0), document.units_per_em};
    };
    using Self = const SizedGlyph&;
    py::class_<SizedGlyph>(module, "Glyph", "Contours that are filled by the non-zero rule. It never changes.")
        .def(py::init(&make_glyph), "contours"_a, py::kw_only(), "name"_a = "", "advance"_a = py::none(),
             "unicodes"_a = py::tuple(), "units_per_em"_a = py::none())
        .def(py::pickle([](Self g) { return format_document(alone(g)); }, restore))
        .def_property_readonly("name", [](Self g) { return to_str(g.name); })
        .def_readonly("id", &Glyph::id)
        .def_readonly("advance", &Glyph::advance)
        .def_readonly("error_bound", &Glyph::error_bound)
        .def_readonly("units_per_em", &SizedGlyph::units_per_em)
        .def_property_readonly("width", [](Self g) { return g.advance.value_or(0); })
        .def_property_readonly("unicodes",
                               [](Self g) { return std::vector<int>(g.unicodes.begin(), g.unicodes.end()); })
        .def_property_readonly("contours", [](Self g) { return py::tuple(py::cast(std::vector(g.contours))); })
        .def_property_readonly("components", components_of, "The name and the transform of each base glyph.")
        .def_property_readonly("anchors", anchors_by_name)
        .def(
            "decompose", [](Self g) { return SizedGlyph{decompose(g), g.units_per_em}; },
            "The same outline, with no components.")
        .def_property_readonly("control_point_count", [](Self g) { return control_point_count(g); })
        .def_property_readonly("bounds", [](Self g) { return to_tuple(bounds(g)); })
        .def_property_readonly("signed_area", [](Self g) { return signed_area(g); })
        .def_property_readonly("_invisible_tolerance", [](Self g) { return invisible_ems * em_size(alone(g)); })
        .def("hausdorff_distance", distance, "other"_a, "accuracy"_a = 0.001, Unlocked(),
             "A proved bound on the Hausdorff distance, at most `accuracy` too large.")
        .def("mask", mask, "font_size"_a, "offset"_a = std::array{0.0, 0.0}, py::kw_only(), "lcd"_a = false,
             "gamma"_a = 1.0, "stem_darkening"_a = 0.0,
             "The coverage with the origin at `offset`, and the position of its top left pixel. Both are in pixels, y "
             "down.")
        .def("to_path", path_of_glyph, "tolerance"_a = py::none(), Unlocked(), "All its contours as a Path, y up.")
        .def("map_splines", map_splines, "change"_a, "The glyph with every spline exchanged for change(spline).")
        .def(
            "join", [](Self g) { return SizedGlyph{join(g), g.units_per_em}; }, Unlocked(), "One spline a contour.")
        .def("draw", written_in_python("glyphspline._draw", "draw"))
        .def("_repr_svg_", written_in_python("glyphspline._render", "notebook_svg"))
        .def("__eq__", same, py::is_operator())
        .def("__repr__",
             [](Self g) { return to_str(fmt::format("<Glyph '{}' with {} points>", g.name, control_point_count(g))); });
}

Document with_glyphs(Document document, const std::vector<SizedGlyph>& glyphs) {
    for (const SizedGlyph& glyph : glyphs) {
        if (!glyph.units_per_em || !document.units_per_em || glyph.units_per_em == document.units_per_em) continue;
        refuse("glyph {} has {} units to the em, but the document has {}", label(glyph), *glyph.units_per_em,
               *document.units_per_em);
    }
    document.glyphs.assign(glyphs.begin(), glyphs.end());
    return document;
}

Document make_document(const std::vector<SizedGlyph>& glyphs, std::optional<double> em) {
    if (!em && !glyphs.empty()) em = glyphs.front().units_per_em;
    return with_glyphs(checked({.units_per_em = em}), glyphs);
}

SizedGlyph glyph_at(const Document& document, std::ptrdiff_t index) {
    if (index < 0) index += std::ssize(document.glyphs);
    if (std::size_t(index) >= document.glyphs.size()) throw py::index_error("glyph index out of range");
    return {document.glyphs[index], document.units_per_em};
}

SizedGlyph glyph_named(const Document& document, const py::str& name) {
    const auto found = std::ranges::find(document.glyphs, to_bytes(name), &Glyph::name);
    if (found != document.glyphs.end()) return {*found, document.units_per_em};
    PyErr_SetObject(PyExc_KeyError, name.ptr());
    throw py::error_already_set();
}

py::object info_as_dict(const Document& document) {
    const std::string text = format_document({.info = document.info});
    return py::module_::import("json").attr("loads")(to_str(text)).attr("get")("info", py::dict());
}

py::dict axes_by_tag(const Document& document) {
    py::dict axes;
    for (const DesignAxis& axis : document.axes)
        axes[to_str(axis.tag)] = py::make_tuple(axis.minimum, axis.default_value, axis.maximum);
    return axes;
}

Document instance_at(const Document& document, const std::map<std::string, double>& values) {
    std::vector<Variation> location;
    for (const auto& [axis, value] : values) location.push_back({axis, value});
    return instantiate(document, location);
}

void bind_document(py::module_& module) {
    const auto has = [](const Document& d, const py::str& name) {
        return std::ranges::count(d.glyphs, to_bytes(name), &Glyph::name) > 0;
    };
    py::class_<Document> type(module, "Document",
                              "A sequence of glyphs, with their metrics and origin. It never changes.");
    bind_files(module, type);
    type.def(py::init(&make_document), "glyphs"_a, py::kw_only(), "units_per_em"_a = py::none())
        .def(py::pickle([](const Document& d) { return format_document(d); },
                        [](const std::string& text) { return parse_document(text); }))
        .def_static("from_json", parse_document, "text"_a, Unlocked())
        .def("to_json", format_document, Unlocked())
        .def_property_readonly("info", info_as_dict, "Its names and style, with the keys of a document's file.")
        .def_property_readonly("axes", axes_by_tag, "By tag: the least, default and greatest values.")
        .def("instantiate", instance_at, "variations"_a, Unlocked(),
             "The static document at a location, such as {'wght': 700}.")
        .def("with_glyphs", with_glyphs, "glyphs"_a, "The same metrics, kerning and source, with other glyphs.")
        .def("link_accents", link_accents, Unlocked(),
             "The same outlines, with components for the copies of letters and marks in accented letters.")
        .def("rebuild_components", py::overload_cast<Document>(rebuild_components), Unlocked(),
             "The document with every component copied anew from its base, so that á follows an edit of a.")
        .def_readonly("units_per_em", &Document::units_per_em)
        .def_readonly("millimetres_per_unit", &Document::millimetres_per_unit)
        .def("__len__", [](const Document& d) { return d.glyphs.size(); })
        .def("__getitem__", glyph_at)
        .def("__getitem__", glyph_named)
        .def("__contains__", has)
        .def("__iter__", [](py::object self) { return py::reinterpret_steal<py::iterator>(PySeqIter_New(self.ptr())); })
        .def(
            "__eq__", [](const Document& a, const Document& b) { return a == b; }, py::is_operator())
        .def("__repr__", [](const Document& d) { return fmt::format("<Document of {} glyphs>", d.glyphs.size()); });
}

}  // namespace

void bind_glyphs(py::module_& module) {
    bind_contour(module);
    bind_glyph(module);
    bind_document(module);
}

}  // namespace glyphspline::python
