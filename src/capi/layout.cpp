#include <deque>

#include "capi/report.hpp"
#include "capi/values.hpp"

using namespace glyphspline;
using namespace glyphspline::capi;

/// Its lines point to its runs, and those to its glyphs and fonts. Moving it moves none of them.
struct gsp_layout {
    std::deque<gsp_font> installed_fonts;
    std::deque<std::vector<gsp_placed_glyph>> glyphs;
    std::deque<std::vector<gsp_layout_run>> runs;
    std::vector<gsp_layout_line> lines;
    gsp_box extent;
    std::vector<uint32_t> missing;
    Report report;
};

namespace {

LayoutOptions to_layout_options(const gsp_layout_options& given, std::span<const gsp_font* const> fallbacks) {
    if (given.alignment < GSP_ALIGN_START || given.alignment > GSP_ALIGN_JUSTIFY)
        refuse("{} is no alignment", given.alignment);
    LayoutOptions options{.shaping = to_shape_options(given.shaping),
                          .width = given.width != 0 ? std::optional(given.width) : std::nullopt,
                          .alignment = Alignment(given.alignment),
                          .line_space = given.line_space,
                          .fallback = {.system = given.system_fallback != 0}};
    for (const gsp_font* font : fallbacks) options.fallback.typefaces.push_back(glyphs_of(font).typeface());
    return options;
}

/// The caller's handle for the typeface, or else a new one that `layout` owns.
const gsp_font* handle_of(const Typeface& typeface, std::span<const gsp_font* const> given, gsp_layout& layout) {
    for (const gsp_font* font : given) {
        if (&glyphs_of(font).typeface().data() == &typeface.data()) return font;
    }
    layout.installed_fonts.push_back({GlyphCache(typeface, std::nullopt)});
    return &layout.installed_fonts.back();
}

gsp_layout to_c_layout(const Layout& layout, std::span<const gsp_font* const> given) {
    gsp_layout made{.extent = to_c(layout.extent),
                    .missing = {layout.missing.begin(), layout.missing.end()},
                    .report = layout.fallback_report};
    made.report += layout.color_report;
    std::vector<const gsp_font*> fonts;
    for (const Typeface& typeface : layout.typefaces) fonts.push_back(handle_of(typeface, given, made));
    for (const Layout::Line& line : layout.lines) {
        std::vector<gsp_layout_run>& runs = made.runs.emplace_back();
        for (const Layout::Run& run : line.runs) {
            std::vector<gsp_placed_glyph>& glyphs = made.glyphs.emplace_back();
            for (const Layout::Glyph& glyph : run.glyphs)
                glyphs.push_back({glyph.id, uint32_t(glyph.cluster), to_c(glyph.origin), to_c(glyph.advance)});
            const auto [a, b, c, d, e, f] = layout.glyph_transform(run);
            runs.push_back({run.begin, run.end, fonts[run.typeface], gsp_matrix{a, b, c, d, e, f}, glyphs.data(),
                            glyphs.size(), run.right_to_left});
        }
        made.lines.push_back(
            {line.begin, line.end, to_c(line.origin), line.length, to_c(line.extent), runs.data(), runs.size()});
    }
    return made;
}

}  // namespace

gsp_status gsp_lay_out(const gsp_font* font, const char* text, ptrdiff_t length, const gsp_layout_options* options,
                       gsp_layout** layout, gsp_error* error) {
    return create(layout, error, [&] {
        const gsp_layout_options given = read_struct(options, "the layout options");
        const std::span fallbacks = required_array(given.fallbacks, given.fallback_count, "fallbacks");
        std::vector<const gsp_font*> fonts{font};
        fonts.insert(fonts.end(), fallbacks.begin(), fallbacks.end());
        return to_c_layout(lay_out(glyphs_of(font).typeface(), std::string(text_of(text, length)),
                                   to_layout_options(given, fallbacks)),
                           fonts);
    });
}

gsp_status gsp_layout_get_data(const gsp_layout* layout, gsp_layout_data* data, gsp_error* error) {
    return guarded(error, [&] {
        const gsp_layout& held = required(layout, "layout");
        write_struct(data, "data",
                     {.lines = held.lines.data(),
                      .line_count = held.lines.size(),
                      .extent = held.extent,
                      .missing = held.missing.data(),
                      .missing_count = held.missing.size()});
    });
}

gsp_status gsp_layout_get_report(const gsp_layout* layout, gsp_report** report, gsp_error* error) {
    return create(report, error, [&] { return required(layout, "layout").report; });
}

void gsp_layout_destroy(gsp_layout* layout) {
    delete layout;
}
