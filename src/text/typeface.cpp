#include <algorithm>

#include "error/refuse.hpp"
#include "font/color.hpp"
#include "font/counterpart.hpp"
#include "font/harfbuzz.hpp"
#include "font/script.hpp"
#include "font/subglyphs.hpp"
#include "formats/input.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "spline/defaults.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline {
namespace {

constexpr double usual_missing_glyph = 0.5;  // In ems.

constexpr int subunits = 64;  // HarfBuzz counts in integers, and a document's advances need not be whole.

VerticalMetrics usable(const VerticalMetrics& metrics, double unit, double em, std::span<const Glyph> glyphs = {}) {
    if (metrics.ascender > metrics.descender)
        return {unit * metrics.ascender, unit * metrics.descender, unit * metrics.line_gap};
    Box ink;
    for (const Glyph& glyph : glyphs) ink.include(bounds(glyph));
    return usual_metrics(ink, em);
}

std::optional<Font> unchanged_source(const Document& document, Report& report) {
    try {
        return document.source ? std::optional(open_source(*document.source)) : std::nullopt;
    } catch (const Error& error) {
        report.warnings.push_back(fmt::format(
            "the source font cannot be used ({}), so text is set by the document's own code points and advances",
            error.what()));
        return std::nullopt;
    }
}

Typeface to_typeface(Input input, const FontOptions& options) {
    if (input.font) return Typeface(std::move(*input.font));
    if (options.face || (!options.variations.empty() && !input.is_instance))
        refuse("a face and variations are for fonts, not for a {}", input.format);
    Report report;
    Document document = whole_document(std::move(input), report);
    std::optional<Font> font = unchanged_source(document, report);
    return {std::move(document), std::move(font), std::move(report)};
}

}  // namespace

Typeface::Data::Data(Font font)
    : font_(std::move(font)),
      report_(font_->report()),
      units_per_em_(font_->info().units_per_em),
      metrics_(usable(font_->info().metrics, 1, units_per_em_)),
      glyph_count_(font_->info().glyph_count),
      harfbuzz_(hb_font_reference(harfbuzz_font(*font_))) {}

Typeface::Data::Data(Document document, std::optional<Font> font, Report report)
    : font_(std::move(font)),
      report_(std::move(report)),
      units_per_em_(document.units_per_em.value_or(font_ ? font_->info().units_per_em : usual_units_per_em)),
      metrics_(font_ && !document.metrics
                   ? usable(font_->info().metrics, font_unit(), units_per_em_)
                   : usable(document.metrics.value_or(VerticalMetrics{}), 1, units_per_em_, document.glyphs)),
      glyph_count_(font_ ? font_->info().glyph_count : 0) {
    if (!(units_per_em_ > 0 && std::isfinite(units_per_em_))) {
        refuse("a typeface needs a positive number of units per em");
    }
    adopt(std::move(document.glyphs), document.source);
    if (!font_) {
        add_blanks();
        add_kerning(document.kerning);
    }
    create_harfbuzz_font();
    header_ = std::move(document);
}

void Typeface::Data::adopt(std::vector<Glyph> glyphs, const std::optional<Source>& source) {
    for (Glyph& glyph : glyphs) {
        const std::optional<std::uint32_t> id = font_ ? counterpart(glyph, source, *font_) : std::nullopt;
        if (!glyph.advance) {
            glyph.advance = id ? font_unit() * hb_font_get_glyph_h_advance(harfbuzz_font(*font_), *id)
                               : usual_advance(bounds(glyph), units_per_em_);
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
    const auto is_backward = [&](std::uint32_t id) { return is_right_to_left(script_of_glyph(glyphs_[id].unicodes)); };
    for (const auto& [left, right, adjustment] : pairs) {
        if (!names_.contains(left) || !names_.contains(right)) continue;
        std::pair ids(names_[left], names_[right]);
        // HarfBuzz asks for pairs as they lie on the page.
        if (is_backward(ids.first) || is_backward(ids.second)) std::swap(ids.first, ids.second);
        kerning_[ids] = adjustment;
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
    // Vertical text hangs from the middle of each glyph's ascender line.
    const auto extents = [](hb_font_t*, void* self, hb_font_extents_t* result, void*) {
        const Data& data = *static_cast<const Data*>(self);
        result->ascender = data.to_harfbuzz(data.metrics_.ascender);
        result->descender = data.to_harfbuzz(data.metrics_.descender);
        return hb_bool_t(true);
    };
    const auto vertical_advance = [](hb_font_t*, void* self, hb_codepoint_t, void*) {
        const Data& data = *static_cast<const Data*>(self);
        return data.to_harfbuzz(data.metrics_.descender - data.metrics_.ascender);
    };
    const auto functions = created(hb_font_funcs_create());
    hb_font_funcs_set_nominal_glyph_func(functions.get(), nominal_glyph, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(functions.get(), advance, nullptr, nullptr);
    if (!font_) {
        hb_font_funcs_set_glyph_h_kerning_func(functions.get(), kerning, nullptr, nullptr);
        hb_font_funcs_set_font_h_extents_func(functions.get(), extents, nullptr, nullptr);
        hb_font_funcs_set_glyph_v_advance_func(functions.get(), vertical_advance, nullptr, nullptr);
    }
    hb_font_set_funcs(harfbuzz(), functions.get(), this, nullptr);
    hb_font_make_immutable(harfbuzz());
}

Typeface::Typeface(Font font) : data_(std::make_shared<Data>(std::move(font))) {}

Typeface::Typeface(Document document, std::optional<Font> font) : Typeface(std::move(document), std::move(font), {}) {}

Typeface::Typeface(Document document, std::optional<Font> font, Report report)
    : data_(std::make_shared<Data>(std::move(document), std::move(font), std::move(report))) {}

Typeface Typeface::open(const std::string& name, const FontOptions& options) {
    return to_typeface(load_input(name, options), options);
}

Typeface Typeface::from_memory(std::string bytes, const FontOptions& options) {
    return to_typeface(parse_input(std::move(bytes), options), options);
}

const Report& Typeface::report() const {
    return data_->report_;
}

Report Typeface::color_report(std::span<const std::uint32_t> ids) const {
    return data_->font_ ? data_->font_->color_report(ids) : Report();
}

const std::optional<Font>& Typeface::font() const {
    return data_->font_;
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
    if (id >= glyph_count()) refuse_missing("no glyph has the id {}", id);
    if (is_from_document(id)) return data_->glyphs_.at(id);
    const double unit = data_->font_unit();
    Glyph glyph = (is_bitmap_font(*data_->font_) ? bitmap_font_glyph : plain_glyph_of)(*data_->font_, id);
    if (unit != 1) glyph = transform(std::move(glyph), Affine::scaling(unit, unit));
    glyph.advance = unit * glyph.advance.value_or(0);
    return glyph;
}

}  // namespace glyphspline
