#include "glyphspline/simplify.hpp"

#include <algorithm>

#include "error/lists.hpp"
#include "error/refuse.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "fit/source/cuts.hpp"
#include "font_writer/outlines.hpp"
#include "glyphspline/accents.hpp"
#include "glyphspline/font.hpp"
#include "grid/grid.hpp"
#include "grid/masters.hpp"
#include "spline/assembly.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

bool is_truetype(const Source& source) {
    try {
        return open_source(source).info().format == "TrueType";
    } catch (const Error&) {
        return true;  // It is what a font without a source is by default.
    }
}

OutlineFormat own_format(const Document& document) {
    if (!document.axes.empty() && document.source) return OutlineFormat::truetype;
    int degree = 1;
    for (const Glyph& glyph : document.glyphs) {
        for (const Contour& contour : glyph.contours) {
            for (const Spline& spline : contour.splines) degree = std::max(degree, spline.degree());
        }
    }
    if (degree == 2) return OutlineFormat::truetype;
    if (!document.source) return OutlineFormat::ufo;
    // Lines alone do not tell.
    return degree == 1 && is_truetype(*document.source) ? OutlineFormat::truetype : OutlineFormat::cff;
}

/// Whether the copies of a base that is on the grid are too.
bool keeps_grid(const Component& component) {
    const auto& [a, b, c, d, e, f] = component.transform;
    return std::ranges::all_of(std::array{a, b, c, d, e, f}, [](double value) { return value == std::round(value); });
}

bool holds_components(OutlineFormat format, const Glyph& glyph) {
    return format == OutlineFormat::ufo || (format == OutlineFormat::truetype && !has_own_contours(glyph));
}

bool has_all_bases(const ComponentGraph& graph, std::size_t glyph) {
    return std::ranges::count(graph.bases(glyph), std::optional<std::size_t>()) == 0;
}

void take_over_attributes(const std::vector<Contour>& old, std::vector<Contour>& contours) {
    if (old.size() != contours.size()) return;
    for (std::size_t i = 0; i < old.size(); ++i) {
        std::vector<Spline> splines = std::move(contours[i].splines);
        contours[i] = old[i];
        contours[i].splines = std::move(splines);
        contours[i].unknown_spline_keys.clear();
    }
}

class Simplifier {
public:
    Simplifier(const Document& document, OutlineFormat format)
        : format_(format),
          curves_(format == OutlineFormat::truetype ? Curves::quadratic : Curves::cubic),
          long_line_(fitting::promised_rules(0, *document.units_per_em).long_line),
          holds_fractions_(curves_ == Curves::cubic && (!document.source || document.source->variations.empty())) {}

    /// `glyphs` are the `originals` with their accents linked. Own contours are simplified, and then copied.
    void simplify(std::vector<Glyph>& glyphs, const std::vector<Glyph>& originals, double tolerance,
                  const Execution& execution) const {
        if (format_ == OutlineFormat::cff) decompose_where_copies_cannot_serve(glyphs);
        const ComponentGraph graph(glyphs);
        const std::vector<double> enlargements = graph.enlargements(glyphs);
        for_each_index(glyphs.size(), execution, [&](std::size_t i) {
            const bool is_plain = originals[i].components.empty() && glyphs[i].components.empty();
            const Glyph own = is_plain ? originals[i] : part_of(glyphs[i], std::nullopt);
            Glyph simple = within([&] { return "glyph " + label(own); },
                                  [&] { return simplify_alone(own, tolerance / enlargements[i]); });
            glyphs[i] = glyphs[i].components.empty() ? std::move(simple) : with_own_part(glyphs[i], std::move(simple));
        });
        for (const std::vector<std::size_t>& level : graph.levels()) {
            for_each_index(level.size(), {execution.threads}, [&](std::size_t k) {
                const std::size_t i = level[k];
                rebuild_copies(glyphs[i], graph.bases(i, glyphs));
                if (originals[i].components.empty())
                    glyphs[i] = settle_link(std::move(glyphs[i]), originals[i], tolerance / enlargements[i]);
            });
        }
    }

private:
    static void decompose_where_copies_cannot_serve(std::vector<Glyph>& glyphs) {
        const ComponentGraph graph(glyphs);
        for (std::size_t i = 0; i < glyphs.size(); ++i) {
            if (!has_all_bases(graph, i) || !std::ranges::all_of(glyphs[i].components, keeps_grid))
                glyphs[i] = decompose(std::move(glyphs[i]));
        }
    }

