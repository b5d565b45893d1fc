#include "editor/edit_context.hpp"

#include <algorithm>

#include "editor/design_space.hpp"
#include "error/refuse.hpp"
#include "glyphspline/distance.hpp"
#include "operations/table.hpp"
#include "reshape/masters.hpp"
#include "reshape/symmetry.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::editor {
namespace {

std::set<std::size_t> set_in(const Fields& fields, const std::string& name) {
    const std::vector<std::size_t> list = fields.has(name) ? fields.indices(name) : std::vector<std::size_t>();
    return {list.begin(), list.end()};
}

}  // namespace

MoveOptions EditContext::move_options() const {
    const bool is_alone = fields.flag("alone");
    return {!is_alone, version.corners, !is_alone && fields.flag("symmetric")};
}

double EditContext::parameter() const {
    if (fields.has("u")) return fields.number("u");
    const Glyph here = shown();
    return nearest_point(spline_at(here, address()), fields.point("at")).parameter;
}

NodeSet EditContext::selection() const {
    if (!fields.has("nodes") && (fields.has("components") || fields.has("anchors"))) return {};
    return nodes_in(fields, nodes(glyph).size());
}

PartSet EditContext::parts() const {
    return {set_in(fields, "components"), set_in(fields, "anchors")};
}

NodeSet EditContext::mirrored_selection() const {
    return fields.flag("symmetric") ? with_images(selection(), mirror_axes(shown())) : selection();
}

std::vector<CurvePlace> EditContext::places() const {
    std::vector<CurvePlace> found;
    if (!fields.has("nodes")) {
        found.push_back({address(), parameter()});
        return fields.flag("symmetric") ? with_images(found, shown()) : found;
    }
    const std::vector<Node> all = nodes(glyph);
    for (const std::size_t i : mirrored_selection()) found.push_back({all[i].address, parameter_of(glyph, all[i])});
    return found;
}

Glyph EditContext::shown() const {
    return instantiate(glyph, location);
}

Glyph EditContext::in_master(const std::function<Glyph(Glyph)>& change) const {
    const auto change_here = [&](Glyph one, const Location& at) {
        return is_same_location(at, location) ? change(std::move(one)) : one;
    };
    if (is_same_location(location, {})) return edit_masters(glyph, change_here);
    const std::vector<Region> regions = editable_regions(glyph, session.collection().header());
    if (std::ranges::none_of(regions, [&](const Region& one) { return is_same_location(peak_of(one), location); }))
        refuse("this is between the masters; choose one to change it");
    return edit_masters(glyph, change_here, regions);
}

Glyph EditContext::run(Step step, const Glyph& on, SplineAddress where) const {
    step.values.emplace("spline", StepValue{double(where.contour), double(where.spline)});
    const operations::Call call(step, em);
    return edit_masters(on, [&](Glyph one, const Location&) { return call(std::move(one)).glyph; });
}

Edit EditContext::run(const Step& step) const {
    const operations::Call call(step, em);
    operations::Changed result = call(glyph);
    Edit edit = call.operation().redraws() ? Edit{{std::move(result.glyph)}} : rebuilt(std::move(result.glyph));
    if (!result.error_bound) return edit;
    edit.note = result.missed_tolerance
                    ? fmt::format("The tolerance was missed: the bound is {:.3g} units.", *result.error_bound)
                    : fmt::format("Done, within {:.3g} units.", *result.error_bound);
    return edit;
}

Glyph EditContext::unbounded() const {
    Glyph result = glyph;
    result.error_bound.reset();
    return result;
}

Edit EditContext::rebuilt(Glyph result, std::vector<Point> corner_positions) const {
    const std::vector<Node> before = nodes(glyph);
    for (const std::size_t number : version.corners) corner_positions.push_back(before[number].position);
    NodeSet corners;
    const std::vector<Node> after = nodes(result);
    for (std::size_t i = 0; i < after.size(); ++i) {
        const auto is_here = [&](Point position) { return distance(position, after[i].position) <= 1e-9 * em; };
        if (after[i].kind != NodeKind::handle && std::ranges::any_of(corner_positions, is_here)) corners.insert(i);
    }
    return {{std::move(result), corners}};
}

Edit EditContext::coarsened(const Glyph& result) const {
    return rebuilt(restore_smoothness(glyph, result, version.corners));
}

Glyph keeping_links(Glyph edited, const Glyph& before) {
    bool has_same_copies = !edited.components.empty() && edited.components == before.components;
    for (std::size_t i = 0; i < edited.components.size() && has_same_copies; ++i)
        has_same_copies = same_outlines(part_of(edited, i), part_of(before, i));
    return has_same_copies ? std::move(edited) : decompose(std::move(edited));
}

}  // namespace glyphspline::editor
