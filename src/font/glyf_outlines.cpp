// TrueType outlines, from `glyf` and `gvar`.

#include <algorithm>
#include <array>

#include "font/bytes.hpp"
#include "font/direct_outlines.hpp"
#include "font/gvar.hpp"
#include "font/harfbuzz.hpp"
#include "font/item_variations.hpp"
#include "font/point_contour.hpp"
#include "geometry/scratch.hpp"

namespace glyphspline {
namespace {

using namespace sfnt;

constexpr std::size_t glyph_header_size = 10;

/// A simple glyph's points.
struct TaggedPoints {
    std::vector<Point> points;
    std::vector<char> tags;
    std::vector<std::size_t> contour_ends;

    void read(std::string_view glyph) {
        contour_ends.resize(read16(glyph, 0));
        std::size_t at = glyph_header_size;
        std::size_t count = 0;
        for (std::size_t& end : contour_ends) {
            end = read16(glyph, std::exchange(at, at + 2)) + 1;
            if (end <= std::exchange(count, end)) refuse_damaged();
        }
        points.resize(count);
        tags.resize(count);
        read_points(from(glyph, at + 2 + read16(glyph, at)));
    }

private:
    /// A step is a word, a byte with either sign, or nothing. No branch predicts which, so a table tells.
    struct Step {
        std::uint8_t size;
        std::int8_t last_factor;
        std::int16_t first_factor;

        /// It may look at two bytes before `bytes`, but at none beyond its own.
        int take(const std::uint8_t*& bytes) const {
            bytes += size;
            return std::int16_t(first_factor * bytes[-2] + last_factor * bytes[-1]);
        }
    };

    /// For each value of a point's flags, in x and in y.
    static constexpr auto steps = [] {
        constexpr std::array<Step, 4> by_bits{{{2, 1, 256}, {1, -1, 0}, {0, 0, 0}, {1, 1, 0}}};
        std::array<std::array<Step, 2>, 64> all{};
        for (int flags = 0; flags < 64; ++flags) {
            for (const int axis : {0, 1})
                all[flags][axis] = by_bits[(flags >> (1 + axis) & 1) | (flags >> (3 + axis) & 2)];
        }
        return all;
    }();

    /// The glyph's header lies before `bytes`.
    void read_points(std::string_view bytes) {
        constexpr int repeat = 0x08;
        const std::span flags(tags);
        std::size_t x_size = 0;
        std::size_t y_size = 0;
        int repeats = 0;
        int current = 0;
        for (char& each : flags) {
            if (repeats-- == 0) {
                current = take_byte(bytes) & 0x3F;
                repeats = current & repeat ? take_byte(bytes) : 0;
            }
            each = char(current);
            x_size += steps[current][0].size;
            y_size += steps[current][1].size;
        }
        if (repeats > 0 || x_size + y_size > bytes.size()) refuse_damaged();

        const auto* x_bytes = reinterpret_cast<const std::uint8_t*>(bytes.data());
        const std::uint8_t* y_bytes = x_bytes + x_size;
        int x = 0;
        int y = 0;
        Point* point = points.data();
        for (char& each : flags) {
            const auto& [x_step, y_step] = steps[each];
            x += x_step.take(x_bytes);
            y += y_step.take(y_bytes);
            *point++ = Point(x, y);
            each &= on_curve;
        }
    }
};

struct GlyfComponent {
    std::uint32_t id;
    Affine placement;
    bool gives_metrics;
};

/// None if one of them is placed by matching points, or by an offset that is scaled.
std::vector<GlyfComponent> read_components(std::string_view glyph) {
    enum {
        words = 0x1,
        has_offset = 0x2,
        scale = 0x8,
        more = 0x20,
        two_scales = 0x40,
        two_by_two = 0x80,
        use_my_metrics = 0x200,
        scaled_offset = 0x800,
    };
    std::vector<GlyfComponent> components;
    std::size_t at = glyph_header_size;
    const auto take = [&](std::size_t size) { return std::exchange(at, at + size); };
    for (int flags = more; flags & more;) {
        flags = read16(glyph, take(2));
        const std::uint32_t id = read16(glyph, take(2));
        const auto offset = [&] {
            return flags & words ? read_signed16(glyph, take(2)) : std::int8_t(read8(glyph, take(1)));
        };
        const auto factor = [&] { return read_coordinate(glyph, take(2)); };
        Affine map;
        for (double* value : {&map.e, &map.f}) *value = offset();
        if (flags & scale) {
            map.a = map.d = factor();
        } else if (flags & two_scales) {
            for (double* value : {&map.a, &map.d}) *value = factor();
        } else if (flags & two_by_two) {
            for (double* value : {&map.a, &map.b, &map.c, &map.d}) *value = factor();
        }
        if (!(flags & has_offset) || ((flags & scaled_offset) && (flags & (scale | two_scales | two_by_two))))
            return {};
        components.push_back({id, map, (flags & use_my_metrics) != 0});
    }
    return components;
}

class GlyfOutlines : public DirectOutlines {
public:
    explicit GlyfOutlines(hb_face_t* face)
        : glyf_(face, "glyf"),
          loca_(face, "loca"),
          hmtx_(face, "hmtx"),
          gvar_(face, "gvar"),
          has_long_offsets_(read16(FontTable(face, "head").bytes, 50) != 0),
          full_metrics_(read16(FontTable(face, "hhea").bytes, 34)) {}

