#include "formats/input.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "font/installed.hpp"
#include "formats/bspline_file.hpp"
#include "formats/designspace/designspace.hpp"
#include "formats/document_format.hpp"
#include "formats/drawing_folder.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
#include "formats/reading.hpp"
#include "formats/svg/svg.hpp"
#include "formats/text.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "formats/ufo/ufo.hpp"
#include "glyphspline/variations.hpp"

namespace glyphspline {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sample_size = 1024;  // Enough to tell what a file is.

bool has_font_signature(std::string_view start) {
    constexpr std::array signatures{"\0\1\0\0"sv, "OTTO"sv,       "true\0"sv,     "ttcf"sv,      "wOFF"sv, "wOF2"sv,
                                    "\x80\x01"sv, "%!PS-Adobe"sv, "%!FontType"sv, "STARTFONT"sv, "\1fcp"sv};
    return std::ranges::any_of(signatures, [&](std::string_view signature) { return start.starts_with(signature); });
}

bool has_font_extension(const std::string& path) {
    constexpr std::array extensions{"ttf"sv, "otf"sv, "ttc"sv, "otc"sv, "woff"sv, "woff2"sv, "pfb"sv, "pfa"sv, "t1"sv};
    return std::ranges::find(extensions, extension_of(path)) != extensions.end();
}

/// Whether a file that starts so is text, but no document, and so has the lower limit on its size.
bool is_other_text(std::string_view start) {
    const std::optional<std::string> text = decode_text(std::string(start.substr(0, sample_size)));
    return text && !trimmed(*text).starts_with('{');
}

/// A reader of one text format fills `input` and returns true, or returns false if the text is not its own.
using TextReader = bool (*)(std::string_view text, const std::string& path, Input& input);

bool read_document(std::string_view text, const std::string& path, Input& input) {
    const auto has_key = [&](std::string_view key) { return text.find(key) != std::string_view::npos; };
    const bool is_object = trimmed(text).starts_with('{');
    if (is_object + has_key("\"format\"") + has_key("\"glyphs\"") < 2) return false;
    input.format = "glyphspline document";
    input.document = read_document_text(text, input.report);
    if (auto& source = input.document->source) source->file = from_document(source->file, path);
    if (const auto ufo = source_ufo(*input.document)) set_source_ufo(*input.document, from_document(*ufo, path));
    return true;
}

bool read_designspace(std::string_view text, const std::string& path, Input& input) {
    const bool has_root = text.substr(0, sample_size).find("<designspace") != std::string_view::npos;
    if (!trimmed(text).starts_with('<') || !(has_root || extension_of(path) == "designspace")) return false;
    Remarks remarks;
    const auto find_ufo = [&](const std::string& name) { return files_in(from_document(name, path)); };
    auto [document, default_ufo] = parse_designspace(text, find_ufo, remarks);
    set_source_ufo(document, from_document(default_ufo, path));
    input.format = "designspace";
    input.document = std::move(document);
    input.report.warnings = remarks.warnings();
    return true;
}

bool read_drawing(std::string_view text, const std::string&, Input& input) {
    const bool is_xml = trimmed(text).starts_with('<') &&
                        (text.find("svg") != std::string_view::npos || text.find("</") != std::string_view::npos);
    if (!is_xml && !is_dxf(text)) return false;
    Remarks remarks;
    input.format = is_xml ? "drawing in SVG" : "drawing in DXF";
    input.document = is_xml ? parse_svg(text, remarks) : parse_dxf(text, remarks);
    input.report.warnings = remarks.warnings();
    return true;
}

bool read_bspline_file(std::string_view text, const std::string& path, Input& input) {
    std::optional<PointList> list = parse_bspline_file(text, extension_of(path));
    if (!list) return false;
    input.format = list->weights.empty() ? "B-spline file" : "NURBS file";
    input.point_lists.push_back(std::move(*list));
    return true;
}

bool read_point_lists(std::string_view text, const std::string&, Input& input) {
    input.format = "point list";
    input.point_lists = parse_point_lists(text, input.report.notes);
    return true;
}

/// The first that knows the text reads it.
constexpr std::array<TextReader, 5> text_readers{read_designspace, read_drawing, read_document, read_bspline_file,
                                                 read_point_lists};

void read_bytes(std::string bytes, const std::string& path, const FontOptions& options, Input& input) {
    if (bytes.empty()) refuse_input("the file is empty");
    if (bytes.starts_with("PK\3\4")) refuse_input("this is a ZIP archive; unzip it first");
    if (bytes.starts_with("\x89PNG") || bytes.starts_with("\xFF\xD8\xFF"))
        refuse_input("not a font but a picture; 'glyphspline trace' makes outlines of it");
    if (bytes.starts_with("AutoCAD Binary DXF")) refuse_input("this DXF is binary; save it as ASCII DXF");
    if (bytes.starts_with("AC10") && bytes.find('\0') == 6) refuse_input("this is a DWG file; save it as ASCII DXF");
    if (bytes.starts_with("\x1F\x8B"))
        refuse_input("the file is compressed; unpack it with gunzip, or pipe it through zcat");
    // Of binary files only fonts are read, and FreeType knows some that have no signature.
    if (has_font_signature(bytes) || !decode_text(bytes.substr(0, sample_size))) {
        input.font = Font::from_memory(std::move(bytes), options);
        return;
    }
    if (is_other_text(bytes)) check_text_size(bytes.size());
    const std::optional<std::string> text = decode_text(std::move(bytes));
    if (!text) refuse_input("the file starts as text, but has binary data further on");
    for (const TextReader reader : text_readers) {
        if (reader(*text, path, input)) return;
    }
}

void read_ufo(const std::string& folder, Input& input) {
    Remarks remarks;
    input.format = "Unified Font Object";
    input.document = parse_ufo(files_in(folder), remarks);
    if (auto& source = input.document->source) source->file = from_document(source->file, folder + "/lib.plist");
    set_source_ufo(*input.document, folder);
    if (const std::vector<std::string> parts = unread_parts_of_ufo(folder); !parts.empty())
        input.report.notes.push_back("not read, and kept only in a UFO: " + joined(parts));
    input.report.warnings = remarks.warnings();
}

Font open_installed(const std::string& name, const FontOptions& options) {
    try {
        return Font::installed(name, options);
    } catch (const Error&) {
        if (find_installed_font(name)) throw;
        refuse_missing("{}: no such file, and no installed font of that name (see fc-list)", name);
    }
}

/// Masters that were made compatible may have a source that is static.
bool is_static(Source source) try {
    source.variations.clear();
    return open_source(source).info().axes.empty();
} catch (const Error&) {
    return false;  // Whatever needs the source tells of that.
}

void choose_instance(Input& input, const FontOptions& options) {
    if (!input.document || input.document->axes.empty() || options.variations.empty()) return;
    input.document = instantiate(std::move(*input.document), options.variations);
    input.is_instance = true;
    if (auto& source = input.document->source; source && is_static(*source)) source->variations.clear();
}

void describe_font(Input& input) {
    if (!input.font) return;
    input.format = input.font->info().format + " font";
    input.report += input.font->report();
}

}  // namespace

