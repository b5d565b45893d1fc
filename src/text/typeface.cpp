#include <fmt/core.h>

#include <algorithm>

#include "font/harfbuzz.hpp"
#include "formats/input.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline {
namespace {

// What a document that does not say otherwise is taken to have. Lengths are in ems.
constexpr double usual_units_per_em = 1000;
constexpr double usual_ascender = 0.9;
constexpr double usual_descender = -0.3;
constexpr double usual_space = 0.25;
constexpr double usual_missing_glyph = 0.5;

constexpr int subunits = 64;  // HarfBuzz counts in integers, and a document's advances need not be whole.

VerticalMetrics usable(const VerticalMetrics& metrics, double unit, double em) {
    if (metrics.ascender <= metrics.descender) return {usual_ascender * em, usual_descender * em};
    return {unit * metrics.ascender, unit * metrics.descender, unit * metrics.line_gap};
}

/// Whether the glyphs have the font's own ids, as far as their characters tell.
bool share_ids(std::span<const Glyph> glyphs, const Font& font) {
    bool any_agree = false;
    for (const Glyph& glyph : glyphs) {
        if (!glyph.id || glyph.unicodes.empty()) continue;
        const std::optional<std::uint32_t> id = font.find_character(glyph.unicodes.front());
        if (id && id != glyph.id) return false;
        any_agree |= id.has_value();
    }
    return any_agree;
}

std::optional<std::uint32_t> counterpart(const Glyph& glyph, const Font& font, bool by_id) {
    if (by_id && glyph.id && glyph.id < font.info().glyph_count) return glyph.id;
    for (const char32_t character : glyph.unicodes) {
        if (const auto id = font.find_character(character)) return id;
    }
    return font.find_name(glyph.name);
}

std::optional<Font> unchanged_source(const Document& document) {
    if (!document.source) return std::nullopt;
    const Source& source = *document.source;
    try {
        Font font = Font::open(source.file, {source.face, source.variations});
        if (source.sha256.empty() || font.source().sha256 == source.sha256) return font;
    } catch (const Error&) {
        // A document stands on its own where its font has gone.
    }
    return std::nullopt;
}

Typeface to_typeface(Input input) {
    if (input.font) return Typeface(std::move(*input.font));
    Document document = whole_document(std::move(input));
    std::optional<Font> font = unchanged_source(document);
    return Typeface(std::move(document), std::move(font));
}

}  // namespace

Typeface::Data::Data(Font font)
    : font_(std::move(font)),
      units_per_em_(font_->info().units_per_em),
      metrics_(usable(font_->info().metrics, 1, units_per_em_)),
      glyph_count_(font_->info().glyph_count),
      harfbuzz_(hb_font_reference(harfbuzz_font(*font_))) {}

Typeface::Data::Data(Document document, std::optional<Font> font)
    : font_(std::move(font)),
      units_per_em_(document.units_per_em.value_or(font_ ? font_->info().units_per_em : usual_units_per_em)),
      metrics_(font_ && !document.metrics ? usable(font_->info().metrics, font_unit(), units_per_em_)
                                          : usable(document.metrics.value_or(VerticalMetrics{}), 1, units_per_em_)),
      glyph_count_(font_ ? font_->info().glyph_count : 0) {
    if (!(units_per_em_ > 0 && std::isfinite(units_per_em_))) {
        throw Error(ErrorCode::invalid_argument, "a typeface needs a positive number of units per em");
    }
    adopt(std::move(document.glyphs));
    if (!font_) {
        add_blanks();
        add_kerning(document.kerning);
    }
    create_harfbuzz_font();
    header_ = std::move(document);
}

void Typeface::Data::adopt(std::vector<Glyph> glyphs) {
    const bool by_id = font_ && share_ids(glyphs, *font_);
    for (Glyph& glyph : glyphs) {
        const std::optional<std::uint32_t> id = font_ ? counterpart(glyph, *font_, by_id) : std::nullopt;
        if (!glyph.advance) {
            glyph.advance = id ? font_unit() * hb_font_get_glyph_h_advance(harfbuzz_font(*font_), *id)
                               : std::max(0.0, bounds(glyph).max.x);
        }
        add(std::move(glyph), id);
    }
}

std::uint32_t Typeface::Data::add(Glyph glyph, std::optional<std::uint32_t> id) {
    if (!id || glyphs_.contains(*id)) id = glyph_count_++;
    for (const char32_t character : glyph.unicodes) characters_.emplace(character, *id);
    if (!glyph.name.empty()) names_.emplace(glyph.name, *id);
    glyphs_.emplace(*id, std::move(glyph));
    return *id;
}

void Typeface::Data::add_blanks() {
    const auto own = std::ranges::find_if(glyphs_, [](const auto& entry) { return entry.second.name == ".notdef"; });
    missing_glyph_ =
        own != glyphs_.end() ? own->first : add({.name = ".notdef", .advance = usual_missing_glyph * units_per_em_});
    if (!characters_.contains(' ')) add({.name = "space", .unicodes = {' '}, .advance = usual_space * units_per_em_});
}

