#include <algorithm>
#include <cstring>
#include <unordered_map>

#include "formats/reading.hpp"
#include "formats/svg/entities.hpp"
#include "formats/svg/painting.hpp"
#include "formats/svg/presentation.hpp"
#include "formats/svg/shapes.hpp"
#include "formats/svg/styles.hpp"
#include "formats/svg/svg.hpp"
#include "formats/svg/syntax.hpp"
#include "formats/text.hpp"
#include "formats/xml.hpp"
#include "glyphspline/color.hpp"
#include "glyphspline/transform.hpp"
#include "spline/view_box.hpp"

namespace glyphspline {
namespace {

using namespace svg;
using pugi::xml_node;

/// What an element inherits.
struct Context {
    Affine to_glyph = Affine::scaling(1, -1);
    Point viewport{300, 150};
    std::size_t glyph = 0;
    Presentation style;
    double opacity = 1;    ///< Of the element and its groups together.
    bool is_copy = false;  ///< Whether a reference leads to it.
    bool is_clip = false;  ///< Whether only its geometry counts, as in a `clipPath`.

    /// What 100% is of a length that has no direction.
    [[nodiscard]] double diagonal() const { return norm(viewport) / std::sqrt(2.0); }
};

/// The box of an element's geometry in its own coordinates, while that is gathered.
struct ObjectBox {
    Affine from_glyph;
    Box box;

