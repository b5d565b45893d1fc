#include "formats/ufo/header.hpp"

#include "formats/document_format.hpp"
#include "formats/known_keys.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline::ufo {

Document stored_header(const Part& lib, Remarks& remarks) {
    const xml_node stored = value_of(lib.dict(), header_key);
    if (!stored) return {};
    try {
        Document header = parse_document(stored.text().get());
        Document kept{.source = std::move(header.source), .unknown_keys = std::move(header.unknown_keys)};
        read_known_keys(kept);
        return kept;
    } catch (const Error&) {
        remarks.ignore("a stored source that cannot be read");
        return {};
    }
}

}  // namespace glyphspline::ufo
