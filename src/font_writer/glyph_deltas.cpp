// A point that has no delta in gvar takes one from the nearest points of its contour that have (IUP). Deltas are left
// out greedily, as long as all that are inferred between the same two points stay close enough.

#include "font_writer/glyph_deltas.hpp"

#include <algorithm>
#include <numeric>

#include "font/gvar.hpp"
#include "font_writer/composites.hpp"
#include "grid/masters.hpp"
#include "grid/masters/rounding.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::font_writer {
namespace {

class ContourDeltas {
public:
    ContourDeltas(std::span<const GridPoint> points, std::span<const Point> deltas)
        : points_(points), deltas_(deltas) {}

    /// Appends whether each point needs its delta, and returns the largest error of the others.
    double choose(double slack, std::vector<bool>& is_stored) const {
        const std::size_t count = points_.size();
        std::vector<std::size_t> stored(count);
        std::iota(stored.begin(), stored.end(), 0);
        for (std::size_t i = 0; i < stored.size() && stored.size() > 1;) {
            const std::size_t before = stored[(i == 0 ? stored.size() : i) - 1];
            if (error_between(before, stored[(i + 1) % stored.size()]) > slack) {
                ++i;
            } else {
                stored.erase(stored.begin() + std::ptrdiff_t(i));
            }
        }
        const std::size_t first = is_stored.size();
        is_stored.resize(first + count);
        if (std::ranges::count(deltas_, Point{}) == std::ssize(deltas_)) return 0;
        double error = 0;
        for (std::size_t i = 0; i < stored.size(); ++i) {
            is_stored[first + stored[i]] = true;
            error = std::max(error, error_between(stored[i], stored[(i + 1) % stored.size()]));
        }
        return error;
    }

private:
    [[nodiscard]] double error_between(std::size_t from, std::size_t to) const {
        double error = 0;
        for (std::size_t i = (from + 1) % points_.size(); i != to; i = (i + 1) % points_.size()) {
            const auto along = [&](double Point::* axis) {
                return inferred_delta(points_[i].at.*axis, points_[from].at.*axis, deltas_[from].*axis,
                                      points_[to].at.*axis, deltas_[to].*axis);
            };
            error = std::max(error, distance({along(&Point::x), along(&Point::y)}, deltas_[i]));
        }
        return error;
    }

    std::span<const GridPoint> points_;
    std::span<const Point> deltas_;
};

/// Returns the largest error of any delta.
double infer_deltas(Slot& slot, double slack) {
    double error = 0;
    for (RegionDeltas& region : slot.deltas) {
        for (const GridContour& contour : slot.outline->contours) {
            const auto deltas = std::span(region.points).subspan(region.is_stored.size(), contour.points.size());
            error = std::max(error, ContourDeltas(contour.points, deltas).choose(slack, region.is_stored));
        }
    }
    return error;
}

void add_point(Slot& slot, const std::vector<Point>& deltas) {
    for (std::size_t r = 0; r < slot.deltas.size(); ++r) slot.deltas[r].points.push_back(deltas[r + 1]);
}

std::vector<Point> offsets_of(const Glyph& glyph, std::size_t component) {
    std::vector<Point> offsets{glyph.components[component].transform({})};
    for (const Master& master : glyph.masters) offsets.push_back(master.component_offsets.at(component));
    return offsets;
}

}  // namespace

std::vector<RegionDeltas> advance_deltas(const Glyph& glyph, int advance) {
    std::vector<Point> advances{{double(advance), 0}};
    for (const Master& master : glyph.masters) {
        advances.push_back({master.advance.value_or(advance), 0});
        (void)checked_advance(glyph, std::abs(advances.back().x));
    }
    advances = grid::MasterRounding(grid::regions_in(glyph.masters)).whole_deltas(advances);
    std::vector<RegionDeltas> deltas;
    for (const Master& master : glyph.masters) deltas.push_back({master.region, advances[deltas.size() + 1].x});
    return deltas;
}

