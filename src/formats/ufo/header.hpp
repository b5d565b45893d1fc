#pragma once

#include "formats/remarks.hpp"
#include "formats/ufo/plist.hpp"
#include "glyphspline/document.hpp"

namespace glyphspline::ufo {

/// In lib.plist: the document's source, and the keys that this version does not know.
inline constexpr const char* header_key = "org.glyphspline.document";

/// What `lib` holds under that key, as a document of no glyphs.
[[nodiscard]] Document stored_header(const Part& lib, Remarks& remarks);

}  // namespace glyphspline::ufo
