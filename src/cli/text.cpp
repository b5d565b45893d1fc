#include "cli/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/console.hpp"
#include "cli/overwrite.hpp"
#include "cli/source.hpp"
#include "error/refuse.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

std::string read_text_file(const std::string& path) {
    const std::string bytes = read_file(path, 4 * max_text_bytes);  // UTF-16 with CRLF shrinks so much.
    std::optional<std::string> text = decode_text(bytes);
    if (!text) refuse_input("{}: this is not a text file; save it as UTF-8", path);
    if (text->empty()) refuse_input("{}: the text is empty", path);
    const bool is_utf16 =
        bytes.find('\0') != std::string::npos || bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
    if (!is_utf16 && !is_utf8(bytes)) warn(fmt::format("{}: the text is not UTF-8, and is read as Windows-1252", path));
    return std::move(*text);
}

Fallback given_fallback(const Arguments& arguments) {
    Fallback fallback;
    for (const Argument& option : arguments.in_order()) {
        if (option.name != "--fallback") continue;
        const bool is_one_file = path_kind(option.text) != PathKind::missing;
        const auto names = is_one_file ? std::vector<std::string_view>{option.text} : split(option.text, ",");
        if (names.empty()) option.refuse("system, or fonts such as Amiri,Lobster");
        for (const std::string_view name : names) {
            refuse_to_replace(arguments, std::string(name));
            within([&] { return option.name; }, [&] { fallback.add(std::string(name)); });
        }
    }
    return fallback;
}

LayoutOptions given_layout_options(const Arguments& arguments, double em, const PageLength& page_length,
                                   const Medium& medium) {
    const auto in_units = [&](const Argument& size) {
        return size.text.ends_with("em") ? size.length(em) : page_length(size);
    };
    LayoutOptions options{.fallback = given_fallback(arguments)};
    options.fallback.color = medium.shows_color;
    for (const Argument& option : arguments.in_order()) {
        if (option.name == "--features") options.shaping.features += option.text + ",";
    }
    options.shaping.language = arguments.text("--language").value_or("");
    if (const Argument* direction = arguments.find("--direction")) {
        options.shaping.direction = Direction(direction->choice({"auto", "ltr", "rtl", "ttb"}));
    }
    if (const Argument* alignment = arguments.find("--align")) {
        options.alignment = Alignment(alignment->choice({"start", "end", "left", "center", "right", "justify"}));
    }
    if (const auto& room = medium.room)
        options.width = options.shaping.direction == Direction::top_to_bottom ? room->y : room->x;
    if (const Argument* width = arguments.find("--width")) {
        options.width = in_units(*width);
        if (options.width <= 0) width->refuse("a size above 0");
    }
    if (options.alignment == Alignment::justify && !options.width) refuse("--align justify needs a --width");
    if (const Argument* space = arguments.find("--line-space")) options.line_space = in_units(*space);
    return options;
}

void tell_of_missing_glyphs(const Arguments& arguments, const Layout& layout, const Input& input) {
    const Typeface& typeface = layout.typefaces.front();
    bool any_found = false;
    std::set<std::uint32_t> used;
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs) {
                const bool is_blank = blanks.find(layout.text[glyph.cluster]) != std::string_view::npos;
                if (is_blank || glyph.id == layout.typefaces[run.typeface].missing_glyph()) continue;
                any_found = true;
                if (input.document && run.typeface == 0) used.insert(glyph.id);
            }
        }
    }
    if (!layout.missing.empty()) {
        const std::string message = fmt::format(
            "{}: no glyph for {}{}", input.name, describe_characters({layout.missing.begin(), layout.missing.end()}),
            arguments.has("--fallback") ? ", nor in any fallback" : "; --fallback system tries other fonts");
        if (!any_found) refuse_missing("{}", message);
        warn(message);
    }
    std::set<std::uint32_t> borrowed;
    for (const std::uint32_t id : used) {
        const std::vector<ColorGlyph::Layer> layers = typeface.color_glyph(id).layers;
        if (layers.empty()) borrowed.insert(id);
        for (const ColorGlyph::Layer& layer : layers) borrowed.insert(layer.glyph);
    }
    std::erase_if(borrowed, [&](std::uint32_t id) { return typeface.is_from_document(id); });
    if (borrowed.empty()) return;
    std::vector<std::string> names;
    for (const std::uint32_t id : borrowed) names.push_back(label(typeface.glyph(id)));
    warn(fmt::format("{} lacks {}, drawn from the font instead: {}", input.name, counted(names.size(), "glyph"),
                     excerpt(joined(names, ","))));
}

}  // namespace

