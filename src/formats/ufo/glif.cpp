#include "formats/ufo/glif.hpp"

#include <algorithm>
#include <charconv>

#include "formats/checksum.hpp"
#include "formats/document_format.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "grid/pieces.hpp"
#include "spline/assembly.hpp"

namespace glyphspline::ufo {
namespace {

constexpr const char* splines_key = "org.glyphspline.splines";
constexpr const char* fingerprint_key = "org.glyphspline.outline";

struct Node {
    Point at;
    std::string_view type;  ///< Empty off the curve.
};

double attribute(const Part& part, xml_node element, const char* name, std::optional<double> otherwise = {}) {
    const pugi::xml_attribute found = element.attribute(name);
    return found || !otherwise ? part.number(element, found.value()) : *otherwise;
}

std::vector<Node> nodes_of(const Part& part, xml_node contour) {
    std::vector<Node> nodes;
    for (const xml_node point : contour.children("point")) {
        const std::string_view type = point.attribute("type").value();
        const bool is_known = type.empty() || type == "offcurve" || type == "line" || type == "curve" ||
                              type == "qcurve" || (type == "move" && nodes.empty());
        if (!is_known) part.refuse(point, fmt::format("a point here cannot be of the type {}", excerpt(type)));
        nodes.push_back({{attribute(part, point, "x"), attribute(part, point, "y")}, type == "offcurve" ? "" : type});
        check_point_count(nodes.size());
    }
    return nodes;
}

/// Of the points alone, so that it outlasts an editor that merely saves the file in its own style.
std::string fingerprint(const Part& part) {
    std::string text;
    for (const xml_node contour : part.root().child("outline").children("contour")) {
        for (const auto& [at, type] : nodes_of(part, contour)) {
            text += fmt::format("{} {} {};", format_number(at.x), format_number(at.y), type);
        }
        text += '/';
    }
    return checksum(text);
}

/// `points` run from one point on the curve to the next.
void add_segments(const std::vector<Point>& points, bool quadratic, std::vector<Bezier>& segments) {
    const std::size_t handles = points.size() - 2;
    if (handles <= (quadratic ? 1 : 2)) {
        if (polygon_length(Bezier(points)) > 0) segments.emplace_back(points);
    } else {  // TrueType's implied points, and the "super-Béziers" of old UFOs, are uniform B-splines.
        std::ranges::copy(to_beziers(Spline::open(quadratic ? 2 : 3, points)), std::back_inserter(segments));
    }
}

std::optional<Contour> read_contour(const Part& part, xml_node element) {
    std::vector<Node> nodes = nodes_of(part, element);
    if (nodes.size() < 2) return std::nullopt;
    std::vector<Point> points;
    const auto first_on = std::ranges::find_if(nodes, [](const Node& node) { return !node.type.empty(); });
    if (first_on == nodes.end()) {
        if (nodes.size() < 3) return std::nullopt;
        for (const Node& node : nodes) points.push_back(node.at);
        return Contour{{Spline::periodic(2, std::move(points))}};
    }
    std::ranges::rotate(nodes, first_on);
    const bool closed = nodes.front().type != "move";
    if (closed) nodes.push_back(nodes.front());

    std::vector<Bezier> segments;
    for (const Node& node : nodes) {
        points.push_back(node.at);
        if (node.type.empty() || points.size() == 1) continue;
        if (node.type == "line" && points.size() > 2) part.refuse(element, "a line follows a point off the curve");
        add_segments(points, node.type == "qcurve", segments);
        points = {node.at};
    }
    return segments.empty() ? std::nullopt : std::optional(to_contour(segments, closed));
}

char32_t code_point(const Part& part, xml_node unicode) {
    const std::string_view hex = trimmed(unicode.attribute("hex").value());
    std::uint32_t code = 0;
    const auto [end, error] = std::from_chars(hex.data(), hex.data() + hex.size(), code, 16);
    if (error != std::errc() || end != hex.data() + hex.size() || code > 0x10FFFF) {
        part.refuse(unicode, excerpt(hex) + " is not a code point");
    }
    return code;
}

std::vector<char32_t> code_points(const Part& part) {
    std::vector<char32_t> codes;
    for (const xml_node unicode : part.root().children("unicode")) codes.push_back(code_point(part, unicode));
    return codes;
}

void restore_splines(const Part& part, Glif& glif, Remarks& remarks) {
    const xml_node lib = part.root().child("lib").child("dict");
    const xml_node stored = value_of(lib, splines_key);
    if (!stored) return;
    std::vector<Glyph> glyphs;
    try {
        glyphs = parse_document(stored.text().get()).glyphs;
    } catch (const Error&) {
        glyphs.clear();  // The outline still says what the glyph is.
    }
    if (glyphs.size() != 1) return remarks.ignore("stored splines that cannot be read");
    Glyph& glyph = glif.glyph;
    if (glyphs[0].name == glyph.name) glyph.id = glyphs[0].id;
    glyph.unknown_keys = std::move(glyphs[0].unknown_keys);
    glif.from_lib = glif.components.empty() && value_of(lib, fingerprint_key).text().get() == fingerprint(part);
    if (!glif.from_lib) return remarks.ignore("stored splines of glyphs that were edited since");
    glyph.reshaped = glyphs[0].reshaped;
    glyph = with_contours(std::move(glyph), std::move(glyphs[0].contours), glyphs[0].error_bound);
}

xml_node child_of(xml_node parent, const char* name) {
    const xml_node child = parent.child(name);
    return child ? child : parent.append_child(name);
}

void set_attribute(xml_node element, const char* name, const std::string& value) {
    pugi::xml_attribute old = element.attribute(name);
    (old ? old : element.append_attribute(name)) = value.c_str();
}

void write_contour(xml_node element, const GridContour& contour) {
    const std::size_t count = contour.points.size();
    for (std::size_t i = 0; i < count; ++i) {
        const auto& [at, on_curve] = contour.points[i];
        const GridPoint& before = contour.points[(i + count - 1) % count];
        const GridPoint& after = contour.points[(i + 1) % count];
        const xml_node point = element.append_child("point");
        set_attribute(point, "x", format_number(at.x));
        set_attribute(point, "y", format_number(at.y));
        if (!on_curve) continue;
        set_attribute(point, "type", i == 0 && !contour.closed ? "move" : before.on_curve ? "line" : "curve");
        const bool is_joint = (contour.closed || (i > 0 && i + 1 < count)) && before.at != at && after.at != at;
        const bool has_handle = !before.on_curve || !after.on_curve;
        if (is_joint && has_handle && std::abs(angle_between(at - before.at, after.at - at)) < grid::smooth_turn) {
            set_attribute(point, "smooth", "yes");
        }
    }
}

}  // namespace

Part open_glif(const FileSource& files, const std::string& file_name) {
    return {files, "glyphs/" + file_name, "glyph", R"(<glyph name="" format="2"/>)"};
}

Glif read_glif(const Part& part, const std::string& name, Remarks& remarks) {
    const xml_node root = part.root();
    Glif glif{
        {.name = name, .unicodes = code_points(part), .advance = attribute(part, root.child("advance"), "width", 0)}};
    for (const xml_node element : root.child("outline").children("contour")) {
        if (auto contour = read_contour(part, element)) glif.glyph.contours.push_back(std::move(*contour));
    }
    for (const xml_node element : root.child("outline").children("component")) {
        const auto entry = [&](const char* key, double otherwise) { return attribute(part, element, key, otherwise); };
        glif.components.push_back({element.attribute("base").value(),
                                   {entry("xScale", 1), entry("xyScale", 0), entry("yxScale", 0), entry("yScale", 1),
                                    entry("xOffset", 0), entry("yOffset", 0)}});
    }
    if (root.child("anchor")) remarks.ignore("the anchors of glyphs");
    restore_splines(part, glif, remarks);
    return glif;
}

void write_identity(const Part& part, const Glyph& glyph) {
    xml_node root = part.root();
    set_attribute(root, "name", glyph.name);
    if (glyph.advance && *glyph.advance != attribute(part, root.child("advance"), "width", 0)) {
        set_attribute(child_of(root, "advance"), "width", format_number(*glyph.advance));
    }
    if (glyph.unicodes.empty() || glyph.unicodes == code_points(part)) return;
    while (root.remove_child("unicode")) {
    }
    for (const char32_t code : glyph.unicodes) {
        set_attribute(root.append_child("unicode"), "hex", fmt::format("{:04X}", unsigned(code)));
    }
}

void write_outline(const Part& part, const Glyph& glyph, const GridOutline& outline) {
    xml_node element = child_of(part.root(), "outline");
    element.remove_children();
    for (const GridContour& contour : outline.contours) write_contour(element.append_child("contour"), contour);

    const xml_node lib = child_of(child_of(part.root(), "lib"), "dict");
    set_string(lib, fingerprint_key, fingerprint(part));
    set_string(lib, splines_key,
               DocumentFormatter::opening({}) + DocumentFormatter().glyph(glyph).append(DocumentFormatter::closing()));
}

}  // namespace glyphspline::ufo
