#pragma once

#include <memory>
#include <utility>

#include "formats/ufo/ufo.hpp"
#include "formats/xml.hpp"

// Property lists stay XML trees, so that what is not understood is written back as it was.

namespace glyphspline::ufo {

using pugi::xml_node;

/// One of a UFO's files, whose root element must be `root`. If there is none, `blank` stands in for it.
class Part {
public:
    Part(const FileSource& files, std::string name, std::string_view root, std::string_view blank);

    /// A property list whose top is a dictionary.
    Part(const FileSource& files, std::string name);

    [[nodiscard]] bool existed() const { return existed_; }
    [[nodiscard]] xml_node root() const { return file_->root(); }
    [[nodiscard]] xml_node dict() const { return root().child("dict"); }

    /// Throws Error with the file's name and the node's line.
    [[noreturn]] void refuse(xml_node node, std::string_view cause) const;

    /// Throws Error unless `text`, which belongs to `node`, is a number.
    [[nodiscard]] double number(xml_node node, std::string_view text) const;

    /// Of the top dictionary.
    [[nodiscard]] std::optional<double> number(std::string_view key) const;

    /// Of the top dictionary. Empty if there is none.
    [[nodiscard]] std::string text(std::string_view key) const;

    /// Adds the file to `files`, unless it is as it was.
    void save(Files& files) const;

private:
    std::string name_;
    bool existed_ = false;
    std::string before_;
    std::unique_ptr<XmlFile> file_;
};

[[nodiscard]] std::vector<std::pair<std::string, xml_node>> entries_of(xml_node dict);
[[nodiscard]] std::vector<std::string> strings_of(xml_node array);

/// Null if there is none.
[[nodiscard]] xml_node value_of(xml_node dict, std::string_view key);

/// Adds a key that the dictionary lacks, with an element of that type.
xml_node add_value(xml_node dict, const std::string& key, const char* type);

void set_string(xml_node dict, const std::string& key, const std::string& text);
void set_number(xml_node dict, const std::string& key, double number);

/// Each removes the key with its value, if there is one.
void remove_entry(xml_node value);
void remove_value(xml_node dict, std::string_view key);

[[nodiscard]] bool is_true(xml_node value);

/// Makes `value` an integer or a real.
void assign_number(xml_node value, double number);

}  // namespace glyphspline::ufo