    /// From the unit square.
    [[nodiscard]] Affine map() const { return {box.width(), 0, 0, box.height(), box.min.x, box.min.y}; }
};

Affine inverse_of(const Affine& map) {
    const double det = map.determinant();
    return Affine{map.d / det, -map.b / det, -map.c / det, map.a / det} * Affine::translation({-map.e, -map.f});
}

Glyph rectangular_region(Point corner, Point size, const Affine& map) {
    Glyph region{.contours = rectangle(corner, size, {}, true).contours};
    for (Contour& contour : region.contours) contour = placed(std::move(contour), map);
    return region;
}

/// Whether a viewer that reads English and has no extensions draws it.
bool meets_conditions(xml_node element) {
    if (!trimmed(element.attribute("requiredExtensions").value()).empty()) return false;
    const pugi::xml_attribute languages = element.attribute("systemLanguage");
    return !languages || std::ranges::any_of(split(languages.value(), ","), [](std::string_view language) {
        return lower_case(language.substr(0, language.find('-'))) == "en";
    });
}

std::string_view href_of(xml_node element) {
    pugi::xml_attribute reference = element.attribute("href");
    for (const auto attribute : element.attributes()) {
        if (!reference && std::string_view(attribute.name()).ends_with(":href")) reference = attribute;
    }
    return trimmed(reference.value());
}

bool has_value(xml_node element, const char* name, std::string_view value) {
    return trimmed(element.attribute(name).value()) == value;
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
    SvgReader(std::string_view text, Remarks& remarks) : file_(text), remarks_(remarks), painter_(remarks) {
        const std::string_view name = file_.root().name();
        prefix_ = name.substr(0, name.find(':') + 1);
        if (type_of(file_.root()) != "svg") refuse_input("this is XML, but not SVG: it starts with {}", excerpt(name));
        for_each_element(file_.root(), [&](xml_node element) {
            if (const auto id = element.attribute("id")) by_id_.emplace(id.value(), element);
            if (type_of(element) != "style") return;
            for (const xml_node css : element.children()) styles_.add(css.value(), remarks_);
        });
    }

    Document read(bool clips_to_page) {
        visit(file_.root(), {});
        // The page of a file that we wrote is merely the room that its ink takes.
        const bool is_own = document_.glyphs.size() > 1;
        if (page_ && !is_own) {
            set_view_box(document_, *page_);
            if (clips_to_page && painter_.clip(marks_, rectangular_region(page_->min, page_->max - page_->min, {})))
                remarks_.ignore("what lies outside the viewBox");
        }
        paint_glyphs();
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

    void paint_glyphs() {
        const bool has_paint = std::ranges::any_of(marks_, &Paint::shows, &Mark::paint);
        std::vector<std::vector<Mark>> marks(document_.glyphs.size());
        for (Mark& mark : marks_) {
            if (has_paint && !mark.paint.shows()) {
                remarks_.ignore("shapes with neither fill nor stroke");
            } else {  // What was drawn beside the only glyph is part of it.
                marks[marks.size() == 2 ? 1 : mark.glyph].push_back(std::move(mark));
            }
        }
        for (std::size_t i = 0; i < marks.size(); ++i) {
            if (!has_paint) std::ranges::for_each(marks[i], [](Mark& mark) { mark.paint = {}; });
            document_.glyphs[i].contours = painter_.on_paper(std::move(marks[i]));
        }
    }

    /// `user` is the `use` that leads here, if one does.
    void visit(xml_node element, Context context, xml_node user = {}) {
        const std::string_view type = type_of(element);
        const bool is_group = is_among(type, " svg g a switch ") || (type == "symbol" && user);
        const bool is_shape = is_among(type, " path rect circle ellipse line polyline polygon ");
        if (!is_shape && type != "use" && (!is_group || context.is_clip)) return pass_over(type);
        const Properties properties = styles_.of(element, type);
        apply_transform(element, context);
        if (type == "use") context.to_glyph = context.to_glyph * Affine::translation(point(element, "x", "y", context));
        if (!apply_style(properties, context) || !meets_conditions(element) || context.to_glyph.determinant() == 0)
            return remarks_.ignore("hidden elements");
        const std::size_t first = marks_.size();
        const bool is_cut = properties.contains("clip-path") || properties.contains("mask");
        if (is_cut) object_boxes_.push_back({inverse_of(context.to_glyph)});
        if (is_shape) {
            within([&] { return file_.place_of(element); }, [&] { add_shape(element, type, properties, context); });
        } else {
            while_open(element, user, [&] { visit_container(element, type, properties, context, user); });
        }
        if (!is_cut) return;
        const ObjectBox object = object_boxes_.back();
        object_boxes_.pop_back();
        apply_clip_path(first, element, properties, object, context);
        if (!context.is_clip) apply_mask(first, element, properties, object, context);
    }

    void while_open(xml_node element, xml_node user, const auto& action) {
        if (std::ranges::count(open_, element) > 0) {
            const xml_node culprit = user ? user : element;
            refuse_input("{}: a <{}> refers to itself", file_.place_of(culprit), type_of(culprit));
        }
        check_nesting(open_.size(), "elements and their <use> references");
        open_.push_back(element);
        action();
        open_.pop_back();
    }

    void visit_container(xml_node element, std::string_view type, const Properties& properties, Context context,
                         xml_node user) {
        const std::size_t first = marks_.size();
        const bool is_viewport = type == "svg" || type == "symbol";
        const std::optional<Glyph> window = is_viewport ? enter_viewport(element, user, context) : std::nullopt;
        if (element.attribute("data-glyph") && !is_apart_) enter_glyph(element, context);
        if (type == "use") {
            follow(element, context);
        } else {
            visit_children(element, type == "switch", context);
        }
        if (window && !is_among(value_of(properties, "overflow"), " visible auto ")) clip(first, *window, context);
    }

    void visit_children(xml_node parent, bool only_one, const Context& context) {
        for (const xml_node child : parent.children()) {
            if (context.is_copy) count_copy(child);
            if (only_one && (!meets_conditions(child) || is_among(type_of(child), "  title desc metadata "))) continue;
            visit(child, context);
            if (only_one) return;
        }
    }

    /// Clips the marks from `first` on.
    void clip(std::size_t first, const Glyph& region, const Context& context) {
        for (auto from = marks_.begin() + std::ptrdiff_t(first); from != marks_.end();) {
            const auto to =
                std::find_if(from, marks_.end(), [&](const Mark& mark) { return mark.glyph != from->glyph; });
            const Point shift = origins_[context.glyph] - origins_[from->glyph];
            painter_.clip({from, to}, transform(region, Affine::translation(shift)));
            from = to;
        }
    }

    /// The element that `address` names, which is then copied.
    xml_node find(xml_node referrer, std::string_view address) {
        if (!address.starts_with('#')) {
            remarks_.ignore("references to other files");
        } else if (const auto target = by_id_.find(address.substr(1)); target != by_id_.end()) {
            count_copy(target->second);
            return target->second;
        } else {
            warn(referrer, fmt::format("no element is {}", excerpt(address)));
        }
        return {};
    }

    /// The `type` of element that a property names, if it has any marks from `first` on to act on.
    xml_node definition(std::size_t first, xml_node element, const Properties& properties, const char* property,
                        std::string_view type) {
        const std::string_view value = value_of(properties, property);
        if (is_among(value, "  none ") || first == marks_.size()) return {};
        const std::string_view address = parse_reference(value);
        const xml_node found = address.empty() ? xml_node() : find(element, address);
        if (type_of(found) == type) return found;
        remarks_.ignore(property);
        return {};
    }

    /// What the children of a `clipPath` or a `mask` inherit comes from its ancestors, not from what it acts on.
    [[nodiscard]] Presentation style_within(xml_node element, double whole) {
        if (element.type() != pugi::node_element) return {};
        Presentation style = style_within(element.parent(), whole);
        count_copy(element);
        style.apply(styles_.of(element, type_of(element)), whole);
        return style;
    }

    /// The marks that `draw` makes, which are no part of the picture.
    std::vector<Mark> drawn_apart(xml_node definition, Context context, const auto& draw) {
        context.style = style_within(definition, context.diagonal());
        context.opacity = 1;
        context.is_copy = true;
        std::vector<Mark> picture = std::exchange(marks_, {});
        std::vector<ObjectBox> object_boxes = std::exchange(object_boxes_, {});
        const bool was_apart = std::exchange(is_apart_, true);
        while_open(definition, {}, [&] { draw(context); });
        is_apart_ = was_apart;
        object_boxes_ = std::move(object_boxes);
        return std::exchange(marks_, std::move(picture));
    }

    void apply_clip_path(std::size_t first, xml_node element, const Properties& properties, const ObjectBox& object,
                         const Context& context) {
        const xml_node path = definition(first, element, properties, "clip-path", "clipPath");
        if (!path) return;
        std::vector<Mark> marks = drawn_apart(path, context, [&](Context inner) {
            inner.is_clip = true;
            apply_transform(path, inner);
            if (has_value(path, "clipPathUnits", "objectBoundingBox")) {
                if (object.box.empty()) return;
                inner.to_glyph = inner.to_glyph * object.map();
            }
            visit_children(path, false, inner);
            apply_clip_path(0, path, styles_.of(path, "clipPath"), object, context);
        });
        std::vector<Figure> figures;
        for (Mark& mark : marks) figures.push_back(std::move(mark.figure));
        clip(first, {.contours = overlay(std::move(figures))}, context);
    }

    void apply_mask(std::size_t first, xml_node element, const Properties& properties, const ObjectBox& object,
                    const Context& context) {
        const xml_node mask = definition(first, element, properties, "mask", "mask");
        if (!mask || object.box.empty()) return;
        const bool is_in_user_space = has_value(mask, "maskUnits", "userSpaceOnUse");
        const Point whole = is_in_user_space ? context.viewport : Point{1, 1};
        const auto side = [&](const char* name, double of, double share) {
            return length(mask, name, of).value_or(share * of);
        };
        clip(first,
             rectangular_region({side("x", whole.x, -0.1), side("y", whole.y, -0.1)},
                                {side("width", whole.x, 1.2), side("height", whole.y, 1.2)},
                                context.to_glyph * (is_in_user_space ? Affine() : object.map())),
             context);
        const Properties own = styles_.of(mask, "mask");
        std::vector<Mark> marks = drawn_apart(mask, context, [&](Context inner) {
            if (has_value(mask, "maskContentUnits", "objectBoundingBox"))
                inner.to_glyph = inner.to_glyph * object.map();
            visit_children(mask, false, inner);
            apply_mask(0, mask, own, object, context);
        });
        clip(first, painter_.opaque_region(std::move(marks), value_of(own, "mask-type") == "alpha"), context);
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
    bool apply_style(const Properties& properties, Context& context) {
        context.style.apply(properties, context.diagonal());
        if (!context.is_clip) context.opacity *= parse_opacity(value_of(properties, "opacity"));
        if (value_of(properties, "display") == "none" || context.opacity == 0) return false;
        for (const auto& [name, value] : properties) {
            const bool is_unread = is_among(name.substr(0, name.find('-')), " filter marker mix transform ");
            if (is_unread && !is_among(value, " none normal "))
                remarks_.ignore(name == "transform" ? "transform in a style" : name);
        }
        return true;
    }

    /// The mean of a gradient's stops. A pattern counts as black.
    Paint paint_of_server(xml_node server) {
        if (!type_of(server).ends_with("Gradient")) return {.varies = true};
        for (std::size_t depth = 0; server && !server.child((std::string(prefix_) + "stop").c_str()); ++depth) {
            check_nesting(depth, "gradients");
            server = href_of(server).empty() ? xml_node() : find(server, href_of(server));
        }
        const Color current = style_within(server, 1).color;
        std::vector<Color> stops;
        for (const xml_node stop : server.children()) {
            if (type_of(stop) != "stop") continue;
            const Properties properties = styles_.of(stop, "stop");
            const std::string_view color = value_of(properties, "stop-color");
            stops.push_back(parse_color(color)
                                .value_or(color == "currentcolor" ? current : Color())
                                .faded(parse_opacity(value_of(properties, "stop-opacity"))));
        }
        return mean_paint(stops);
    }

    Paint paint_of(xml_node element, const PaintValue& value, double opacity, const Context& context) {
        Paint paint{value.is_current_color ? context.style.color : value.color};
        if (const xml_node server = value.server.empty() ? xml_node() : find(element, value.server)) {
            if (!servers_.contains(server)) servers_[server] = paint_of_server(server);
            paint = servers_[server];
        }
        paint.color.alpha *= opacity * context.opacity;
        return paint;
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

    /// Returns the window of one that is not the outermost.
    std::optional<Glyph> enter_viewport(xml_node element, xml_node user, Context& context) {
        const std::optional<Box> view = parse_view_box(element.attribute("viewBox").value());
        const bool is_root = element == file_.root();
        if (is_root && view) context.viewport = view->max - view->min;
        const auto is_share = [&](const char* name) { return trimmed(element.attribute(name).value()).ends_with('%'); };
        const auto side = [&](const char* name, double whole) -> std::optional<double> {
            // The outermost has no page around it to take a share of.
            if (is_root && view && is_share(name)) return std::nullopt;
            return length(user.attribute(name) ? user : element, name, whole);
        };
        std::optional<double> width = side("width", context.viewport.x);
        std::optional<double> height = side("height", context.viewport.y);
        if (is_root && view && width && !height) height = *width * view->height() / view->width();
        if (is_root && view && height && !width) width = *height * view->width() / view->height();
        const Point size{width.value_or(context.viewport.x), height.value_or(context.viewport.y)};
        const Affine fit = view ? fit_view(*view, size, element.attribute("preserveAspectRatio").value()) : Affine();
        std::optional<Glyph> window;
        if (is_root) {
            keep_own_units(fit, context);
            if (view || (width > 0 && height > 0 && !is_share("width") && !is_share("height"))) {
                const Box page = view.value_or(Box{{}, size});
                page_ = bounds(rectangular_region(page.min, page.max - page.min, context.to_glyph));
            }
        } else {
            const Point corner = point(element, "x", "y", context);
            window = rectangular_region(corner, size, context.to_glyph);
            context.to_glyph = context.to_glyph * Affine::translation(corner) * fit;
        }
        context.viewport = view ? view->max - view->min : size;
        return window;
    }

    /// The outermost viewBox says how large a unit is, but changes no coordinate unless it stretches.
    void keep_own_units(const Affine& fit, Context& context) {
        if (!(fit.a > 0 && fit.d > 0 && std::isfinite(fit.a * fit.d))) return;
        pixels_per_unit_ = fit.a;
        if (std::abs(fit.d / fit.a - 1) > 1e-9) context.to_glyph = context.to_glyph * Affine::scaling(1, fit.d / fit.a);
        const auto is_real = [&](const char* name) { return parse_real_length(file_.root().attribute(name).value()); };
        if (!is_real("width") && !is_real("height")) return;
        set_millimetres_per_unit(document_,
                                 parse_number(fmt::format("{:.12g}", fit.a * millimetres_per_pixel)).value_or(1));
    }

    void enter_glyph(xml_node group, Context& context) {
        context.glyph = origins_.size();
        origins_.emplace_back();
        point_counts_.push_back(0);
        document_.glyphs.push_back(described_glyph(group));
        if (const std::vector<double> origin = numbers_of(group, "data-origin"); origin.size() == 2) {
            origins_.back() = {origin[0], -origin[1]};
            context.to_glyph = Affine::translation(-origins_.back()) * context.to_glyph;
        }
    }

    void follow(xml_node use, Context context) {
        const xml_node target = find(use, href_of(use));
        if (!target) return;
        context.is_copy = true;
        visit(target, context, use);
    }

    Shape shape_of(xml_node element, std::string_view type, Closing closing, const Context& context) {
        const bool filled = closing == Closing::filled;
        const auto at = [&](const char* x, const char* y) { return point(element, x, y, context); };
        if (type == "path") return parse_path(element.attribute("d").value(), closing);
        if (type.starts_with("poly"))
            return parse_points(element.attribute("points").value(), type == "polygon", closing);
        if (type == "line") return line(at("x1", "y1"), at("x2", "y2"));
        if (type == "circle") {
            const double radius = length(element, "r", context.diagonal()).value_or(0);
            return ellipse(at("cx", "cy"), {radius, radius}, filled);
        }
        const std::optional<double> rx = length(element, "rx", context.viewport.x);
        const std::optional<double> ry = length(element, "ry", context.viewport.y);
        const Point radii{rx.value_or(ry.value_or(0)), ry.value_or(rx.value_or(0))};
        if (type == "ellipse") return ellipse(at("cx", "cy"), radii, filled);
        return rectangle(at("x", "y"), at("width", "height"), radii, filled);
    }

    /// The geometry, counted and measured.
    Shape read_shape(xml_node element, std::string_view type, Closing closing, const Context& context) {
        Shape shape = shape_of(element, type, closing, context);
        if (!shape.unread.empty())
            warn(element, fmt::format("the <{}> is read up to the mistake at {}", type, excerpt(shape.unread)));
        for (const Contour& contour : shape.contours) {
            count_points(contour, context);
            for (auto& [from_glyph, box] : object_boxes_)
                box.include(bounds(placed(contour, from_glyph * context.to_glyph)));
        }
        return shape;
    }

    void add_mark(Figure figure, const Affine& map, const Paint& paint, const Context& context) {
        for (Contour& contour : figure.contours) contour = placed(std::move(contour), map);
        if (!figure.contours.empty()) marks_.push_back({std::move(figure), paint, context.glyph});
    }

    void add_shape(xml_node element, std::string_view type, const Properties& properties, const Context& context) {
        const Presentation& style = context.style;
        if (!style.visible) return remarks_.ignore("hidden elements");
        const Paint none{{.alpha = 0}};
        const Paint fill = context.is_clip ? Paint() : paint_of(element, style.fill, style.fill_opacity, context);
        const bool has_pen = !context.is_clip && style.pen.width > 0;
        const Paint stroke = has_pen ? paint_of(element, style.stroke, style.stroke_opacity, context) : none;

        const std::size_t first = marks_.size();
        if (fill.shows() || !stroke.shows()) {
            Shape shape = read_shape(element, type, fill.shows() ? Closing::filled : Closing::if_it_returns, context);
            Figure area{.rule = context.is_clip ? style.clip_rule : style.fill_rule};
            Figure lines;
            for (Contour& each : shape.contours)
                (each.is_center_line() ? lines : area).contours.push_back(std::move(each));
            add_mark(std::move(area), context.to_glyph, fill, context);
            if (!stroke.shows() && !is_apart_) add_mark(std::move(lines), context.to_glyph, none, context);
        }
        const auto strokes = std::ssize(marks_);
        if (stroke.shows()) add_stroke(element, type, properties, stroke, context);
        if (style.strokes_first)
            std::rotate(marks_.begin() + std::ptrdiff_t(first), marks_.begin() + strokes, marks_.end());
    }

    void add_stroke(xml_node element, std::string_view type, const Properties& properties, const Paint& paint,
                    const Context& context) {
        const StrokeStyle& pen = context.style.pen;
        const bool is_round = pen.cap == LineCap::round && pen.join == LineJoin::round;
        Shape shape = read_shape(element, type, is_round ? Closing::if_it_returns : Closing::if_it_is_smooth, context);
        if (is_round && is_for_display(element, context))
            return add_mark({std::move(shape.contours)}, context.to_glyph, paint, context);
        if (!pen.dashes.empty() && element.attribute("pathLength")) remarks_.ignore("pathLength");

        Affine pen_to_glyph = context.to_glyph;
        if (value_of(properties, "vector-effect") == "non-scaling-stroke") {
            const Affine to_pixels = Affine::scaling(pixels_per_unit_, pixels_per_unit_) * context.to_glyph;
            for (Contour& line : shape.contours) line = placed(std::move(line), to_pixels);
            for (Point& dot : shape.dots) dot = to_pixels(dot);
            pen_to_glyph = Affine::scaling(1 / pixels_per_unit_, 1 / pixels_per_unit_);
        }
        add_mark(stroked(std::move(shape.contours), pen, pen_to_glyph), {}, paint, context);
        if (pen.cap == LineCap::butt) return;
        const Point radii{pen.width / 2, pen.width / 2};
        for (const Point dot : shape.dots) {
            Shape cap =
                pen.cap == LineCap::round ? ellipse(dot, radii, true) : rectangle(dot - radii, 2 * radii, {}, true);
            for (const Contour& contour : cap.contours) count_points(contour, context);
            add_mark({std::move(cap.contours)}, pen_to_glyph, paint, context);
        }
    }

    /// Whether this is the thin line by which `format_svg` shows a centre line that has no stroke.
    [[nodiscard]] bool is_for_display(xml_node element, const Context& context) const {
        const StrokeStyle& pen = context.style.pen;
        if (context.glyph == 0 || element.attribute("data-stroke") || !pen.dashes.empty()) return false;
        constexpr double rounding = 0.01;
        const std::vector<double> em = numbers_of(file_.root(), "data-units-per-em");
        if (!em.empty()) return std::abs(pen.width / (display_line_width * em[0]) - 1) < rounding;
        return page_ && pen.width < (1 + rounding) * display_line_width * page_->longer_side();
    }

    XmlFile file_;
    Remarks& remarks_;
    Painter painter_;
    CopyCounter copies_{"<use>, a clip or a mask"};
    std::size_t copied_points_ = 0;
    std::string_view prefix_;
    StyleSheet styles_;
    std::unordered_map<std::string_view, xml_node> by_id_;
    std::map<xml_node, Paint> servers_;
    std::vector<xml_node> open_;
    std::vector<ObjectBox> object_boxes_;  ///< Of the open elements that have a clip or a mask.
    std::optional<Box> page_;
    double pixels_per_unit_ = 1;

    std::vector<Mark> marks_;
    bool is_apart_ = false;  ///< Whether they are those of a clip or a mask.

    // The first glyph takes the shapes that belong to no other.
    Document document_{.glyphs = {Glyph()}};
    std::vector<Point> origins_{Point()};
    std::vector<std::size_t> point_counts_{0};
};

Document read_svg(std::string_view text, Remarks& remarks, bool clips_to_page) {
    const std::optional<std::string> expanded = expand_entities(text, remarks);
    return SvgReader(expanded ? *expanded : text, remarks).read(clips_to_page);
}

}  // namespace

Document parse_svg(std::string_view text, Remarks& remarks) {
    return read_svg(text, remarks, false);
}

Document parse_svg_page(std::string_view text, Remarks& remarks) {
    return read_svg(text, remarks, true);
}

}  // namespace glyphspline