void Typeface::Data::add_kerning(std::span<const KerningPair> pairs) {
    for (const auto& [left, right, adjustment] : pairs) {
        if (names_.contains(left) && names_.contains(right)) kerning_[{names_[left], names_[right]}] = adjustment;
    }
}

hb_position_t Typeface::Data::to_harfbuzz(double length) const {
    constexpr double longest = 1 << 29;  // HarfBuzz adds a few together in 32 bits.
    return hb_position_t(std::lround(std::clamp(length / harfbuzz_unit_, -longest, longest)));
}

void Typeface::Data::create_harfbuzz_font() {
    const double whole_em = font_ ? font_->info().units_per_em : std::clamp(std::round(units_per_em_), 1000.0, 16384.0);
    const int scale = subunits * int(whole_em);
    harfbuzz_unit_ = units_per_em_ / scale;
    harfbuzz_ = created(font_ ? hb_font_create_sub_font(harfbuzz_font(*font_))
                              : hb_font_create(created(hb_face_create(hb_blob_get_empty(), 0)).get()));
    hb_font_set_scale(harfbuzz(), scale, scale);

    const auto nominal_glyph = [](hb_font_t* font, void* self, hb_codepoint_t character, hb_codepoint_t* id, void*) {
        const Data& data = *static_cast<const Data*>(self);
        const auto found = data.characters_.find(character);
        if (found == data.characters_.end()) {
            return hb_bool_t(data.font_ && hb_font_get_nominal_glyph(hb_font_get_parent(font), character, id));
        }
        *id = found->second;
        return hb_bool_t(true);
    };
    const auto advance = [](hb_font_t* font, void* self, hb_codepoint_t id, void*) {
        const Data& data = *static_cast<const Data*>(self);
        const auto found = data.glyphs_.find(id);
        if (found != data.glyphs_.end()) return data.to_harfbuzz(*found->second.advance);
        return data.to_harfbuzz(subunits * data.harfbuzz_unit_ *
                                hb_font_get_glyph_h_advance(hb_font_get_parent(font), id));
    };
    const auto kerning = [](hb_font_t*, void* self, hb_codepoint_t left, hb_codepoint_t right, void*) {
        const Data& data = *static_cast<const Data*>(self);
        const auto found = data.kerning_.find({left, right});
        return found == data.kerning_.end() ? 0 : data.to_harfbuzz(found->second);
    };
    const auto functions = created(hb_font_funcs_create());
    hb_font_funcs_set_nominal_glyph_func(functions.get(), nominal_glyph, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(functions.get(), advance, nullptr, nullptr);
    if (!font_) hb_font_funcs_set_glyph_h_kerning_func(functions.get(), kerning, nullptr, nullptr);
    hb_font_set_funcs(harfbuzz(), functions.get(), this, nullptr);
    hb_font_make_immutable(harfbuzz());
}

Typeface::Typeface(Font font) : data_(std::make_shared<Data>(std::move(font))) {}

Typeface::Typeface(Document document, std::optional<Font> font)
    : data_(std::make_shared<Data>(std::move(document), std::move(font))) {}

Typeface Typeface::open(const std::string& name, const FontOptions& options) {
    return to_typeface(load_input(name, options));
}

Typeface Typeface::from_memory(std::string bytes, const FontOptions& options) {
    return to_typeface(parse_input(std::move(bytes), options));
}

Document Typeface::header() const {
    if (data_->header_) return *data_->header_;
    Document header = to_document(*data_->font_, {});
    if (header.source->file.empty()) header.source.reset();
    return header;
}

double Typeface::units_per_em() const {
    return data_->units_per_em_;
}

const VerticalMetrics& Typeface::metrics() const {
    return data_->metrics_;
}

std::uint32_t Typeface::glyph_count() const {
    return data_->glyph_count_;
}

std::optional<std::uint32_t> Typeface::find_character(char32_t character) const {
    hb_codepoint_t id = 0;
    return hb_font_get_nominal_glyph(data_->harfbuzz(), character, &id) ? std::optional(id) : std::nullopt;
}

std::optional<std::uint32_t> Typeface::find_name(std::string_view name) const {
    if (const auto found = data_->names_.find(name); found != data_->names_.end()) return found->second;
    return data_->font_ ? data_->font_->find_name(name) : std::nullopt;
}

std::uint32_t Typeface::missing_glyph() const {
    return data_->missing_glyph_;
}

bool Typeface::is_from_document(std::uint32_t id) const {
    return data_->glyphs_.contains(id);
}

Glyph Typeface::glyph(std::uint32_t id) const {
    if (id >= glyph_count()) throw Error(ErrorCode::not_found, fmt::format("no glyph has the id {}", id));
    if (is_from_document(id)) return data_->glyphs_.at(id);
    const double unit = data_->font_unit();
    Glyph glyph = data_->font_->glyph(id);
    if (unit != 1) glyph = transform(std::move(glyph), Affine::scaling(unit, unit));
    glyph.advance = unit * glyph.advance.value_or(0);
    return glyph;
}

}  // namespace glyphspline
