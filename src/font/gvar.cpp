// The tuple variation store of `gvar`. FreeType and HarfBuzz give only rounded instances, and no regions.

#include "font/gvar.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/item_variations.hpp"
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

    std::vector<std::size_t> point_numbers(std::size_t all) {
        std::size_t count = number(1);
        if (count & 0x80) count = (count & 0x7F) << 8 | number(1);
        std::vector<std::size_t> numbers(count == 0 ? all : 0);
        std::iota(numbers.begin(), numbers.end(), 0);
        for (std::size_t last = 0; numbers.size() < count;) {
            const std::uint32_t control = number(1);
            for (std::uint32_t i = 0; i <= (control & 0x7F) && numbers.size() < count; ++i)
                numbers.push_back(last += number(control & 0x80 ? 2 : 1));
        }
        return numbers;
    }

    std::vector<double> deltas(std::size_t count) {
        std::vector<double> values;
        while (values.size() < count) {
            const std::uint32_t control = number(1);
            for (std::uint32_t i = 0; i <= (control & 0x3F); ++i) {
                values.push_back(control & 0x80   ? 0
                                 : control & 0x40 ? std::int16_t(number(2))
                                                  : std::int8_t(number(1)));
            }
        }
        return values;
    }

private:
    std::uint32_t number(std::size_t size) { return sfnt::read(take(size), 0, size); }

    std::string_view bytes_;
};

struct TupleHeader {
    Region region;
    std::size_t size = 0;
    bool has_own_points = false;
};

struct TupleStore {
    std::vector<TupleHeader> headers;
    std::string_view serialized;
    bool has_shared_points = false;
};

TupleStore tuple_store(std::string_view gvar, std::size_t axis_count, std::size_t id) {
    using namespace sfnt;
    constexpr int embedded_peak = 0x8000;
    constexpr int intermediate = 0x4000;
    constexpr int private_points = 0x2000;
    constexpr int shared_points = 0x8000;
    constexpr int index_mask = 0x0FFF;
    if (gvar.empty() || id >= std::size_t(read16(gvar, 12))) return {};
    if (std::size_t(read16(gvar, 4)) != axis_count) refuse_damaged();
    const auto offset = [&](std::size_t i) -> std::size_t {
        return read16(gvar, 14) & 1 ? read(gvar, 20 + 4 * i, 4) : 2 * read16(gvar, 20 + 2 * i);
    };
    if (offset(id + 1) <= offset(id)) return {};
    const std::string_view data = slice(gvar, read(gvar, 16, 4) + offset(id), offset(id + 1) - offset(id));
    const std::size_t count = read16(data, 0) & index_mask;
    if (count > max_masters) refuse_too_large("it has {} masters, and the limit is {}", count, max_masters);

    TupleStore store{{}, from(data, read16(data, 2)), (read16(data, 0) & shared_points) != 0};
    const std::size_t tuple_size = 2 * axis_count;
    PackedReader headers(from(data, 4));
    while (store.headers.size() < count) {
        const std::string_view fields = headers.take(4);
        const int flags = read16(fields, 2);
        const std::string_view peaks = flags & embedded_peak
                                           ? headers.take(tuple_size)
                                           : from(gvar, read(gvar, 8, 4) + (flags & index_mask) * tuple_size);
        const std::string_view ends = headers.take(flags & intermediate ? 2 * tuple_size : 0);
        Region region;
        for (std::size_t at = 0; at < tuple_size; at += 2) {
            const double peak = read_coordinate(peaks, at);
            region.push_back(valid_support(
                ends.empty() ? Support{std::min(peak, 0.0), peak, std::max(peak, 0.0)}
                             : Support{read_coordinate(ends, at), peak, read_coordinate(ends, tuple_size + at)}));
        }
        store.headers.push_back({std::move(region), std::size_t(read16(fields, 0)), (flags & private_points) != 0});
    }
    return store;
}

/// For the contour of the points from `begin` up to `end`.
void infer_deltas(std::span<const Point> points, const std::vector<bool>& is_given, std::size_t begin, std::size_t end,
                  std::vector<Point>& deltas) {
    const auto next = [&](std::size_t i) { return i + 1 == end ? begin : i + 1; };
    for (std::size_t a = begin; a < end; ++a) {
        if (!is_given[a]) continue;
        std::size_t b = next(a);
        while (!is_given[b]) b = next(b);
        for (std::size_t i = next(a); i != b; i = next(i)) {
            for (const auto axis : {&Point::x, &Point::y}) {
                deltas[i].*axis =
                    inferred_delta(points[i].*axis, points[a].*axis, deltas[a].*axis, points[b].*axis, deltas[b].*axis);
            }
        }
    }
}

}  // namespace

double inferred_delta(double at, double first, double first_delta, double second, double second_delta) {
    if (first == second) return first_delta == second_delta ? first_delta : 0;
    return std::lerp(first_delta, second_delta, std::clamp((at - first) / (second - first), 0.0, 1.0));
}

std::vector<Region> gvar_regions(std::string_view gvar, std::size_t axis_count, std::uint32_t id) {
    std::vector<Region> regions;
    for (const TupleHeader& header : tuple_store(gvar, axis_count, id).headers) regions.push_back(header.region);
    return regions;
}

std::vector<PointDeltas> gvar_deltas(std::string_view gvar, std::size_t axis_count, std::uint32_t id,
                                     std::span<const Point> points, std::span<const std::size_t> contour_ends) {
    const TupleStore store = tuple_store(gvar, axis_count, id);
    const std::size_t all = points.size() + phantom_point_count;
    PackedReader serialized(store.serialized);
    std::vector<std::size_t> shared(all);
    std::iota(shared.begin(), shared.end(), 0);
    if (store.has_shared_points) shared = serialized.point_numbers(all);

    std::vector<PointDeltas> tuples;
    for (const TupleHeader& header : store.headers) {
        PackedReader data(serialized.take(header.size));
        const std::vector<std::size_t> numbers = header.has_own_points ? data.point_numbers(all) : shared;
        const std::vector<double> values = data.deltas(2 * numbers.size());
        std::vector<Point> deltas(all);
        std::vector<bool> is_given(all);
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            if (numbers[i] >= all) continue;
            deltas[numbers[i]] += {values[i], values[numbers.size() + i]};
            is_given[numbers[i]] = true;
        }
        std::size_t begin = 0;
        for (const std::size_t end : contour_ends)
            infer_deltas(points, is_given, std::exchange(begin, end), end, deltas);
        tuples.push_back({header.region, std::move(deltas)});
    }
    return tuples;
}

}  // namespace glyphspline
