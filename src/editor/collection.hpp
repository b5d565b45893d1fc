#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "font/accent_index.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline::editor {

/// The glyphs as the editor found them. Those of a font are read only when they are asked for.
class Collection {
public:
    /// The glyphs `ids` of a font.
    Collection(Font font, const std::vector<std::uint32_t>& ids);

    /// `source` gives the outlines to compare with, and the rules for shaping.
    Collection(Document document, std::optional<Font> source, double em);

    /// Everything but the glyphs.
    [[nodiscard]] const Document& header() const { return header_; }
    [[nodiscard]] const std::optional<Font>& font() const { return font_; }
    [[nodiscard]] double em() const { return em_; }
    [[nodiscard]] std::size_t size() const { return entries_.size(); }

    /// The glyph's name, id and code points, and whatever else is at hand. Throws Error if there is no such glyph.
    [[nodiscard]] const Glyph& identity(std::size_t index) const;

    [[nodiscard]] Glyph glyph(std::size_t index) const;

    /// Whether `glyph` reads it from the font, rather than having it from a document.
    [[nodiscard]] bool is_left_in_font(std::size_t index) const { return !entries_.at(index).is_read; }

    /// Whether the output that was taken up left some of the glyphs to the font.
    [[nodiscard]] bool is_partly_saved() const;

    /// How outer contours should run, if the source font's format says.
    [[nodiscard]] std::optional<bool> is_clockwise() const;

    /// Of the source font's glyph of the same character or name; and the way back, for one that `is_left_in_font`.
    [[nodiscard]] std::optional<std::uint32_t> font_id(std::size_t index) const;
    [[nodiscard]] std::optional<std::size_t> index_in_font(std::uint32_t id) const;

    /// That glyph, at the document's size.
    [[nodiscard]] std::optional<Glyph> font_glyph(std::size_t index) const;

    /// The glyph as the source font has it, or else as the input has.
    [[nodiscard]] Glyph source_glyph(std::size_t index) const;

    /// Of the glyphs by their indices here.
    [[nodiscard]] const AccentIndex& accents() const;

    /// Whether its character or name gives a base or a mark for which `is_meant` holds.
    [[nodiscard]] bool may_hold_copy(std::size_t index, const std::function<bool(std::size_t)>& is_meant) const;

    /// The glyphs whose characters or names give this one as a base, and those that take its advance.
    [[nodiscard]] std::vector<std::size_t> accented_forms(std::size_t index) const;

    /// The ids of the font's composites that take their advance from this glyph, at any depth: USE_MY_METRICS.
    [[nodiscard]] std::vector<std::uint32_t> advance_takers(std::size_t index) const;

    /// `glyph`, which is a state of the one at `index`, with components for its copies of glyphs as they were found.
    [[nodiscard]] Glyph with_accents_linked(Glyph glyph, std::size_t index) const;

    /// Adds a glyph, in the place of any that was added under its name before.
    std::size_t add(const Glyph& glyph);

    void exchange_header(Document& other) { std::swap(header_, other); }

    /// The place of the glyph with this one's name and id, preferably `hint`. If there is none, it is added.
    std::size_t index_of(const Glyph& glyph, std::size_t hint);

    /// Takes the glyphs of a document that was made from the same input in place of the input's, and its header too.
    void overlay(Document document);

    /// Gives the header a key with this JSON.
    void set_key(std::string_view name, std::string json);

private:
    struct Entry {
        Glyph glyph;
        bool is_read = true;
        std::shared_ptr<const Glyph> in_input;  ///< If `glyph` was laid over one of a document.
    };

    Document header_;
    std::optional<Font> font_;
    double em_;
    std::vector<Entry> entries_;
    std::map<std::uint32_t, std::size_t> by_font_id_;  ///< If the input is the font.
    std::map<std::pair<std::string, std::optional<std::uint32_t>>, std::size_t> indices_;  ///< Made when needed.
    mutable std::optional<std::multimap<std::uint32_t, std::uint32_t>> takers_;
    mutable std::optional<AccentIndex> accents_;  ///< The same.
};

/// Whether both come from one instance of one font, or neither from any.
[[nodiscard]] bool share_source(const Document& a, const Document& b);

}  // namespace glyphspline::editor
