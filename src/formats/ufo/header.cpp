#include "formats/ufo/header.hpp"

#include "formats/document_format.hpp"
#include "formats/known_keys.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline::ufo {

Document stored_header(const Part& lib, Remarks& remarks) {
    const xml_node stored = value_of(lib.dict(), header_key);
    if (!stored) return {};
    try {
        Document header = parse_document(stored.text().get());
        erase_copy_of_field(header, info_key);
        Document kept{.source = header.source, .unknown_keys = header.unknown_keys, .info = header.info};
        read_known_keys(kept);
        return kept;
    } catch (const Error&) {
        remarks.ignore("a stored source that cannot be read");
        return {};
    }
}

void store_header(const Part& lib, const Document& document) {
    Document header{.source = document.source,
                    .unknown_keys = keys_to_write(document),
                    .keys_as_read = document.keys_as_read,
                    .info = {.unknown_keys = document.info.unknown_keys}};
    erase_copy_of_field(header, info_key);
    for (const std::string_view key : {axes_key, masters_key, instances_key, rules_key})
        erase_copy_of_field(header, key);
    set_source_ufo(header, std::nullopt);
    if (header == Document()) return;
    set_string(lib.dict(), header_key, DocumentFormatter::opening(header).append(DocumentFormatter::closing()));
}

}  // namespace glyphspline::ufo
