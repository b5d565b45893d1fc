#include "editor/collection.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "editor/store.hpp"
#include "error/refuse.hpp"
#include "font/counterpart.hpp"
#include "font/data.hpp"
#include "formats/text.hpp"
#include "glyphspline/transform.hpp"
#include "spline/keys.hpp"

namespace glyphspline::editor {
namespace {

std::u32string characters_of(std::string_view query) {
    const std::string lower = lower_case(query);
    std::uint32_t code = 0;
    const char* const end = lower.data() + lower.size();
    if (lower.size() > 2 && lower.starts_with("u+") && std::from_chars(lower.data() + 2, end, code, 16).ptr == end) {
        return {char32_t(code)};
    }
    std::u32string characters;
    while (!query.empty()) characters += take_utf8(query).value_or(U'\uFFFD');
    return characters;
}

}  // namespace

Collection::Collection(Font font, const std::vector<std::uint32_t>& ids)
    : header_(to_document(font, {})), font_(std::move(font)), em_(*header_.units_per_em) {
    const CharacterMap& characters = font_->data().characters();
    const Font::Data::Lease face(font_->data());
    for (const std::uint32_t id : ids) {
        Glyph glyph{face->glyph_name(id), id, characters.characters(id)};
        glyph.name = label(glyph);
        entries_.push_back({std::move(glyph), false});
    }
}

Collection::Collection(Document document, std::optional<Font> source, double em)
    : header_(std::move(document)), font_(std::move(source)), em_(em) {
    for (Glyph& glyph : std::exchange(header_.glyphs, {})) entries_.push_back({std::move(glyph)});
}

const Glyph& Collection::identity(std::size_t index) const {
    if (index >= size()) {
        refuse_missing("there is no glyph {}: they count from 0, and there are {}", index, size());
    }
    return entries_[index].glyph;
}

Glyph Collection::glyph(std::size_t index) const {
    const Glyph& known = identity(index);
    return entries_[index].is_read ? without_editor_keys(known) : font_->glyph(*known.id);
}

std::optional<Glyph> Collection::font_glyph(std::size_t index) const {
    const Glyph& known = identity(index);
    if (!font_) return std::nullopt;
    if (is_left_in_font(index)) return glyph(index);
    const std::optional<std::uint32_t> id = counterpart(known, header_.source, *font_);
    if (!id) return std::nullopt;
    const double scale = header_.units_per_em ? em_ / font_->info().units_per_em : 1;
    return transform(font_->glyph(*id), Affine::scaling(scale, scale));
}

Glyph Collection::source_glyph(std::size_t index) const {
    if (std::optional<Glyph> glyph = font_glyph(index)) return std::move(*glyph);
    return entries_[index].in_input ? *entries_[index].in_input : identity(index);
}

const AccentIndex& Collection::accents() const {
    if (!accents_) accents_.emplace(std::span<const Glyph>());
    while (accents_->size() < size()) accents_->add(identity(accents_->size()));
    return *accents_;
}

Glyph Collection::with_accents_linked(Glyph glyph, std::size_t index,
                                      const std::function<bool(std::size_t)>& is_edited) const {
    const auto [bases, marks] = accents().candidates(index);
    if (std::ranges::none_of(bases, is_edited) && std::ranges::none_of(marks, is_edited)) return glyph;
    return accents().link(std::move(glyph), index, [&](std::size_t base) { return this->glyph(base); }).glyph;
}

std::vector<std::size_t> Collection::search(std::string_view query) const {
    if (!trimmed(query).empty()) query = trimmed(query);
    const std::u32string characters = characters_of(query);
    const std::string lower = lower_case(query);
    enum Rank : std::size_t { exact, in_name, first_character };
    std::vector<std::pair<std::size_t, std::size_t>> ranked;
    for (std::size_t index = 0; index < size(); ++index) {
        const Glyph& glyph = entries_[index].glyph;
        const std::size_t typed_at = characters.find_first_of(glyph.unicodes.data(), 0, glyph.unicodes.size());
        const bool is_typed = typed_at != std::u32string::npos;
        if (query.empty() || glyph.name == query || (is_typed && characters.size() == 1)) {
            ranked.emplace_back(exact, index);
        } else if (lower_case(glyph.name).find(lower) != std::string::npos) {
            ranked.emplace_back(in_name, index);
        } else if (is_typed) {
            ranked.emplace_back(first_character + typed_at, index);
        }
    }
    std::ranges::sort(ranked);
    std::vector<std::size_t> found;
    for (const auto& [rank, index] : ranked) found.push_back(index);
    return found;
}

std::size_t Collection::index_of(const Glyph& glyph, std::size_t hint) {
    if (hint < size() && identity(hint).name == glyph.name && identity(hint).id == glyph.id) return hint;
    if (indices_.empty()) {
        for (std::size_t i = 0; i < size(); ++i) indices_.emplace(std::pair(identity(i).name, identity(i).id), i);
    }
    const auto [index, is_new] = indices_.emplace(std::pair(glyph.name, glyph.id), size());
    if (is_new) entries_.push_back({{glyph.name, glyph.id, glyph.unicodes, glyph.advance}});
    return index->second;
}

void Collection::overlay(Document document) {
    std::vector<Glyph> glyphs = std::exchange(document.glyphs, {});
    const std::size_t known = size();
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const std::size_t index = index_of(glyphs[i], i);
        Entry& entry = entries_[index];
        if (index < known && entry.is_read) entry.in_input = std::make_shared<Glyph>(std::move(entry.glyph));
        entry.glyph = std::move(glyphs[i]);
        entry.is_read = true;
    }
    if (document.source) document.source->file = header_.source->file;
    header_ = std::move(document);
}

void Collection::set_key(std::string_view name, std::string json) {
    glyphspline::set_key(header_.unknown_keys, name, std::move(json));
}

bool share_source(const Document& a, const Document& b) {
    return a.units_per_em == b.units_per_em && same_instance(a.source, b.source);
}

}  // namespace glyphspline::editor
