#pragma once

#include "glyphspline/font.hpp"

namespace glyphspline {

/// The names and the style of the font, at its instance.
[[nodiscard]] DocumentInfo document_info(const Font& font);

/// A name by its id in the `name` table, in English if the font has that. Empty if there is none.
[[nodiscard]] std::string font_name(const Font& font, unsigned id);

/// `info`, with every field in which `changed` is known and differs from `original`.
[[nodiscard]] DocumentInfo with_changes(DocumentInfo info, const DocumentInfo& changed,
                                        const DocumentInfo& original = {});

/// "Untitled" and "Regular" stand for a family and a style that are not known.
[[nodiscard]] DocumentInfo with_default_names(const DocumentInfo& info);

}  // namespace glyphspline
