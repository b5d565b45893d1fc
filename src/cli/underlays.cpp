#include "cli/underlays.hpp"

#include <fmt/core.h>

#include <map>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "formats/text.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/transform.hpp"
#include "glyphspline/write_font.hpp"

namespace glyphspline::cli {
namespace {

/// A counterpart has the same character, or else the same name.
std::vector<Glyph> counterparts(const std::vector<Glyph>& glyphs, const Font& font) {
    std::vector<Glyph> found;
    for (const Glyph& glyph : glyphs) {
        std::optional<std::uint32_t> id;
        if (!glyph.unicodes.empty()) id = font.find_character(glyph.unicodes.front());
        if (!id) id = font.find_name(label(glyph));
        found.push_back(id ? font.glyph(*id) : Glyph{});
    }
    return found;
}

std::vector<Glyph> counterparts(const std::vector<Glyph>& glyphs, const std::vector<Glyph>& others) {
    if (glyphs.size() == 1 && others.size() == 1) return others;
    std::map<std::string, const Glyph*> by_name;
    std::map<char32_t, const Glyph*> by_character;
    for (const Glyph& other : others) {
        by_name.emplace(label(other), &other);
        for (const char32_t character : other.unicodes) by_character.emplace(character, &other);
    }
    std::vector<Glyph> found;
    for (const Glyph& glyph : glyphs) {
        const Glyph* other = glyph.unicodes.empty() ? nullptr : by_character[glyph.unicodes.front()];
        if (!other) other = by_name[label(glyph)];
        found.push_back(other ? *other : Glyph{});
    }
    return found;
}

/// Brings the underlay, whose em is `em`, to the document's, and tells of the glyphs that it lacks.
Underlay matched(Underlay underlay, std::optional<double> em, const Document& document) {
    const double ratio = em && document.units_per_em ? *document.units_per_em / *em : 1;
    std::vector<std::string> missing;
    for (std::size_t i = 0; i < underlay.glyphs.size(); ++i) {
        Glyph& glyph = underlay.glyphs[i];
        if (glyph.contours.empty() && !document.glyphs[i].contours.empty())
            missing.push_back(label(document.glyphs[i]));
        glyph = transform(std::move(glyph), Affine::scaling(ratio, ratio));
    }
    if (!missing.empty()) {
        warn(fmt::format("{} has no outline for {}: {}", underlay.name, counted(missing.size(), "glyph"),
                         excerpt(joined(missing))));
    }
    return underlay;
}

}  // namespace

std::optional<Font> source_font(const Arguments& arguments, const Document& document, std::string& why_not) {
    if (const std::optional<std::string> name = arguments.text("--font")) {
        std::optional<Font> font = open_input(arguments, *name).font;
        if (!font) refuse_usage(fmt::format("--font: {} is not a font", *name));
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

Underlay source_underlay(const Arguments& arguments, const Document& document) {
    std::string why_not;
    const std::optional<Font> font = source_font(arguments, document, why_not);
    if (!font) throw Error(ErrorCode::not_found, fmt::format("--show source: {}; name one with --font", why_not));
    return matched({"source", counterparts(document.glyphs, *font)}, font->info().units_per_em, document);
}

Document counterparts_in(const Arguments& arguments, Input input, const Document& document) {
    Document other = input.font       ? to_document(*input.font, {}, 1)
                     : input.document ? std::move(*input.document)
                                      : selected_document(arguments, input);
    other.glyphs =
        input.font ? counterparts(document.glyphs, *input.font) : counterparts(document.glyphs, other.glyphs);
    return other;
}

Underlay underlay_from(const Arguments& arguments, const std::string& name, const Document& document) {
    Input input = open_input(arguments, name);
    const std::string title = input.name.substr(input.name.rfind('/') + 1);
    Document other = counterparts_in(arguments, std::move(input), document);
    return matched({title, std::move(other.glyphs), true}, other.units_per_em, document);
}

}  // namespace glyphspline::cli
