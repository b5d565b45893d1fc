#include "cli/operations.hpp"

#include <algorithm>

#include "cli/design_operations.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline::cli {
namespace {

using SplineChange = std::function<Spline(const Spline&)>;

Change on_glyph(const std::function<Glyph(Glyph)>& change) {
    return [=](Glyph glyph) { return Changed{change(std::move(glyph))}; };
}

Change on_every_spline(const SplineChange& change) {
    return [=](Glyph glyph) { return Changed{replace_splines(std::move(glyph), change)}; };
}

Change on_one_spline(SplineAddress address, const SplineChange& change) {
    return
        [=](const Glyph& glyph) { return Changed{replace_spline(glyph, address, change(spline_at(glyph, address)))}; };
}

Change approximating_every_spline(const std::function<BoundedSpline(const Spline&)>& approximate) {
    return [=](Glyph glyph) {
        double bound = 0;
        glyph = replace_splines(std::move(glyph), [&](const Spline& spline) {
            BoundedSpline result = approximate(spline);
            bound = std::max(bound, result.error_bound);
            return std::move(result.spline);
        });
        return Changed{std::move(glyph), bound};
    };
}

/// For an option without a value that is just a call of the library.
template <Glyph (*change)(Glyph)>
Change whole_glyph(const Argument& /*flag*/, const Settings& /*settings*/) {
    return on_glyph(change);
}

template <Spline (*change)(const Spline&)>
Change every_spline(const Argument& /*flag*/, const Settings& /*settings*/) {
    return on_every_spline(change);
}

/// What stands before the colon, and the `count` numbers after it.
std::pair<Argument, std::vector<double>> place_and_numbers(const Argument& argument, std::size_t count,
                                                           std::string_view form) {
    const std::size_t colon = argument.text.find(':');
    if (colon == std::string::npos || colon + 1 == argument.text.size()) argument.refuse(form);
    const std::vector<double> numbers = argument.part(argument.text.substr(colon + 1)).numbers();
    if (numbers.size() != count) argument.refuse(form);
    return {argument.part(argument.text.substr(0, colon)), numbers};
}

Change inserting(const Argument& argument, const Settings& settings) {
    return on_one_spline(settings.address, [knots = argument.numbers()](const Spline& spline) {
        return knots.size() == 1 ? insert_knot(spline, knots[0]) : insert_knots(spline, knots);
    });
}

Change removing(const Argument& argument, const Settings& settings) {
    return [=, u = argument.number()](const Glyph& glyph) {
        const Spline& spline = spline_at(glyph, settings.address);
        if (const std::optional<Spline> coarser = remove_knot(spline, u, settings.tolerance)) {
            return Changed{replace_spline(glyph, settings.address, *coarser), deviation(spline, *coarser)};
        }
        const std::optional<Spline> forced = remove_knot(spline, u, INFINITY);
        if (!forced) refuse("without this knot a weight would not be positive");
        refuse(
            "the curve would move by up to {:.4g}, more than the tolerance {:.4g}; allow that "
            "with --tolerance",
            deviation(spline, *forced), settings.tolerance);
    };
}

Change pruning(const Argument& /*flag*/, const Settings& settings) {
    return approximating_every_spline([=](const Spline& spline) { return remove_knots(spline, settings.tolerance); });
}

Change from_bezier(const Argument& /*flag*/, const Settings& /*settings*/) {
    return on_every_spline([](const Spline& spline) { return remove_knots(spline, 0).spline; });
}

Change subdividing(const Argument& argument, const Settings& /*settings*/) {
    return [times = argument.integer(0)](Glyph glyph) { return Changed{subdivide(std::move(glyph), times)}; };
}

Change raising(const Argument& argument, const Settings& /*settings*/) {
    return on_every_spline(
        [by = argument.integer(0, max_degree - 1)](const Spline& spline) { return raise_degree(spline, by); });
}

Change reducing(const Argument& argument, const Settings& settings) {
    return approximating_every_spline([=, by = argument.integer(0, max_degree - 1)](const Spline& spline) {
        return reduce_degree(spline, spline.degree() == 1 ? 0 : by, settings.tolerance);
    });
}

Change splitting(const Argument& argument, const Settings& settings) {
    return on_glyph([=, u = argument.number()](Glyph glyph) { return split(std::move(glyph), settings.address, u); });
}

Change trimming(const Argument& argument, const Settings& settings) {
    const std::vector<double> ends = argument.numbers(2, "FROM,TO, such as 0.5,2");
    return on_glyph([=](Glyph glyph) { return trim(std::move(glyph), settings.address, {ends[0], ends[1]}); });
}

Change moving(const Argument& argument, const Settings& settings) {
    const auto [index, by] = place_and_numbers(argument, 2, "I:DX,DY, such as 3:10,-5");
    return on_one_spline(settings.address, [i = index.integer(0), step = Point{by[0], by[1]}](const Spline& spline) {
        return move_point(spline, i, step);
    });
}

Change weighting(const Argument& argument, const Settings& settings) {
    const auto [index, weight] = place_and_numbers(argument, 1, "I:W, such as 3:0.5");
    return on_one_spline(settings.address, [i = index.integer(0), w = weight[0]](const Spline& spline) {
        return set_weight(spline, i, w);
    });
}

Change dragging(const Argument& argument, const Settings& settings) {
    const auto [parameter, by] = place_and_numbers(argument, 2, "U:DX,DY, such as 1.5:10,-5");
    return on_glyph([=, u = parameter.number(), step = Point{by[0], by[1]}](const Glyph& glyph) {
        return drag(glyph, settings.address, u, step);
    });
}

Change transforming(const Argument& argument, const Settings& /*settings*/) {
    const std::vector<double> m = argument.numbers(6, "six numbers a,b,c,d,e,f");
    return on_glyph(
        [map = Affine{m[0], m[1], m[2], m[3], m[4], m[5]}](Glyph glyph) { return transform(std::move(glyph), map); });
}

}  // namespace

