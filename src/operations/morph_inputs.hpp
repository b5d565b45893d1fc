#pragma once

#include "glyphspline/document.hpp"

// What a blend and a variable font both make of their inputs.

namespace glyphspline::operations {

/// The em of `first` over that of `second`.
[[nodiscard]] double em_ratio(const Document& first, const Document& second);

/// Kerning is blended by name, so the second's pairs take the names of their partners in the first.
[[nodiscard]] std::vector<KerningPair> kerning_by_partners(const Document& first, const Document& second);

/// The glyphs of `second` come to the em of `first`. Its metrics and kerning keep their own.
void scale_glyphs(const Document& first, Document& second);

/// Gives `second` a partner for each glyph of `first`, unless they are to be paired `in_order`.
void pair_glyphs(const Document& first, Document& second, bool in_order);

}  // namespace glyphspline::operations
