// Jobs on whole fonts: making one smaller, and telling two apart.

#include "glyphspline/diff_sheet.hpp"
#include "glyphspline/simplify.hpp"
#include "python/bindings.hpp"

namespace glyphspline::python {
namespace {

Document simplify_document(const Document& document, std::optional<int> format, Length tolerance, int threads,
                           py::handle to) {
    const SimplifyOptions options{format ? std::optional(OutlineFormat(*format)) : std::nullopt, tolerance};
    Report report;
    Document simplified = unlocked([&] { return simplify(document, options, report, interruptible(threads)); });
    deliver(report, to);
    return simplified;
}

py::list to_list(const std::vector<std::string>& names) {
    py::list list;
    for (const std::string& name : names) list.append(to_str(name));
    return list;
}

/// The changes, the added, the removed, the number of the unchanged, and any sheet.
py::tuple diff_documents(const Document& first, const Document& second, Length accuracy, Length max_error,
                         std::optional<int> sheet_format, int threads) {
    std::string sheet;
    const Differences found = unlocked([&] {
        Differences differences = diff(first, second, {accuracy, max_error}, interruptible(threads));
        if (sheet_format) sheet = render_diff_sheet(first, second, differences, PictureFormat(*sheet_format));
        return differences;
    });
    py::list changed;
    for (const GlyphChange& change : found.changed) {
        const auto at = change.distance > 0 ? std::optional(std::pair(change.at.x, change.at.y)) : std::nullopt;
        changed.append(py::make_tuple(to_str(change.name), change.distance, change.advance_change, at));
    }
    return py::make_tuple(changed, to_list(found.added), to_list(found.removed), found.unchanged, py::bytes(sheet));
}

}  // namespace

void bind_fonts(py::module_& module) {
    module.def("simplify", simplify_document);
    module.def("stored_point_count", [](const SizedGlyph& glyph) { return stored_point_count(glyph); });
    module.def("stored_points_in_font",
               [](const Font& font, std::uint32_t id) { return stored_point_count(font, id); });
    module.def("diff", diff_documents);
}

}  // namespace glyphspline::python
