#include "compare/glyph_panels.hpp"

#include "compare/glyph_trip.hpp"
#include "compare/page.hpp"
#include "compare/wording.hpp"
#include "draw/plot.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline {
namespace {

// In pixels.
constexpr double tallest_panel = 560;
constexpr double shortest_panel = 190;
constexpr double padding = 10;
constexpr double longest_error = 9;
constexpr double error_spacing = 2.5;
constexpr double caption_line_height = 14;

constexpr Layers fit_layers{.polygon = true, .knots = true};
constexpr Color error_fill = palette::orange.faded(0.55);
constexpr Pen error_edge{palette::vermilion, 0.7};
constexpr Marker worst_ring{Marker::Shape::circle, 8, palette::paper.faded(0), {palette::vermilion, 1.8}};

double scale_within(const Box& content, double height) {
    return scale_to_fit(content, inflated({{}, {Page::panel_width, height}}, -padding));
}

/// A round number a little below `most`, and at least 1.
double round_magnification(double most) {
    const double step = round_down(most / 2);
    return std::max(1.0, step * std::floor(most / step));
}

/// The band between the source and where the fit would be if its error were `magnification` times as large.
void draw_error(const View& view, const std::vector<ErrorSample>& samples, double magnification, LabelPlacer& placer) {
    std::vector<Point> band;
    for (const ErrorSample& sample : samples)
        band.push_back(view.to_pixels(lerp(sample.foot, sample.point, magnification)));
    const std::vector<Point> edge = band;
    for (auto sample = samples.rbegin(); sample != samples.rend(); ++sample)
        band.push_back(view.to_pixels(sample->foot));
    view.canvas.fill(band, error_fill);
    view.canvas.stroke(edge, error_edge);
    placer.avoid_line(edge);
}

HausdorffDistance worst_place(const Glyph& source, const Glyph& fitted, double accuracy) {
    HausdorffDistance worst;
    for (std::size_t i = 0; i < source.contours.size(); ++i) {
        const HausdorffDistance found = hausdorff_distance(source.contours[i], fitted.contours[i], accuracy);
        if (found.upper > worst.upper) worst = found;
    }
    return worst;
}

}  // namespace

GlyphPanel square_glyph_panel(const Box& content) {
    return {content.center(), scale_within(content, Page::panel_width), Page::panel_width};
}

std::vector<GlyphPanel> matching_glyph_panels(std::span<const Box> contents, std::size_t columns) {
    const double largest = scale_within(contents.front(), tallest_panel);
    double scale = largest;
    for (const Box& content : contents) scale = std::min(scale, scale_within(content, tallest_panel));
    scale = std::max(scale, largest / 2);
    const auto fits = [&](const Box& content) { return scale_within(content, tallest_panel) >= scale; };

    std::vector<GlyphPanel> glyph_panels;
    for (std::size_t first = 0; first < contents.size(); first += columns) {
        const std::span<const Box> row = contents.subspan(first, std::min(columns, contents.size() - first));
        Box level = contents.front();
        for (const Box& content : row) level.include(fits(content) ? content : Box{});
        const double height = std::max(std::ceil(scale * level.height() + 2 * padding), shortest_panel);
        for (const Box& content : row) {
            glyph_panels.push_back(fits(content) ? GlyphPanel{{content.center().x, level.center().y}, scale, height}
                                                 : GlyphPanel{content.center(), scale_within(content, height), height});
        }
    }
    return glyph_panels;
}

void draw_source(const View& view, const Glyph& glyph) {
    view.ink(glyph, sheet_theme.outline());
    draw_polygons(view, glyph, {palette::sky, sheet_theme.weight}, sheet_theme.control_point());
}

double draw_fit(const View& view, const Box& room, const Glyph& source, const Glyph& fitted, double largest_error) {
    // Below this many pixels an error is only the allowance for rounding.
    constexpr double negligible = 1e-5;
    const double bound = fitted.error_bound.value_or(0);
    const bool is_exact = bound * view.scale() < negligible;
    const double magnification = is_exact ? 0 : round_magnification(longest_error / view.scale() / largest_error);

    LabelPlacer placer(view.canvas, room);
    draw_ground(view, fitted, fit_layers, sheet_theme);
    for (std::size_t i = 0; i < fitted.contours.size() && !is_exact; ++i) {
        draw_error(view, error_profile(source.contours[i], fitted.contours[i], error_spacing / view.scale()),
                   magnification, placer);
    }
    draw_construction(view, fitted, fit_layers, sheet_theme);
    if (is_exact) return 0;

    const HausdorffDistance worst = worst_place(source, fitted, std::max(bound / 2000, negligible / 10 / view.scale()));
    const Point pixel = view.to_pixels(worst.on_first);
    view.canvas.mark(pixel, worst_ring);
    avoid_construction(placer, view, fitted, fit_layers);
    placer.write(pixel, pixel - room.center(),
                 measure_text(std::min(distance(worst.on_first, worst.on_second), bound), 4),
                 {.size = 13, .color = palette::vermilion, .bold = true}, worst_ring.radius + 4);
    return magnification;
}

std::vector<LegendEntry> fit_legend() {
    std::vector<LegendEntry> entries = construction_legend(fit_layers, sheet_theme);
    entries.push_back({.name = "distance from the source, magnified", .patch = error_fill});
    entries.push_back({.name = "worst place", .marker = worst_ring});
    return entries;
}

void draw_specimen(Canvas& canvas, const Box& room, std::span<const Glyph* const> glyphs, std::size_t columns,
                   std::span<const std::vector<std::string>> captions) {
    if (glyphs.empty()) return;
    const double rows = std::ceil(double(glyphs.size()) / double(columns));
    const Point cell{room.width() / double(columns), room.height() / rows};
    const double text_height = captions.empty() ? 0 : caption_line_height * double(captions.front().size());
    const Box picture = inflated({{}, cell - Point{0, text_height}}, -4);

    std::vector<double> scales;
    double level = 0;
    for (const Glyph* glyph : glyphs) {
        scales.push_back(scale_to_fit(bounds(*glyph), picture));
        level += bounds(*glyph).center().y / double(glyphs.size());
    }
    // One outsize glyph must not shrink all the others: it alone is drawn smaller.
    std::vector<double> sorted = scales;
    std::ranges::sort(sorted);
    const double common_scale = 0.85 * sorted[sorted.size() / 6];

    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const std::size_t row = i / columns;
        const Point corner = room.min + Point{double(i % columns) * cell.x, double(row) * cell.y};
        const double scale = std::min(scales[i], common_scale);
        // They share a baseline as far as their cells allow.
        const Box ink = bounds(*glyphs[i]);
        const double play = std::max(picture.height() / scale - ink.height(), 0.0) / 2;
        const Point center = ink.center() + Point{0, std::clamp(level - ink.center().y, -play, play)};
        const View view{canvas, placing(center, corner + picture.center(), scale)};
        view.ink(*glyphs[i], {palette::ink});
        if (captions.empty()) continue;
        const Lettering lettering{11, palette::muted, Align::center};
        Point baseline = corner + Point{cell.x / 2, cell.y - text_height - 3};
        for (const std::string& line : captions[i]) {
            baseline.y += caption_line_height;
            canvas.text(baseline, shortened(line, lettering, cell.x - 4), lettering);
        }
    }
}

}  // namespace glyphspline
