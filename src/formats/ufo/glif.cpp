#include "formats/ufo/glif.hpp"

#include <algorithm>
#include <charconv>

#include "formats/checksum.hpp"
#include "formats/document_format.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "formats/ufo/header.hpp"
#include "glyphspline/components.hpp"
#include "grid/pieces.hpp"
#include "spline/assembly.hpp"

namespace glyphspline::ufo {
namespace {

constexpr const char* splines_key = "org.glyphspline.splines";
constexpr const char* fingerprint_key = "org.glyphspline.outline";

constexpr std::pair<const char*, double Affine::*> transform_attributes[] = {
    {"xScale", &Affine::a}, {"xyScale", &Affine::b}, {"yxScale", &Affine::c},
    {"yScale", &Affine::d}, {"xOffset", &Affine::e}, {"yOffset", &Affine::f}};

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

std::vector<Component> read_components(const Part& part) {
    std::vector<Component> components;
    for (const xml_node element : part.root().child("outline").children("component")) {
        Affine& map = components.emplace_back(Component{element.attribute("base").value()}).transform;
        for (const auto& [name, entry] : transform_attributes) map.*entry = attribute(part, element, name, map.*entry);
    }
    return components;
}

/// The elements that have their names and places. In format 1, an anchor is a contour of one named point.
std::vector<xml_node> anchor_elements(const Part& part) {
    std::vector<xml_node> elements;
    for (const xml_node anchor : part.root().children("anchor")) elements.push_back(anchor);
    for (const xml_node contour : part.root().child("outline").children("contour")) {
        const xml_node point = contour.child("point");
        if (part.root().attribute("format").as_int() == 1 && !point.next_sibling("point")) elements.push_back(point);
    }
    std::erase_if(elements, [](xml_node element) { return *element.attribute("name").value() == '\0'; });
    return elements;
}

/// Of the points and components alone, so that it outlasts an editor that saves the file in its own style.
std::string fingerprint(const Part& part) {
    std::string text;
    for (const xml_node contour : part.root().child("outline").children("contour")) {
        for (const auto& [at, type] : nodes_of(part, contour)) {
            text += fmt::format("{} {} {};", format_number(at.x), format_number(at.y), type);
        }
        text += '/';
    }
    for (const Component& component : read_components(part)) {
        text += component.glyph;
        for (const auto& [name, entry] : transform_attributes) text += " " + format_number(component.transform.*entry);
    }
    return checksum(text);
}

/// `points` run from one point on the curve to the next.
void add_segments(const std::vector<Point>& points, bool quadratic, bool keeps_all, std::vector<Bezier>& segments) {
    const std::size_t handles = points.size() - 2;
    if (handles <= (quadratic ? 1 : 2)) {
        if (keeps_all || polygon_length(Bezier(points)) > 0) segments.emplace_back(points);
    } else {  // TrueType's implied points, and the "super-Béziers" of old UFOs, are uniform B-splines.
        std::ranges::copy(to_beziers(Spline::open(quadratic ? 2 : 3, points)), std::back_inserter(segments));
    }
}

bool is_on_curve(const Node& node) {
    return !node.type.empty();
}

/// Of a contour with no point on the curve.
Spline quadratic_ring(const std::vector<Node>& nodes) {
    std::vector<Point> points;
    for (const Node& node : nodes) points.push_back(node.at);
    return Spline::periodic(2, std::move(points));
}

/// Of a contour that has one. `keeps_all` keeps the segments that have no length.
GlifContour segments_of(const Part& part, xml_node element, std::vector<Node> nodes, bool keeps_all) {
    std::ranges::rotate(nodes, std::ranges::find_if(nodes, is_on_curve));
    const bool closed = nodes.front().type != "move";
    if (closed) nodes.push_back(nodes.front());

    std::vector<Point> points;
    std::vector<Bezier> segments;
    for (const Node& node : nodes) {
        points.push_back(node.at);
        if (node.type.empty() || points.size() == 1) continue;
        if (node.type == "line" && points.size() > 2) part.refuse(element, "a line follows a point off the curve");
        add_segments(points, node.type == "qcurve", keeps_all, segments);
        points = {node.at};
    }
    return {std::move(segments), closed};
}

std::optional<Contour> read_contour(const Part& part, xml_node element) {
    std::vector<Node> nodes = nodes_of(part, element);
    if (nodes.size() < 2) return std::nullopt;
    if (std::ranges::none_of(nodes, is_on_curve))
        return nodes.size() < 3 ? std::nullopt : std::optional(Contour{{quadratic_ring(nodes)}});
    const auto [segments, closed] = segments_of(part, element, std::move(nodes), false);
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
    for (const std::string_view key : {components_key, anchors_key}) erase_copy_of_field(glyphs[0], key);
    glyph.unknown_keys = std::move(glyphs[0].unknown_keys);
    glif.from_lib = value_of(lib, fingerprint_key).text().get() == fingerprint(part);
    if (!glif.from_lib) return remarks.ignore("stored splines of glyphs that were edited since");
    glyph.reshaped = glyphs[0].reshaped;
    glyph = with_contours(std::move(glyph), decompose(glyphs[0]).contours, glyphs[0].error_bound);
}

xml_node child_of(xml_node parent, const char* name) {
    const xml_node child = parent.child(name);
    return child ? child : parent.append_child(name);
}

void set_attribute(xml_node element, const char* name, const std::string& value) {
    pugi::xml_attribute old = element.attribute(name);
    (old ? old : element.append_attribute(name)) = value.c_str();
}

void remove_all(xml_node parent, const char* name) {
    for (xml_node child = parent.child(name); child;)
        parent.remove_child(std::exchange(child, child.next_sibling(name)));
}

/// An attribute that says so already keeps its spelling.
void set_coordinate(const Part& part, xml_node element, const char* name, double value, double otherwise) {
    if (attribute(part, element, name, otherwise) != value) set_attribute(element, name, format_number(value));
}

/// Format 1 has no element for an anchor, and its own kind would go with the contours.
void upgrade_format(const Part& part) {
    xml_node root = part.root();
    if (root.attribute("format").as_int() != 1) return;
    for (const xml_node old : anchor_elements(part)) {
        if (old.parent() == root) continue;
        const xml_node anchor = root.append_child("anchor");
        for (const char* name : {"x", "y", "name"}) set_attribute(anchor, name, old.attribute(name).value());
        root.child("outline").remove_child(old.parent());
    }
    set_attribute(root, "format", "2");
}

/// The outline, with all its other elements.
xml_node without_contours(const Part& part) {
    upgrade_format(part);
    const xml_node outline = child_of(part.root(), "outline");
    remove_all(outline, "contour");
    return outline;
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
    glif.glyph.components = read_components(part);
    for (const xml_node element : anchor_elements(part)) {
        glif.glyph.anchors.push_back(
            {element.attribute("name").value(), {attribute(part, element, "x"), attribute(part, element, "y")}});
    }
    restore_splines(part, glif, remarks);
    return glif;
}

std::vector<GlifContour> read_segments(const Part& part) {
    std::vector<GlifContour> contours;
    for (const xml_node element : part.root().child("outline").children("contour")) {
        const std::vector<Node> nodes = nodes_of(part, element);
        const bool is_ring = std::ranges::none_of(nodes, is_on_curve);
        if (nodes.size() < (is_ring ? 3 : 2)) continue;
        contours.push_back(is_ring ? GlifContour{to_beziers(quadratic_ring(nodes))}
                                   : segments_of(part, element, nodes, true));
    }
    return contours;
}

std::vector<char32_t> code_points(const Part& part) {
    std::vector<char32_t> codes;
    for (const xml_node unicode : part.root().children("unicode")) codes.push_back(code_point(part, unicode));
    return codes;
}

std::vector<Point> stray_points(const Part& part) {
    const std::vector<xml_node> anchors = anchor_elements(part);
    std::vector<Point> points;
    for (const xml_node contour : part.root().child("outline").children("contour")) {
        const xml_node first = contour.child("point");
        if (first && !read_contour(part, contour) && std::ranges::count(anchors, first) == 0)
            points.push_back(nodes_of(part, contour)[0].at);
    }
    return points;
}

bool has_named_points(const Part& part) {
    const auto is_named_point = [](xml_node node) {
        return node.attribute("name") && (node.next_sibling("point") || node.previous_sibling("point"));
    };
    return !part.root().child("outline").find_node(is_named_point).empty();
}

void write_identity(const Part& part, const Glyph& glyph) {
    xml_node root = part.root();
    set_attribute(root, "name", glyph.name);
    if (glyph.advance && *glyph.advance != attribute(part, root.child("advance"), "width", 0)) {
        set_attribute(child_of(root, "advance"), "width", format_number(*glyph.advance));
    }
    if (glyph.unicodes.empty() || glyph.unicodes == code_points(part)) return;
    remove_all(root, "unicode");
    for (const char32_t code : glyph.unicodes) {
        set_attribute(root.append_child("unicode"), "hex", fmt::format("{:04X}", unsigned(code)));
    }
}

void write_anchors(const Part& part, const std::vector<Anchor>& anchors, bool are_all) {
    const auto has_name = [](xml_node element, const Anchor& anchor) {
        return element.attribute("name").value() == anchor.name;
    };
    if (!std::ranges::equal(anchor_elements(part), anchors, has_name) && (are_all || !anchors.empty()))
        upgrade_format(part);
    std::multimap<std::string, xml_node> old;
    for (const xml_node element : anchor_elements(part)) old.emplace(element.attribute("name").value(), element);
    for (const Anchor& anchor : anchors) {
        const auto found = old.lower_bound(anchor.name);
        const bool is_there = found != old.end() && found->first == anchor.name;
        const xml_node element = is_there ? old.extract(found).mapped() : part.root().append_child("anchor");
        set_coordinate(part, element, "x", anchor.position.x, NAN);
        set_coordinate(part, element, "y", anchor.position.y, NAN);
        set_attribute(element, "name", anchor.name);
    }
    if (!are_all) return;
    for (const auto& [name, element] : old) element.parent().remove_child(element);
}

void write_contours(const Part& part, const GridOutline& outline) {
    xml_node element = without_contours(part);
    for (const GridContour& contour : outline.contours) write_contour(element.append_child("contour"), contour);
}

void copy_contours(const Part& part, const Part& from) {
    upgrade_format(from);
    xml_node element = without_contours(part);
    for (const xml_node contour : from.root().child("outline").children("contour")) element.append_copy(contour);
}

void write_components(const Part& part, const std::vector<Component>& components) {
    xml_node outline = child_of(part.root(), "outline");
    if (!std::ranges::equal(read_components(part), components, {}, &Component::glyph, &Component::glyph)) {
        remove_all(outline, "component");
        for (const Component& each : components) set_attribute(outline.append_child("component"), "base", each.glyph);
    }
    xml_node element = outline.child("component");
    for (const Component& component : components) {
        for (const auto& [name, entry] : transform_attributes)
            set_coordinate(part, element, name, component.transform.*entry, Affine().*entry);
        element = element.next_sibling("component");
    }
}

void store_splines(const Part& part, Glyph glyph) {
    glyph.anchors.clear();
    for (const std::string_view key : {components_key, anchors_key}) erase_copy_of_field(glyph, key);
    const xml_node lib = child_of(child_of(part.root(), "lib"), "dict");
    set_string(lib, fingerprint_key, fingerprint(part));
    set_string(lib, splines_key,
               DocumentFormatter::opening({}) + DocumentFormatter().glyph(glyph).append(DocumentFormatter::closing()));
}

}  // namespace glyphspline::ufo
