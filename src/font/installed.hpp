#pragma once

#include <functional>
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

/// Nothing unless a font of just that name is installed. Of several, the best match that `suits`, or else the best.
/// Throws Error for a property of a Fontconfig pattern that cannot be followed.
[[nodiscard]] std::optional<InstalledFont> find_installed_font(
    const std::string& name, const std::function<bool(const InstalledFont&)>& suits = {});

}  // namespace glyphspline
