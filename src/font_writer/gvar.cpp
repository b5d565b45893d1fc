#include <algorithm>

#include "font_writer/delta_store.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr std::size_t most_tuples = 0xFFF;

/// The numbers of the points that have deltas. None stands for all.
using PointNumbers = std::vector<std::size_t>;

std::string packed_numbers(const PointNumbers& numbers) {
    constexpr std::size_t longest_run = 128;
    constexpr int words = 0x80;
    std::string bytes =
        numbers.size() < 128 ? std::string(1, char(numbers.size())) : words16({numbers.size() | 0x8000});
    const auto step = [&](std::size_t i) { return numbers[i] - (i == 0 ? 0 : numbers[i - 1]); };
    for (std::size_t i = 0; i < numbers.size();) {
        const bool is_wide = step(i) > UINT8_MAX;
        std::size_t end = i;
        while (end < numbers.size() && end - i < longest_run && (step(end) > UINT8_MAX) == is_wide) ++end;
        append(bytes, (end - i - 1) | (is_wide ? words : 0), 1);
        for (; i < end; ++i) append(bytes, step(i), is_wide ? 2 : 1);
    }
    return bytes;
}

/// Runs of zeros, bytes and words. A single value that needs less room stays in its run, which saves a header.
std::string packed_deltas(const std::vector<double>& deltas) {
    constexpr std::size_t longest_run = 64;
    constexpr std::array flags{0x80, 0, 0x40};
    const auto size_of = [&](std::size_t i) {
        return i == deltas.size() || deltas[i] == 0 ? 0 : deltas[i] >= INT8_MIN && deltas[i] <= INT8_MAX ? 1 : 2;
    };
    std::string bytes;
    for (std::size_t i = 0; i < deltas.size();) {
        const int size = size_of(i);
        const auto belongs = [&](std::size_t j) {
            return size_of(j) == size || (size_of(j) == size - 1 && size_of(j + 1) == size);
        };
        std::size_t end = i;
        while (end < deltas.size() && end - i < longest_run && belongs(end)) ++end;
        append(bytes, (end - i - 1) | flags.at(size), 1);
        for (; i < end; ++i) append(bytes, deltas[i], size);
    }
    return bytes;
}

/// The deltas of one region, with those of the four phantom points.
class Tuple {
public:
    Tuple(const RegionDeltas& deltas, const Slot& slot) : region(deltas.region), points_(deltas.points) {
        for (std::size_t i = 0; i < points_.size(); ++i) {
            if (deltas.is_stored[i]) needed.push_back(i);
        }
        if (deltas.advance != 0) needed.push_back(points_.size() + 1);
        points_.insert(points_.end(), {{}, {deltas.advance, 0}, {}, {}});
        if (!std::ranges::all_of(points_, [](Point p) { return fits_signed16(p.x) && fits_signed16(p.y); }))
            refuse_glyph(slot.name, ErrorCode::too_large, "its masters are more than 32767 apart");
    }

    [[nodiscard]] std::string deltas_of(const PointNumbers& numbers) const {
        std::string bytes;
        for (const auto axis : {&Point::x, &Point::y}) {
            std::vector<double> deltas;
            for (std::size_t i = 0; i < (numbers.empty() ? points_.size() : numbers.size()); ++i)
                deltas.push_back(points_[numbers.empty() ? i : numbers[i]].*axis);
            bytes += packed_deltas(deltas);
        }
        return bytes;
    }

    /// Its shortest data, and whether they have point numbers of their own.
    [[nodiscard]] std::pair<std::string, bool> data(const std::optional<PointNumbers>& shared) const {
        std::vector<std::pair<std::string, bool>> choices;
        if (shared && (shared->empty() || *shared == needed)) choices.emplace_back(deltas_of(*shared), false);
        for (const PointNumbers& own : {PointNumbers(), needed})
            choices.emplace_back(packed_numbers(own) + deltas_of(own), true);
        return std::ranges::min(choices, {}, [](const auto& choice) { return choice.first.size(); });
    }

    Region region;
    PointNumbers needed;

private:
    std::vector<Point> points_;
};

class GvarWriter {
public:
    /// The shared peaks of an `old` table keep their numbers, so that its glyphs can keep their bytes.
    GvarWriter(std::string_view old, std::size_t axis_count) : old_(old), axis_count_(axis_count) {
        for (int i = 0; !old.empty() && i < read16(old, 6); ++i)
            peaks_.emplace_back(slice(old, read(old, 8, 4) + 2 * axis_count * i, 2 * axis_count));
    }

