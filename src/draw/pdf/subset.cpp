#include "draw/pdf/subset.hpp"

#include <fmt/format.h>
#include <libdeflate.h>

#include <algorithm>

#include "draw/canvas.hpp"
#include "error/refuse.hpp"
#include "error/utf8.hpp"
#include "font/document_info.hpp"
#include "font_writer/names.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline::pdf {
namespace {

using font_writer::EmbeddedFont;

constexpr double largest_em = 16384;

/// The font's own, unless it is an instance or a document has renamed it.
std::string embedded_name(const Typeface& typeface, const DocumentInfo& info) {
    const std::optional<Font>& font = typeface.font();
    std::string name;
    if (font && font->info().variations.empty() && typeface.name() == Typeface(*font).name()) {
        constexpr unsigned postscript_name_id = 6;
        name = font_name(*font, postscript_name_id);
    }
    if (name.empty()) name = info.family_name + "-" + info.style_name;
    std::erase(name, '#');  // It would start an escape.
    return font_writer::to_postscript_name(name);
}

std::vector<GridContour> cubic_contours(const Path& path, double scale) {
    std::vector<GridContour> contours;
    path.for_each([&](Path::Verb verb, std::span<const Point> p) {
        if (verb == Path::Verb::move) contours.emplace_back();
        const auto add = [&](Point point, bool on_curve) {
            contours.back().points.push_back({scale * point, on_curve});
        };
        if (verb == Path::Verb::quadratic || verb == Path::Verb::cubic) {
            for (const Point handle : cubic_handles(p)) add(handle, false);
        }
        if (!p.empty()) add(p.back(), true);
    });
    for (GridContour& contour : contours) {
        if (contour.points.back() == contour.points.front()) contour.points.pop_back();
    }
    std::erase_if(contours, [](const GridContour& contour) { return contour.points.size() < 3; });
    return contours;
}

void for_each_point(EmbeddedFont& font, const auto& visit) {
    for (EmbeddedFont::Glyph& glyph : font.glyphs) {
        for (GridContour& contour : glyph.contours) {
            for (GridPoint& point : contour.points) visit(point.at);
        }
    }
}

Point rounded(Point point) {
    return {std::round(point.x), std::round(point.y)};
}

/// Outlines that are off the source's grid get one fine enough for rounding not to show, as far as 16 bits allow.
void round_to_grid(EmbeddedFont& font, double font_size) {
    constexpr double units_in_a_point = 64;
    constexpr double farthest = 16000;  // So that any step fits.
    bool is_exact = true;
    for_each_point(font, [&](Point point) { is_exact = is_exact && distance(point, rounded(point)) < 1e-6; });
    const auto [low, high] = font.box();
    const double reach = std::max({-low.x, -low.y, high.x, high.y}) / font.units_per_em;
    double em = font.units_per_em;
    while (!is_exact && em < units_in_a_point * font_size && 2 * em <= largest_em) em *= 2;
    if (em * reach > farthest) em = std::floor(farthest / reach);
    const double scale = em / font.units_per_em;
    for_each_point(font, [&](Point& point) { point = rounded(scale * point); });
    font.units_per_em = int(em);
}

/// Six capitals that tell this subset from others of the same font.
std::string subset_tag(std::string_view program) {
    std::string tag;
    for (std::uint32_t sum = libdeflate_crc32(0, program.data(), program.size()); tag.size() < 6; sum /= 26)
        tag += char('A' + sum % 26);
    return tag;
}

}  // namespace

Subset::Subset(const Layout& layout, std::size_t number, double font_size)
    : em_(layout.units_per_em), font_size_(font_size), source_em_(1000) {
    if (number >= layout.typefaces.size()) return;
    const Typeface& typeface = layout.typefaces[number];
    const double em = typeface.units_per_em();
    if (em == std::round(em) && em >= 16 && em <= largest_em) source_em_ = em;
    reach_ = {typeface.metrics().descender / em, typeface.metrics().ascender / em};
    info_ = typeface.info();
    name_ = embedded_name(typeface, info_);
}

Subset::Code Subset::append(Entry entry, double advance) {
    if (entries_.size() == UINT16_MAX) refuse_too_large("a PDF holds at most {} glyphs of one font", UINT16_MAX - 1);
    entry.width = std::round(1e5 * advance / em_) / 100;
    entries_.push_back(std::move(entry));
    return Code(entries_.size() - 1);
}

Subset::Code Subset::add(const Glyph& glyph, Path path) {
    return append({path.empty() ? nullptr : &glyph, std::move(path)}, glyph.advance.value_or(0));
}

Subset::Code Subset::blank(const std::string& text, double advance) {
    const auto [entry, is_new] = blanks_.try_emplace({text, std::round(1000 * advance / em_)});
    if (is_new) entry->second = append({.text = text}, advance);
    return entry->second;
}

