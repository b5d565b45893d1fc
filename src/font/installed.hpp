#pragma once

#include <string>

namespace glyphspline {

struct InstalledFont {
    std::string path;
    int index = 0;  ///< The face, with any named instance in the upper 16 bits.
};

/// Throws Error unless a font of just that name is installed.
[[nodiscard]] InstalledFont find_installed_font(const std::string& name);

}  // namespace glyphspline