void draw_masters(Slot& slot, const Glyph& glyph, double tolerance) {
    constexpr double most_slack = 0.5;  // As in fontmake. More would show as kinks.
    constexpr double noise = 1e-9;
    const std::vector<GridOutline> outlines = masters_to_grid(glyph, tolerance, Curves::quadratic);
    const grid::MasterRounding rounding(grid::regions_in(glyph.masters));
    slot.outline = outlines[0];
    slot.deltas = advance_deltas(glyph, slot.advance);
    std::vector<Point> values(outlines.size());
    for (std::size_t c = 0; c < outlines[0].contours.size(); ++c) {
        for (std::size_t i = 0; i < outlines[0].contours[c].points.size(); ++i) {
            for (std::size_t m = 0; m < outlines.size(); ++m) values[m] = outlines[m].contours[c].points[i].at;
            add_point(slot, rounding.whole_deltas(values));
        }
    }
    const double left = tolerance - outlines[0].error_bound - glyph.error_bound.value_or(0);
    const double error = infer_deltas(slot, std::clamp(left / rounding.gain() - noise, noise, most_slack));
    if (error > noise) slot.outline->error_bound += rounding.gain() * error;
}

void vary_offsets(Slot& slot, const Glyph& glyph) {
    const grid::MasterRounding rounding(grid::regions_in(glyph.masters));
    slot.deltas = advance_deltas(glyph, slot.advance);
    for (std::size_t i = 0; i < glyph.components.size(); ++i) {
        std::vector<Point> offsets = offsets_of(glyph, i);
        offsets[0] = as_stored(glyph.components[i].transform)({});
        add_point(slot, rounding.whole_deltas(offsets));
        for (RegionDeltas& region : slot.deltas) region.is_stored.push_back(region.points.back() != Point{});
    }
}

double placement_bound(const Glyph& glyph, std::size_t component) {
    const grid::MasterRounding rounding(grid::regions_in(glyph.masters));
    const Affine& map = glyph.components[component].transform;
    const Affine stored = as_stored(map);
    const std::vector<Point> offsets = offsets_of(glyph, component);
    std::vector<Point> errors = offsets;
    errors[0] = stored({});
    errors = rounding.values_of(rounding.whole_deltas(errors));
    for (std::size_t m = 0; m < errors.size(); ++m) errors[m] -= offsets[m];
    const double of_offsets = rounding.bound(errors);
    const Affine change{stored.a - map.a, stored.b - map.b, stored.c - map.c, stored.d - map.d, 0, 0};
    if (change.largest_stretch() == 0) return of_offsets;

    // The base reaches no farther from its origin than its copy does from the offset, over the least stretch.
    double reach = 0;
    for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
        for (std::size_t s = 0; glyph.contours[c].component == component && s < glyph.contours[c].splines.size(); ++s) {
            for (std::size_t i = 0; i < glyph.contours[c].splines[s].points().size(); ++i) {
                for (std::size_t m = 0; m < errors.size(); ++m) {
                    const std::vector<Contour>& contours = m == 0 ? glyph.contours : glyph.masters[m - 1].contours;
                    errors[m] = contours[c].splines[s].points()[i] - offsets[m];
                }
                reach = std::max(reach, rounding.bound(errors));
            }
        }
    }
    const double least_stretch = std::abs(map.a * map.d - map.b * map.c) / map.largest_stretch();
    return least_stretch > 0 ? of_offsets + change.largest_stretch() * reach / least_stretch : HUGE_VAL;
}

bool is_copy_everywhere(const Glyph& glyph, std::size_t component, const Glyph& base) {
    if (!is_copy_of(glyph, component, base)) return false;
    if (glyph.masters.empty()) return base.masters.empty();
    const auto agrees_at = [&](const Master& master) {
        const Location peak = peak_of(master.region);
        return is_copy_of(instantiate(glyph, peak), component, instantiate(base, peak));
    };
    return std::ranges::all_of(glyph.masters, agrees_at) && std::ranges::all_of(base.masters, agrees_at);
}

}  // namespace glyphspline::font_writer
