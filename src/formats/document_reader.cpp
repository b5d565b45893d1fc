#include "formats/document_format.hpp"
#include "formats/font_keys.hpp"
#include "formats/key_fields.hpp"
#include "formats/known_keys.hpp"
#include "formats/variation_keys.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

Spline read_spline(ObjectReader& object) {
    std::vector<Point> points = to_list(object.required("points"), "point", to_point);
    const int degree = object.get("degree", to_int).value_or(int(std::clamp<std::size_t>(points.size(), 2, 4)) - 1);
    const auto make = object.get("periodic", to_bool).value_or(false) ? Spline::periodic : Spline::open;
    std::vector<double> knots = object.list("knots", "knot", to_number);
    return make(degree, std::move(points), std::move(knots), object.list("weights", "weight", to_number));
}

void check_joints(const Contour& contour) {
    const std::vector<Spline>& splines = contour.splines;
    for (std::size_t i = 0; i + !contour.closed < splines.size(); ++i) {
        const std::size_t next = (i + 1) % splines.size();
        if (meets_as_typed(splines[i], splines[next])) continue;
        const Point end = end_point(splines[i]);
        const Point start = start_point(splines[next]);
        refuse_input("spline {} ends at ({}, {}), but spline {} starts at ({}, {}); make them meet{}", i, end.x, end.y,
                     next, start.x, start.y, next == 0 ? ", or set \"closed\" to false" : "");
    }
}

Contour read_contour(const JsonValue& value) {
    ObjectReader object(value);
    Contour contour;
    std::vector<UnknownKeys> spline_keys;
    contour.splines = to_list(object.required("splines"), "spline", [&](const JsonValue& item) {
        ObjectReader members(item);
        Spline spline = read_spline(members);
        spline_keys.push_back(members.unknown_keys());
        return spline;
    });
    if (contour.splines.empty()) refuse_input("a contour needs at least one spline");
    if (!std::ranges::all_of(spline_keys, &UnknownKeys::empty)) contour.unknown_spline_keys = std::move(spline_keys);
    contour.closed =
        object.get("closed", to_bool).value_or(meets_as_typed(contour.splines.back(), contour.splines.front()));
    contour.filled = object.get("filled", to_bool).value_or(true);
    contour.unknown_keys = object.unknown_keys();
    read_known_keys(contour);
    check_joints(contour);
    return contour;
}

Glyph read_glyph(const JsonValue& value, std::size_t index) {
    Glyph glyph;
    const auto context = [&] { return "glyph " + (glyph.name.empty() ? std::to_string(index) : excerpt(glyph.name)); };
    within(context, [&] {
        ObjectReader object(value);
        glyph.name = object.get("name", to_text).value_or("");
        glyph.id = object.get("id", to_int);
        glyph.unicodes = object.list("unicodes", "code point", to_whole<char32_t, 0x10FFFF>);
        glyph.advance = object.get("advance", to_number);
        glyph.error_bound = object.get("error_bound", to_number);
        if (glyph.error_bound.value_or(0) < 0) refuse_input("\"error_bound\" must not be negative");
        glyph.reshaped = glyph.error_bound && object.take_flag("reshaped");
        glyph.contours = to_list(object.required("contours"), "contour", read_contour);
        glyph.unknown_keys = object.unknown_keys();
        read_font_keys(glyph);
    });
    return glyph;
}

Source read_source(const JsonValue& value) {
    ObjectReader object(value);
    Source source;
    source.file = object.get("file", to_text).value_or("");
    source.sha256 = lower_case(object.get("sha256", to_text).value_or(""));
    source.face = object.get("face", to_whole<int, 0xFFFF>).value_or(0);
    source.variations = object.get("variations", read_variations).value_or(source.variations);
    source.unknown_keys = object.unknown_keys();
    return source;
}

KerningPair read_kerning_pair(const JsonValue& value, std::size_t index) {
    return within([&] { return fmt::format("kerning pair {}", index); },
                  [&] {
                      if (!value.is_array() || value.size() != 3) refuse_value("[left, right, adjustment]", value);
                      return KerningPair{to_text(value[0]), to_text(value[1]), to_number(value[2])};
                  });
}

