#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/design_operations.hpp"
#include "cli/destination.hpp"
#include "cli/drawing.hpp"
#include "cli/input.hpp"
#include "cli/operations.hpp"
#include "cli/options.hpp"
#include "cli/steps.hpp"
#include "cli/totals.hpp"
#include "fit/parallel.hpp"
#include "formats/reading.hpp"

namespace glyphspline::cli {
namespace {

void check_one_spline(const Arguments& arguments, const Step& step, const Glyph& glyph, std::size_t glyph_count) {
    if (glyph_count > 1) refuse("{} needs one glyph; choose it with --text or --glyphs", step.argument.name);
    if (spline_count(glyph) > 1 && !arguments.has("--spline")) {
        refuse("{} refers to one of {} splines; name it, as in --spline 0.0 ('info' lists them)", step.argument.name,
               spline_count(glyph));
    }
}

/// A file that held larger numbers could not be read again.
void check_magnitudes(const Glyph& glyph) {
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) {
            for (const Point point : spline.points())
                (void)within_limit(std::max(std::abs(point.x), std::abs(point.y)));
            for (const double weight : spline.weights()) (void)within_limit(weight);
        }
    }
}

/// The library limits each glyph, but a font has thousands.
void check_subdivision(const Step& step, const std::vector<Glyph*>& glyphs) {
    if (step.argument.name != "--subdivide") return;
    std::size_t segments = 0;
    for (const Glyph* glyph : glyphs) segments += segment_count(*glyph);
    if (double(step.control_points) + std::ldexp(double(segments), step.argument.integer(0)) <= max_control_points)
        return;
    refuse("{} would pass the limit of {} control points; halve fewer times, or choose fewer glyphs", step.as_typed(),
           max_control_points);
}

/// A list that ends where it starts is closed by chance. It counts as open while its ends may be moved, each alone.
void close_lists(Glyph& drawing, bool by_chance_too) {
    for (Contour& contour : drawing.contours) {
        const std::vector<Spline>& splines = contour.splines;
        contour.closed = by_chance_too ? meets_as_typed(splines.back(), splines.front()) : splines[0].is_periodic();
    }
}

/// The glyphs on their way through the steps. Those of a document that were not chosen pass unchanged.
class Refinery {
public:
    Refinery(const Arguments& arguments, Input input)
        : arguments_(arguments),
          name_(input.name),
          is_point_list_(!input.point_lists.empty()),
          chosen_(chosen_of_document(arguments, input)),
          batches_(input.document ? Batches(std::move(*input.document)) : Batches(arguments, std::move(input))),
          steps_(given_steps(arguments, batches_.em(), is_point_list_)) {
        if (chosen_.empty()) chosen_.assign(batches_.glyph_count(), true);
        chosen_count_ = std::ranges::count(chosen_, true);
    }

    [[nodiscard]] const Document& header() const { return batches_.header(); }
    [[nodiscard]] double em() const { return batches_.em(); }
    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

    /// Returns the totals of the chosen glyphs.
    Totals run(Destination& destination) {
        const Progress progress = progress_bar("Refining");
        Totals totals;
        std::size_t index = 0;
        for (auto glyphs = batches_.next(); !glyphs.empty(); glyphs = batches_.next()) {
            std::vector<Glyph*> chosen;
            const std::size_t first = index;
            for (Glyph& glyph : glyphs) {
                if (chosen_[index++]) chosen.push_back(&glyph);
            }
            refine(chosen, [&](std::size_t done, std::size_t all) {
                progress(first + glyphs.size() * done / all, chosen_.size());
            });
            for (const Glyph* glyph : chosen) totals.add(*glyph);
            for (const Glyph& glyph : glyphs) destination.add(glyph);
        }
        return totals;
    }

private:
    static std::vector<bool> chosen_of_document(const Arguments& arguments, const Input& input) {
        if (!input.document || arguments.has("--shape")) return {};
        std::vector<bool> chosen(input.document->glyphs.size());
        for (const std::uint32_t index : selected_glyphs(arguments, input)) chosen[index] = true;
        return chosen;
    }

