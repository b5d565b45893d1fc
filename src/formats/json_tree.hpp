#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "formats/reading.hpp"

// Few files include this: nlohmann-json is slow to compile.

namespace glyphspline {

using JsonValue = nlohmann::ordered_json;

/// Builds a JSON tree from the parser's events, except that each item of a top-level array is offered as soon as it
/// is whole, and forgotten if it is taken. The tree of a large font would take many times the memory of its splines.
class JsonTreeBuilder {
public:
    /// Gets the key of the array, and says whether it takes the item.
    using ItemTaker = std::function<bool(std::string_view key, const JsonValue& item)>;

    /// Throws Error with the line of any mistake in syntax.
    static JsonValue parse(std::string_view text, const ItemTaker& take_item = {}) {
        JsonTreeBuilder builder(text, take_item);
        JsonValue::sax_parse(text, &builder);
        return std::move(builder.root_);
    }

    bool null() { return add(nullptr); }
    bool boolean(bool value) { return add(value); }
    bool number_integer(std::int64_t value) { return add(value); }
    bool number_unsigned(std::uint64_t value) { return add(value); }
    bool number_float(double value, const std::string&) { return add(value); }
    bool string(std::string& value) { return add(std::move(value)); }
    bool binary(JsonValue::binary_t&) { return false; }
    bool start_object(std::size_t) { return open(JsonValue::object()); }
    bool start_array(std::size_t) { return open(JsonValue::array()); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }

    bool key(std::string& name) {
        open_.back().key = std::move(name);
        return true;
    }

    bool parse_error(std::size_t offset, const std::string&, const JsonValue::exception& error) {
        const std::size_t line = 1 + std::ranges::count(text_.substr(0, offset - 1), '\n');
        if (offset > text_.size()) refuse_input("line {}: the document is cut off", line);
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
        const std::size_t word = text_.substr(0, offset - 1).find_last_of(" \t\n,:[{") + 1;
        std::string_view rest = text_.substr(word);
        refuse_input("line {}: not valid JSON at {}: {:.120}", line, excerpt(take_line(rest)),
                     cause.substr(0, cause.find("; last read")));
    }

private:
    JsonTreeBuilder(std::string_view text, const ItemTaker& take_item) : text_(text), take_item_(take_item) {}

    /// A value's own destructor takes memory in step with its size, which would end the program when none is left.
    static void dismantle(JsonValue& value) {
        if (!value.is_structured()) return;
        for (JsonValue& child : value) dismantle(child);
        value.clear();
    }

    struct Container {
        explicit Container(JsonValue empty) : value(std::move(empty)) {}
        Container(Container&&) = default;
        ~Container() {  // NOLINT(bugprone-exception-escape): the iterators throw only if they are misused.
            dismantle(value);
            for (auto& member : members) dismantle(member.second);
        }

        JsonValue value;
        std::string key;  ///< Of the member that is being read.
        std::vector<std::pair<std::string, JsonValue>> members;
    };

    bool open(JsonValue empty) {
        open_.emplace_back(std::move(empty));
        check_nesting(open_.size(), "brackets");
        return true;
    }

    bool close() {
        Container closed = std::move(open_.back());
        open_.pop_back();
        // All at once, which takes linear time and keeps a repeated key for the reader to refuse.
        if (closed.value.is_object()) {
            closed.value = JsonValue::object_t(std::make_move_iterator(closed.members.begin()),
                                               std::make_move_iterator(closed.members.end()));
        }
        return add(std::move(closed.value));
    }

    bool add(JsonValue&& value) {
        if (open_.empty()) {
            root_ = std::move(value);
        } else if (open_.back().value.is_object()) {
            open_.back().members.emplace_back(open_.back().key, std::move(value));
        } else if (open_.size() != 2 || !take_item_ || !take_item_(open_.front().key, value)) {
            open_.back().value.push_back(std::move(value));
        }
        return true;
    }

    std::string_view text_;
    const ItemTaker& take_item_;
    std::vector<Container> open_;
    JsonValue root_;
};

}  // namespace glyphspline