std::vector<Operation> all_operations() {
    using enum Scope;
    std::vector<Operation> operations{
        {{"--insert-knot", "U", "Insert a knot, or a list of them at once"}, spline, inserting},
        {{"--remove-knot", "U", "Remove one copy of a knot, if the tolerance allows"}, spline, removing},
        {{"--prune-knots", "", "Remove every knot that the tolerance allows"}, glyphs, pruning},
        {{"--subdivide", "N", "Halve every span N times"}, glyphs, subdividing},
        {{"--raise-degree", "N", "Raise the degree by N"}, glyphs, raising},
        {{"--reduce-degree", "N", "Lower the degree by N, within the tolerance; lines stay lines"}, glyphs, reducing},
        {{"--to-bezier", "", "Repeat each knot until the control points are Bézier points"},
         glyphs,
         every_spline<to_bezier_form>},
        {{"--from-bezier", "", "Remove every knot that the exact curve does not need"}, glyphs, from_bezier},
        {{"--split", "U", "Cut a spline in two, or a periodic one open"}, spline, splitting},
        {{"--trim", "FROM,TO", "Keep only this part of a spline, in place of its contour"}, spline, trimming},
        {{"--join", "", "Make each contour one spline, with multiple knots at its corners"}, glyphs, whole_glyph<join>},
        {{"--clamp", "", "Make each spline start and end at a control point"}, glyphs, every_spline<clamp>},
        {{"--to-wrapped", "", "Make periodic splines open ones that repeat their first points"},
         glyphs,
         every_spline<to_wrapped>},
        {{"--to-periodic", "", "Make each closed contour one periodic spline"}, glyphs, whole_glyph<to_periodic>},
        {{"--move", "I:DX,DY", "Move control point I"}, points, moving},
        {{"--set-weight", "I:W", "Set the weight of control point I"}, points, weighting},
        {{"--drag", "U:DX,DY", "Move the curve's point at U, with the least change to the polygon"}, points, dragging},
        {{"--transform", "a,b,c,d,e,f", "Map (x, y) to (ax + cy + e, bx + dy + f)"}, glyphs, transforming},
        {{"--reverse", "", "Run each contour backwards"}, glyphs, whole_glyph<reverse>},
        {{"--differentiate", "", "Replace each spline by its derivative"}, glyphs, whole_glyph<hodograph>},
    };
    std::ranges::copy(design_operations(), std::back_inserter(operations));
    return operations;
}

}  // namespace glyphspline::cli
