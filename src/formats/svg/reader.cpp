#include <algorithm>
#include <cstring>
#include <unordered_map>

#include "formats/reading.hpp"
#include "formats/svg/painting.hpp"
#include "formats/svg/shapes.hpp"
#include "formats/svg/styles.hpp"
#include "formats/svg/svg.hpp"
#include "formats/svg/syntax.hpp"
#include "formats/text.hpp"
#include "formats/xml.hpp"
#include "glyphspline/color.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline {
namespace {

using namespace svg;
using pugi::xml_node;

/// What an element inherits.
struct Context {
    Affine to_glyph = Affine::scaling(1, -1);
    Point viewport{300, 150};
    std::size_t glyph = 0;
    Paint fill;
    Paint stroke{.color = {.alpha = 0}};
    double opacity = 1;  ///< Of the element and its groups together.
    bool has_stroke_width = true;
    bool even_odd = false;
    bool visible = true;
    bool is_copy = false;  ///< Whether a `use` leads to it.
};

/// Whether `word` is one of `words`, which have a blank on either side.
bool is_among(std::string_view word, std::string_view words) {
    return words.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

double opacity_of(std::string_view value) {
    return std::clamp(parse_length(value, 1).value_or(1), 0.0, 1.0);
}

std::vector<double> numbers_of(xml_node element, const char* name) {
    return Scanner(element.attribute(name).value()).numbers();
}

/// The glyph that a group of our own stands for, without its contours.
Glyph described_glyph(xml_node group) {
    Glyph glyph{.name = group.attribute("data-glyph").value()};
    for (const double id : numbers_of(group, "data-glyph-id")) {
        if (id >= 0 && id <= UINT32_MAX) glyph.id = std::uint32_t(id);
    }
    for (const double code : numbers_of(group, "data-unicodes")) {
        if (code >= 0 && code <= 0x10FFFF) glyph.unicodes.push_back(char32_t(code));
    }
    for (const double advance : numbers_of(group, "data-advance")) glyph.advance = advance;
    for (const auto attribute : group.attributes()) {
        const std::string_view anchor = attribute.value();
        const std::size_t colon = anchor.rfind(':');
        if (!std::string_view(attribute.name()).starts_with("data-anchor-") || colon == anchor.npos) continue;
        if (const std::vector<double> at = Scanner(anchor.substr(colon + 1)).numbers(); at.size() == 2)
            glyph.anchors.push_back({std::string(anchor.substr(0, colon)), {at[0], at[1]}});
    }
    return glyph;
}

class SvgReader {
public:
    SvgReader(std::string_view text, Remarks& remarks) : file_(text), remarks_(remarks) {
        const std::string_view name = file_.root().name();
        prefix_ = name.substr(0, name.find(':') + 1);
        if (type_of(file_.root()) != "svg") refuse_input("this is XML, but not SVG: it starts with {}", excerpt(name));
        if (text.find("<!ENTITY") != std::string_view::npos) remarks.ignore("declared entities");
        for_each_element(file_.root(), [&](xml_node element) {
            if (const auto id = element.attribute("id")) by_id_.emplace(id.value(), element);
            if (type_of(element) != "style") return;
            for (const xml_node css : element.children()) styles_.add(css.value(), remarks_);
        });
    }

    Document read() {
        visit(file_.root(), {});
        if (shapes_.size() == 2) {  // What was drawn beside the only glyph is part of it.
            std::ranges::move(shapes_[1], std::back_inserter(shapes_[0]));
            shapes_[1] = std::exchange(shapes_[0], {});
        }
        for (std::size_t i = 0; i < shapes_.size(); ++i) {
            document_.glyphs[i].contours = combine(std::move(shapes_[i]), remarks_);
        }
        if (document_.glyphs[0].contours.empty()) document_.glyphs.erase(document_.glyphs.begin());
        if (document_.glyphs.empty()) remarks_.refuse_empty();
        for (const double em : numbers_of(file_.root(), "data-units-per-em")) {
            if (em > 0) document_.units_per_em = em;
        }
        if (const auto m = numbers_of(file_.root(), "data-metrics"); m.size() == 3)
            document_.metrics = {m[0], m[1], m[2]};
        return std::move(document_);
    }

private:
    /// Empty for text, and for the elements of other namespaces.
    [[nodiscard]] std::string_view type_of(xml_node node) const {
        std::string_view name = node.name();
        if (name.starts_with(prefix_)) name.remove_prefix(prefix_.size());
        return name.find(':') == std::string_view::npos ? name : "";
    }

    void warn(xml_node element, std::string_view message) {
        remarks_.warn(fmt::format("{}: {}", file_.place_of(element), message));
    }

    /// `user` is the `use` that leads here, if one does.
    void visit(xml_node element, Context context, xml_node user = {}) {
        const std::string_view type = type_of(element);
        const bool is_group = is_among(type, " svg g a switch ") || (type == "symbol" && user);
        const bool is_shape = is_among(type, " path rect circle ellipse line polyline polygon ");
        if (!is_group && !is_shape && type != "use") return pass_over(type);
        if (!apply_style(element, type, context)) return remarks_.ignore("hidden elements");
        apply_transform(element, context);
        if (is_shape) return add_shape(element, type, context);

        if (std::ranges::count(open_, element) > 0) {
            refuse_input("{}: a <use> refers to itself", file_.place_of(user ? user : element));
        }
        check_nesting(open_.size(), "elements and their <use> references");
        open_.push_back(element);
        if (type == "svg" || type == "symbol") enter_viewport(element, user, context);
        if (element.attribute("data-glyph")) enter_glyph(element, context);
        if (type == "use") {
            follow(element, context);
        } else {
            visit_children(element, type == "switch", context);
        }
        open_.pop_back();
    }

    void visit_children(xml_node parent, bool only_one, const Context& context) {
        for (const xml_node child : parent.children()) {
            if (context.is_copy) count_copy(child);
            const bool has_condition = child.attribute("requiredExtensions") || child.attribute("systemLanguage");
            if (only_one && (has_condition || is_among(type_of(child), "  title desc metadata "))) continue;
            visit(child, context);
            if (only_one) return;
        }
    }

    void count_copy(xml_node element) {
        copies_.add(32 + std::strlen(element.name()));
        for (const auto each : element.attributes())
            copies_.add(4 + std::strlen(each.name()) + std::strlen(each.value()));
    }

    void count_points(const Contour& contour, const Context& context) {
        const std::size_t count = control_point_count(contour);
        check_point_count(point_counts_[context.glyph] += count);
        if (context.is_copy) check_point_count(copied_points_ += count);
    }

    void pass_over(std::string_view type) {
        constexpr std::string_view never_drawn =
            "  defs symbol style title desc metadata clipPath mask marker pattern filter linearGradient "
            "radialGradient ";
        if (type == "text") {
            remarks_.ignore("<text>, which must be turned into paths first");
        } else if (!is_among(type, never_drawn)) {
            remarks_.ignore(fmt::format("<{}>", type.substr(0, 40)));
        }
    }

    /// False if the element is not displayed.
    bool apply_style(xml_node element, std::string_view type, Context& context) {
        const Properties properties = styles_.of(element, type);
        for (const auto& [name, value] : properties) {
            if ((name == "display" && value == "none") || (name == "opacity" && parse_length(value, 1) == 0))
                return false;
            Paint& paint = name.starts_with("stroke") ? context.stroke : context.fill;
            if (name == "fill" || name == "stroke") {
                const std::optional<Color> color = parse_color(value);
                paint.color = color.value_or(Color());
                paint.name = color || value == "currentcolor" ? "" : value;
            } else if (name == "opacity") {
                context.opacity *= opacity_of(value);
            } else if (name.ends_with("-opacity")) {
                paint.opacity = opacity_of(value);
            } else if (name == "stroke-width") {
                context.has_stroke_width = parse_length(value, 1) != 0;
            } else if (name == "fill-rule") {
                context.even_odd = value == "evenodd";
            } else if (name == "visibility") {
                context.visible = value == "visible";
            } else if (value != "none" && name != "display") {
                remarks_.ignore(name == "transform" ? "transform in a style" : name);
            }
        }
        return true;
    }

    void apply_transform(xml_node element, Context& context) {
        const char* text = element.attribute("transform").value();
        if (const std::optional<Affine> map = parse_transform(text)) {
            context.to_glyph = context.to_glyph * *map;
        } else {
            warn(element, fmt::format("the transform {} cannot be read, and is ignored", excerpt(text)));
        }
    }

    std::optional<double> length(xml_node element, const char* name, double whole) {
        const pugi::xml_attribute attribute = element.attribute(name);
        if (!attribute || trimmed(attribute.value()) == "auto") return std::nullopt;
        const std::optional<double> value = parse_length(attribute.value(), whole);
        if (!value) warn(element, fmt::format("{} is {}, which is not a length", name, excerpt(attribute.value())));
        return value;
    }

    Point point(xml_node element, const char* x, const char* y, const Context& context) {
        return {length(element, x, context.viewport.x).value_or(0), length(element, y, context.viewport.y).value_or(0)};
    }

    void enter_viewport(xml_node element, xml_node user, Context& context) {
        const std::optional<Box> view = parse_view_box(element.attribute("viewBox").value());
        const bool is_root = element == file_.root();
        if (is_root && view) context.viewport = view->max - view->min;
        const auto side = [&](const char* name, double whole) -> std::optional<double> {
            // The outermost has no page around it to take a share of.
            if (is_root && view && trimmed(element.attribute(name).value()).ends_with('%')) return std::nullopt;
            return length(user.attribute(name) ? user : element, name, whole);
        };
        std::optional<double> width = side("width", context.viewport.x);
        std::optional<double> height = side("height", context.viewport.y);
        if (is_root && view && width && !height) height = *width * view->height() / view->width();
        if (is_root && view && height && !width) width = *height * view->width() / view->height();
        const Point size{width.value_or(context.viewport.x), height.value_or(context.viewport.y)};
        const Affine fit = view ? fit_view(*view, size, element.attribute("preserveAspectRatio").value()) : Affine();
        if (is_root) {
            keep_own_units(fit, context);
        } else {
            context.to_glyph = context.to_glyph * Affine::translation(point(element, "x", "y", context)) * fit;
        }
        context.viewport = view ? view->max - view->min : size;
    }

    /// The outermost viewBox says how large a unit is, but changes no coordinate unless it stretches.
    void keep_own_units(const Affine& fit, Context& context) {
        if (!(fit.a > 0 && fit.d > 0 && std::isfinite(fit.a * fit.d))) return;
        if (std::abs(fit.d / fit.a - 1) > 1e-9) context.to_glyph = context.to_glyph * Affine::scaling(1, fit.d / fit.a);
        const auto is_real = [&](const char* name) { return parse_real_length(file_.root().attribute(name).value()); };
        if (!is_real("width") && !is_real("height")) return;
        set_millimetres_per_unit(document_,
                                 parse_number(fmt::format("{:.12g}", fit.a * millimetres_per_pixel)).value_or(1));
    }

    void enter_glyph(xml_node group, Context& context) {
        context.glyph = shapes_.size();
        shapes_.emplace_back();
        point_counts_.push_back(0);
        document_.glyphs.push_back(described_glyph(group));
        if (const std::vector<double> origin = numbers_of(group, "data-origin"); origin.size() == 2) {
            context.to_glyph = Affine::translation({-origin[0], origin[1]}) * context.to_glyph;
        }
    }

    void follow(xml_node use, Context context) {
        pugi::xml_attribute reference = use.attribute("href");
        for (const auto attribute : use.attributes()) {
            if (!reference && std::string_view(attribute.name()).ends_with(":href")) reference = attribute;
        }
        const std::string_view address = trimmed(reference.value());
        if (!address.starts_with('#')) return remarks_.ignore("references to other files");
        const auto target = by_id_.find(address.substr(1));
        if (target == by_id_.end()) return warn(use, fmt::format("no element is {}", excerpt(address)));
        context.to_glyph = context.to_glyph * Affine::translation(point(use, "x", "y", context));
        context.is_copy = true;
        count_copy(target->second);
        visit(target->second, context, use);
    }

    Shape shape_of(xml_node element, std::string_view type, const Context& context) {
        const bool filled = context.fill.shows();
        const auto at = [&](const char* x, const char* y) { return point(element, x, y, context); };
        if (type == "path") return parse_path(element.attribute("d").value(), filled);
        if (type.starts_with("poly"))
            return parse_points(element.attribute("points").value(), type == "polygon", filled);
        if (type == "line") return line(at("x1", "y1"), at("x2", "y2"));
        if (type == "circle") {
            const double radius = length(element, "r", norm(context.viewport) / std::sqrt(2.0)).value_or(0);
            return ellipse(at("cx", "cy"), {radius, radius}, filled);
        }
        const std::optional<double> rx = length(element, "rx", context.viewport.x);
        const std::optional<double> ry = length(element, "ry", context.viewport.y);
        const Point radii{rx.value_or(ry.value_or(0)), ry.value_or(rx.value_or(0))};
        if (type == "ellipse") return ellipse(at("cx", "cy"), radii, filled);
        return rectangle(at("x", "y"), at("width", "height"), radii, filled);
    }

    void add_shape(xml_node element, std::string_view type, const Context& context) {
        if (!context.visible || context.to_glyph.determinant() == 0) return remarks_.ignore("hidden elements");
        within([&] { return file_.place_of(element); },
               [&] {
                   auto [contours, unread] = shape_of(element, type, context);
                   if (!unread.empty())
                       warn(element, fmt::format("the <{}> is read up to the mistake at {}", type, excerpt(unread)));
                   for (Contour& contour : contours) {
                       count_points(contour, context);
                       contour = placed(std::move(contour), context.to_glyph);
                   }
                   if (contours.empty()) return;
                   Painted shape{std::move(contours), context.even_odd, context.fill, context.stroke};
                   shape.fill.opacity *= context.opacity;
                   shape.stroke.opacity *= context.has_stroke_width ? context.opacity : 0;
                   shapes_[context.glyph].push_back(std::move(shape));
               });
    }

    XmlFile file_;
    Remarks& remarks_;
    CopyCounter copies_{"<use>"};
    std::size_t copied_points_ = 0;
    std::string_view prefix_;
    StyleSheet styles_;
    std::unordered_map<std::string_view, xml_node> by_id_;
    std::vector<xml_node> open_;

    // The first glyph takes the shapes that belong to no other.
    Document document_{.glyphs = {Glyph()}};
    std::vector<std::vector<Painted>> shapes_{1};
    std::vector<std::size_t> point_counts_{0};
};

}  // namespace

Document parse_svg(std::string_view text, Remarks& remarks) {
    return SvgReader(text, remarks).read();
}

}  // namespace glyphspline
