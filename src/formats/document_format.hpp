#pragma once

#include <string>
#include <string_view>

#include "glyphspline/files.hpp"

// The .json document, as docs/document-format.md states it.

namespace glyphspline {

inline constexpr std::string_view document_format_name = "glyphspline";
inline constexpr int document_version = 1;

/// Where the editor records its input.
inline constexpr std::string_view edited_from_key = "edited_from";

/// `parse_document`, which also tells of components and masters that it drops.
[[nodiscard]] Document read_document_text(std::string_view text, Report& report);

/// A document's text in pieces, so that it can be written a glyph at a time.
class DocumentFormatter {
public:
    explicit DocumentFormatter(std::vector<DesignAxis> axes = {}) : axes_(std::move(axes)) {}

    /// Everything but the glyphs.
    [[nodiscard]] static std::string opening(const Document& header);

    [[nodiscard]] std::string glyph(const Glyph& glyph);
    [[nodiscard]] static std::string_view closing();

private:
    std::vector<DesignAxis> axes_;
    bool has_glyphs_ = false;
};

}  // namespace glyphspline