    /// For a glyph without components.
    [[nodiscard]] Glyph simplify_alone(Glyph glyph, double tolerance) const {
        if (!glyph.masters.empty()) {
            glyph.error_bound = 0;
            return simplify_masters(glyph, tolerance, curves_).value_or(glyph);
        }
        const GridOutline outline = simplify_on_grid(glyph, tolerance, curves_, long_line_);
        const std::optional<GridOutline> own = unrounded_outline(glyph, curves_);
        const bool can_stay = own && (holds_fractions_ || std::ranges::all_of(own->contours, is_on_grid));
        if (can_stay && (point_count(outline) >= point_count(*own) || outline.error_bound > tolerance)) {
            glyph.error_bound = 0;
            return glyph;
        }
        std::vector<Contour> contours;
        for (const GridContour& contour : outline.contours)
            contours.push_back(to_contour(to_beziers(contour, curves_), contour.closed));
        take_over_attributes(glyph.contours, contours);
        return with_contours(std::move(glyph), std::move(contours), outline.error_bound);
    }

    /// Linking may have moved the `original` a little, so the bound is measured anew. An accented letter is simplified
    /// alone if its link saves no points or breaks the tolerance.
    [[nodiscard]] Glyph settle_link(Glyph linked, const Glyph& original, double tolerance) const {
        if (!holds_components(format_, linked)) linked = decompose(std::move(linked));
        linked.error_bound = distance_bound(to_beziers(original), to_beziers(linked), tolerance);
        const std::optional<GridOutline> own = unrounded_outline(original, curves_);
        const bool is_smaller = !own || stored_point_count(linked) < point_count(*own);
        const bool holds = *linked.error_bound <= tolerance && std::ranges::all_of(linked.components, keeps_grid);
        return is_smaller && holds ? linked : simplify_alone(original, tolerance);
    }

    OutlineFormat format_;
    Curves curves_;
    double long_line_;

    /// Whether the output can hold coordinates between grid points. An instance's would all be, at five bytes each.
    bool holds_fractions_;
};

/// CFF has no components, and a TrueType glyph has either those or contours.
void decompose_for(OutlineFormat format, std::vector<Glyph>& glyphs, const std::vector<Glyph>& originals,
                   Report& report) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (holds_components(format, glyphs[i])) continue;
        if (!originals[i].components.empty()) names.push_back(label(glyphs[i]));
        glyphs[i] = decompose(std::move(glyphs[i]));
    }
    if (!names.empty()) report.notes.push_back("the format cannot hold the components of " + some_of(names));
}

void report_missing_bases(const std::vector<Glyph>& glyphs, Report& report) {
    const ComponentGraph graph(glyphs);
    std::vector<std::string> names;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        if (!has_all_bases(graph, i)) names.push_back(label(glyphs[i]));
    }
    if (!names.empty())
        report.notes.push_back("components whose base is not chosen too stay as they are, in " + some_of(names));
}

void report_bounds(const Document& document, double tolerance, Report& report) {
    if (document.glyphs.empty()) return;
    const Glyph& worst = *std::ranges::max_element(document.glyphs, {}, &Glyph::error_bound);
    const double bound = worst.error_bound.value_or(0);
    Report own{.curve_error_bound = bound, .meets_tolerance = bound <= tolerance};
    if (!own.meets_tolerance) {
        own.warnings.push_back(fmt::format(
            "glyph {} moves by up to {:.3g} units, above the tolerance {:.3g}: a grid of {} units to the em "
            "is too coarse for it",
            label(worst), bound, tolerance, *document.units_per_em));
    }
    report += own;
}

}  // namespace

Document simplify(Document document, const SimplifyOptions& options, Report& report, const Execution& execution) {
    if (!document.units_per_em) refuse_input("a drawing has no em, and so no grid; convert it to a font first");
    const double em = *document.units_per_em;
    check_em(em);
    const double tolerance = options.tolerance.value_or(default_tolerance_for(em));
    if (!(tolerance > 0 && std::isfinite(tolerance))) refuse("the tolerance must be positive, not {}", tolerance);
    const OutlineFormat format = options.format ? *options.format : own_format(document);
    const std::vector<Glyph> originals = document.glyphs;
    if (!document.axes.empty() && format == OutlineFormat::cff)
        refuse_unsupported(
            "a variable font is simplified only for TrueType or a UFO; --variations chooses an instance");
    if (document.axes.empty()) document = link_accents(std::move(document));
    Simplifier(document, format).simplify(document.glyphs, originals, tolerance, execution);
    report_missing_bases(document.glyphs, report);
    decompose_for(format, document.glyphs, originals, report);
    report_bounds(document, tolerance, report);
    return document;
}

std::size_t stored_point_count(const Glyph& glyph) {
    const Glyph own = part_of(glyph, std::nullopt);
    const std::optional<GridOutline> quadratics = unrounded_outline(own, Curves::quadratic);
    const std::optional<GridOutline> outline = quadratics ? quadratics : unrounded_outline(own, Curves::cubic);
    return outline ? point_count(*outline) : control_point_count(own);
}

std::size_t stored_point_count(const Font& font, std::uint32_t id) {
    return font_writer::stored_points(font, id);
}

}  // namespace glyphspline
