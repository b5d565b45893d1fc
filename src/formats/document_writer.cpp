#include <utility>

#include "formats/document_format.hpp"
#include "formats/font_keys.hpp"
#include "formats/json.hpp"
#include "formats/known_keys.hpp"
#include "formats/text.hpp"
#include "formats/variation_keys.hpp"
#include "spline/keys.hpp"

namespace glyphspline {
namespace {

void append(std::string& text, double number) {
    append_number(text, number);
}

void append(std::string& text, const std::string& string) {
    text += json_string(string);
}

void append(std::string& text, Point point) {
    append_number(text += '[', point.x);
    append_number(text += ", ", point.y);
    text += ']';
}

void append(std::string& text, const KerningPair& pair) {
    text += '[' + json_string(pair.left) + ", " + json_string(pair.right) + ", " + format_number(pair.adjustment) + ']';
}

/// Items that `append_item` writes, in brackets, each after `line_start`.
template <class Item>
void append_list(std::string& text, const std::vector<Item>& items, std::string_view line_start, auto append_item) {
    text += '[';
    for (const Item& item : items) {
        if (&item != items.data()) text += line_start.empty() ? ", " : ",";
        append_item(text += line_start, item);
    }
    text += ']';
}

template <class Item>
void append(std::string& text, const std::vector<Item>& items, std::string_view line_start = "") {
    append_list(text, items, line_start, [](std::string& to, const Item& item) { append(to, item); });
}

/// Writes the members of one JSON object.
class ObjectWriter {
public:
    explicit ObjectWriter(std::string& text, std::string_view line_start = "")
        : text_(text += '{'), line_start_(line_start) {}

    /// Starts a member, and gives the text that its value is to follow. Our own keys need no escapes.
    std::string& key(std::string_view name) { return quoted_key('"' + std::string(name) + '"'); }

    std::string& quoted_key(std::string_view json) {
        if (has_members_) text_ += line_start_.empty() ? ", " : ",";
        has_members_ = true;
        return text_.append(line_start_).append(json).append(": ");
    }

    void add(std::string_view name, const auto& value) { append(key(name), value); }

    template <class Value>
    void add_any(std::string_view name, const std::optional<Value>& value) {
        if (value) add(name, *value);
    }

    void add_any(std::string_view name, const std::ranges::range auto& values) {
        if (!values.empty()) add(name, values);
    }

    void add_unknown(const UnknownKeys& members) {
        for (const auto& [name, json] : members) quoted_key(json_string(name)) += json;
    }

    void close() { text_ += '}'; }

private:
    std::string& text_;
    std::string_view line_start_;
    bool has_members_ = false;
};

/// A polygon's knots say nothing unless someone chose them.
bool needs_knots(const Spline& spline) {
    if (spline.degree() > 1) return true;
    const auto& points = spline.points();
    return spline.knots() != (spline.is_periodic() ? Spline::periodic(1, points) : Spline::open(1, points)).knots();
}

void append_spline(std::string& text, const Spline& spline, const UnknownKeys& unknown_keys) {
    ObjectWriter object(text);
    object.add("degree", spline.degree());
    if (spline.is_periodic()) object.key("periodic") += "true";
    if (needs_knots(spline)) object.add("knots", spline.knots());
    object.add("points", spline.points());
    object.add_any("weights", spline.weights());
    object.add_unknown(unknown_keys);
    object.close();
}

void append_contour(std::string& text, const Contour& contour, bool is_linked) {
    ObjectWriter object(text);
    object.key("closed") += contour.closed ? "true" : "false";
    if (!contour.filled) object.key("filled") += "false";
    UnknownKeys keys = keys_to_write(contour);
    write_font_keys(contour, is_linked, keys);
    object.add_unknown(keys);
    const bool has_keys = contour.unknown_spline_keys.size() == contour.splines.size();
    append_list(object.key("splines"), contour.splines, "\n        ", [&](std::string& to, const Spline& spline) {
        append_spline(to, spline,
                      has_keys ? contour.unknown_spline_keys[&spline - contour.splines.data()] : UnknownKeys());
    });
    object.close();
}

void append_metrics(std::string& text, const VerticalMetrics& metrics) {
    ObjectWriter object(text);
    object.add("ascender", metrics.ascender);
    object.add("descender", metrics.descender);
    object.add("line_gap", metrics.line_gap);
    object.add_unknown(metrics.unknown_keys);
    object.close();
}

void append_source(std::string& text, const Source& source) {
    ObjectWriter object(text);
    object.add_any("file", source.file);
    object.add_any("sha256", source.sha256);
    object.add("face", source.face);
    if (!source.variations.empty()) {
        ObjectWriter variations(object.key("variations"));
        for (const auto& [axis, value] : source.variations) append(variations.quoted_key(json_string(axis)), value);
        variations.close();
    }
    object.add_unknown(source.unknown_keys);
    object.close();
}

}  // namespace

std::string DocumentFormatter::opening(const Document& header) {
    std::string text;
    ObjectWriter object(text, "\n  ");
    object.add("format", std::string(document_format_name));
    object.add("version", document_version);
    object.add_any("units_per_em", header.units_per_em);
    if (header.metrics) append_metrics(object.key("metrics"), *header.metrics);
    if (header.source) append_source(object.key("source"), *header.source);
    if (!header.kerning.empty()) append(object.key("kerning"), header.kerning, "\n    ");
    UnknownKeys keys = keys_to_write(header);
    write_font_keys(header, keys);
    write_variation_keys(header, keys);
    object.add_unknown(keys);
    return object.key("glyphs") + '[';
}

std::string DocumentFormatter::glyph(const Glyph& glyph) {
    std::string text = std::exchange(has_glyphs_, true) ? ",\n    " : "\n    ";
    ObjectWriter object(text);
    object.add_any("name", glyph.name);
    object.add_any("id", glyph.id);
    object.add_any("unicodes", glyph.unicodes);
    object.add_any("advance", glyph.advance);
    object.add_any("error_bound", glyph.error_bound);
    if (glyph.error_bound && glyph.reshaped && !find_key(glyph.unknown_keys, "reshaped"))
        object.key("reshaped") += "true";
    UnknownKeys keys = glyph.unknown_keys;
    write_font_keys(glyph, keys);
    write_masters(glyph, axes_, keys);
    object.add_unknown(keys);
    const std::size_t components = can_write_components(glyph) ? glyph.components.size() : 0;
    append_list(object.key("contours"), glyph.contours, "\n      ", [&](std::string& to, const Contour& contour) {
        append_contour(to, contour, contour.component < components);
    });
    object.close();
    return text;
}

std::string_view DocumentFormatter::closing() {
    return "\n  ]\n}\n";
}

}  // namespace glyphspline
