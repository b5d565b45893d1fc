#pragma once

#include "cli/arguments.hpp"

namespace glyphspline::cli {

inline constexpr Option interpolate_option{"--interpolate", "", "Pass through every point exactly"};
inline constexpr Option spacing_option{
    "--spacing", "NAME", "How --interpolate spaces the parameters: chord-length (the default), centripetal or uniform"};

/// All that `fit --interpolate` does.
[[nodiscard]] ExitStatus run_interpolation(const Arguments& arguments);

}  // namespace glyphspline::cli
