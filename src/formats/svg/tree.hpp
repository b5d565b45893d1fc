#pragma once

#include <unordered_map>

#include "formats/limits.hpp"
#include "formats/svg/context.hpp"
#include "formats/xml.hpp"

namespace glyphspline::svg {

using pugi::xml_node;

/// The elements of an SVG file, with their attributes, styles and references. `remarks` are told of mistakes in them.
class Tree {
public:
    /// Throws Error unless `text` is SVG.
    Tree(std::string_view text, Remarks& remarks);

    [[nodiscard]] xml_node root() const { return file_.root(); }
    [[nodiscard]] std::string place_of(xml_node element) const { return file_.place_of(element); }
    void warn(xml_node element, std::string_view message);

    /// Empty for text, and for the elements of other namespaces.
    [[nodiscard]] std::string_view type_of(xml_node node) const;

    [[nodiscard]] Properties properties_of(xml_node element) const { return styles_.of(element, type_of(element)); }

    /// What the children of a `clipPath` or a `mask` inherit comes from its ancestors, not from what it acts on.
    [[nodiscard]] Presentation style_within(xml_node element, double whole);

    /// The element that `address` names, which is then copied.
    xml_node find(xml_node referrer, std::string_view address);

    /// Throws Error once the copies would make the file too large.
    void count_copy(xml_node element);

    void apply_transform(xml_node element, Context& context);
    std::optional<double> length(xml_node element, const char* name, double whole);
    Point point(xml_node element, const char* x, const char* y, const Context& context);

private:
    XmlFile file_;
    Remarks& remarks_;
    std::string_view prefix_;
    StyleSheet styles_;
    std::unordered_map<std::string_view, xml_node> by_id_;
    CopyCounter copies_{"<use>, a clip or a mask"};
};

/// Whether a viewer that reads English and has no extensions draws it.
[[nodiscard]] bool meets_conditions(xml_node element);

[[nodiscard]] std::string_view href_of(xml_node element);
[[nodiscard]] bool has_value(xml_node element, const char* name, std::string_view value);
[[nodiscard]] std::vector<double> numbers_of(xml_node element, const char* name);

}  // namespace glyphspline::svg
