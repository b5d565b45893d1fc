// The tuple variation store of `gvar`. FreeType and HarfBuzz give only rounded instances, and no regions.

#include "font/gvar.hpp"

#include <algorithm>
#include <utility>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/item_variations.hpp"
#include "geometry/scratch.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// Reads packed point numbers and deltas, from the front.
class PackedReader {
public:
    explicit PackedReader(std::string_view bytes) : bytes_(bytes) {}

    std::string_view take(std::size_t size) {
        const std::string_view part = sfnt::slice(bytes_, 0, size);
        bytes_.remove_prefix(size);
        return part;
    }

    /// None stands for all the points.
    void point_numbers(std::vector<std::size_t>& numbers) {
        std::size_t count = number(1);
        if (count & 0x80) count = (count & 0x7F) << 8 | number(1);
        numbers.clear();
        for (std::size_t last = 0; numbers.size() < count;) {
            const std::uint32_t control = number(1);
            for (std::uint32_t i = 0; i <= (control & 0x7F) && numbers.size() < count; ++i)
                numbers.push_back(last += number(control & 0x80 ? 2 : 1));
        }
    }

    void deltas(std::size_t count, std::vector<int>& values) {
        constexpr std::size_t longest_run = 64;
        values.resize(count + longest_run);
        for (int* value = values.data(); value < values.data() + count;) {
            const std::uint32_t control = number(1);
            const std::size_t run = control % longest_run + 1;
            if (control & 0x80) {
                value = std::fill_n(value, run, 0);
            } else if (control & 0x40) {
                const std::string_view words = take(2 * run);
                for (std::size_t i = 0; i < run; ++i)
                    *value++ = 256 * std::int8_t(words[2 * i]) + std::uint8_t(words[2 * i + 1]);
            } else {
                for (const char byte : take(run)) *value++ = std::int8_t(byte);
            }
        }
    }

private:
    std::uint32_t number(std::size_t size) { return sfnt::read(take(size), 0, size); }

    std::string_view bytes_;
};

/// Reads the tuples of one glyph at a time, in memory that it keeps.
class TupleReader {
public:
    /// Calls `visit(region)` for each tuple, which may then call `deltas`.
    void for_each(std::string_view gvar, std::size_t axis_count, std::size_t id, const auto& visit) {
        using namespace sfnt;
        constexpr int embedded_peak = 0x8000;
        constexpr int intermediate = 0x4000;
        constexpr int private_points = 0x2000;
        constexpr int shared_points = 0x8000;
        constexpr int index_mask = 0x0FFF;
        const std::string_view data = glyph_data(gvar, axis_count, id);
        if (data.empty()) return;
        const std::size_t count = read16(data, 0) & index_mask;
        if (count > max_masters) refuse_too_large("it has {} masters, and the limit is {}", count, max_masters);

        PackedReader headers(from(data, 4));
        PackedReader serialized(from(data, read16(data, 2)));
        shared_numbers_.clear();
        if (read16(data, 0) & shared_points) serialized.point_numbers(shared_numbers_);
        const std::size_t tuple_size = 2 * axis_count;
        for (std::size_t i = 0; i < count; ++i) {
            const std::string_view fields = headers.take(4);
            const int flags = read16(fields, 2);
            const std::string_view peaks =
                flags & embedded_peak ? headers.take(tuple_size)
                                      : slice(gvar, read(gvar, 8, 4) + (flags & index_mask) * tuple_size, tuple_size);
            read_region(peaks, headers.take(flags & intermediate ? 2 * tuple_size : 0));
            tuple_ = serialized.take(read16(fields, 0));
            has_own_numbers_ = (flags & private_points) != 0;
            visit(region_);
        }
    }

