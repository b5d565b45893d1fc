#pragma once

#include "glyphspline/affine.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// The image of the curve under `map`. Throws Error if a point of it is not finite.
[[nodiscard]] Spline transform(const Spline& spline, const Affine& map);

/// A stroke's pen stays round, and its lengths scale by the root of the change in area. That maps its ink exactly only
/// if `map` is a similarity.
[[nodiscard]] Contour transform(Contour contour, const Affine& map);

/// The advance is kept. The error bound is dropped, since the outline leaves its source, unless `map` is the identity.
/// Anchors move too, and components are placed for base glyphs that go through the same map.
[[nodiscard]] Glyph transform(Glyph glyph, const Affine& map);

/// The same curve over the same domain, run backwards.
[[nodiscard]] Spline reverse(const Spline& spline);
[[nodiscard]] Contour reverse(Contour contour);

/// Every contour is reversed. They keep their order, and the glyph its error bound.
[[nodiscard]] Glyph reverse(Glyph glyph);

}  // namespace glyphspline
