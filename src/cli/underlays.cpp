#include "cli/underlays.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/counterparts.hpp"
#include "cli/input.hpp"
#include "cli/source.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline::cli {
namespace {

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

Underlay source_underlay(const Arguments& arguments, const Document& document) {
    std::string why_not;
    const std::optional<Font> font = source_font(arguments, document, why_not);
    if (!font) refuse_missing("--show source: {}; name one with --font", why_not);
    return matched({"source", counterparts_in(arguments, {.font = font}, document).glyphs}, font->info().units_per_em,
                   document);
}

Underlay underlay_from(const Arguments& arguments, const std::string& name, const Document& document,
                       bool is_point_list) {
    Input input = open_named_input(arguments.without({"--face", "--variations"}), name);
    if (!is_point_list) refuse_list_options(input, arguments);
    const std::string title = file_title(input.name);
    Document other = counterparts_in(arguments, std::move(input), document);
    return matched({title, std::move(other.glyphs), true}, other.units_per_em, document);
}

}  // namespace glyphspline::cli