bool Subset::map(Code code, const std::string& text) {
    constexpr std::size_t longest = 256;  // In bytes of UTF-8, which are at most half those that a CMap allows.
    if (entries_[code].text.empty() && text.size() <= longest) entries_[code].text = text;
    return entries_[code].text == text;
}

/// Quadratics stay so, since as cubics they would have twice the points.
EmbeddedFont Subset::unrounded_font() const {
    const double scale = source_em_ / em_;
    EmbeddedFont font{name_, int(source_em_), Curves::quadratic};
    for (const Entry& entry : entries_) {
        const auto outline = unrounded_outline(
            entry.glyph ? transform(*entry.glyph, Affine::scaling(scale, scale)) : Glyph(), font.curves);
        if (!outline) break;
        font.glyphs.push_back({outline->contours});
    }
    // FreeType takes a TrueType font without any outline for one of bitmaps.
    if (font.glyphs.size() == entries_.size() && font.box().longer_side() > 0) return font;
    font = {name_, int(source_em_), Curves::cubic};
    for (const Entry& entry : entries_) font.glyphs.push_back({cubic_contours(entry.path, scale)});
    return font;
}

/// A glyph that is only ever part of a cluster gets its own character, for readers that ignore /ActualText.
std::string Subset::to_unicode() const {
    constexpr std::size_t longest_list = 100;
    std::vector<std::string> pairs;
    for (std::size_t code = 0; code < entries_.size(); ++code) {
        const Entry& entry = entries_[code];
        const bool has_own = entry.text.empty() && entry.glyph && !entry.glyph->unicodes.empty();
        const std::string text = has_own ? legible(to_utf8(entry.glyph->unicodes.front())) : entry.text;
        if (!text.empty()) pairs.push_back(fmt::format("<{:04X}><{}>\n", code, utf16_digits(text)));
    }
    std::string cmap =
        "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n"
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
        "/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n1 begincodespacerange\n<0000><FFFF>\nendcodespacerange\n";
    for (std::size_t first = 0; first < pairs.size(); first += longest_list) {
        const std::size_t count = std::min(longest_list, pairs.size() - first);
        cmap += fmt::format("{} beginbfchar\n", count);
        for (const std::string& pair : std::span(pairs).subspan(first, count)) cmap += pair;
        cmap += "endbfchar\n";
    }
    return cmap + "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n";
}

std::string Subset::write_descriptor(File& file, const EmbeddedFont& font) const {
    constexpr int symbolic = 4;
    constexpr int italic = 64;
    const std::string program = to_bytes(font);
    const std::string embedded =
        font.curves == Curves::quadratic
            ? "/FontFile2 " + file.add_stream(fmt::format("/Length1 {}", program.size()), program)
            : "/FontFile3 " + file.add_stream("/Subtype/CIDFontType0C", program);
    const auto thousandths = [](double ems) { return decimal(1000 * ems, 0); };
    const auto in_font = [&](double units) { return thousandths(units / font.units_per_em); };
    const auto [low, high] = font.box();
    const double angle = info_.italic_angle.value_or(0);
    return file.add(fmt::format(
        "<</Type/FontDescriptor/FontName/{}/Flags {}/FontBBox[{} {} {} {}]/ItalicAngle {}/Ascent {}/Descent {}"
        "/CapHeight {}/StemV 0{}>>",
        font.name, symbolic | (angle != 0 ? italic : 0), in_font(low.x), in_font(low.y), in_font(high.x),
        in_font(high.y), decimal(angle), thousandths(reach_.end), thousandths(reach_.start),
        thousandths(info_.cap_height ? *info_.cap_height / source_em_ : reach_.end), embedded));
}

std::string Subset::write(File& file) const {
    EmbeddedFont font = unrounded_font();
    round_to_grid(font, font_size_);
    std::string widths;
    for (std::size_t code = 0; code < entries_.size(); ++code) {
        widths += decimal(width(Code(code))) + (code % 16 == 15 ? '\n' : ' ');
        font.glyphs[code].advance = font_writer::clamped16(std::max(0.0, width(Code(code)) / 1000 * font.units_per_em));
    }
    font.name = subset_tag(to_bytes(font)) + "+" + name_;
    const std::string descriptor = write_descriptor(file, font);
    const std::string descendant = file.add(fmt::format(
        "<</Type/Font/Subtype/{}/BaseFont/{}/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
        "/FontDescriptor {}/W[0[{}]]>>",
        font.curves == Curves::quadratic ? "CIDFontType2/CIDToGIDMap/Identity" : "CIDFontType0", font.name, descriptor,
        widths));
    return file.add(
        fmt::format("<</Type/Font/Subtype/Type0/BaseFont/{}/Encoding/Identity-H/DescendantFonts[{}]/ToUnicode {}>>",
                    font.name, descendant, file.add_stream("", to_unicode())));
}

}  // namespace glyphspline::pdf
