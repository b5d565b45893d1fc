// Each operation reads its fields and calls the library.

#include "editor/operations.hpp"

#include <algorithm>

#include "editor/refit.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/fair.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/offset.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/remove_overlaps.hpp"
#include "glyphspline/transform.hpp"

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
    [[nodiscard]] std::vector<std::pair<SplineAddress, double>> places() const {
        if (!fields.has("nodes")) return {{address(), parameter()}};
        const std::vector<Node> all = nodes(glyph);
        std::vector<std::pair<SplineAddress, double>> found;
        for (const std::size_t i : selection()) found.emplace_back(all[i].address, parameter_of(glyph, all[i]));
        return found;
    }

    /// The result of an edit that keeps the nodes in their order.
    [[nodiscard]] Edit moved(Glyph result) const { return {{std::move(result), version.corners}}; }

    /// The result of any other: the corners are found again by their places.
    [[nodiscard]] Edit rebuilt(Glyph result, std::vector<Point> corner_places = {}) const {
        const std::vector<Node> before = nodes(glyph);
        for (const std::size_t number : version.corners) corner_places.push_back(before[number].place);
        NodeSet corners;
        const std::vector<Node> after = nodes(result);
        for (std::size_t i = 0; i < after.size(); ++i) {
            const auto is_here = [&](Point place) { return distance(place, after[i].place) <= 1e-9 * em; };
            if (after[i].kind != NodeKind::handle && std::ranges::any_of(corner_places, is_here)) corners.insert(i);
        }
        return {{std::move(result), corners}};
    }

    [[nodiscard]] Edit coarsened(Glyph result) const {
        return rebuilt(restore_smoothness(glyph, std::move(result), version.corners));
    }

    [[nodiscard]] Edit bounded(BoundedGlyph result) const {
        const std::string note = result.error_bound > tolerance()
                                     ? "The tolerance was missed: the bound is {:.3g} units."
                                     : "Done, within {:.3g} units.";
        return {{std::move(result.glyph)}, {}, fmt::format(fmt::runtime(note), result.error_bound)};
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
    for (const auto& [address, u] : c.places()) {
        result = replace_spline(result, address, insert_knot(spline_at(result, address), u));
    }
    return c.rebuilt(std::move(result));
}

Edit drop(const Context& c) {
    return c.coarsened(drop_knot(c.glyph, c.address(), c.fields.number("u")));
}

Edit slide(const Context& c) {
    const Spline moved = move_knot(c.spline(), c.fields.number("u"), c.fields.number("to"));
    return c.moved(moved == c.spline() ? c.glyph : replace_spline(c.unbounded(), c.address(), moved));
}

Edit remove(const Context& c) {
    return c.coarsened(remove_nodes(c.glyph, c.selection()));
}

Edit corner(const Context& c) {
    Glyph result = c.glyph;
    std::vector<Point> joints;
    for (const auto& [address, u] : c.places()) {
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
        const Spline weighted = set_weight(spline_at(result, all[i].address), all[i].index, weight);
        result = replace_spline(std::move(result), all[i].address, weighted);
    }
    return c.moved(std::move(result));
}

Edit raise(const Context& c) {
    constexpr int cubic = 3;  // A line that is to become a curve gets the usual two handles.
    const int by = c.spline().degree() == 1 ? cubic - 1 : 1;
    return c.rebuilt(replace_spline(c.glyph, c.address(), raise_degree(c.spline(), by)));
}

Edit turn_round(const Context& c) {
    (void)c.spline();
    Glyph result = c.glyph;
    Contour& contour = result.contours[c.address().contour];
    contour = reverse(contour);
    return c.rebuilt(std::move(result));
}

Edit draw(const Context& c) {
    return c.moved(add_contour(c.glyph, c.fields.points("points"), degree_in(c.fields), c.fields.flag("closed")));
}

Edit set_advance(const Context& c) {
    Edit edit = c.moved(c.glyph);
    edit.version.glyph.advance = c.fields.number("advance");
    if (edit.version.glyph.advance < 0) refuse("an advance cannot be negative");
    return edit;
}

Edit fit_again(const Context& c) {
    return {refit(c.version, {fit_basis(c.collection, c.index, c.version), degree_in(c.fields), c.tolerance()}, c.em)};
}

Edit make_fair(const Context& c) {
    return c.bounded(fair(c.glyph, c.em, {.tolerance = c.tolerance()}));
}

Edit embolden(const Context& c) {
    const double distance = c.fields.number("distance");
    if (std::abs(distance) > c.em) refuse("an offset can be one em at most, which is {:g}", c.em);
    const Joins joins = c.fields.flag("round") ? Joins::round : Joins::mitre;
    return c.bounded(offset(c.glyph, distance, c.em, {joins, c.tolerance()}));
}

Edit merge(const Context& c) {
    return c.bounded(remove_overlaps(c.glyph, c.em, {c.tolerance()}));
}

Edit revert(const Context& c) {
    Glyph result = c.unbounded();
    result.contours = c.collection.source_glyph(c.index).contours;
    result.reshaped = false;
    return {{std::move(result)}};
}

struct Operation {
    std::string_view name;
    std::string_view label;
    Edit (*apply)(const Context&);
    bool keeps_shape = false;
};

constexpr Operation operations[] = {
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
    {"fair", "Fair", make_fair},
    {"offset", "Offset", embolden},
    {"remove-overlaps", "Remove overlaps", merge},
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
    const auto* const operation = std::ranges::find(operations, name, &Operation::name);
    if (operation == std::end(operations)) refuse("there is no operation {}", excerpt(name));
    Edit edit = operation->apply({collection, index, version, fields});
    edit.label = operation->label;
    Version& result = edit.version;
    if (operation->keeps_shape || result.glyph.contours == version.glyph.contours) {
        if (!result.fit) result.fit = version.fit;
    } else if (!result.fit) {
        result.glyph.reshaped = result.glyph.error_bound.has_value();
    }
    return edit;
}

}  // namespace glyphspline::editor
