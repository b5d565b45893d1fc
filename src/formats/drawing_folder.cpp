#include "formats/drawing_folder.hpp"

#include <algorithm>
#include <atomic>
#include <charconv>
#include <filesystem>
#include <map>

#include "error/lists.hpp"
#include "fit/parallel.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
#include "formats/reading.hpp"
#include "formats/svg/svg.hpp"
#include "glyphspline/remove_overlaps.hpp"
#include "glyphspline/transform.hpp"
#include "spline/defaults.hpp"
#include "spline/glyph_name.hpp"
#include "spline/view_box.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t max_drawings = 65'534;  // What a font holds beside .notdef.
constexpr std::size_t max_folder_points = 20'000'000;

bool is_drawing_name(const std::string& file) {
    return extension_of(file) == "svg" || extension_of(file) == "dxf";
}

std::string_view without_extension(std::string_view file) {
    return file.substr(0, file.rfind('.'));
}

/// All but the hidden ones, in the order of the names.
std::vector<std::string> file_names_in(const std::string& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
        if (std::string name = entry->path().filename(); !name.starts_with('.')) names.push_back(std::move(name));
    }
    if (error) refuse_input("{}: {}", folder, error.message());
    std::ranges::sort(names, {}, [](std::string_view name) { return std::pair(without_extension(name), name); });
    return names;
}

/// From uE001, uniE001 or U+E001. A word such as "uface" is none.
std::optional<char32_t> parse_code_point(std::string_view word) {
    const std::size_t prefix = word.starts_with("uni") ? 3 : word.starts_with("U+") ? 2 : word.starts_with('u');
    const std::string_view digits = word.substr(prefix);
    std::uint32_t code = 0;
    if (prefix == 0 || digits.size() < 4 || digits.size() > 6 || digits.find_first_not_of("abcdef") == digits.npos ||
        std::from_chars(digits.begin(), digits.end(), code, 16).ptr != digits.end())
        return std::nullopt;
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) refuse_input("{} is no character", excerpt(word));
    return code;
}

/// The name and the code points that the name of a file gives.
Glyph glyph_named_by(std::string_view stem) {
    Glyph glyph{.name = std::string(stem)};
    std::string_view rest = stem;
    // A capital may have an underscore after it, as in a UFO, for file systems that ignore case.
    if (const std::optional<char32_t> only = take_utf8(rest); only && (rest.empty() || rest == "_")) {
        return {.name = usual_glyph_name(*only), .unicodes = {*only}};
    }
    const std::size_t dash = std::min(stem.find_first_of("-_"), stem.size());
    for (const std::string_view word : split(stem.substr(0, dash), ",")) {
        const std::optional<char32_t> code = parse_code_point(word);
        if (!code) return {.name = glyph.name};
        glyph.unicodes.push_back(*code);
    }
    if (!glyph.unicodes.empty() && dash + 1 < stem.size()) glyph.name = stem.substr(dash + 1);
    return glyph;
}

/// A drawing without a page gets one that is as high as its ink is long.
Box page_around(const Box& ink) {
    const Point margin{0, (ink.longer_side() - ink.height()) / 2};
    return {ink.min - margin, ink.max + margin};
}

/// Its one glyph, in the usual em.
Glyph placed_in_em(Document drawing) {
    if (drawing.glyphs.size() > 1) refuse_input("it holds {} glyphs, and not one", drawing.glyphs.size());
    Glyph& glyph = drawing.glyphs.front();
    if (drawing.units_per_em) {  // It came from a font, and knows its place.
        const double scale = usual_units_per_em / *drawing.units_per_em;
        if (glyph.advance) *glyph.advance *= scale;
        return transform(std::move(glyph), Affine::scaling(scale, scale));
    }
    const Box page = view_box(drawing).value_or(page_around(bounds(glyph)));
    const Affine map = placement_in_em(page, usual_units_per_em);
    glyph.advance = within_limit(map.a * page.width());
    return transform(std::move(glyph), map);
}

