#pragma once

namespace glyphspline {

/// In ems, the default tolerance of curves drawn at an unknown size: a twentieth of a pixel at 1000 pixels to the em.
inline constexpr double invisible_ems = 5e-5;

}  // namespace glyphspline
