#include "formats/ufo/contents.hpp"

#include <fmt/format.h>

#include "formats/limits.hpp"
#include "formats/text.hpp"

namespace glyphspline::ufo {
namespace {

constexpr std::size_t longest_stem = 230;  // It leaves room for a counter and ".glif" in 255 bytes.

/// The UFO convention, in ASCII alone: a capital is followed by "_", which also stands for what is unsafe.
std::string stem_for(std::string_view name) {
    constexpr std::string_view unsafe = "\"*+/:<>?[\\]|()";
    std::string stem;
    for (const char letter : name) {
        const bool is_safe = letter >= ' ' && letter <= '~' && unsafe.find(letter) == std::string_view::npos;
        stem += is_safe && !(letter == '.' && stem.empty()) ? letter : '_';
        if (letter >= 'A' && letter <= 'Z') stem += '_';
    }
    const std::string first = stem.substr(0, stem.find('.'));
    const bool is_port = first.size() == 4 && (first.starts_with("com") || first.starts_with("lpt"));
    const bool is_device = first == "con" || first == "prn" || first == "aux" || first == "nul" || first == "clock$" ||
                           (is_port && first[3] >= '1' && first[3] <= '9');
    return (is_device ? "_" + stem : stem).substr(0, longest_stem);
}

}  // namespace

Contents::Contents(const FileSource& files) : part_(files, "glyphs/contents.plist") {
    std::set<std::string> seen;
    for (const auto& [name, value] : entries_of(part_.dict())) {
        const std::string file_name = value.text().get();
        if (file_name.find_first_not_of('.') == std::string::npos ||
            file_name.find_first_of("/\\") != std::string::npos) {
            part_.refuse(value, fmt::format("glyph {} is in {}, which is not a file of that folder", excerpt(name),
                                            excerpt(file_name)));
        }
        if (has(name) || !seen.insert(file_name).second) {
            part_.refuse(value, fmt::format("glyph {} or its file is listed twice", excerpt(name)));
        }
        list(name, file_name);
    }
}

void Contents::list(const std::string& name, const std::string& file_name) {
    check_name_length(name);
    names_.push_back(name);
    file_names_[name] = file_name;
    taken_.insert(lower_case(file_name));
}

void Contents::add(const std::string& name, const FileSource& files) {
    const std::string stem = stem_for(name);
    std::string file_name = stem + ".glif";
    while (taken_.contains(lower_case(file_name)) || files("glyphs/" + file_name)) {
        file_name = fmt::format("{}{:015}.glif", stem, ++clashes_);
    }
    list(name, file_name);
    add_value(part_.dict(), name, "string").text() = file_name.c_str();
}

std::vector<std::string> glyph_order(const Part& lib, const Contents& contents) {
    std::vector<std::string> order = strings_of(value_of(lib.dict(), glyph_order_key));
    order.insert(order.end(), contents.names().begin(), contents.names().end());
    std::set<std::string> seen;
    std::erase_if(order, [&](const std::string& name) { return !contents.has(name) || !seen.insert(name).second; });
    return order;
}

}  // namespace glyphspline::ufo
