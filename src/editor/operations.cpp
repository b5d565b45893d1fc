// The page's edits. Those of selected points are its own; the others are operations of the library's table, some under
// the names and fields that the page has always sent. Any operation of the table can also be asked for by its own name.

#include "editor/operations.hpp"

#include <algorithm>

#include "editor/refit.hpp"
#include "error/refuse.hpp"
#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "glyphspline/distance.hpp"
#include "operations/table.hpp"
#include "spline/composites.hpp"

namespace glyphspline::editor {
namespace {

int degree_in(const Fields& fields) {
    const std::size_t degree = fields.index("degree");
    if (degree < 1 || degree > max_degree) refuse("the degree must be from 1 to {}", max_degree);
    return int(degree);
}

/// What an operation has to work with.
struct Context {
    const Collection& collection;
    std::size_t index;
    const Version& version;
    const Fields& fields;
    const Glyph& glyph = version.glyph;
    double em = collection.em();

    [[nodiscard]] SplineAddress address() const { return address_in(fields, "spline"); }
    [[nodiscard]] const Spline& spline() const { return spline_at(glyph, address()); }
    [[nodiscard]] double tolerance() const { return tolerance_in(fields, em); }
    [[nodiscard]] MoveOptions move_options() const { return {!fields.flag("alone"), version.corners}; }

    /// The field "u", or else the parameter of the curve's point that is nearest to "at".
    [[nodiscard]] double parameter() const {
        return fields.has("u") ? fields.number("u") : nearest_point(spline(), fields.point("at")).parameter;
    }

    [[nodiscard]] NodeSet selection() const {
        const std::size_t count = nodes(glyph).size();
        NodeSet selected;
        for (const std::size_t number : fields.indices("nodes")) {
            if (number >= count) refuse("there is no point {}: the glyph has {}", number, count);
            selected.insert(number);
        }
        return selected;
    }

    /// The places on the curve that belong to the selected nodes, or else the one that `parameter` gives.
    [[nodiscard]] std::vector<std::pair<SplineAddress, double>> parameters() const {
        if (!fields.has("nodes")) return {{address(), parameter()}};
        const std::vector<Node> all = nodes(glyph);
        std::vector<std::pair<SplineAddress, double>> found;
        for (const std::size_t i : selection()) found.emplace_back(all[i].address, parameter_of(glyph, all[i]));
        return found;
    }

    /// The result of an edit that keeps the nodes in their order.
    [[nodiscard]] Edit moved(Glyph result) const { return {{std::move(result), version.corners}}; }

