#include "font_writer/glyf_data.hpp"

#include <algorithm>

#include "font/bytes.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr std::size_t glyph_header_size = 10;

enum PointFlag { on_curve = 1, short_x = 2, repeats = 8, same_or_positive_x = 16, overlap_simple = 64 };

enum ComponentFlag {
    word_arguments = 0x1,
    arguments_are_offset = 0x2,
    one_scale = 0x8,
    more_components = 0x20,
    two_scales = 0x40,
    two_by_two = 0x80,
    instructions_follow = 0x100,
    overlap_compound = 0x400,
    scaled_offset = 0x800,
};

std::string header(const Slot& slot, int contours) {
    const Box box = slot.box.empty() ? Box{{}, {}} : slot.box;
    if (!std::ranges::all_of(std::array{box.min.x, box.min.y, box.max.x, box.max.y}, fits_signed16)) {
        refuse_glyph(slot.name, ErrorCode::too_large, "it has a coordinate beyond ±32767, which a font cannot hold");
    }
    return words16({contours, box.min.x, box.min.y, box.max.x, box.max.y});
}

/// Returns the flags for x, which are those for y shifted by one.
int append_step(std::string& bytes, double step, const Slot& slot) {
    if (!fits_signed16(step)) {
        refuse_glyph(slot.name, ErrorCode::too_large, "it has a step of more than 32767, which a font cannot hold");
    }
    if (step == 0) return same_or_positive_x;
    const bool is_short = std::abs(step) <= UINT8_MAX;
    append(bytes, is_short ? std::abs(step) : step, is_short ? 1 : 2);
    return is_short ? short_x | (step > 0 ? same_or_positive_x : 0) : 0;
}

std::string with_repeats(std::string_view flags) {
    std::string packed;
    while (!flags.empty()) {
        const std::size_t run = std::min({flags.find_first_not_of(flags[0]), flags.size(), std::size_t{256}});
        packed += run > 2 ? std::string{char(flags[0] | repeats), char(run - 1)} : std::string(run, flags[0]);
        flags.remove_prefix(run);
    }
    return packed;
}

/// Where the padding starts, after flags that start `at` and the coordinates.
std::size_t end_of_points(std::string_view bytes, std::size_t at, int points) {
    const auto step_size = [](int flags) { return flags & short_x ? 1 : flags & same_or_positive_x ? 0 : 2; };
    std::size_t coordinates = 0;
    while (points > 0) {
        const int flags = read8(bytes, at++);
        const int count = flags & repeats ? 1 + read8(bytes, at++) : 1;
        coordinates += std::size_t(count) * (step_size(flags) + step_size(flags >> 1));
        points -= count;
    }
    return at + coordinates;
}

std::size_t record_size(int flags) {
    const std::size_t matrix = flags & one_scale ? 2 : flags & two_scales ? 4 : flags & two_by_two ? 8 : 0;
    return (flags & word_arguments ? 8 : 6) + matrix;
}

}  // namespace

GlyphData parse_glyph(std::string_view bytes) {
    GlyphData glyph;
    if (bytes.empty() || read16(bytes, 0) == 0) return glyph;
    const auto corner = [&](std::size_t at) { return Point(read_signed16(bytes, at), read_signed16(bytes, at + 2)); };
    glyph.box = {corner(2), corner(6)};
    if (const int contours = read_signed16(bytes, 0); contours > 0) {
        glyph.contours = contours;
        glyph.points = read16(bytes, glyph_header_size + 2 * (contours - 1)) + 1;
        glyph.has_instructions = read16(bytes, glyph_header_size + 2 * contours) > 0;
        return glyph;
    }
    std::size_t at = glyph_header_size;
    for (int flags = more_components; flags & more_components;) {
        flags = read16(bytes, at);
        glyph.components.push_back({flags, read(bytes, at + 2, 2)});
        glyph.has_instructions |= (flags & instructions_follow) != 0;
        at += record_size(flags);
    }
    return glyph;
}

std::string without_instructions(std::string_view bytes) {
    const GlyphData glyph = parse_glyph(bytes);
    std::string bare(bytes);
    if (!glyph.has_instructions) return bare;
    std::size_t at = glyph_header_size + 2 * std::size_t(glyph.contours);
    if (glyph.components.empty()) {
        bare.replace(at, 2 + read16(bytes, at), words16({0}));
        return std::string(slice(bare, 0, end_of_points(bare, at + 2, glyph.points)));
    }
    for (const auto& component : glyph.components) {
        set16(bare, at, {component.flags & ~instructions_follow});
        at += record_size(component.flags);
    }
    return bare.erase(at);
}

std::string simple_glyph(const Slot& slot) {
    const std::vector<GridContour>& contours = slot.outline->contours;
    if (contours.empty()) return {};
    std::string bytes = header(slot, int(contours.size()));
    std::string flags;
    std::string xs;
    std::string ys;
    Point pen;
    for (const GridContour& contour : contours) {
        for (const GridPoint& point : contour.points) {
            const Point step = point.at - std::exchange(pen, point.at);
            flags += char((point.on_curve ? on_curve : 0) | append_step(xs, step.x, slot) |
                          append_step(ys, step.y, slot) << 1);
        }
        append16(bytes, {flags.size() - 1});
    }
    if (slot.overlaps) flags[0] |= overlap_simple;
    return bytes + words16({0}) + with_repeats(flags) + xs + ys;
}

std::string composite_glyph(const Slot& slot, const std::vector<ComponentRecord>& components) {
    std::string bytes = header(slot, -1);
    for (const ComponentRecord& record : components) {
        const auto [a, b, c, d, x, y] = record.placement;
        if (!fits_signed16(x) || !fits_signed16(y)) {
            refuse_glyph(slot.name, ErrorCode::too_large, "it has a part more than 32767 away");
        }
        const bool is_short = std::max(std::abs(x), std::abs(y)) <= INT8_MAX;
        const int scales = b != 0 || c != 0 ? two_by_two : a != d ? two_scales : a != 1 ? one_scale : 0;
        int flags = record.flags & ~(word_arguments | instructions_follow | scaled_offset | more_components |
                                     one_scale | two_scales | two_by_two);
        flags |= arguments_are_offset | scales | (is_short ? 0 : word_arguments);
        if (&record != &components.back()) flags |= more_components;
        if (&record == &components.front() && slot.overlaps) flags |= overlap_compound;
        append16(bytes, {flags, record.id});
        append(bytes, x, is_short ? 1 : 2);
        append(bytes, y, is_short ? 1 : 2);
        constexpr double one = 16384;
        if (scales != 0) append16(bytes, {a * one});
        if (scales == two_by_two) append16(bytes, {b * one, c * one});
        if (scales > one_scale) append16(bytes, {d * one});
    }
    return bytes;
}

}  // namespace glyphspline::font_writer
