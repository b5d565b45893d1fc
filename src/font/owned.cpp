#include "font/owned.hpp"

#include <climits>

#include "error/refuse.hpp"

namespace glyphspline {

void check_font_size(std::size_t bytes) {
    if (bytes <= INT_MAX) return;
    refuse_too_large("the font has {} bytes, and the limit is {}", bytes, INT_MAX);
}

Blob to_blob(std::string bytes) {
    check_font_size(bytes.size());
    auto* kept = new std::string(std::move(bytes));
    // HarfBuzz calls the deleter even if it fails.
    Blob blob(hb_blob_create_or_fail(kept->data(), kept->size(), HB_MEMORY_MODE_READONLY, kept,
                                     [](void* string) { delete static_cast<std::string*>(string); }));
    check_allocation(blob != nullptr);
    return blob;
}

std::string_view bytes_of(const Blob& blob) {
    return {hb_blob_get_data(blob.get(), nullptr), hb_blob_get_length(blob.get())};
}

}  // namespace glyphspline