    [[nodiscard]] std::string old_glyph(std::size_t id) const {
        if (old_.empty() || id >= std::size_t(read16(old_, 12))) return {};
        const auto start = [&](std::size_t i) -> std::size_t {
            return read16(old_, 14) & 1 ? read(old_, header_size + 4 * i, 4) : 2 * read(old_, header_size + 2 * i, 2);
        };
        return std::string(slice(old_, read(old_, 16, 4) + start(id), start(id + 1) - start(id)));
    }

    /// With whichever shared points make it shortest.
    [[nodiscard]] std::string new_glyph(const Slot& slot) {
        constexpr std::size_t most_tried = 4;
        std::vector<Tuple> tuples;
        for (const RegionDeltas& deltas : slot.deltas) {
            if (Tuple tuple(deltas, slot); !tuple.needed.empty()) tuples.push_back(std::move(tuple));
        }
        if (tuples.empty()) return {};
        std::vector choices{glyph_data(slot, tuples, std::nullopt), glyph_data(slot, tuples, PointNumbers())};
        for (std::size_t i = 0; i < std::min(tuples.size(), most_tried); ++i)
            choices.push_back(glyph_data(slot, tuples, tuples[i].needed));
        return std::ranges::min(choices, {}, &std::string::size);
    }

    [[nodiscard]] std::string table_of(const std::vector<std::string>& glyphs) const {
        std::string data;
        std::vector<std::size_t> starts{0};
        for (const std::string& glyph : glyphs) {
            data += glyph + std::string(glyph.size() % 2, '\0');
            starts.push_back(data.size());
        }
        const bool is_long = data.size() / 2 > UINT16_MAX;
        const std::size_t peaks_at = header_size + starts.size() * (is_long ? 4 : 2);
        const std::size_t data_at = peaks_at + 2 * axis_count_ * peaks_.size();
        std::string bytes = words16({1, 0, axis_count_, peaks_.size(), peaks_at >> 16, peaks_at, glyphs.size(), is_long,
                                     data_at >> 16, data_at});
        for (const std::size_t start : starts) append(bytes, is_long ? start : start / 2, is_long ? 4 : 2);
        for (const std::string& peak : peaks_) bytes += peak;
        return bytes + data;
    }

private:
    static constexpr std::size_t header_size = 20;
    enum Flag { private_points = 0x2000, intermediate = 0x4000, embedded_peak = 0x8000, shared_points = 0x8000 };

    std::string tuple_header(const Region& region, int flags) {
        std::string peak;
        std::string starts;
        std::string ends;
        for (const Support& support : region) {
            const int at = to_f2dot14(support.peak);
            const int start = at == 0 ? 0 : to_f2dot14(support.start);
            const int end = at == 0 ? 0 : to_f2dot14(support.end);
            if (start != std::min(at, 0) || end != std::max(at, 0)) flags |= intermediate;
            append16(peak, {at});
            append16(starts, {start});
            append16(ends, {end});
        }
        const std::string range = flags & intermediate ? starts + ends : "";
        const std::size_t index = std::ranges::find(peaks_, peak) - peaks_.begin();
        if (index >= most_tuples) return words16({flags | embedded_peak}) + peak + range;
        if (index == peaks_.size()) peaks_.push_back(peak);
        return words16({flags | index}) + range;
    }

    std::string glyph_data(const Slot& slot, const std::vector<Tuple>& tuples,
                           const std::optional<PointNumbers>& shared) {
        std::string headers;
        std::string body = shared ? packed_numbers(*shared) : "";
        for (const Tuple& tuple : tuples) {
            const auto [data, has_own_points] = tuple.data(shared);
            headers += words16({data.size()}) + tuple_header(tuple.region, has_own_points ? private_points : 0);
            if (std::max(data.size(), 4 + headers.size()) > UINT16_MAX || tuples.size() > most_tuples)
                refuse_glyph(slot.name, ErrorCode::too_large, "it has more deltas than a font can hold");
            body += data;
        }
        return words16({tuples.size() | (shared ? shared_points : 0), 4 + headers.size()}) + headers + body;
    }

    std::string_view old_;
    std::size_t axis_count_;
    std::vector<std::string> peaks_;
};

}  // namespace

void write_gvar(Plan& plan) {
    const bool has_old = plan.keeps_variations && plan.in_place;
    GvarWriter writer(has_old ? table(plan.tables, "gvar") : "", plan.axes.size());
    std::vector<std::string> glyphs;
    for (const Slot& slot : plan.slots)
        glyphs.push_back(slot.keeps_deltas() ? writer.old_glyph(glyphs.size()) : writer.new_glyph(slot));
    plan.tables["gvar"] = writer.table_of(glyphs);
}

}  // namespace glyphspline::font_writer