Glyph read_icon(const std::string& path, std::string_view stem, Remarks& remarks) {
    if (path_kind(path) != PathKind::regular) refuse_input("{}: not a file that can be read", path);
    const std::optional<std::string> text = decode_text(read_file(path, max_text_file_bytes));
    return within([&] { return path; },
                  [&] {
                      if (!text) refuse_input("the file is not text; a drawing is SVG or ASCII DXF");
                      const auto parse = extension_of(path) == "dxf" ? parse_dxf : parse_svg_page;
                      Glyph glyph = placed_in_em(parse(*text, remarks));
                      if (std::ranges::none_of(glyph.contours, &Contour::is_center_line))
                          glyph = remove_overlaps(glyph, usual_units_per_em).glyph;
                      const Glyph named = glyph_named_by(stem);
                      glyph.id.reset();
                      glyph.name = named.name;
                      if (!named.unicodes.empty()) glyph.unicodes = named.unicodes;
                      return glyph;
                  });
}

/// Refuses a name or a code point that two files claim, and gives private-use code points to glyphs that have none.
void complete_character_map(std::vector<Glyph>& glyphs, const std::vector<std::string>& files, Report& report) {
    std::map<std::string, std::size_t> owners;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const auto claim = [&](const std::string& what) {
            const std::size_t owner = owners.emplace(what, i).first->second;
            if (owner != i) refuse_input("{} and {} both have {}; rename one", files[owner], files[i], what);
        };
        claim("the name '" + glyphs[i].name + "'");
        for (const char32_t code : glyphs[i].unicodes) claim(code_point_name(code));
    }
    std::vector<std::string> given;
    char32_t next = 0xE000;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        for (; glyphs[i].unicodes.empty(); next = next == 0xF8FF ? 0xF0000 : next + 1) {
            if (owners.contains(code_point_name(next))) continue;
            glyphs[i].unicodes = {next};
            given.push_back(fmt::format("{} is {}", printable(files[i]), code_point_name(next)));
        }
    }
    if (!given.empty()) report.notes.push_back("some names give no code point, so " + some_of(given));
}

}  // namespace

bool is_drawing_folder(const std::string& folder) {
    return path_kind(folder + "/metainfo.plist") == PathKind::missing &&
           std::ranges::any_of(file_names_in(folder), is_drawing_name);
}

void read_drawing_folder(const std::string& folder, Input& input) {
    std::vector<std::string> others;
    for (const std::string& name : file_names_in(folder))
        (is_drawing_name(name) ? input.files : others).push_back(name);
    const std::vector<std::string>& files = input.files;
    if (files.size() > max_drawings)
        refuse_too_large("{}: there are more drawings than the limit of {}", folder, max_drawings);

    Document document{.units_per_em = usual_units_per_em, .metrics = usual_metrics({}, usual_units_per_em)};
    document.info.family_name = printable(std::filesystem::path(real_path(folder)).filename().string());
    document.glyphs.resize(files.size());
    std::vector<Remarks> remarks(files.size());
    std::atomic<std::size_t> points = 0;
    for_each_index(files.size(), {}, [&](std::size_t i) {
        document.glyphs[i] =
            read_icon(std::filesystem::path(folder) / files[i], without_extension(files[i]), remarks[i]);
        if ((points += control_point_count(document.glyphs[i])) > max_folder_points)
            refuse_too_large("{}: the drawings have more points than the limit of {}", folder, max_folder_points);
    });
    within([&] { return folder; }, [&] { complete_character_map(document.glyphs, files, input.report); });

    std::map<std::string, std::vector<std::string>> warned;
    for (std::size_t i = 0; i < files.size(); ++i) {
        for (const std::string& warning : remarks[i].warnings()) warned[warning].push_back(printable(files[i]));
    }
    for (const auto& [warning, names] : warned) input.report.warnings.push_back(joined(names) + ": " + warning);
    if (!others.empty())
        input.report.notes.push_back("only .svg and .dxf files are read, and not " + printable(some_of(others)));
    input.format = "folder of drawings";
    input.document = std::move(document);
}

}  // namespace glyphspline