Input load_input(const std::string& name, const FontOptions& options) {
    Input input{.name = name == standard_stream ? "standard input" : name};
    const PathKind kind = path_kind(name);
    const std::string start = kind == PathKind::regular ? read_start(name, sample_size) : "";
    if (kind == PathKind::missing && name.find('/') == std::string::npos && !has_font_extension(name)) {
        input.font = open_installed(name, options);
    } else if (has_font_signature(start)) {
        input.font = Font::open(name, options);
    } else if (name != standard_stream && is_folder(name) && is_drawing_folder(name)) {
        read_drawing_folder(name, input);
    } else if (name != standard_stream && is_folder(name)) {
        within([&] { return name; }, [&] { read_ufo(name, input); });
    } else {
        std::string bytes =
            read_file(name, !start.empty() && is_other_text(start) ? max_text_file_bytes : max_input_bytes);
        within([&] { return input.name; }, [&] { read_bytes(std::move(bytes), name, options, input); });
    }
    within([&] { return input.name; }, [&] { choose_instance(input, options); });
    describe_font(input);
    return input;
}

Input parse_input(std::string bytes, const FontOptions& options) {
    Input input;
    read_bytes(std::move(bytes), "", options, input);
    choose_instance(input, options);
    describe_font(input);
    return input;
}

std::vector<Variation> parse_variations(std::string_view text) {
    std::vector<Variation> variations;
    for (const std::string_view setting : split(text, ",")) {
        const std::vector<std::string_view> sides = split(setting, "=");
        const std::optional<double> value = sides.size() == 2 ? parse_number(sides[1]) : std::nullopt;
        if (!value) refuse("expected AXIS=VALUE, such as wght=700, not {}", excerpt(setting));
        variations.push_back({std::string(sides[0]), *value});
    }
    return variations;
}

Document whole_document(Input input, Report& report) {
    report += input.report;
    if (input.document) return std::move(*input.document);
    if (!input.font) return to_document(input.point_lists, {}, report.notes);
    std::vector<std::uint32_t> ids(input.font->info().glyph_count);
    std::iota(ids.begin(), ids.end(), 0);
    report += input.font->color_report(ids);
    return to_document(*input.font, ids);
}

Document load_document(const std::string& name, Report& report, const FontOptions& options) {
    return whole_document(load_input(name, options), report);
}

Document load_document(const std::string& name) {
    Report unread;
    return load_document(name, unread);
}

}  // namespace glyphspline
