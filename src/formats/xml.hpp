#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace glyphspline {

/// Parsed XML. Entities that it declares are never expanded, and nothing outside it is opened.
class XmlFile {
public:
    /// `text` is UTF-8. Throws Error with the line of a mistake, or if elements nest too deeply.
    explicit XmlFile(std::string_view text, unsigned options = pugi::parse_default);

    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

    /// "line 12".
    [[nodiscard]] std::string place_of(pugi::xml_node node) const { return place_of(node.offset_debug()); }

    /// The file as it now stands, indented.
    [[nodiscard]] std::string text() const;

private:
    [[nodiscard]] std::string place_of(std::ptrdiff_t offset) const;

    pugi::xml_document document_;
    std::vector<std::ptrdiff_t> line_starts_{0};
};

/// Calls `visit` for every element below `parent`, in the file's order.
void for_each_element(pugi::xml_node parent, auto&& visit) {
    for (const pugi::xml_node child : parent.children()) {
        if (child.type() != pugi::node_element) continue;
        visit(child);
        for_each_element(child, visit);
    }
}

}  // namespace glyphspline