    bool draw(std::uint32_t id, const Location& location, Path& path) const override {
        constexpr int most_parts = 64;  // It also ends a composite that leads back to itself.
        Drawing drawing{location, path, most_parts};
        return add(id, Affine::translation({-origin(id, most_parts), 0}), drawing);
    }

private:
    struct Drawing {
        const Location& location;
        Path& path;
        int parts_left;
    };

    [[nodiscard]] std::string_view glyph(std::size_t id) const {
        const auto offset = [&](std::size_t i) -> std::size_t {
            return has_long_offsets_ ? read(loca_.bytes, 4 * i, 4) : 2 * read16(loca_.bytes, 2 * i);
        };
        return slice(glyf_.bytes, offset(id), offset(id + 1) - offset(id));
    }

    /// The first phantom point, from which the glyph is drawn: its stated xMin less its left side bearing.
    [[nodiscard]] double origin(std::size_t id, int levels_left) const {
        const std::string_view bytes = glyph(id);
        if (bytes.empty()) return 0;
        if (read_signed16(bytes, 0) < 0 && levels_left > 0) {
            const std::vector<GlyfComponent> parts = read_components(bytes);
            const auto giver = std::find_if(parts.rbegin(), parts.rend(), std::mem_fn(&GlyfComponent::gives_metrics));
            if (giver != parts.rend()) return origin(giver->id, levels_left - 1);
        }
        const std::size_t bearing = id < full_metrics_ ? 4 * id + 2 : 2 * (full_metrics_ + id);
        return read_signed16(bytes, 2) - read_signed16(hmtx_.bytes, bearing);
    }

    /// False if the origin varies, which readers do not agree on.
    bool vary(std::uint32_t id, const Location& location, std::vector<Point>& points,
              std::span<const std::size_t> contour_ends) const {
        return location.empty() || apply_gvar(gvar_.bytes, id, location, points, contour_ends).x == 0;
    }

    bool add(std::uint32_t id, const Affine& map, Drawing& drawing) const {
        const std::string_view bytes = glyph(id);
        if (bytes.empty() || read16(bytes, 0) == 0) return true;
        if (--drawing.parts_left < 0) return false;
        if (read_signed16(bytes, 0) < 0) return add_composite(id, read_components(bytes), map, drawing);
        return add_simple(id, bytes, map, drawing);
    }

    [[gnu::flatten]] bool add_simple(std::uint32_t id, std::string_view bytes, const Affine& map,
                                     Drawing& drawing) const {
        TaggedPoints& kept = thread_scratch<TaggedPoints>();
        auto& [points, tags, contour_ends] = kept;
        kept.read(bytes);
        if (!vary(id, drawing.location, points, contour_ends)) return false;
        if (map != Affine()) std::ranges::transform(points, points.begin(), map);
        std::size_t begin = 0;
        for (const std::size_t end : contour_ends) {
            draw_contour(std::span(points).subspan(begin, end - begin), &tags[begin], drawing.path);
            begin = end;
        }
        return true;
    }

    bool add_composite(std::uint32_t id, std::span<const GlyfComponent> parts, const Affine& map,
                       Drawing& drawing) const {
        std::vector<Point> moves(parts.size());
        if (parts.empty() || !vary(id, drawing.location, moves, {})) return false;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            if (!add(parts[i].id, map * Affine::translation(moves[i]) * parts[i].placement, drawing)) return false;
        }
        return true;
    }

    FontTable glyf_;
    FontTable loca_;
    FontTable hmtx_;
    FontTable gvar_;
    bool has_long_offsets_;
    std::size_t full_metrics_;
};

}  // namespace

std::unique_ptr<DirectOutlines> read_glyf(hb_face_t* face) {
    return std::make_unique<GlyfOutlines>(face);
}

}  // namespace glyphspline
