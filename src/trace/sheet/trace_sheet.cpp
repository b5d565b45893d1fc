// From edges to blobs, to rows of letters, to the characters of the text. The edges are turned straight before they are
// fitted, so that stems can come out vertical.

#include "glyphspline/trace_sheet.hpp"

#include <algorithm>
#include <set>

#include "error/lists.hpp"
#include "error/refuse.hpp"
#include "error/utf8.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "spline/defaults.hpp"
#include "spline/glyph_name.hpp"
#include "trace/decode.hpp"
#include "trace/outline.hpp"
#include "trace/sheet/baselines.hpp"
#include "trace/sheet/pairing.hpp"
#include "trace/sheet/picture.hpp"
#include "trace/sheet/spacing.hpp"

namespace glyphspline {
namespace {

using namespace tracing;

constexpr double sheet_cap_height = 0.7;  // In ems.

/// The letters of a sheet that has been turned straight. All is in pixels.
struct SheetLayout {
    Pairing pairing;
    double size = 0;
    double skew = 0;
    double slant = 0;
    Heights heights;
    Baselines baselines;
};

/// The border of a photograph may show the table, so the paper is what most of the middle shows.
Coverage sheet_coverage(const Image& image, std::optional<Ink> ink) {
    constexpr double most_ink = 0.75;
    Coverage coverage = find_coverage(tones(image, ink));
    const Field& field = coverage.field;
    double excess = 0;
    for (int y = field.height / 4; y < 3 * field.height / 4; ++y) {
        for (int x = field.width / 4; x < 3 * field.width / 4; ++x) excess += field.at(x, y) - most_ink;
    }
    if (ink || excess <= 0) return coverage;
    return find_coverage(tones(image, coverage.ink == Ink::dark ? Ink::light : Ink::dark));
}

SheetLayout find_layout(Edges& edges, std::span<const Character> text, bool drops_dust, Report& report) {
    Blobs blobs = find_blobs(std::move(edges.loops), text.size(), drops_dust);
    SheetLayout layout{.size = blobs.size, .skew = find_skew(blobs)};
    for (Blob& blob : blobs.all) blob.transform(Affine::rotation(-layout.skew));
    layout.slant = find_slant(blobs);
    std::vector<Letter> found = find_letters(blobs, layout.slant);
    if (found.empty()) refuse_input("the picture holds only specks");
    if (const std::size_t specks = edges.specks + blobs.specks; specks > 0)
        report.dropped.push_back(fmt::format("specks: {}, too small for ink", specks));
    if (blobs.borders > 0)
        report.dropped.push_back(fmt::format("frames and rules: {}, which are no letters", blobs.borders));

    layout.pairing = pair_with_text(std::move(found), text, layout.size, report);
    std::vector<Letter>& letters = layout.pairing.letters;
    const double rest = remaining_skew(letters, layout.size).value_or(0);
    for (Letter& letter : letters) {
        for (Blob& blob : letter.blobs) blob.transform(Affine::rotation(-rest));
    }
    layout.skew += rest;
    layout.heights = measure_heights(letters, layout.size);
    layout.baselines = find_baselines(letters, layout.heights, layout.size);
    return layout;
}

/// A stroke that touches the next row goes with the wrong letter, and the count does not show it.
void warn_of_odd_heights(std::span<const Letter> letters, double cap_height, Report& report) {
    std::vector<std::string> odd;
    for (const Letter& letter : letters) {
        const Proportions& usual = letter.character->usual;
        const double height = letter.box().height() / cap_height;
        const bool is_stunted = usual.height() >= usual_x_height && height < 0.35 * usual.height();
        if (usual.is_known && (is_stunted || height > usual.height() + 1))
            odd.push_back(to_utf8(letter.character->code));
    }
    if (!odd.empty())
        report.warnings.push_back("letters far from their usual height, as when two rows touch: " + some_of(odd));
}

std::vector<std::string> rows_of(std::span<const Letter> letters) {
    std::vector<std::string> rows;
    for (std::size_t i = 0; i < letters.size(); ++i) {
        if (i == 0 || letters[i].row != letters[i - 1].row) rows.emplace_back();
        rows.back() += to_utf8(letters[i].character->code);
    }
    return rows;
}

void drop_repeats(std::vector<Letter>& letters, Report& report) {
    std::set<char32_t> seen;
    std::vector<Letter> firsts;
    std::vector<std::string> repeats;
    for (Letter& letter : letters) {
        if (seen.insert(letter.character->code).second) {
            firsts.push_back(std::move(letter));
        } else {
            repeats.push_back(to_utf8(letter.character->code));
        }
    }
    letters = std::move(firsts);
    if (!repeats.empty()) report.dropped.push_back("letters that come again: the first is kept of " + some_of(repeats));
}

std::vector<Loop> loops_of(const Letter& letter) {
    std::vector<Loop> loops;
    for (const Blob& blob : letter.blobs) std::ranges::copy(blob.loops, std::back_inserter(loops));
    return loops;
}

/// The letter's outline on its baseline, spaced and named.
Glyph placed_letter(Glyph outline, const Letter& letter, const SheetLayout& layout, double scale,
                    const TraceSheetOptions& options) {
    const Box ink = bounds(outline);
    const double baseline = layout.baselines.at(letter.row).at(ink.center().x);
    const Interval extent =
        options.side_bearing
            ? Interval{ink.min.x - *options.side_bearing / scale, ink.max.x + *options.side_bearing / scale}
            : optical_extent(loops_of(letter), baseline, layout.slant, options.units_per_em / scale);
    Glyph glyph =
        transform(std::move(outline), Affine::scaling(scale, scale) * Affine::translation({-extent.start, -baseline}));
    glyph.advance = std::max(0.0, std::round(scale * extent.length()));
    glyph.unicodes = {letter.character->code};
    glyph.name = usual_glyph_name(letter.character->code);
    return glyph;
}

void add_metrics(Document& document, const Heights& heights, double scale) {
    Box ink;
    for (const Glyph& glyph : document.glyphs) ink.include(bounds(glyph));
    const VerticalMetrics metrics = usual_metrics(ink, *document.units_per_em);
    document.metrics = {std::ceil(metrics.ascender), std::floor(metrics.descender)};
    if (heights.has_capitals) document.info.cap_height = std::round(scale * heights.capital);
    if (heights.x_height) document.info.x_height = std::round(scale * *heights.x_height);
}

}  // namespace

TracedSheet trace_sheet(const Image& image, std::string_view text, const TraceSheetOptions& options, Report& report,
                        const Execution& execution) {
    check_em(options.units_per_em);
    check_options({.units_per_pixel = options.units_per_pixel,
                   .side_bearing = options.side_bearing,
                   .speck = options.speck,
                   .degree = options.degree});
    check_scan_size(image.width(), image.height());
    const std::vector<Character> characters = read_characters(text);
    Coverage coverage = sheet_coverage(image, options.ink);
    Edges edges = find_edges(coverage, options.speck, characters.size());

    SheetLayout layout = find_layout(edges, characters, !options.speck, report);
    std::vector<Letter>& letters = layout.pairing.letters;
    if (options.show_found) options.show_found(draw_found(letters, layout.baselines, layout.size));
    if (!layout.pairing.mismatch.empty()) refuse_input("{}", layout.pairing.mismatch);
    coverage.to_field = Affine::rotation(layout.skew);

    const double scale =
        options.units_per_pixel.value_or(sheet_cap_height * options.units_per_em / layout.heights.capital);
    TracedSheet sheet{.document = {.units_per_em = options.units_per_em},
                      .rows = rows_of(letters),
                      .skew = degrees(layout.skew),
                      .units_per_pixel = scale,
                      .tolerance = tolerance_for(options.tolerance, edges.optics, scale)};
    warn_of_odd_heights(letters, layout.heights.capital, report);
    drop_repeats(letters, report);
    sheet.document.glyphs.resize(letters.size());
    std::vector<double> error_bounds(letters.size());
    for_each_index(letters.size(), execution, [&](std::size_t i) {
        Trace fit = fit_loops(loops_of(letters[i]), coverage, edges.optics, sheet.tolerance / scale, options.degree);
        error_bounds[i] = scale * fit.error_bound;
        sheet.document.glyphs[i] = placed_letter(std::move(fit.glyph), letters[i], layout, scale, options);
    });
    sheet.error_bound = std::ranges::max(error_bounds);
    add_metrics(sheet.document, layout.heights, scale);
    return sheet;
}

}  // namespace glyphspline
