#include "editor/collection.hpp"

#include <algorithm>
#include <utility>

#include "editor/store.hpp"
#include "error/refuse.hpp"
#include "font/counterpart.hpp"
#include "font/data.hpp"
#include "font/subglyphs.hpp"
#include "glyphspline/transform.hpp"
#include "spline/keys.hpp"

namespace glyphspline::editor {
namespace {

std::multimap<std::uint32_t, std::uint32_t> takers_by_giver(const Font& font) {
    std::multimap<std::uint32_t, std::uint32_t> takers;
    for (std::uint32_t id = 0; id < font.info().glyph_count; ++id) {
        const std::vector<Subglyph> parts = subglyphs(font, id);
        const auto giver = std::find_if(parts.rbegin(), parts.rend(), std::mem_fn(&Subglyph::gives_advance));
        if (giver != parts.rend()) takers.emplace(giver->id, id);
    }
    return takers;
}

}  // namespace

Collection::Collection(Font font, const std::vector<std::uint32_t>& ids)
    : header_(to_document(font, {})), font_(std::move(font)), em_(*header_.units_per_em) {
    const CharacterMap& characters = font_->data().characters();
    const Font::Data::Lease face(font_->data());
    for (const std::uint32_t id : ids) {
        Glyph glyph{face->glyph_name(id), id, characters.characters(id)};
        glyph.name = label(glyph);
        by_font_id_.emplace(id, size());
        entries_.push_back({std::move(glyph), false});
    }
}

Collection::Collection(Document document, std::optional<Font> source, double em)
    : header_(std::move(document)), font_(std::move(source)), em_(em) {
    if (font_ && !header_.axes.empty() && font_->info().variations.empty()) font_ = font_->as_variable();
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

bool Collection::is_partly_saved() const {
    return std::ranges::any_of(entries_, &Entry::is_read) && !std::ranges::all_of(entries_, &Entry::is_read);
}

std::optional<bool> Collection::is_clockwise() const {
    return font_ ? std::optional(font_->info().format == "TrueType") : std::nullopt;
}

std::optional<std::uint32_t> Collection::font_id(std::size_t index) const {
    return font_ ? counterpart(identity(index), header_.source, *font_) : std::nullopt;
}

std::optional<std::size_t> Collection::index_in_font(std::uint32_t id) const {
    const auto found = by_font_id_.find(id);
    return found == by_font_id_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Glyph> Collection::font_glyph(std::size_t index) const {
    const std::optional<std::uint32_t> id = font_id(index);
    if (id && is_left_in_font(index)) return glyph(index);
    if (!id) return std::nullopt;
    const double scale = header_.units_per_em ? em_ / font_->info().units_per_em : 1;
    return transform(font_->glyph(*id), Affine::scaling(scale, scale));
}

Glyph Collection::source_glyph(std::size_t index) const {
    const bool has_all_masters = header_.axes.empty() || (font_ && font_->info().opened_as_variable);
    if (std::optional<Glyph> glyph = has_all_masters ? font_glyph(index) : std::nullopt) return std::move(*glyph);
    return entries_[index].in_input ? *entries_[index].in_input : identity(index);
}

const AccentIndex& Collection::accents() const {
    if (!accents_) accents_.emplace(std::span<const Glyph>());
    while (accents_->size() < size()) accents_->add(identity(accents_->size()));
    return *accents_;
}

bool Collection::may_hold_copy(std::size_t index, const std::function<bool(std::size_t)>& is_meant) const {
    const auto [bases, marks] = accents().candidates(index);
    return !bases.empty() && (std::ranges::any_of(bases, is_meant) || std::ranges::any_of(marks, is_meant));
}

std::vector<std::size_t> Collection::accented_forms(std::size_t index) const {
    std::vector<std::size_t> forms;
    const std::vector<std::uint32_t> takers = advance_takers(index);
    for (std::size_t other = 0; other < size(); ++other) {
        const bool takes_advance = !takers.empty() && std::ranges::count(takers, font_id(other)) > 0;
        if (takes_advance || std::ranges::count(accents().candidates(other).bases, index) > 0) forms.push_back(other);
    }
    return forms;
}

std::vector<std::uint32_t> Collection::advance_takers(std::size_t index) const {
    const std::optional<std::uint32_t> id = font_id(index);
    if (!id || font_->info().format != "TrueType") return {};
    if (!takers_) takers_ = takers_by_giver(*font_);
    std::vector<std::uint32_t> found{*id};
    for (std::size_t i = 0; i < found.size(); ++i) {
        for (auto [taker, end] = takers_->equal_range(found[i]); taker != end; ++taker) {
            if (taker->second != *id) found.push_back(taker->second);  // Each has one giver, so a cycle leads here.
        }
    }
    return {found.begin() + 1, found.end()};
}

Glyph Collection::with_accents_linked(Glyph glyph, std::size_t index) const {
    const auto as_found = [&](std::size_t base) {
        return is_left_in_font(index) ? source_glyph(base) : this->glyph(base);
    };
    return accents().link(std::move(glyph), index, as_found).glyph;
}

std::size_t Collection::add(const Glyph& glyph) {
    const std::size_t index = index_of(glyph, size());
    entries_[index].glyph = glyph;
    accents_.reset();
    return index;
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
    return a.units_per_em == b.units_per_em && a.axes.size() == b.axes.size() && same_instance(a.source, b.source);
}

}  // namespace glyphspline::editor
