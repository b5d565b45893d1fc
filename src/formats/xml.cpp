#include "formats/xml.hpp"

#include <algorithm>

#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline {
namespace {

struct DepthFinder : pugi::xml_tree_walker {
    bool for_each(pugi::xml_node&) override {
        deepest = std::max(deepest, depth());
        return true;
    }
    int deepest = 0;
};

/// pugixml spells out any reference, such as &#xD800;, even if it is to no character.
void mend_references(auto holder) {
    std::string_view rest = holder.value();
    if (is_utf8(rest)) return;
    std::string text;
    while (!rest.empty()) text += to_utf8(take_utf8(rest).value_or(U'\uFFFD'));
    holder.set_value(text.c_str());
}

struct StringWriter : pugi::xml_writer {
    void write(const void* data, std::size_t size) override { text.append(static_cast<const char*>(data), size); }
    std::string text;
};

}  // namespace

XmlFile::XmlFile(std::string_view text, unsigned options) {
    for (std::size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
        line_starts_.push_back(std::ptrdiff_t(at + 1));
    }
    const pugi::xml_parse_result parsed = document_.load_buffer(text.data(), text.size(), options, pugi::encoding_utf8);
    if (!parsed) refuse_input("{}: the XML is broken: {}", place_of(parsed.offset), lower_case(parsed.description()));
    DepthFinder finder;
    document_.traverse(finder);
    check_nesting(finder.deepest, "elements");
    if (text.find("&#") == std::string_view::npos) return;
    for_each_element(document_, [](pugi::xml_node element) {
        for (const pugi::xml_attribute attribute : element.attributes()) mend_references(attribute);
        for (const pugi::xml_node child : element.children()) mend_references(child);
    });
}

std::string XmlFile::text() const {
    StringWriter writer;
    writer.text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    document_.save(writer, "  ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
    return std::move(writer.text);
}

std::string XmlFile::place_of(std::ptrdiff_t offset) const {
    return fmt::format("line {}", std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin());
}

}  // namespace glyphspline
