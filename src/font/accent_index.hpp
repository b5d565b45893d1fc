#pragma once

#include <functional>
#include <map>
#include <span>
#include <unordered_map>

#include "glyphspline/accents.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

/// Which glyphs an accented letter may be made of, going by characters and names. Glyphs are known by their indices.
class AccentIndex {
public:
    explicit AccentIndex(std::span<const Glyph> glyphs);
    explicit AccentIndex(const Font& font);

    void add(const Glyph& glyph);
    [[nodiscard]] std::size_t size() const { return glyphs_.size(); }

    /// The glyph that a component of this name refers to.
    [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const;

    struct Candidates {
        std::vector<std::size_t> bases;  ///< The nearest first: â before a for ấ.
        std::vector<std::size_t> marks;  ///< In every form that the font has of them.
    };
    [[nodiscard]] Candidates candidates(std::size_t index) const;

    struct Linked {
        Glyph glyph;
        std::vector<std::size_t> bases;  ///< Of its new components. Empty if it is as it was.
    };

    /// Makes components of the copies that `glyph`, the one at `index`, holds. `glyph_at` gives the others.
    [[nodiscard]] Linked link(Glyph glyph, std::size_t index, const std::function<Glyph(std::size_t)>& glyph_at) const;

private:
    struct Identity {
        std::string name;
        std::vector<char32_t> unicodes;
    };

    void add_base(const std::string& stem, const std::string& suffix, Candidates& found) const;
    void add_mark(char32_t mark, Candidates& found) const;
    void add_by_character(char32_t character, const std::string& suffix, Candidates& found) const;
    void add_by_name(std::string stem, const std::string& suffix, Candidates& found) const;

    std::vector<Identity> glyphs_;
    std::unordered_map<std::string, std::size_t> by_name_;
    std::unordered_map<char32_t, std::size_t> by_character_;
    std::multimap<std::string, std::size_t> by_stem_;  ///< In lower case, and without any suffix such as ".cap".
};

/// What to tell when these glyphs hold copies of others that have changed.
[[nodiscard]] std::string unlinked_accents_warning(const std::vector<std::string>& names);

}  // namespace glyphspline
