#include <numeric>

#include "capi/report.hpp"
#include "capi/values.hpp"
#include "formats/input.hpp"
#include "formats/output.hpp"
#include "formats/text.hpp"
#include "glyphspline/files.hpp"
#include "glyphspline/text.hpp"

struct gsp_run {
    std::vector<gsp_shaped_glyph> glyphs;
};

using namespace glyphspline;
using namespace glyphspline::capi;

namespace {

FontOptions instance_of(const gsp_font_options& options) {
    FontOptions instance;
    if (options.face != 0) instance.face = options.face;
    instance.variations = parse_variations(optional_text(options.variations));
    return instance;
}

gsp_status open_font(const gsp_font_options* given, gsp_font** font, gsp_error* error, const auto& open_typeface) {
    return create(font, error, [&] {
        const gsp_font_options options = read_struct(given, "the font options");
        if (options.exact && options.fit) refuse("the font options ask both for a fit and for exact glyphs");
        return GlyphCache(open_typeface(instance_of(options)),
                          options.exact ? std::nullopt : std::optional(to_fit_options(options.fit)),
                          options.cache_budget != 0 ? options.cache_budget : GlyphCache::default_budget);
    });
}

std::vector<std::uint32_t> all_ids(const Typeface& typeface) {
    std::vector<std::uint32_t> ids(typeface.glyph_count());
    std::iota(ids.begin(), ids.end(), 0);
    return ids;
}

Report save_glyphs(const gsp_font* font, const uint32_t* glyphs, size_t count, const char* path) {
    const GlyphCache& cache = glyphs_of(font);
    const Typeface& typeface = cache.typeface();
    const std::string file = &required(path, "path");
    const std::span chosen = required_array(glyphs, count, "glyphs");
    const std::vector<std::uint32_t> ids = glyphs ? std::vector(chosen.begin(), chosen.end()) : all_ids(typeface);
    Document document = typeface.header();
    document.units_per_em = typeface.units_per_em();
    for (const std::uint32_t id : ids) document.glyphs.push_back(*cache.data().glyph(id));
    Report report = is_font_format(format_of(file)) ? Report() : typeface.color_report(ids);
    save_document(document, file, report, {.source = typeface.font()});
    return report;
}

}  // namespace

gsp_status gsp_font_open(const char* name, const gsp_font_options* options, gsp_font** font, gsp_error* error) {
    return open_font(options, font, error,
                     [&](const FontOptions& instance) { return Typeface::open(&required(name, "name"), instance); });
}

gsp_status gsp_font_open_memory(const void* bytes, size_t length, const gsp_font_options* options, gsp_font** font,
                                gsp_error* error) {
    return open_font(options, font, error, [&](const FontOptions& instance) {
        return Typeface::from_memory({&required(static_cast<const char*>(bytes), "bytes"), length}, instance);
    });
}

gsp_status gsp_font_open_ft_face(FT_FaceRec_* face, const gsp_font_options* options, gsp_font** font,
                                 gsp_error* error) {
    return open_font(options, font, error, [&](const FontOptions& instance) {
        if (instance.face || !instance.variations.empty())
            refuse("set the instance on the FT_Face, not in the options");
        return Typeface(Font::from_face(face));
    });
}

gsp_status gsp_font_with_variations(const gsp_font* font, const char* variations, gsp_font** result, gsp_error* error) {
    return create(result, error, [&] {
        return glyphs_of(font).with_variations(parse_variations(&required(variations, "variations")));
    });
}

void gsp_font_destroy(gsp_font* font) {
    delete font;
}

gsp_status gsp_font_get_report(const gsp_font* font, gsp_report** report, gsp_error* error) {
    return create(report, error, [&] {
        const Typeface& typeface = glyphs_of(font).typeface();
        Report all = typeface.report();
        return all += typeface.color_report(all_ids(typeface));
    });
}

gsp_status gsp_font_get_metrics(const gsp_font* font, gsp_font_metrics* metrics, gsp_error* error) {
    return guarded(error, [&] {
        const Typeface& typeface = glyphs_of(font).typeface();
        write_struct(metrics, "metrics",
                     {.units_per_em = typeface.units_per_em(),
                      .ascender = typeface.metrics().ascender,
                      .descender = typeface.metrics().descender,
                      .line_gap = typeface.metrics().line_gap,
                      .glyph_count = typeface.glyph_count(),
                      .missing_glyph = typeface.missing_glyph()});
    });
}

gsp_status gsp_font_find_character(const gsp_font* font, uint32_t character, uint32_t* glyph, gsp_error* error) {
    return guarded(error, [&] {
        uint32_t& result = required(glyph, "glyph");
        const auto found = glyphs_of(font).typeface().find_character(character);
        if (!found) refuse_missing("the font has no glyph for {}", code_point_name(character));
        result = *found;
    });
}

gsp_status gsp_font_find_name(const gsp_font* font, const char* name, uint32_t* glyph, gsp_error* error) {
    return guarded(error, [&] {
        uint32_t& result = required(glyph, "glyph");
        const auto found = glyphs_of(font).typeface().find_name(&required(name, "name"));
        if (!found) refuse_missing("the font has no glyph named {}", excerpt(name));
        result = *found;
    });
}

gsp_status gsp_font_save(const gsp_font* font, const uint32_t* glyphs, size_t count, const char* path,
                         gsp_error* error) {
    return guarded(error, [&] { save_glyphs(font, glyphs, count, path); });
}

gsp_status gsp_font_save_with_report(const gsp_font* font, const uint32_t* glyphs, size_t count, const char* path,
                                     gsp_report** report, gsp_error* error) {
    return create(report, error, [&] { return save_glyphs(font, glyphs, count, path); });
}

gsp_status gsp_hb_font_create(const gsp_font* font, hb_font_t** hb_font, gsp_error* error) {
    return guarded(error, [&] {
        required(hb_font, "hb_font") = nullptr;
        *hb_font = create_hb_font(glyphs_of(font));
    });
}

gsp_status gsp_shape(const gsp_font* font, const char* text, ptrdiff_t length, const gsp_shape_options* options,
                     gsp_run** run, gsp_error* error) {
    return create(run, error, [&] {
        const std::string_view bytes = text_of(text, length);
        std::vector<gsp_shaped_glyph> glyphs;
        for (const ShapedGlyph& glyph : shape(glyphs_of(font).typeface(), bytes, to_shape_options(options))) {
            glyphs.push_back({glyph.id, uint32_t(glyph.cluster), to_c(glyph.advance), to_c(glyph.offset)});
        }
        return glyphs;
    });
}

gsp_status gsp_run_get_glyphs(const gsp_run* run, const gsp_shaped_glyph** glyphs, size_t* count, gsp_error* error) {
    return guarded(error, [&] {
        required(count, "count") = required(run, "run").glyphs.size();
        required(glyphs, "glyphs") = run->glyphs.data();
    });
}

void gsp_run_destroy(gsp_run* run) {
    delete run;
}
