// Walks the elements as a viewer does: through groups and references, with their clips and masks.

#include <algorithm>

#include "formats/reading.hpp"
#include "formats/svg/canvas.hpp"
#include "formats/svg/entities.hpp"
#include "formats/svg/svg.hpp"
#include "formats/svg/syntax.hpp"
#include "formats/text.hpp"
#include "glyphspline/transform.hpp"
#include "spline/view_box.hpp"

namespace glyphspline {
namespace {

using namespace svg;

Affine inverse_of(const Affine& map) {
    const double det = map.determinant();
    return Affine{map.d / det, -map.b / det, -map.c / det, map.a / det} * Affine::translation({-map.e, -map.f});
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
    SvgReader(std::string_view text, Remarks& remarks)
        : tree_(text, remarks), remarks_(remarks), canvas_(tree_, remarks), painter_(remarks) {}

    Document read(bool clips_to_page) {
        visit(tree_.root(), {});
        if (const std::optional<double> unit = canvas_.page.millimetres_per_unit)
            set_millimetres_per_unit(document_, *unit);
        // The page of a file that we wrote is merely the room that its ink takes.
        const bool is_own = document_.glyphs.size() > 1;
        if (const std::optional<Box>& page = canvas_.page.box; page && !is_own) {
            set_view_box(document_, *page);
            if (clips_to_page && painter_.clip(canvas_.marks, rectangular_region(page->min, page->max - page->min, {})))
                remarks_.ignore("what lies outside the viewBox");
        }
        paint_glyphs();
        if (document_.glyphs[0].contours.empty()) document_.glyphs.erase(document_.glyphs.begin());
        if (document_.glyphs.empty()) remarks_.refuse_empty();
        for (const double em : numbers_of(tree_.root(), "data-units-per-em")) {
            if (em > 0) document_.units_per_em = em;
        }
        if (const auto m = numbers_of(tree_.root(), "data-metrics"); m.size() == 3)
            document_.metrics = {m[0], m[1], m[2]};
        return std::move(document_);
    }

private:
    void paint_glyphs() {
        const bool has_paint = std::ranges::any_of(canvas_.marks, &Paint::shows, &Mark::paint);
        std::vector<std::vector<Mark>> marks(document_.glyphs.size());
        for (Mark& mark : canvas_.marks) {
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
        const std::string_view type = tree_.type_of(element);
        const bool is_group = is_among(type, " svg g a switch ") || (type == "symbol" && user);
        const bool is_shape = is_among(type, " path rect circle ellipse line polyline polygon ");
        if (!is_shape && type != "use" && (!is_group || context.is_clip)) return pass_over(type);
        const Properties properties = tree_.properties_of(element);
        tree_.apply_transform(element, context);
        if (type == "use")
            context.to_glyph = context.to_glyph * Affine::translation(tree_.point(element, "x", "y", context));
        if (!apply_style(properties, context) || !meets_conditions(element) || context.to_glyph.determinant() == 0)
            return remarks_.ignore("hidden elements");
        const std::size_t first = canvas_.marks.size();
        const bool is_cut = properties.contains("clip-path") || properties.contains("mask");
        if (is_cut) canvas_.object_boxes.push_back({inverse_of(context.to_glyph)});
        if (is_shape) {
            within([&] { return tree_.place_of(element); },
                   [&] { canvas_.add_shape(element, type, properties, context); });
        } else {
            while_open(element, user, [&] { visit_container(element, type, properties, context, user); });
        }
        if (!is_cut) return;
        const ObjectBox object = canvas_.object_boxes.back();
        canvas_.object_boxes.pop_back();
        apply_clip_path(first, element, properties, object, context);
        if (!context.is_clip) apply_mask(first, element, properties, object, context);
    }

    void while_open(xml_node element, xml_node user, const auto& action) {
        if (std::ranges::count(open_, element) > 0) {
            const xml_node culprit = user ? user : element;
            refuse_input("{}: a <{}> refers to itself", tree_.place_of(culprit), tree_.type_of(culprit));
        }
        check_nesting(open_.size(), "elements and their <use> references");
        open_.push_back(element);
        action();
        open_.pop_back();
    }

    void visit_container(xml_node element, std::string_view type, const Properties& properties, Context context,
                         xml_node user) {
        const std::size_t first = canvas_.marks.size();
        std::optional<Glyph> window;
        if (element == tree_.root()) {
            canvas_.page = enter_page(tree_, context);
        } else if (type == "svg" || type == "symbol") {
            window = enter_viewport(tree_, element, user, context);
        }
        if (element.attribute("data-glyph") && !context.is_apart) enter_glyph(element, context);
        if (type == "use") {
            follow(element, context);
        } else {
            visit_children(element, type == "switch", context);
        }
        if (window && !is_among(value_of(properties, "overflow"), " visible auto ")) clip(first, *window, context);
    }

    void visit_children(xml_node parent, bool only_one, const Context& context) {
        for (const xml_node child : parent.children()) {
            if (context.is_copy) tree_.count_copy(child);
            if (only_one && (!meets_conditions(child) || is_among(tree_.type_of(child), "  title desc metadata ")))
                continue;
            visit(child, context);
            if (only_one) return;
        }
    }

    /// Clips the marks from `first` on.
    void clip(std::size_t first, const Glyph& region, const Context& context) {
        for (auto from = canvas_.marks.begin() + std::ptrdiff_t(first); from != canvas_.marks.end();) {
            const auto to =
                std::find_if(from, canvas_.marks.end(), [&](const Mark& mark) { return mark.glyph != from->glyph; });
            const Point shift = origins_[context.glyph] - origins_[from->glyph];
            painter_.clip({from, to}, transform(region, Affine::translation(shift)));
            from = to;
        }
    }

    /// The `type` of element that a property names, if it has any marks from `first` on to act on.
    xml_node definition(std::size_t first, xml_node element, const Properties& properties, const char* property,
                        std::string_view type) {
        const std::string_view value = value_of(properties, property);
        if (is_among(value, "  none ") || first == canvas_.marks.size()) return {};
        const std::string_view address = parse_reference(value);
        const xml_node found = address.empty() ? xml_node() : tree_.find(element, address);
        if (tree_.type_of(found) == type) return found;
        remarks_.ignore(property);
        return {};
    }

    /// The marks that `draw` makes, which are no part of the picture.
    std::vector<Mark> drawn_apart(xml_node definition, Context context, const auto& draw) {
        context.style = tree_.style_within(definition, context.diagonal());
        context.opacity = 1;
        context.is_copy = context.is_apart = true;
        std::vector<Mark> picture = std::exchange(canvas_.marks, {});
        std::vector<ObjectBox> object_boxes = std::exchange(canvas_.object_boxes, {});
        while_open(definition, {}, [&] { draw(context); });
        canvas_.object_boxes = std::move(object_boxes);
        return std::exchange(canvas_.marks, std::move(picture));
    }

    void apply_clip_path(std::size_t first, xml_node element, const Properties& properties, const ObjectBox& object,
                         const Context& context) {
        const xml_node path = definition(first, element, properties, "clip-path", "clipPath");
        if (!path) return;
        std::vector<Mark> marks = drawn_apart(path, context, [&](Context inner) {
            inner.is_clip = true;
            tree_.apply_transform(path, inner);
            if (has_value(path, "clipPathUnits", "objectBoundingBox")) {
                if (object.box.empty()) return;
                inner.to_glyph = inner.to_glyph * object.map();
            }
            visit_children(path, false, inner);
            apply_clip_path(0, path, tree_.properties_of(path), object, context);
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
            return tree_.length(mask, name, of).value_or(share * of);
        };
        clip(first,
             rectangular_region({side("x", whole.x, -0.1), side("y", whole.y, -0.1)},
                                {side("width", whole.x, 1.2), side("height", whole.y, 1.2)},
                                context.to_glyph * (is_in_user_space ? Affine() : object.map())),
             context);
        const Properties own = tree_.properties_of(mask);
        std::vector<Mark> marks = drawn_apart(mask, context, [&](Context inner) {
            if (has_value(mask, "maskContentUnits", "objectBoundingBox"))
                inner.to_glyph = inner.to_glyph * object.map();
            visit_children(mask, false, inner);
            apply_mask(0, mask, own, object, context);
        });
        clip(first, painter_.opaque_region(std::move(marks), value_of(own, "mask-type") == "alpha"), context);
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

    void enter_glyph(xml_node group, Context& context) {
        context.glyph = origins_.size();
        origins_.emplace_back();
        document_.glyphs.push_back(described_glyph(group));
        if (const std::vector<double> origin = numbers_of(group, "data-origin"); origin.size() == 2) {
            origins_.back() = {origin[0], -origin[1]};
            context.to_glyph = Affine::translation(-origins_.back()) * context.to_glyph;
        }
    }

    void follow(xml_node use, Context context) {
        const xml_node target = tree_.find(use, href_of(use));
        if (!target) return;
        context.is_copy = true;
        visit(target, context, use);
    }

    Tree tree_;
    Remarks& remarks_;
    Canvas canvas_;
    Painter painter_;
    std::vector<xml_node> open_;

    // The first glyph takes the shapes that belong to no other.
    Document document_{.glyphs = {Glyph()}};
    std::vector<Point> origins_{Point()};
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