/// All but the glyphs and the kerning pairs, which were taken out of the tree.
Document read_header(const JsonValue& value) {
    ObjectReader object(value);
    if (const auto format = object.get("format", to_text); format != document_format_name) {
        refuse_input(R"(not a glyphspline document: it lacks "format": "{}"{})", document_format_name,
                     format ? ", and has " + excerpt(*format) : "");
    }
    const std::optional<double> version = object.get("version", to_number);
    if (!version) refuse_input("\"version\" is missing");
    if (version != document_version) {
        refuse_input("the document is of version {}, but this release reads only version {}", *version,
                     document_version);
    }
    if (const JsonValue& glyphs = object.required("glyphs"); !glyphs.is_array())
        refuse_value("a list of glyphs", glyphs);

    Document document;
    document.units_per_em = object.get("units_per_em", to_number);
    if (document.units_per_em.value_or(1) <= 0) refuse_input("\"units_per_em\" must be positive");
    document.metrics = object.get("metrics", read_json_metrics);
    document.source = object.get("source", read_source);
    if (const JsonValue* pairs = object.find("kerning"); pairs && !pairs->is_array())
        refuse_value("a list of kerning pairs", *pairs);
    document.unknown_keys = object.unknown_keys();
    read_known_keys(document);
    read_font_keys(document);
    return document;
}

/// A glyph is parsed whole, into many times the size of its text. So its values are counted first, by their commas.
void check_glyph_sizes(std::string_view text) {
    constexpr std::size_t most = 5 * max_document_points;
    constexpr std::ptrdiff_t list_depth = 2;
    if (text.size() < 2 * most) return;
    std::ptrdiff_t depth = 0;
    std::size_t count = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < text.size() && count <= most; ++at) {
        const char character = text[at];
        at += character == '\\';
        in_string ^= character == '"';
        if (in_string) continue;
        const bool opens = character == '[' || character == '{';
        depth += opens;
        count += opens || character == ',';
        if ((character == ']' || character == '}') && --depth == list_depth) count = 0;
    }
    if (count > most) refuse_too_large("a glyph has more values than the limit of {}", most);
}

}  // namespace

VerticalMetrics read_json_metrics(const JsonValue& value) {
    ObjectReader object(value);
    return {object.get("ascender", to_number).value_or(0), object.get("descender", to_number).value_or(0),
            object.get("line_gap", to_number).value_or(0), object.unknown_keys()};
}

std::vector<Variation> read_variations(const JsonValue& value) {
    std::vector<Variation> variations;
    for (const auto& [axis, number] : ObjectReader::members_of(value)) variations.push_back({axis, to_number(number)});
    return variations;
}

Document read_document_text(std::string_view text, Report& report) {
    check_glyph_sizes(text);
    std::vector<Glyph> glyphs;
    std::vector<KerningPair> kerning;
    std::optional<Error> first_fault;  // It waits: a later version, which may be stated last, would explain it.
    Document document = read_header(JsonTreeBuilder::parse(text, [&](std::string_view key, const JsonValue& item) {
        try {
            if (!first_fault && key == "glyphs") glyphs.push_back(read_glyph(item, glyphs.size()));
            if (!first_fault && key == "kerning") kerning.push_back(read_kerning_pair(item, kerning.size()));
        } catch (const Error& error) {
            first_fault = error;
        }
        return key == "glyphs" || key == "kerning";
    }));
    if (first_fault) throw Error(*first_fault);
    document.glyphs = std::move(glyphs);
    document.kerning = std::move(kerning);
    read_variation_keys(document, report);
    read_masters(document.glyphs, document.axes, report);
    if (const std::vector<std::string> stale = drop_stale_components(document.glyphs); !stale.empty())
        report.warnings.push_back(stale_components_warning(stale));
    return document;
}

Document parse_document(std::string_view text) {
    Report unread;
    return read_document_text(text, unread);
}

}  // namespace glyphspline
