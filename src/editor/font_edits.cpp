#include "editor/font_edits.hpp"

#include <algorithm>

#include "editor/operations.hpp"
#include "editor/refit.hpp"
#include "editor/search.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/operations.hpp"
#include "reshape/masters.hpp"
#include "spline/glyph_name.hpp"

namespace glyphspline::editor {
namespace {

/// The glyphs in the order of `indices`, to be changed together.
struct WholeFont {
    std::vector<std::size_t> indices;
    std::vector<std::shared_ptr<const Version>> versions;
    Document document;
};

WholeFont whole_font(const Session& session, Progress& progress) {
    WholeFont font{session.indices(), {}, session.collection().header()};
    font.document.units_per_em = session.collection().em();  // That of a drawing would follow its edits.
    for (const std::size_t index : font.indices) {
        font.document.glyphs.push_back(font.versions.emplace_back(session.linked_version(index))->glyph);
        progress.report_or_stop(0, font.indices.size());
    }
    return font;
}

Change change_to(std::string label, const WholeFont& font, std::vector<Glyph> glyphs) {
    Change change{std::move(label)};
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        // All links have been found by now.
        change.versions[font.indices[i]] = {.glyph = std::move(glyphs[i]), .is_decomposed = true};
    }
    return change;
}

/// Each glyph is fitted from where a fit of it alone would start.
Change fit_font(const Session& session, WholeFont font, const FitOptions& options, Progress& progress, Report& report) {
    std::vector<std::shared_ptr<const Glyph>> bases(font.indices.size());
    for (std::size_t i = 0; i < bases.size(); ++i) {
        Glyph& glyph = font.document.glyphs[i];
        if (!glyph.components.empty()) continue;
        bases[i] = fit_basis(session.collection(), font.indices[i], *font.versions[i]);
        glyph = with_outline_of(glyph, *bases[i]);
        glyph.reshaped = bases[i]->reshaped;
        progress.report_or_stop(0, bases.size());
    }
    font.document = rebuild_components(std::move(font.document));
    std::vector<Glyph> glyphs = fit(font.document, options, report, progress.execution()).glyphs;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const Glyph& from = font.document.glyphs[i];
        glyphs[i].error_bound = glyphs[i].error_bound.value_or(0) + from.error_bound.value_or(0);
        glyphs[i].reshaped = from.reshaped;
    }
    Change change = change_to("Fit the font", font, std::move(glyphs));
    for (std::size_t i = 0; i < bases.size(); ++i) {
        if (bases[i]) change.versions[font.indices[i]].fit = {bases[i], options.degree, *options.tolerance};
    }
    return change;
}

void check_name(const Session& session, const std::string& name) {
    constexpr std::size_t longest_name = 63;  // Of a glyph in a font.
    const auto is_blank = [](unsigned char byte) { return byte <= ' ' || byte == 0x7F; };
    if (name.empty()) refuse("a new glyph needs a name or a character");
    if (name.size() > longest_name || std::ranges::any_of(name, is_blank))
        refuse("a glyph's name has {} bytes at most, and no blanks", longest_name);
    if (session.find(name)) refuse("there is a glyph {} already", name);
}

}  // namespace

Change change_font(const Session& session, const Fields& fields, Progress& progress, Report& report) {
    const std::string& op = fields.text("op");
    const double em = session.collection().em();
    if (op == "fit") {
        const FitOptions options{.degree = degree_in(fields), .tolerance = tolerance_in(fields, em)};
        return fit_font(session, whole_font(session, progress), options, progress, report);
    }
    if (op != "embolden" && op != "slant") refuse("there is no operation {} for the whole font", excerpt(op));
    WholeFont font = whole_font(session, progress);
    if (op == "embolden") {
        const Point gain = fields.point("gain");
        if (std::max(std::abs(gain.x), std::abs(gain.y)) > em)
            refuse("a stem can gain one em at most, which is {:g}", em);
        const EmboldenOptions options{gain.x, gain.y, tolerance_in(fields, em)};
        Document bold = embolden(std::move(font.document), options, report, progress.execution());
        return change_to("Embolden the font", font, std::move(bold.glyphs));
    }
    Document oblique = slant(std::move(font.document), fields.number("degrees"), report, progress.execution());
    Change change = change_to("Slant the font", font, std::exchange(oblique.glyphs, {}));
    oblique.units_per_em = session.collection().header().units_per_em;
    change.header = std::move(oblique);
    return change;
}

Glyph new_glyph(const Session& session, const Fields& fields) {
    const Collection& collection = session.collection();
    Glyph glyph{.name = std::string(trimmed(fields.text("name"))), .advance = std::round(collection.em()) / 2};
    if (const std::string& typed = fields.text("character"); !typed.empty()) {
        const std::optional<char32_t> character = character_in(typed);
        if (!character) refuse("{} is not one character, or a code point such as U+00E9", excerpt(typed));
        if (const std::optional<std::size_t> owner = find_character(session, *character))
            refuse("glyph {} has that character already", label(collection.identity(*owner)));
        glyph.unicodes = {*character};
        if (glyph.name.empty()) glyph.name = usual_glyph_name(*character);
    }
    check_name(session, glyph.name);
    return glyph;
}

}  // namespace glyphspline::editor