    /// The result of any other: the corners are found again by their places.
    [[nodiscard]] Edit rebuilt(Glyph result, std::vector<Point> corner_positions = {}) const {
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

    [[nodiscard]] Edit coarsened(Glyph result) const {
        return rebuilt(restore_smoothness(glyph, std::move(result), version.corners));
    }

    /// An operation of the table, on the spline at `where`.
    [[nodiscard]] Glyph run(Step step, Glyph on, SplineAddress where) const {
        step.values.emplace("spline", Value{double(where.contour), double(where.spline)});
        return operations::Call(step, em)(std::move(on)).glyph;
    }

    /// One on the whole glyph, which may draw it anew.
    [[nodiscard]] Edit run(const Step& step) const {
        const operations::Call call(step, em);
        operations::Changed result = call(glyph);
        Edit edit = call.operation().redraws() ? Edit{{std::move(result.glyph)}} : rebuilt(std::move(result.glyph));
        if (!result.error_bound) return edit;
        edit.note = result.missed_tolerance
                        ? fmt::format("The tolerance was missed: the bound is {:.3g} units.", *result.error_bound)
                        : fmt::format("Done, within {:.3g} units.", *result.error_bound);
        return edit;
    }

    [[nodiscard]] Glyph unbounded() const {
        Glyph result = glyph;
        result.error_bound.reset();
        return result;
    }
};

Edit move(const Context& c) {
    return c.moved(move_nodes(c.glyph, c.selection(), c.fields.point("by"), c.move_options()));
}

Edit pull(const Context& c) {
    return c.moved(pull_curve(c.glyph, c.address(), c.parameter(), c.fields.point("by"), c.move_options()));
}

Edit insert(const Context& c) {
    Glyph result = c.glyph;
    for (const auto& [address, u] : c.parameters()) {
        result = c.run({"insert-knot", {{"u", u}}}, std::move(result), address);
    }
    return c.rebuilt(std::move(result));
}

Edit drop(const Context& c) {
    const Step forced{"remove-knot", {{"u", c.fields.number("u")}, {"tolerance", max_magnitude}}};
    return c.coarsened(c.run(forced, c.unbounded(), c.address()));
}

Edit slide(const Context& c) {
    const Step step{"move-knot", {{"u", c.fields.number("u")}, {"to", c.fields.number("to")}}};
    Glyph result = c.run(step, c.unbounded(), c.address());
    if (result.contours == c.glyph.contours) return c.moved(c.glyph);
    return c.moved(std::move(result));
}

Edit remove(const Context& c) {
    return c.coarsened(remove_nodes(c.glyph, c.selection()));
}

Edit corner(const Context& c) {
    Glyph result = c.glyph;
    std::vector<Point> joints;
    for (const auto& [address, u] : c.parameters()) {
        joints.push_back(evaluate(spline_at(result, address), u));
        result = insert_joint(std::move(result), address, u);
    }
    return c.rebuilt(std::move(result), joints);
}

Edit smooth(const Context& c) {
    Edit edit = c.moved(make_smooth(c.glyph, c.selection(), c.version.corners));
    for (const std::size_t number : c.selection()) edit.version.corners.erase(number);
    return edit;
}

Edit weigh(const Context& c) {
    const double weight = c.fields.positive("weight");
    const std::vector<Node> all = nodes(c.glyph);
    Glyph result = c.unbounded();
    for (const std::size_t i : c.selection()) {
        result = c.run({"set-weight", {{"index", double(all[i].index)}, {"weight", weight}}}, std::move(result),
                       all[i].address);
    }
    return c.moved(std::move(result));
}

Edit raise(const Context& c) {
    // A line that is to become a curve gets the usual two handles.
    return c.rebuilt(c.run({"raise-degree", {{"by", 1}, {"lines", "cubic"}}}, c.glyph, c.address()));
}

Edit turn_round(const Context& c) {
    return c.rebuilt(c.run({"reverse"}, c.glyph, c.address()));
}

Edit draw(const Context& c) {
    return c.moved(add_contour(c.glyph, c.fields.points("points"), degree_in(c.fields), c.fields.flag("closed")));
}

Edit set_advance(const Context& c) {
    return c.moved(c.run({"set-advance", {{"advance", c.fields.number("advance")}}}).version.glyph);
}

Edit fit_again(const Context& c) {
    return {refit(c.version, {fit_basis(c.collection, c.index, c.version), degree_in(c.fields), c.tolerance()}, c.em)};
}

/// The operation of the table that the field "op" names, with a field for each of its parameters.
Edit from_table(const Context& c) {
    const operations::Operation& operation = *operations::find_operation(c.fields.text("op"));
    Step step{std::string(operation.name)};
    for (const operations::Parameter& parameter : operation.parameters()) {
        using enum operations::Parameter::Kind;
        const std::string name(parameter.name);
        if (!c.fields.has(name) && name != "tolerance") continue;
        step.values.emplace(name, name == "tolerance"      ? Value(c.tolerance())
                                  : parameter.kind == word ? Value(c.fields.text(name).c_str())
                                  : parameter.kind == flag ? Value(int(c.fields.flag(name)))
                                  : parameter.count == 1   ? Value(c.fields.number(name))
                                                           : Value(c.fields.numbers(name)));
    }
    return c.run(step);
}

Edit embolden(const Context& c) {
    const double distance = c.fields.number("distance");
    if (std::abs(distance) > c.em) refuse("an offset can be one em at most, which is {:g}", c.em);
    const char* const joins = c.fields.flag("round") ? "round" : "mitre";
    return c.run({"offset", {{"distance", distance}, {"joins", joins}, {"tolerance", c.tolerance()}}});
}

Edit revert(const Context& c) {
    return {{with_contours(c.glyph, c.collection.source_glyph(c.index).contours)}};
}

/// An edit of a component's copy ends the link to its base.
bool has_same_copies(const Glyph& edited, const Glyph& before) {
    if (edited.components.empty() || edited.components != before.components) return false;
    for (std::size_t i = 0; i < edited.components.size(); ++i) {
        if (!same_outline(part_of(edited, i).contours, part_of(before, i).contours)) return false;
    }
    return true;
}

struct Route {
    std::string_view name;
    std::string_view label;
    Edit (*apply)(const Context&);
    bool keeps_shape = false;
};

constexpr Route routes[] = {
    {"move", "Move points", move},
    {"pull", "Pull the curve", pull},
    {"insert-knot", "Insert knot", insert, true},
    {"remove-knot", "Remove knot", drop},
    {"move-knot", "Move knot", slide},
    {"remove", "Remove points", remove},
    {"corner", "Make corner", corner, true},
    {"smooth", "Make smooth", smooth},
    {"weight", "Change weight", weigh},
    {"raise", "Raise degree", raise, true},
    {"reverse", "Reverse contour", turn_round},
    {"draw", "Draw contour", draw},
    {"advance", "Change advance", set_advance, true},
    {"fit", "Refit", fit_again},
    {"fair", "Fair", from_table},
    {"offset", "Offset", embolden},
    {"remove-overlaps", "Remove overlaps", from_table},
    {"revert", "Revert to source", revert},
};

}  // namespace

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

Edit apply(const Collection& collection, std::size_t index, const Version& version, const Fields& fields) {
    const std::string& name = fields.text("op");
    const auto* const own = std::ranges::find(routes, name, &Route::name);
    const operations::Operation* const shared = operations::find_operation(name);
    if (own == std::end(routes) && !shared) refuse("there is no operation {}", excerpt(name));
    const Route route = own != std::end(routes) ? *own : Route{shared->name, shared->name, from_table};
    Edit edit = route.apply({collection, index, version, fields});
    edit.label = route.label;
    Version& result = edit.version;
    if (!has_same_copies(result.glyph, version.glyph)) result.glyph = decompose(std::move(result.glyph));
    result.is_decomposed = version.is_decomposed || result.glyph.components != version.glyph.components;
    if (route.keeps_shape || result.glyph.contours == version.glyph.contours) {
        if (!result.fit) result.fit = version.fit;
    } else if (!result.fit) {
        result.glyph.reshaped = result.glyph.error_bound.has_value();
    }
    return edit;
}

}  // namespace glyphspline::editor
