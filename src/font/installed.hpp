#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "glyphspline/font.hpp"

namespace glyphspline {

struct InstalledFont {
    std::string path;
    int face = 0;
    int named_instance = 0;             ///< Of a variable font, from 1.
    std::vector<Variation> variations;  ///< Those that the name asks for.
    Report report;
};

/// Whether it names a kind of font, as "sans-serif" does, and leaves the choice to Fontconfig.
[[nodiscard]] bool is_generic_family(const std::string& name);

/// Nothing unless a font of just that name is installed, or the name is generic. Of several, the best match that
/// `suits`, or else the best. Throws Error for a property of a Fontconfig pattern that cannot be followed.
[[nodiscard]] std::optional<InstalledFont> find_installed_font(
    const std::string& name, const std::function<bool(const InstalledFont&)>& suits = {});

/// Whether Unicode shows the character as an emoji by default, as far as Fontconfig knows.
[[nodiscard]] bool has_emoji_presentation(char32_t character);

/// The installed fonts that can be drawn, in the order in which Fontconfig would put them in place of another.
class Substitutes {
public:
    /// `like` has the family and the style that are wanted. `language` is a BCP 47 tag, or empty.
    Substitutes(const DocumentInfo& like, const std::string& language);
    ~Substitutes();

    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] bool has_character(std::size_t index, char32_t character) const;
    [[nodiscard]] bool has_color(std::size_t index) const;
    [[nodiscard]] Font open(std::size_t index) const;

private:
    struct List;
    std::unique_ptr<List> list_;
};

}  // namespace glyphspline
