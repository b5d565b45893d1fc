#pragma once

#include "formats/folder.hpp"
#include "formats/remarks.hpp"
#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"

// The UFO that a document was read from. What a document has no place for stays there, and writers fetch it.

namespace glyphspline {

inline constexpr std::string_view source_ufo_key = "source_ufo";

/// Its folder, relative to the current one or absolute.
[[nodiscard]] std::optional<std::string> source_ufo(const Document& document);
void set_source_ufo(Document& document, const std::optional<std::string>& folder);

/// The same, if it is still there and of the document's em. If it is not, `report` is warned.
[[nodiscard]] std::optional<std::string> usable_source_ufo(const Document& document, Report& report);

/// Such as "features.fea" and "other layers".
[[nodiscard]] std::vector<std::string> unread_parts_of_ufo(const std::string& folder);

/// Whether it is one of ours to which nothing was added, so that its document says all that it does.
[[nodiscard]] bool is_plain_ufo(const std::string& folder);

/// For each glyph of the document whose outline is that of its file in the source UFO, and not splines that are stored
/// there: its contours of one point, which the reader leaves out.
[[nodiscard]] std::vector<std::optional<std::vector<Point>>> stray_points_in_ufo(const Document& document);

/// All its files, as those of a UFO of version 3 that has no glyphs but the document's.
[[nodiscard]] Files copy_of_ufo(const std::string& folder, const Document& document, Remarks& remarks);

}  // namespace glyphspline
