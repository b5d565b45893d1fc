// The edits of what is selected: points, knots, and the components and anchors that may be selected with them.

#include "editor/edit_context.hpp"
#include "error/refuse.hpp"
#include "formats/limits.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/measure.hpp"
#include "reshape/masters.hpp"

namespace glyphspline::editor {
namespace {

Edit move(const EditContext& c) {
    const Point by = c.fields.point("by");
    const NodeSet selected = c.selection();
    return c.moved(c.in_master([&](const Glyph& master) {
        Glyph result = transform_parts(master, c.parts(), Affine::translation(by));
        return keeping_links(c.fields.flag("exact") ? place_nodes(result, selected, by, c.move_options())
                                                    : move_nodes(result, selected, by, c.move_options()),
                             result);
    }));
}

Edit pull(const EditContext& c) {
    return c.moved(c.in_master([&](const Glyph& master) {
        return pull_curve(master, c.address(), c.parameter(), c.fields.point("by"), c.move_options());
    }));
}

Box selection_box(const Glyph& glyph, const NodeSet& selected, const PartSet& parts) {
    Box box = bounds(glyph, selected);
    for (const Contour& contour : glyph.contours) {
        if (contour.component && parts.components.contains(*contour.component)) box.include(bounds(contour));
    }
    for (std::size_t i = 0; i < glyph.anchors.size(); ++i) {
        if (parts.anchors.contains(i)) box.include(glyph.anchors[i].position);
    }
    return box;
}

/// Scales and then rotates about the middle of the selection. Masters must agree in the directions of their contours
/// and the sizes of their components, so an edit of either is made in all.
Edit transform_selection(const EditContext& c) {
    constexpr double largest_scale = 1000;
    const Point scale = c.fields.point("scale");
    for (const double factor : {std::abs(scale.x), std::abs(scale.y)}) {
        if (factor > largest_scale || factor < 1 / largest_scale) refuse("a scale must be from 0.1% to 100,000%");
    }
    const Affine linear = Affine::rotation(radians(c.fields.number("angle"))) * Affine::scaling(scale.x, scale.y);
    const NodeSet selected = c.selection();
    const PartSet parts = c.parts();
    MoveOptions options = c.move_options();
    options.keep_symmetry = false;
    const auto change = [&](const Glyph& master) {
        const Point middle = selection_box(master, selected, parts).center();
        const Affine map = Affine::translation(middle) * linear * Affine::translation(-middle);
        const Glyph result = transform_parts(master, parts, map);
        return keeping_links(transform_nodes(result, selected, map, options), result);
    };
    if (linear == Affine{}) return c.moved(c.glyph);
    if (linear.determinant() > 0 && parts.components.empty()) return c.moved(c.in_master(change));
    return c.rebuilt(edit_masters(c.glyph, [&](const Glyph& master, const Location&) { return change(master); }));
}

Edit insert(const EditContext& c) {
    Glyph result = c.glyph;
    for (const auto& [address, u] : c.places()) result = c.run({"insert-knot", {{"u", u}}}, result, address);
    return c.rebuilt(std::move(result));
}

Edit drop(const EditContext& c) {
    const Step forced{"remove-knot", {{"u", c.fields.number("u")}, {"tolerance", max_magnitude}}};
    return c.coarsened(c.run(forced, c.unbounded(), c.address()));
}

Edit slide(const EditContext& c) {
    const SplineAddress address = c.address();
    const bool with_ends = spline_at(c.glyph, address).degree() > 1 && c.glyph.contours[address.contour].closed;
    Glyph result = edit_masters(c.unbounded(), [&](Glyph one, const Location&) {
        const Spline slid = move_knot(spline_at(one, address), c.fields.number("u"), c.fields.number("to"), with_ends);
        return replace_spline(std::move(one), address, slid);
    });
    return c.moved(same_outlines(result, c.glyph) ? c.glyph : result);
}

Edit remove(const EditContext& c) {
    const Glyph fewer = restore_smoothness(c.glyph, remove_nodes(c.glyph, c.mirrored_selection()), c.version.corners);
    return c.rebuilt(remove_parts(keeping_links(fewer, c.glyph), c.parts()));
}

Edit corner(const EditContext& c) {
    Glyph result = c.glyph;
    std::vector<Point> joints;
    for (const auto& [address, u] : c.places()) {
        joints.push_back(evaluate(spline_at(result, address), u));
        result = insert_joint(result, address, u);
    }
    return c.rebuilt(std::move(result), joints);
}

Edit smooth(const EditContext& c) {
    const NodeSet joints = c.mirrored_selection();
    Edit edit = c.moved(make_smooth(c.glyph, joints, c.version.corners));
    for (const std::size_t number : joints) edit.version.corners.erase(number);
    return edit;
}

Edit weigh(const EditContext& c) {
    const double weight = c.fields.positive("weight");
    const std::vector<Node> all = nodes(c.glyph);
    Glyph result = c.unbounded();
    for (const std::size_t i : c.mirrored_selection()) {
        result = c.run({"set-weight", {{"index", double(all[i].index)}, {"weight", weight}}}, result, all[i].address);
    }
    return c.moved(std::move(result));
}

/// A line that is to become a curve gets the usual two handles.
Edit raise(const EditContext& c) {
    if (c.fields.has("nodes")) return c.rebuilt(raise_edges(c.glyph, c.selection()));
    return c.rebuilt(c.run({"raise-degree", {{"by", 1}, {"lines", "cubic"}}}, c.glyph, c.address()));
}

Edit close(const EditContext& c) {
    const NodeSet ends = c.selection();
    if (ends.empty()) refuse("choose an end of an open contour");
    return c.rebuilt(close_contour(c.glyph, *ends.rbegin()));
}

}  // namespace

std::span<const Route> point_routes() {
    using enum Route::Effect;
    static constexpr Route routes[] = {
        {"move", "Move points", move, parts},
        {"pull", "Pull the curve", pull},
        {"transform-selection", "Transform", transform_selection, parts},
        {"insert-knot", "Insert knot", insert, form},
        {"remove-knot", "Remove knot", drop},
        {"move-knot", "Move knot", slide},
        {"remove", "Remove points", remove, parts},
        {"corner", "Make corner", corner, form},
        {"smooth", "Make smooth", smooth},
        {"weight", "Change weight", weigh},
        {"raise", "Raise degree", raise, form},
        {"close", "Close contour", close},
    };
    return routes;
}

}  // namespace glyphspline::editor
