// The edits of whole contours, and of all a glyph's outline.

#include "editor/edit_context.hpp"
#include "editor/refit.hpp"
#include "error/refuse.hpp"
#include "operations/table.hpp"
#include "reshape/masters.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::editor {
namespace {

Edit turn_round(const EditContext& c) {
    return c.rebuilt(c.run({"reverse"}, c.glyph, c.address()));
}

Edit draw(const EditContext& c) {
    return c.moved(add_contour(c.glyph, c.fields.points("points"), degree_in(c.fields), c.fields.flag("closed"),
                               c.session.collection().is_clockwise().value_or(false)));
}

Edit paste(const EditContext& c) {
    if (c.clipboard.contours.empty()) refuse("no contour has been copied");
    Edit edit = c.moved(paste_contours(c.glyph, c.clipboard));
    edit.version.is_decomposed = true;
    return edit;
}

Edit fit_again(const EditContext& c) {
    const auto basis = fit_basis(c.session.collection(), c.index, c.version);
    return {refit(c.version, {basis, degree_in(c.fields), c.tolerance()}, c.em)};
}

Edit offset_outline(const EditContext& c) {
    const double distance = c.fields.number("distance");
    if (std::abs(distance) > c.em) refuse("an offset can be one em at most, which is {:g}", c.em);
    if (distance == 0) return c.moved(c.glyph);
    const char* const joins = c.fields.flag("round") ? "round" : "mitre";
    return c.run({"offset", {{"distance", distance}, {"joins", joins}, {"tolerance", c.tolerance()}}});
}

Edit revert(const EditContext& c) {
    const Glyph source = c.session.collection().source_glyph(c.index);
    const auto take_outline = [&](Glyph one, const Location& location) {
        Glyph original = instantiate(source, location);
        one.contours = std::move(original.contours);
        one.components = std::move(original.components);
        one.error_bound.reset();
        return one;
    };
    return {{edit_masters(c.glyph, take_outline, regions_of(source))}};
}

}  // namespace

Edit from_table(const EditContext& c) {
    const operations::Operation& operation = *operations::find_operation(c.fields.text("op"));
    Step step{std::string(operation.name)};
    for (const operations::Parameter& parameter : operation.parameters()) {
        using enum operations::Parameter::Kind;
        const std::string name(parameter.name);
        if (!c.fields.has(name) && name != "tolerance") continue;
        step.values.emplace(name, name == "tolerance"      ? StepValue(c.tolerance())
                                  : parameter.kind == word ? StepValue(c.fields.text(name).c_str())
                                  : parameter.kind == flag ? StepValue(int(c.fields.flag(name)))
                                  : parameter.count == 1   ? StepValue(c.fields.number(name))
                                                           : StepValue(c.fields.numbers(name)));
    }
    return c.run(step);
}

std::span<const Route> outline_routes() {
    static constexpr Route routes[] = {
        {"reverse", "Reverse contour", turn_round},
        {"draw", "Draw contour", draw},
        {"paste", "Paste", paste},
        {"fit", "Refit", fit_again},
        {"fair", "Fair", from_table},
        {"offset", "Offset", offset_outline},
        {"remove-overlaps", "Remove overlaps", from_table},
        {"revert", "Revert to source", revert, Route::Effect::parts},
    };
    return routes;
}

}  // namespace glyphspline::editor
