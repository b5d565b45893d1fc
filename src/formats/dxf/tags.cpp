#include <algorithm>
#include <charconv>

#include "formats/dxf/entities.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline::dxf {

double Tag::number() const {
    std::optional<double> parsed = parse_number(value);
    if (!parsed) {  // Some programs write the decimal comma of their locale.
        std::string text(value);
        std::ranges::replace(text, ',', '.');
        parsed = parse_number(text);
    }
    if (!parsed) refuse_input("{} on line {} is not a number", excerpt(value), line + 1);
    return within_limit(*parsed);
}

std::vector<Tag> parse_tags(std::string_view text) {
    constexpr int comment = 999;
    std::vector<Tag> tags;
    for (std::size_t line = 1; !text.empty(); ++line) {
        const std::string_view code = trimmed(take_line(text));
        if (code.empty()) continue;
        Tag tag{.value = trimmed(take_line(text)), .line = line++};
        const auto [end, error] = std::from_chars(code.data(), code.data() + code.size(), tag.code);
        if (error != std::errc() || end != code.data() + code.size()) {
            refuse_input("line {}: expected a DXF group code, not {}", tag.line, excerpt(code));
        }
        if (tag.code == 0 && tag.value == "EOF") return tags;
        if (tag.code != comment) tags.push_back(tag);
    }
    if (tags.empty() || tags.back().value != "ENDSEC") refuse_input("the DXF file is cut short: it has no EOF");
    return tags;
}

std::vector<Record> to_records(std::span<const Tag> tags, int opening_code) {
    std::vector<Record> records;
    for (auto first = std::ranges::find(tags, opening_code, &Tag::code); first != tags.end();) {
        const auto last = std::ranges::find(first + 1, tags.end(), opening_code, &Tag::code);
        records.push_back({{first, last}});
        first = last;
    }
    return records;
}

std::string_view Record::text(int code) const {
    const auto tag = std::ranges::find(tags, code, &Tag::code);
    return tag == tags.end() ? "" : tag->value;
}

double Record::number(int code, double otherwise) const {
    const auto tag = std::ranges::find(tags, code, &Tag::code);
    return tag == tags.end() ? otherwise : tag->number();
}

int Record::integer(int code, int otherwise) const {
    return int(std::clamp(number(code, otherwise), -1e9, 1e9));
}

std::vector<double> Record::numbers(int code) const {
    std::vector<double> values;
    for (const Tag& tag : tags) {
        if (tag.code == code) values.push_back(tag.number());
    }
    return values;
}

/// DXF's "arbitrary axis algorithm", without the heights.
Affine Record::from_own_plane(double z) const {
    const double length = std::hypot(number(210), number(220), number(230, 1));
    if (length == 0) return {};
    const Point n = point(210) / length;
    const double nz = number(230, 1) / length;
    const bool is_near_z = std::abs(n.x) < 1.0 / 64 && std::abs(n.y) < 1.0 / 64;
    const double size = is_near_z ? std::hypot(nz, n.x) : norm(n);
    const Point x = (is_near_z ? Point{nz, 0} : perpendicular(n)) / size;
    const double xz = is_near_z ? -n.x / size : 0;
    return {x.x, x.y, n.y * xz - nz * x.y, nz * x.x - n.x * xz, z * n.x, z * n.y};
}

}  // namespace glyphspline::dxf
