#include "glyphspline/diff_sheet.hpp"

#include <fmt/format.h>

#include "compare/glyph_panels.hpp"
#include "compare/page.hpp"
#include "compare/wording.hpp"
#include "draw/palette.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t most_panels = 9;

// In pixels.
constexpr double close_up_height = 130;
constexpr double close_up_gap = 12;
constexpr double magnified_distance = 22;

constexpr std::array<Pen, 2> version_pens{{{palette::blue, 1.2}, {palette::vermilion, 1.2, 3}}};
constexpr double version_opacity = 0.2;
constexpr Marker farthest_ring{Marker::Shape::circle, 9, palette::paper.faded(0), {palette::ink, 1.5}};

using Versions = std::array<Glyph, 2>;

/// Both versions, each with a line at its advance, cut to `room`.
void overlay(const View& view, const Box& room, const Versions& versions) {
    view.canvas.clip(room);
    for (std::size_t i = 0; i < 2; ++i) view.fill(versions[i], version_pens[i].color.faded(version_opacity));
    for (std::size_t i = 0; i < 2; ++i) {
        view.stroke(versions[i], version_pens[i]);
        if (!versions[i].advance) continue;
        const double x = std::clamp(view.to_pixels({*versions[i].advance, 0}).x, room.min.x - 9, room.max.x + 9);
        view.canvas.line({x, room.min.y}, {x, room.max.y}, {version_pens[i].color, 0.6, version_pens[i].dash});
    }
    view.canvas.unclip();
}

void draw_close_up(Canvas& canvas, const Box& room, const Versions& versions, const GlyphChange& change, double scale) {
    constexpr double most_magnification = 60;  // Beyond that, a glyph leaves Cairo's coordinates.
    const double magnification =
        std::round(std::clamp(magnified_distance / (change.distance * scale), 1.0, most_magnification));
    overlay({canvas, placing(change.at, room.center(), scale * magnification)}, room, versions);
    canvas.mark(room.center(), farthest_ring);
    canvas.stroke(
        std::array{room.min, Point{room.max.x, room.min.y}, room.max, Point{room.min.x, room.max.y}, room.min},
        {palette::muted, 0.8});
    std::string caption = fmt::format("at {:.5g}, {:.5g}", change.at.x, change.at.y);
    if (magnification > 1) caption += fmt::format(", magnified {} times", magnification);
    canvas.text({room.min.x, room.max.y + 16}, caption, {12, palette::muted});
}

void draw_change(Page& page, const Versions& versions, const GlyphChange& change) {
    std::string aside = change.distance > 0 ? "distance " + bound_text(change.distance) : "the same ink";
    if (change.advance_change != 0) aside += fmt::format(", advance {:+.4g}", change.advance_change);
    const Box body = page.next_panel(shortened(change.name, {.size = 17, .bold = true}, Page::panel_width / 2), aside);
    Box content;
    for (const Glyph& glyph : versions) {
        content.include(bounds(glyph));
        if (glyph.advance && change.advance_change != 0) content.include(Box{{}, {*glyph.advance, 0}});
    }
    const GlyphPanel panel = square_glyph_panel(content);
    const View view = panel.view(page.canvas(), body);
    overlay(view, panel.room(body), versions);
    if (change.distance == 0) return;
    page.canvas().mark(view.to_pixels(change.at), farthest_ring);
    const Point corner = body.min + Point{0, panel.height + close_up_gap};
    draw_close_up(page.canvas(), {corner, corner + Point{Page::panel_width, close_up_height}}, versions, change,
                  panel.scale);
}

}  // namespace

std::string render_diff_sheet(const Document& first, const Document& second, const Differences& differences,
                              PictureFormat format, const std::string& first_name, const std::string& second_name) {
    const auto& [changed, added, removed, unchanged, scale] = differences;
    const std::size_t shown = std::min(changed.size(), most_panels);
    Page::Heading heading{first_name + " against " + second_name, summary_text(differences)};
    if (shown < changed.size()) heading.subtitle += fmt::format("; the {} largest changes", shown);
    for (const auto& [name, pen] : {std::pair(first_name, version_pens[0]), {second_name, version_pens[1]}}) {
        heading.legend.push_back(
            {.name = shortened(name, {}, Page::panel_width), .line = pen, .patch = pen.color.faded(version_opacity)});
    }
    heading.legend.push_back({.name = "farthest ink", .marker = farthest_ring});
    heading.legend.push_back({.name = "advance", .line = Pen{palette::muted, 0.6}});
    Page page(format, heading, std::vector(shown, Page::panel_width + close_up_gap + close_up_height + 20));
    for (const GlyphChange& change : std::span(changed).first(shown)) {
        const Glyph& other = second.glyphs.at(change.second);
        Versions versions{first.glyphs.at(change.first), transform(other, Affine::scaling(scale, scale))};
        if (other.advance) versions[1].advance = scale * *other.advance;
        draw_change(page, versions, change);
    }
    return page.canvas().finish();
}

}  // namespace glyphspline
