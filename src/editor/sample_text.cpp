#include "editor/sample_text.hpp"

#include <algorithm>

#include "editor/design_space.hpp"
#include "editor/views.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/text.hpp"
#include "overlaps/ink.hpp"
#include "spline/composites.hpp"
#include "spline/keys.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::editor {
namespace {

constexpr std::size_t max_sample_bytes = 2000;
constexpr double sample_tolerance = 5e-4;  // In ems.

/// A designspace's rules exchange the designs of glyphs, so each says which it is.
constexpr std::string_view design_key = "index";

/// A glyph's identity and its advance at a location.
Glyph skeleton_of(const Session& session, std::size_t index, const Location& location) {
    const auto edited = session.is_touched(index) ? session.version(index) : nullptr;
    const Glyph& glyph = edited ? edited->glyph : session.collection().identity(index);
    Glyph bare{glyph.name, glyph.id, glyph.unicodes, glyph.advance};
    if (!bare.advance && !session.collection().font()) bare.advance = std::max(0.0, bounds(glyph).max.x);
    for (const Master& master : glyph.masters)
        bare.masters.push_back({.region = master.region, .advance = master.advance});
    bare.unknown_keys.emplace_back(design_key, std::to_string(index));
    return instantiate(bare, location);
}

/// The font at those of the variations that it has axes for.
std::optional<Font> font_at(const std::optional<Font>& font, std::vector<Variation> variations) {
    std::erase_if(variations, [&](const Variation& one) {
        return !font || std::ranges::count(font->info().axes, one.axis, &Axis::tag) == 0;
    });
    return variations.empty() ? font : font->with_variations(variations);
}

std::string without_missing(std::string_view text, const Typeface& typeface) {
    std::string kept;
    while (!text.empty()) {
        const std::string_view rest = text;
        const std::optional<char32_t> character = take_utf8(text);
        if (character && typeface.find_character(*character)) kept += rest.substr(0, rest.size() - text.size());
    }
    return std::string(trimmed(kept));
}

}  // namespace

void SampleText::update(const Session& session, const std::vector<Variation>& variations) {
    if (typeface_ && revision_ == session.revision() && variations_ == variations) return;
    const Collection& collection = session.collection();
    Document skeleton = collection.header();
    if (!collection.font()) skeleton.units_per_em = collection.em();
    const Location location = normalize(skeleton.axes, variations);
    std::map<std::uint32_t, std::optional<double>> taken_advances;
    for (const std::size_t index : session.indices()) {
        if (!session.is_touched(index) && collection.is_left_in_font(index)) continue;
        const Glyph& bare = skeleton.glyphs.emplace_back(skeleton_of(session, index, location));
        for (const std::uint32_t id : collection.advance_takers(index)) taken_advances[id] = bare.advance;
    }
    for (std::size_t index = 0; index < collection.size() && !taken_advances.empty(); ++index) {
        if (const std::optional<std::uint32_t> id = collection.font_id(index)) taken_advances.erase(*id);
    }
    for (const auto& [id, advance] : taken_advances) skeleton.glyphs.push_back({.id = id, .advance = advance});
    typeface_.emplace(instantiate(std::move(skeleton), variations), font_at(collection.font(), variations));
    revision_ = session.revision();
    variations_ = variations;
}

std::optional<std::size_t> SampleText::index_of(const Session& session, std::uint32_t id) const {
    if (!typeface_->is_from_document(id)) return session.collection().index_in_font(id);
    const Glyph bare = typeface_->glyph(id);
    const std::optional<std::string_view> index = find_key(bare.unknown_keys, design_key);
    return index ? std::optional(std::size_t(*parse_number(*index))) : std::nullopt;
}

/// A glyph that was not opened follows its bases all the same, as it will in a font that is built on the source.
Glyph SampleText::font_glyph(const Session& session, std::uint32_t id, int depth) {
    constexpr int deepest = 8;
    const Font& font = *session.collection().font();
    if (!font_accents_) font_accents_.emplace(font);
    Glyph glyph = font_accents_->link(font.glyph(id), id, [&](std::size_t base) { return font.glyph(base); }).glyph;
    if (typeface_->is_from_document(id)) glyph.advance = typeface_->glyph(id).advance;
    std::vector<Glyph> bases;
    for (const Component& component : glyph.components) {
        const std::optional<std::size_t> base = font_accents_->find(component.glyph);
        if (!base || depth == deepest) return glyph;
        const std::optional<std::size_t> index = index_of(session, *base);
        bases.push_back(index ? session.version(*index)->glyph : font_glyph(session, *base, depth + 1));
    }
    std::vector<const Glyph*> pointers;
    for (const Glyph& base : bases) pointers.push_back(&base);
    rebuild_copies(glyph, pointers);
    return glyph;
}

Json SampleText::view(const Session& session, const Fields& fields) {
    const Collection& collection = session.collection();
    const std::string& text = fields.text("text");
    if (text.size() > max_sample_bytes) refuse("the sample text may hold {} bytes at most", max_sample_bytes);
    update(session, variations_in(fields, collection.header()));
    const Location location = location_in(fields, collection.header());
    const bool shares_units = collection.font() && collection.font()->info().units_per_em == collection.em();

    Json glyphs = Json::array();
    Json placements = Json::array();
    std::vector<std::optional<std::size_t>> indices;
    const auto list = [&](std::optional<std::size_t> index, const Glyph& glyph) {
        const Json outline = outline_view(instantiate(glyph, location), collection.em(), sample_tolerance);
        glyphs.push(Json::object({{"index", index}, {"outline", outline}}));
        indices.push_back(index);
        return indices.size() - 1;
    };
    std::map<std::uint32_t, std::size_t> listed;
    const auto place = [&](const Layout::Glyph& glyph) {
        if (!listed.contains(glyph.id)) {
            const std::optional<std::size_t> index = index_of(session, glyph.id);
            listed[glyph.id] = list(index, index          ? session.version(*index)->glyph
                                           : shares_units ? font_glyph(session, glyph.id, 0)
                                                          : typeface_->glyph(glyph.id));
        }
        placements.push(Json::object({{"glyph", listed[glyph.id]}, {"at", glyph.origin}}));
    };
    const Layout layout = lay_out(*typeface_, fields.has("glyph") ? without_missing(text, *typeface_) : text);
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) std::ranges::for_each(run.glyphs, place);
    }
    double width = layout.extent.width();
    if (fields.has("glyph") && std::ranges::count(indices, fields.index("glyph")) == 0) {
        const Glyph own = session.linked_version(fields.index("glyph"))->glyph;
        const Box ink = drawn_bounds(own);
        const double start = width + (indices.empty() ? 0 : collection.em() / 4) - (ink.empty() ? 0 : ink.min.x);
        placements.push(Json::object({{"glyph", list(fields.index("glyph"), own)}, {"at", Point{start, 0}}}));
        width = start + (ink.empty() ? 0 : ink.max.x);
    }
    return Json::object({{"glyphs", glyphs}, {"placements", placements}, {"width", width}});
}

std::vector<std::optional<std::size_t>> SampleText::glyphs_of(const Session& session, const std::string& text) {
    update(session, variations_);
    std::vector<std::optional<std::size_t>> indices;
    for (const ShapedGlyph& glyph : shape(*typeface_, text)) {
        const bool is_blank = glyph.id == typeface_->find_character(' ');  // As which a joiner is drawn.
        if (!is_blank)
            indices.push_back(glyph.id == typeface_->missing_glyph() ? std::nullopt : index_of(session, glyph.id));
    }
    return indices;
}

}  // namespace glyphspline::editor