    /// For the points, and then the phantom points.
    const std::vector<Point>& deltas(std::span<const Point> points, std::span<const std::size_t> contour_ends) {
        const std::size_t all = points.size() + phantom_point_count;
        PackedReader data(tuple_);
        if (has_own_numbers_) data.point_numbers(own_numbers_);
        const std::vector<std::size_t>& numbers = has_own_numbers_ ? own_numbers_ : shared_numbers_;
        const std::size_t count = numbers.empty() ? all : numbers.size();
        data.deltas(2 * count, values_);
        deltas_.assign(all, {});
        if (numbers.empty()) {
            for (std::size_t i = 0; i < all; ++i) deltas_[i] = Point(values_[i], values_[count + i]);
            return deltas_;
        }
        is_given_.assign(all, false);
        for (std::size_t i = 0; i < count; ++i) {
            if (numbers[i] >= all) continue;
            deltas_[numbers[i]] += Point(values_[i], values_[count + i]);
            is_given_[numbers[i]] = true;
        }
        std::size_t begin = 0;
        for (const std::size_t end : contour_ends) infer_deltas(points, std::exchange(begin, end), end);
        return deltas_;
    }

private:
    static std::string_view glyph_data(std::string_view gvar, std::size_t axis_count, std::size_t id) {
        using namespace sfnt;
        if (gvar.empty() || id >= std::size_t(read16(gvar, 12))) return {};
        if (std::size_t(read16(gvar, 4)) != axis_count) refuse_damaged();
        const auto offset = [&](std::size_t i) -> std::size_t {
            return read16(gvar, 14) & 1 ? read(gvar, 20 + 4 * i, 4) : 2 * read16(gvar, 20 + 2 * i);
        };
        if (offset(id + 1) <= offset(id)) return {};
        return slice(gvar, read(gvar, 16, 4) + offset(id), offset(id + 1) - offset(id));
    }

    void read_region(std::string_view peaks, std::string_view ends) {
        region_.clear();
        for (std::size_t at = 0; at < peaks.size(); at += 2) {
            const double peak = read_coordinate(peaks, at);
            region_.push_back(valid_support(
                ends.empty() ? Support{std::min(peak, 0.0), peak, std::max(peak, 0.0)}
                             : Support{read_coordinate(ends, at), peak, read_coordinate(ends, peaks.size() + at)}));
        }
    }

    /// For the contour of the points from `begin` up to `end`.
    void infer_deltas(std::span<const Point> points, std::size_t begin, std::size_t end) {
        const auto next = [&](std::size_t i) { return i + 1 == end ? begin : i + 1; };
        for (std::size_t a = begin; a < end; ++a) {
            if (!is_given_[a]) continue;
            std::size_t b = next(a);
            while (!is_given_[b]) b = next(b);
            for (std::size_t i = next(a); i != b; i = next(i)) {
                deltas_[i] = {inferred_delta(points[i].x, points[a].x, deltas_[a].x, points[b].x, deltas_[b].x),
                              inferred_delta(points[i].y, points[a].y, deltas_[a].y, points[b].y, deltas_[b].y)};
            }
        }
    }

    Region region_;
    std::string_view tuple_;
    bool has_own_numbers_ = false;
    std::vector<std::size_t> shared_numbers_;
    std::vector<std::size_t> own_numbers_;
    std::vector<int> values_;
    std::vector<char> is_given_;
    std::vector<Point> deltas_;
};

}  // namespace

double inferred_delta(double at, double first, double first_delta, double second, double second_delta) {
    if (first == second) return first_delta == second_delta ? first_delta : 0;
    return std::lerp(first_delta, second_delta, std::clamp((at - first) / (second - first), 0.0, 1.0));
}

std::vector<Region> gvar_regions(std::string_view gvar, std::size_t axis_count, std::uint32_t id) {
    std::vector<Region> regions;
    TupleReader().for_each(gvar, axis_count, id, [&](const Region& region) { regions.push_back(region); });
    return regions;
}

std::vector<PointDeltas> gvar_deltas(std::string_view gvar, std::size_t axis_count, std::uint32_t id,
                                     std::span<const Point> points, std::span<const std::size_t> contour_ends) {
    std::vector<PointDeltas> tuples;
    TupleReader reader;
    reader.for_each(gvar, axis_count, id,
                    [&](const Region& region) { tuples.push_back({region, reader.deltas(points, contour_ends)}); });
    return tuples;
}

[[gnu::flatten]] Point apply_gvar(std::string_view gvar, std::uint32_t id, const Location& location,
                                  std::span<Point> points, std::span<const std::size_t> contour_ends) {
    struct Memory {
        TupleReader reader;
        std::vector<Point> defaults;
    };
    TupleReader& reader = thread_scratch<Memory>().reader;
    std::vector<Point>& defaults = thread_scratch<Memory>().defaults;
    defaults.assign(points.begin(), points.end());
    Point origin;
    reader.for_each(gvar, location.size(), id, [&](const Region& region) {
        const double share = scalar(region, location);
        if (share == 0) return;
        const std::vector<Point>& deltas = reader.deltas(defaults, contour_ends);
        for (std::size_t i = 0; i < points.size(); ++i) points[i] += share * deltas[i];
        origin += share * deltas[points.size()];
    });
    return origin;
}

}  // namespace glyphspline