    [[nodiscard]] Changed apply(const Step& step, const Glyph& glyph) const {
        if (step.refers_to_spline()) check_one_spline(arguments_, step, glyph, chosen_count_);
        const std::string place = is_point_list_ ? name_ : fmt::format("{}: glyph {}", name_, label(glyph));
        return within([&] { return place + ": " + step.as_typed(); },
                      [&] {
                          Changed result = step.change(glyph);
                          check_magnitudes(result.glyph);
                          return result;
                      });
    }

    void refine(const std::vector<Glyph*>& glyphs, const Progress& progress) {
        std::size_t done = 0;
        const Execution execution{given_threads(arguments_),
                                  [&](std::size_t, std::size_t) { progress(++done, steps_.size() * glyphs.size()); }};
        std::vector<Changed> results(glyphs.size());
        bool is_as_typed = is_point_list_;
        for (Step& step : steps_) {
            if (is_as_typed) close_lists(*glyphs[0], step.redraws());
            is_as_typed = is_as_typed && !step.redraws();
            check_subdivision(step, glyphs);
            for_each_index(glyphs.size(), execution, [&](std::size_t i) { results[i] = apply(step, *glyphs[i]); });
            for (std::size_t i = 0; i < glyphs.size(); ++i)
                *glyphs[i] = record(step, *glyphs[i], std::move(results[i]));
        }
        if (is_point_list_) close_lists(*glyphs[0], true);
    }

    const Arguments& arguments_;
    std::string name_;
    bool is_point_list_;
    std::vector<bool> chosen_;
    std::size_t chosen_count_ = 0;
    Batches batches_;
    std::vector<Step> steps_;
};

ExitStatus run_refine(const Arguments& arguments) {
    const std::optional<Output> output = optional_output(arguments, output_formats());
    Input input = open_unfitted_input(arguments, output && is_font(*output));
    const bool is_shaped = shapes_text(arguments, output && is_font(*output) ? *output : Output{});
    const Origin origin{input.font, is_shaped && input.document};
    if (is_shaped) {
        input = {input.name, input.format, std::nullopt, shaped_document(arguments, output.value_or(Output{}), input)};
    }
    Refinery refinery(arguments, std::move(input));
    Destination destination(arguments, output, refinery.header(), refinery.em(), origin);
    const Totals totals = refinery.run(destination);
    destination.finish();

    if (arguments.has("--json")) {
        Json steps = Json::array();
        for (const Step& step : refinery.steps()) steps.push(step_json(step));
        report_json(arguments, destination.extended(totals.to_json()).add("steps", steps));
    } else {
        for (const Step& step : refinery.steps()) report(arguments, step_text(step));
    }
    const ExitStatus status = destination.tell();
    return std::max(status, warn_of_shortfalls(refinery.steps()));
}

}  // namespace

Command refine_command() {
    OptionGroup operations{"Operations, applied in the order given"};
    for (const Operation& operation : all_operations()) operations.options.push_back(operation.option);
    return {.name = "refine",
            .summary = "Change knots, degree and control points; fair, merge, offset and stroke",
            .description =
                "An operation with a parameter U or an index I acts on the spline that --spline names, in one glyph. "
                "The others act on every spline of every chosen glyph. Indices start at 0, and an end that two "
                "splines share moves in both. The glyphs of a document that are not chosen are written unchanged.",
            .groups = {operations,
                       {"Settings", {spline_option, tolerance_option}},
                       design_group(),
                       {"Output", {output_option, format_option, json_option, threads_option}},
                       selection_group(),
                       {"Shaped text",
                        {{"--shape", "", "Set --text in a line, and take that as one glyph"},
                         {"--features", "LIST", "OpenType features for --shape, such as smcp,-liga"}}},
                       point_list_group(),
                       font_group(),
                       drawing_group()},
            .examples = {{"refine samples/spiral.txt --insert-knot 2.5 --raise-degree 1 -o spiral.json",
                          "The same curve with one more knot, as a quartic."},
                         {"refine samples/whale.txt --spline 0.0 --move 4:0,30 -o whale.json",
                          "Move a control point, and learn which segments change."},
                         {"refine \"DejaVu Sans\" --text g --join --to-bezier -o g.json",
                          "Make each contour one spline, in Bézier form."},
                         {"refine \"EB Garamond 12\" --text g --offset 12 --fair -o g.json",
                          "Make a letter bolder, and even out its curvature."}},
            .run = run_refine};
}

}  // namespace glyphspline::cli
