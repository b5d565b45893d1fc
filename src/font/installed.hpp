#pragma once

#include <optional>
#include <string>

namespace glyphspline {

struct InstalledFont {
    std::string path;
    int face = 0;
    int named_instance = 0;  ///< Of a variable font, from 1.
};

/// Nothing unless a font of just that name is installed.
[[nodiscard]] std::optional<InstalledFont> find_installed_font(const std::string& name);

}  // namespace glyphspline
