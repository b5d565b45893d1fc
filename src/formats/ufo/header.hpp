#pragma once

#include "formats/remarks.hpp"
#include "formats/ufo/plist.hpp"
#include "glyphspline/document.hpp"
#include "spline/keys.hpp"

namespace glyphspline::ufo {

inline constexpr const char* creator = "org.glyphspline";

/// In lib.plist: the document's source, and the keys that this version does not know.
inline constexpr const char* header_key = "org.glyphspline.document";

/// What `lib` holds under that key, as a document of no glyphs.
[[nodiscard]] Document stored_header(const Part& lib, Remarks& remarks);

void store_header(const Part& lib, const Document& document);

/// Erases the copy that a reader keeps of a field among the unknown keys. A user's own key of that name stays.
void erase_copy_of_field(auto& owner, std::string_view key) {
    if (find_key(owner.keys_as_read, key)) set_key(owner.unknown_keys, key, std::nullopt);
    set_key(owner.keys_as_read, key, std::nullopt);
}

}  // namespace glyphspline::ufo
