#include "font_writer/names.hpp"

#include <algorithm>
#include <array>

#include "error/refuse.hpp"
#include "error/utf8.hpp"
#include "font/bytes.hpp"

namespace glyphspline::font_writer {
namespace {

using Records = std::map<RecordKey, std::string>;

constexpr int macintosh = 1;
constexpr int english = 0x409;
constexpr std::size_t longest_name = 63;

/// Names in a language that has only a tag, and no number, are left out.
Records parse_records(std::string_view table) {
    constexpr int first_tagged_language = 0x8000;
    Records records;
    for (int i = 0; !table.empty() && i < read16(table, 2); ++i) {
        const auto field = [&](int index) { return read16(table, 6 + 12 * i + 2 * index); };
        if (field(2) >= first_tagged_language) continue;
        records[{field(0), field(1), field(2), field(3)}] = slice(table, read16(table, 4) + field(5), field(4));
    }
    return records;
}

std::string to_table(const Records& records) {
    if (6 + 12 * records.size() > UINT16_MAX) refuse_too_large("the font has too many names");
    std::string table = words16({0, records.size(), 6 + 12 * records.size()});
    std::string storage;
    for (const auto& [key, text] : records) {
        const std::size_t at = std::min(storage.find(text), storage.size());
        if (std::max(at, text.size()) > UINT16_MAX) refuse_too_large("the font's names are too long to take another");
        if (at == storage.size()) storage += text;
        append16(table, {key[0], key[1], key[2], key[3], text.size(), at});
    }
    return table + storage;
}

std::string to_utf16(std::string_view text) {
    std::string units;
    while (!text.empty()) {
        const std::uint32_t code = take_utf8(text).value_or(replacement_character);
        units += code <= 0xFFFF ? words16({code}) : words16({0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF)});
    }
    return units;
}

void erase_names(Tables& tables, std::initializer_list<int> ids) {
    Records records = parse_records(table(tables, "name"));
    std::erase_if(records, [&](const auto& record) { return std::ranges::count(ids, record.first[3]) > 0; });
    tables["name"] = to_table(records);
}

int free_id(const Records& records) {
    int free = first_free_name_id;
    for (const auto& [key, text] : records) free = std::max(free, key[3] + 1);
    if (free > INT16_MAX) refuse_too_large("the font has too many names to take another");
    return free;
}

/// Characters beyond ASCII are spelled in hexadecimal, since programs tell fonts apart by this name.
std::string for_postscript(std::string_view text, std::size_t longest) {
    std::string name;
    while (!text.empty()) {
        const char32_t character = take_utf8(text).value_or(0);
        if (character > 0x7F) name += fmt::format("{:X}", std::uint32_t(character));
        if (character <= 0x7F && is_postscript_character(char(character))) name += char(character);
    }
    return name.empty() ? "Untitled" : name.substr(0, longest);
}

}  // namespace

bool is_postscript_character(char character) {
    return character > ' ' && character <= '~' && std::string_view("[](){}<>/%").find(character) == std::string::npos;
}

std::string ascii_name(const Tables& tables, NameId id) {
    std::string name;
    for (const auto& [key, text] : parse_records(table(tables, "name"))) {
        if (key[3] != int(id) || (!name.empty() && key[2] != english)) continue;
        name.clear();
        const std::size_t width = key[0] == macintosh ? 1 : 2;
        for (std::size_t at = 0; at + width <= text.size(); at += width) {
            if (const std::uint32_t code = read(text, at, width); code >= ' ' && code <= '~') name += char(code);
        }
    }
    return name;
}

std::string to_postscript_name(std::string_view text) {
    return for_postscript(text, longest_name);
}

std::string postscript_name(const Tables& tables) {
    return to_postscript_name(ascii_name(tables, NameId::postscript));
}

void set_name(Tables& tables, NameId id, std::string_view text) {
    erase_names(tables, {int(id)});
    Records records = parse_records(tables["name"]);
    if (!text.empty()) records[english_record(int(id))] = to_utf16(text);
    tables["name"] = to_table(records);
}

void set_all_names(Tables& tables, std::map<RecordKey, std::string> names) {
    for (auto& [key, text] : names) text = to_utf16(text);
    tables["name"] = to_table(names);
}

int add_name(Tables& tables, std::string_view text) {
    Records records = parse_records(tables["name"]);
    const std::string units = to_utf16(text);
    for (const auto& [key, known] : records) {
        if (key[3] >= first_free_name_id && key == english_record(key[3]) && known == units) return key[3];
    }
    const int free = free_id(records);
    records[english_record(free)] = units;
    tables["name"] = to_table(records);
    return free;
}

int copy_name(Tables& tables, int id) {
    Records records = parse_records(tables["name"]);
    const int free = free_id(records);
    for (const auto& [key, text] : Records(records)) {
        if (key[3] == id) records[{key[0], key[1], key[2], free}] = text;
    }
    tables["name"] = to_table(records);
    return free;
}

void set_postscript_name(Tables& tables, std::string_view name) {
    for (const NameId id : {NameId::unique, NameId::postscript}) set_name(tables, id, to_postscript_name(name));
}

void set_names(Tables& tables, const DocumentInfo& info, const std::string& linked_family, StyleLink link) {
    const std::string& family = info.family_name;
    const std::string& style = info.style_name;
    // The typographic, compatible, CID, WWS and variation names would still tell of the old font.
    erase_names(tables, {16, 17, 18, 20, 21, 22, 25});
    if (!linked_family.empty()) set_name(tables, NameId::family, linked_family);
    set_name(tables, NameId::style, link.name());
    if (style != link.name() || (linked_family != family && ascii_name(tables, NameId::family) != family)) {
        set_name(tables, NameId::typographic_family, family);
        set_name(tables, NameId::typographic_style, style);
    }
    set_name(tables, NameId::full_name, style == "Regular" ? family : family + " " + style);
    const std::string suffix = "-" + for_postscript(style, longest_name / 2);
    set_postscript_name(tables, for_postscript(family, longest_name - suffix.size()) + suffix);
}

}  // namespace glyphspline::font_writer