OptionGroup text_group() {
    return {"Text",
            {{"--text", "STR", "The text to shape and draw"},
             {"--text-file", "FILE", "The same from a file; - is standard input"},
             {"--features", "LIST", "OpenType features, such as smcp,-liga,salt=2"},
             {"--language", "TAG", "The language of the text, such as tr"},
             {"--fallback", "FONTS", "For the characters that the input lacks: system, or fonts such as Amiri,Lobster"},
             {"--direction", "DIR", "Of the paragraphs: auto (the default), ltr, rtl or ttb"},
             {"--width", "SIZE", "Break lines so that none is longer; it may be in ems, such as 30em"},
             {"--align", "SIDE", "start (the default), end, left, center, right or justify"},
             {"--line-space", "SIZE", "Add this to the distance between lines; it may be negative"}}};
}

Arguments with_text_read(const Arguments& arguments) {
    arguments.refuse_together("--text", {"--text-file"});
    std::vector<Argument> options = arguments.in_order();
    for (Argument& option : options) {
        if (option.name != "--text-file") continue;
        if (option.text == standard_stream && arguments.operands().at(0) == standard_stream) {
            refuse("the input and --text-file cannot both be standard input");
        }
        refuse_to_replace(arguments, option.text);
        option = {"--text", read_text_file(option.text)};
    }
    return {arguments.operands(), std::move(options)};
}

bool sets_text(const Arguments& arguments) {
    const Argument* other = arguments.any_of({"--unicodes", "--glyphs", "--glyph-ids", "--atlas", "--each"});
    if (arguments.has("--text") && !other) return true;
    if (const Argument* option = arguments.any_of(names_in(text_group(), {"--text"}))) {
        if (other) refuse("{} is for lines of text, and has no use with {}", option->name, other->name);
        refuse("{} needs --text or --text-file", option->name);
    }
    return false;
}

Typeface given_typeface(const Arguments& arguments, const Input& input) {
    if (input.font) return Typeface(*input.font);
    if (!input.document) refuse("{}: a {} has no glyphs to set text in", input.name, input.format);
    std::string why_not;
    std::optional<Font> font = source_font(arguments, *input.document, why_not);
    if (!font) {
        note(
            fmt::format("{}: {}, so the text is set by the document's own code points and advances; --font names a "
                        "font to shape it with",
                        input.name, why_not));
    }
    Document document = *input.document;
    if (!font) document.units_per_em = em_size(document);
    return Typeface(std::move(document), std::move(font));
}

Layout text_layout(const Arguments& arguments, const Input& input, const Typeface& typeface,
                   const PageLength& page_length, const Medium& medium) {
    // Like any other option that chooses glyphs, --text may be repeated.
    std::string text;
    for (const Argument& option : arguments.in_order()) {
        if (option.name == "--text") text += option.text;
    }
    if (text.empty()) refuse("--text is empty, so there is nothing to draw");
    Layout layout = lay_out(typeface, std::move(text),
                            given_layout_options(arguments, typeface.units_per_em(), page_length, medium));
    tell_of_missing_glyphs(arguments, layout, input);
    return layout;
}

Json placements_json(const Scene& scene) {
    Json list = Json::array();
    if (!scene.text) {
        for (const auto& [index, origin] : scene.placements) {
            const Glyph& glyph = scene.glyphs[index];
            list.push(Json::object({{"name", label(glyph)}, {"id", glyph.id}, {"origin", origin}}));
        }
        return list;
    }
    const Placement* next = scene.placements.data();
    for (const Layout::Line& line : scene.text->lines) {
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& placed : run.glyphs) {
                const Glyph& glyph = scene.glyphs[next++->glyph];
                list.push(Json::object({{"name", label(glyph)},
                                        {"id", run.typeface == 0 ? glyph.id : placed.id},
                                        {"origin", placed.origin},
                                        {"font", run.typeface},
                                        {"sideways", run.sideways}}));
            }
        }
    }
    return list;
}

Json fonts_json(const Layout& layout) {
    Json list = Json::array();
    for (const Typeface& typeface : layout.typefaces) {
        const FontInfo info = typeface.font() ? typeface.font()->info() : FontInfo();
        list.push(Json::object({{"name", typeface.name()}, {"file", info.file}, {"face", info.face}}));
    }
    return list;
}

}  // namespace glyphspline::cli
