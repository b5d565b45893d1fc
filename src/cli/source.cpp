#include "cli/source.hpp"

#include <fmt/format.h>

#include "cli/input.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline::cli {

std::optional<Font> source_font(const Arguments& arguments, const Document& document, std::string& why_not) {
    if (const std::optional<std::string> name = arguments.text("--font")) {
        std::optional<Font> font = open_named_input(arguments, *name).font;
        if (!font) refuse("--font: {} is not a font", *name);
        // The source under another path is still meant at the document's own instance.
        const bool is_source = document.source && document.source->sha256 == font->source().sha256;
        if (!is_source || arguments.has("--face") || arguments.has("--variations")) return font;
        return load_input(*name, {document.source->face, document.source->variations}).font;
    }
    if (!document.source) {
        why_not = "the input names no source font";
        return std::nullopt;
    }
    try {
        return open_source(*document.source);
    } catch (const Error& error) {
        why_not = fmt::format("the source font cannot be used ({})", error.what());
    }
    return std::nullopt;
}

}  // namespace glyphspline::cli
