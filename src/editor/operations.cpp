// The page's edits go by the names and fields that it has always sent. Any operation of the library's table can also be
// asked for by its own name.

#include "editor/operations.hpp"

#include <algorithm>

#include "editor/design_space.hpp"
#include "editor/edit_context.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "operations/table.hpp"
#include "reshape/masters.hpp"

namespace glyphspline::editor {
namespace {

Route route_named(const std::string& name) {
    for (const std::span<const Route> routes : {point_routes(), outline_routes(), part_routes()}) {
        if (const auto found = std::ranges::find(routes, name, &Route::name); found != routes.end()) return *found;
    }
    const operations::Operation* const shared = operations::find_operation(name);
    if (!shared) refuse("there is no operation {}", excerpt(name));
    return {shared->name, shared->name, from_table};
}

bool acts_on_ink(const Route& route) {
    const operations::Operation* const shared = operations::find_operation(route.name);
    return shared && shared->scope == operations::Scope::ink;
}

/// What the designer may not expect of an edit, in place of its own note.
std::string surprise(const Route& route, const Version& before, const Version& after) {
    const Glyph& old = before.glyph;
    const bool has_only_lines = !old.contours.empty() && std::ranges::all_of(old.contours, &Contour::is_center_line);
    if (after == before && acts_on_ink(route) && has_only_lines) return "Nothing changed: a centre line has no ink.";
    if (after == before) return "Nothing changed.";
    if (acts_on_ink(route) && after.glyph.contours.empty()) return "The glyph vanished. Undo brings it back.";
    const bool is_meant = route.name == "decompose" || route.name == "remove" || route.name == "revert";
    return !is_meant && !old.components.empty() && after.glyph.components.empty()
               ? "The components were decomposed, and no longer follow their bases."
               : "";
}

}  // namespace

int degree_in(const Fields& fields) {
    const std::size_t degree = fields.index("degree");
    if (degree < 1 || degree > max_degree) refuse("the degree must be from 1 to {}", max_degree);
    return int(degree);
}

SplineAddress address_in(const Fields& fields, const std::string& name) {
    const std::vector<std::size_t> pair = fields.indices(name);
    if (pair.size() != 2) refuse("'{}' must be [contour, spline]", name);
    return {pair[0], pair[1]};
}

double tolerance_in(const Fields& fields, double em) {
    constexpr double finest = 1e-6;  // In ems. Finer fits would keep the editor waiting.
    const double tolerance = fields.number("tolerance");
    if (tolerance < finest * em) refuse("the tolerance must be at least {:g}", finest * em);
    return tolerance;
}

NodeSet nodes_in(const Fields& fields, std::size_t count) {
    NodeSet selected;
    for (const std::size_t number : fields.indices("nodes")) {
        if (number >= count) refuse("there is no point {}: the glyph has {}", number, count);
        selected.insert(number);
    }
    return selected;
}

Glyph copy_selection(const Glyph& glyph, const Fields& fields) {
    const std::vector<Node> all = nodes(glyph);
    std::set<std::size_t> contours;
    for (const std::size_t number : nodes_in(fields, all.size())) contours.insert(all[number].address.contour);
    for (const std::size_t component : fields.indices("components")) {
        for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
            if (glyph.contours[c].component == component) contours.insert(c);
        }
    }
    if (contours.empty()) refuse("no contour is selected");
    return copy_contours(glyph, contours);
}

Edit apply(const Session& session, std::size_t index, const Version& version, const Fields& fields,
           const Glyph& clipboard) {
    const Route route = route_named(fields.text("op"));
    const Glyph& old = version.glyph;
    Edit edit =
        route.apply({session, index, version, fields, clipboard, location_in(fields, session.collection().header())});
    edit.label = route.label;
    Version& result = edit.version;
    if (route.effect != Route::Effect::parts) result.glyph = keeping_links(std::move(result.glyph), old);
    if (acts_on_ink(route) && same_outlines(result.glyph, old)) result = version;

    const bool has_lost_links = !old.components.empty() && result.glyph.components.empty();
    result.is_decomposed = route.name != "revert" && (result.is_decomposed || version.is_decomposed || has_lost_links);
    if (route.effect == Route::Effect::form || same_outlines(result.glyph, old)) {
        if (!result.fit) result.fit = version.fit;
    } else if (!result.fit) {
        result.glyph.reshaped = result.glyph.error_bound.has_value();
    }
    if (std::string note = surprise(route, version, result); !note.empty()) edit.note = std::move(note);
    return edit;
}

}  // namespace glyphspline::editor
