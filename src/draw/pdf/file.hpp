#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct libdeflate_compressor;

// The syntax of PDF 1.5 (ISO 32000).

namespace glyphspline::pdf {

/// With no exponent, and no zeros at its end.
[[nodiscard]] std::string decimal(double value, int decimals = 3);

/// UTF-8 as the hexadecimal digits of UTF-16BE.
[[nodiscard]] std::string utf16_digits(std::string_view text);

/// Numbered objects, written as they come. Each is known by its reference, such as "4 0 R".
class File {
public:
    File();

    [[nodiscard]] std::string add(std::string_view object);

    /// Compressed. `entries` go into its dictionary.
    [[nodiscard]] std::string add_stream(std::string_view entries, std::string_view data);

    /// The root of the page tree, which pages refer to before it is written.
    static constexpr std::string_view page_tree = "1 0 R";

    /// The bytes of the file, which has no date, so that the same input gives the same bytes.
    [[nodiscard]] std::string finish(std::string_view page_tree_object) &&;

private:
    void write(std::size_t number, std::string_view object);

    std::string bytes_ = "%PDF-1.5\n%\xB5\xB6\xB7\xB8\n";
    std::vector<std::size_t> offsets_{0};
    std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor_;
};

}  // namespace glyphspline::pdf
