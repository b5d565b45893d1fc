#include "formats/ufo/plist.hpp"

#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline::ufo {
namespace {

constexpr unsigned keep_all =
    pugi::parse_default | pugi::parse_doctype | pugi::parse_comments | pugi::parse_ws_pcdata_single;

bool is_key(xml_node node) {
    return std::string_view(node.name()) == "key";
}

xml_node next_element(xml_node node) {
    do {
        node = node.next_sibling();
    } while (node && node.type() != pugi::node_element);
    return node;
}

}  // namespace

Part::Part(const FileSource& files, std::string name, std::string_view root, std::string_view blank)
    : name_(std::move(name)) {
    std::optional<std::string> bytes = files(name_);
    existed_ = bytes.has_value();
    if (bytes) within([&] { return name_; }, [&] { check_text_size(bytes->size()); });
    std::optional<std::string> text = bytes ? decode_text(std::move(*bytes)) : std::string(blank);
    if (!text) refuse_input("{} is not XML", name_);
    before_ = std::move(*text);
    file_ = within([&] { return name_; }, [&] { return std::make_unique<XmlFile>(before_, keep_all); });
    if (file_->root().name() != root) refuse(file_->root(), fmt::format("expected <{}>", root));
    for_each_element(file_->root(), [&](xml_node element) {
        if (!is_key(element)) return;
        const xml_node value = next_element(element);
        if (!value || is_key(value))
            refuse(element, fmt::format("the key {} has no value", excerpt(element.text().get())));
    });
}

Part::Part(const FileSource& files, std::string name)
    : Part(files, std::move(name), "plist", R"(<plist version="1.0"><dict/></plist>)") {
    if (!dict()) refuse(root(), "expected a <dict>");
}

void Part::refuse(xml_node node, std::string_view cause) const {
    refuse_input("{}, {}: {}", name_, file_->place_of(node), cause);
}

double Part::number(xml_node node, std::string_view text) const {
    const std::optional<double> value = parse_number(text);
    if (!value || std::abs(*value) > max_magnitude) refuse(node, "expected a number, not " + excerpt(text));
    return *value;
}

std::optional<double> Part::number(std::string_view key) const {
    const xml_node value = value_of(dict(), key);
    return value ? std::optional(number(value, value.text().get())) : std::nullopt;
}

std::string Part::text(std::string_view key) const {
    return value_of(dict(), key).text().get();
}

void Part::save(Files& files) const {
    std::string text = file_->text();
    if (!existed_ || text != XmlFile(before_, keep_all).text()) files[name_] = std::move(text);
}

std::vector<std::pair<std::string, xml_node>> entries_of(xml_node dict) {
    std::vector<std::pair<std::string, xml_node>> entries;
    for (const xml_node key : dict.children("key")) entries.emplace_back(key.text().get(), next_element(key));
    return entries;
}

std::vector<std::string> strings_of(xml_node array) {
    std::vector<std::string> strings;
    for (const xml_node item : array.children("string")) strings.emplace_back(item.text().get());
    return strings;
}

xml_node value_of(xml_node dict, std::string_view key) {
    for (const xml_node each : dict.children("key")) {
        if (each.text().get() == key) return next_element(each);
    }
    return {};
}

xml_node add_value(xml_node dict, const std::string& key, const char* type) {
    dict.append_child("key").text() = key.c_str();
    return dict.append_child(type);
}

void set_string(xml_node dict, const std::string& key, const std::string& text) {
    const xml_node old = value_of(dict, key);
    (old ? old : add_value(dict, key, "string")).text() = text.c_str();
}

void set_number(xml_node dict, const std::string& key, double number) {
    const xml_node old = value_of(dict, key);
    assign_number(old ? old : add_value(dict, key, "integer"), number);
}

void remove_entry(xml_node value) {
    value.parent().remove_child(value.previous_sibling("key"));
    value.parent().remove_child(value);
}

void remove_value(xml_node dict, std::string_view key) {
    remove_entry(value_of(dict, key));
}

bool is_true(xml_node value) {
    return std::string_view(value.name()) == "true";
}

void assign_number(xml_node value, double number) {
    const std::string text = format_number(number);
    value.set_name(text.find_first_of(".e") == std::string::npos ? "integer" : "real");
    value.text() = text.c_str();
}

}  // namespace glyphspline::ufo
