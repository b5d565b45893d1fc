#include "draw/pdf/file.hpp"

#include <fmt/format.h>
#include <libdeflate.h>

#include <new>

#include "error/utf8.hpp"

namespace glyphspline::pdf {

std::string decimal(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string utf16_digits(std::string_view text) {
    std::string digits;
    while (!text.empty()) {
        const std::uint32_t code = take_utf8(text).value_or(replacement_character);
        digits += code < 0x10000 ? fmt::format("{:04X}", code)
                                 : fmt::format("{:04X}{:04X}", 0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF));
    }
    return digits;
}

/// From level 8 on, libdeflate takes several times as long to save a hundredth.
File::File() : compressor_(libdeflate_alloc_compressor(7), libdeflate_free_compressor) {
    if (!compressor_) throw std::bad_alloc();
}

void File::write(std::size_t number, std::string_view object) {
    offsets_[number - 1] = bytes_.size();
    fmt::format_to(std::back_inserter(bytes_), "{} 0 obj\n{}\nendobj\n", number, object);
}

std::string File::add(std::string_view object) {
    offsets_.emplace_back();
    write(offsets_.size(), object);
    return fmt::format("{} 0 R", offsets_.size());
}

std::string File::add_stream(std::string_view entries, std::string_view data) {
    std::string packed(libdeflate_zlib_compress_bound(compressor_.get(), data.size()), '\0');
    packed.resize(libdeflate_zlib_compress(compressor_.get(), data.data(), data.size(), packed.data(), packed.size()));
    return add(
        fmt::format("<<{}/Filter/FlateDecode/Length {}>>\nstream\n{}\nendstream", entries, packed.size(), packed));
}

std::string File::finish(std::string_view page_tree_object) && {
    write(1, page_tree_object);
    const std::string catalog = add(fmt::format("<</Type/Catalog/Pages {}>>", page_tree));
    const std::size_t table = bytes_.size();
    bytes_ += fmt::format("xref\n0 {}\n0000000000 65535 f \n", offsets_.size() + 1);
    for (const std::size_t offset : offsets_) bytes_ += fmt::format("{:010} 00000 n \n", offset);
    bytes_ += fmt::format("trailer\n<</Size {}/Root {}>>\nstartxref\n{}\n%%EOF\n", offsets_.size() + 1, catalog, table);
    return std::move(bytes_);
}

}  // namespace glyphspline::pdf
