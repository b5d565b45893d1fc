#include "spline/composites.hpp"

#include <algorithm>

#include "error/lists.hpp"
#include "error/refuse.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/transform.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// A contour that was taken from another glyph may name a component that this one lacks.
PartIndex part_holding(const Glyph& glyph, const Contour& contour) {
    return contour.component < glyph.components.size() ? contour.component : std::nullopt;
}

std::vector<Contour> contours_of(const Glyph& glyph, PartIndex part) {
    std::vector<Contour> contours;
    for (const Contour& contour : glyph.contours) {
        if (part_holding(glyph, contour) == part) contours.emplace_back(contour).component.reset();
    }
    return contours;
}

std::vector<Contour> placed_copies(const Glyph& base, const Affine& map) {
    std::vector<Contour> copies;
    for (const Contour& contour : base.contours) {
        Contour copy{contour.splines, contour.closed, contour.filled};
        copy.stroke = contour.stroke;
        copies.push_back(transform(std::move(copy), map));
    }
    return copies;
}

std::vector<Contour> each_reversed(std::vector<Contour> contours) {
    for (Contour& contour : contours) contour = reverse(std::move(contour));
    return contours;
}

/// Whether the control polygons run anticlockwise, on the whole.
bool runs_anticlockwise(std::span<const Contour> contours) {
    double area = 0;
    for (const Contour& contour : contours) {
        if (contour.splines.empty()) continue;
        Point last = contour.splines.back().points().back();
        for (const Spline& spline : contour.splines) {
            for (const Point point : spline.points()) area += cross(std::exchange(last, point), point);
        }
    }
    return area > 0;
}

bool agree(const std::vector<Contour>& copies, const std::vector<Contour>& placed, const Affine& map) {
    constexpr double rounding_share = 1e-6;  // Of the size. Other programs may write fewer digits.
    Box box;
    for (const Contour& contour : placed) {
        for (const Spline& spline : contour.splines) box.include(box_of(spline.points()));
    }
    const double slack = rounding_share * box.longer_side();
    return same_outline(copies, placed, slack) ||
           (map.determinant() < 0 && same_outline(copies, each_reversed(placed), slack));
}

/// TrueType leaves a mirrored component running backwards, and a UFO turns it round. Each stays as it was.
std::vector<Contour> in_place_of(std::vector<Contour> old, std::vector<Contour> placed, const Affine& map) {
    if (map.determinant() < 0 && (old.empty() || runs_anticlockwise(old) != runs_anticlockwise(placed)))
        placed = each_reversed(std::move(placed));
    if (old.size() != placed.size()) return placed;
    for (std::size_t i = 0; i < old.size(); ++i) {  // They keep their names and keys.
        if (old[i].splines.size() != placed[i].splines.size()) old[i].unknown_spline_keys.clear();
        old[i].splines = std::move(placed[i].splines);
        old[i].closed = placed[i].closed;
        old[i].filled = placed[i].filled;
        old[i].stroke = placed[i].stroke;
    }
    return old;
}

/// Rebuilds the copies at the masters of the glyph and of all its bases.
bool rebuild_variable_copies(Glyph& glyph, std::span<const Glyph* const> bases) {
    std::vector<Region> regions = regions_of(glyph);
    for (const Glyph* base : bases) {
        if (base) std::ranges::copy(regions_of(*base), std::back_inserter(regions));
    }
    regions = common_regions(regions);
    std::vector<Glyph> masters = split_masters(glyph, regions);
    std::vector<std::vector<Glyph>> masters_of_bases;
    for (const Glyph* base : bases)
        masters_of_bases.push_back(base ? split_masters(*base, regions) : std::vector<Glyph>());

    bool changes = false;
    bool reshaped = false;
    std::optional<double> bound = 0.0;
    for (std::size_t m = 0; m < masters.size(); ++m) {
        std::vector<const Glyph*> here;
        for (const std::vector<Glyph>& base : masters_of_bases) here.push_back(base.empty() ? nullptr : &base[m]);
        if (!rebuild_copies(masters[m], here)) continue;
        changes = true;
        reshaped = reshaped || masters[m].reshaped;
        bound = bound && masters[m].error_bound ? std::max(bound, masters[m].error_bound) : std::nullopt;
    }
    if (!changes) return false;
    glyph = join_masters(std::move(masters), regions);
    glyph.error_bound = bound;
    glyph.reshaped = reshaped && bound;
    return true;
}

}  // namespace

Glyph decompose(Glyph glyph) {
    glyph.components.clear();
    for (Master& master : glyph.masters) master.component_offsets.clear();
    for (Contour& contour : glyph.contours) contour.component.reset();
    return glyph;
}

Glyph part_of(const Glyph& glyph, PartIndex part) {
    if (!glyph.masters.empty()) return for_each_master(glyph, [&](const Glyph& one) { return part_of(one, part); });
    Glyph alone = glyph;
    alone.components.clear();
    alone.contours = contours_of(glyph, part);
    return alone;
}

bool has_own_contours(const Glyph& glyph) {
    return std::ranges::any_of(glyph.contours, [&](const Contour& one) { return !part_holding(glyph, one); });
}

void replace_part(Glyph& glyph, PartIndex part, std::vector<Contour> contours) {
    for (Contour& contour : contours) contour.component = part;
    std::vector<Contour>& all = glyph.contours;
    const auto is_old = [&](const Contour& contour) { return part_holding(glyph, contour) == part; };
    if (std::ranges::count_if(all, is_old) == std::ssize(contours)) {
        auto next = contours.begin();
        for (Contour& contour : all) {
            if (is_old(contour)) contour = std::move(*next++);
        }
        return;
    }
    auto first = std::ranges::find_if(all, is_old);
    if (first == all.end()) first = std::ranges::find_if(all, [&](const Contour& one) { return one.component > part; });
    const auto at = first - all.begin();
    std::erase_if(all, is_old);
    all.insert(all.begin() + at, std::make_move_iterator(contours.begin()), std::make_move_iterator(contours.end()));
}

Glyph with_own_part(const Glyph& glyph, Glyph own) {
    if (!own.masters.empty()) {
        const std::vector<Glyph> wholes = split_masters(glyph, regions_of(own));
        auto whole = wholes.begin();
        return for_each_master(own, [&](Glyph one) { return with_own_part(*whole++, std::move(one)); });
    }
    std::vector<Contour> contours = std::exchange(own.contours, glyph.contours);
    own.components = glyph.components;
    replace_part(own, std::nullopt, std::move(contours));
    return own;
}

bool same_outline(std::span<const Contour> a, std::span<const Contour> b, double slack) {
    const auto same_knot = [](double u, double v) { return std::abs(u - v) <= 1e-9 * (1 + std::abs(u)); };
    const auto same_spline = [&](const Spline& p, const Spline& q) {
        return p.degree() == q.degree() && p.is_periodic() == q.is_periodic() && p.weights() == q.weights() &&
               std::ranges::equal(p.points(), q.points(), [&](Point s, Point t) { return distance(s, t) <= slack; }) &&
               std::ranges::equal(p.knots(), q.knots(), same_knot);
    };
    const auto same_length = [&](double s, double t) { return std::abs(s - t) <= slack; };
    const auto same_stroke = [&](const StrokeStyle& p, const StrokeStyle& q) {
        return std::tie(p.cap, p.join, p.miter_limit) == std::tie(q.cap, q.join, q.miter_limit) &&
               same_length(p.width, q.width) && same_length(p.dash_offset, q.dash_offset) &&
               std::ranges::equal(p.dashes, q.dashes, same_length);
    };
    return std::ranges::equal(a, b, [&](const Contour& p, const Contour& q) {
        return p.closed == q.closed && p.filled == q.filled && std::ranges::equal(p.splines, q.splines, same_spline) &&
               (p.stroke && q.stroke ? same_stroke(*p.stroke, *q.stroke) : p.stroke == q.stroke);
    });
}

bool is_copy_of(const Glyph& glyph, std::size_t component, const Glyph& base) {
    const Affine& map = glyph.components[component].transform;
    return agree(contours_of(glyph, component), placed_copies(base, map), map);
}

bool rebuild_copies(Glyph& glyph, std::span<const Glyph* const> bases) {
    const auto varies = [](const Glyph* one) { return one && !one->masters.empty(); };
    if (varies(&glyph) || std::ranges::any_of(bases, varies)) return rebuild_variable_copies(glyph, bases);
    bool changes = false;
    bool keeps_some = has_own_contours(glyph);
    std::optional<double> bound = glyph.error_bound ? std::optional(0.0) : std::nullopt;
    for (std::size_t i = 0; i < bases.size(); ++i) {
        const Affine& map = glyph.components[i].transform;
        std::vector<Contour> old = contours_of(glyph, i);
        std::vector<Contour> placed = bases[i] ? placed_copies(*bases[i], map) : old;
        if (!bases[i] || agree(old, placed, map)) {
            keeps_some = keeps_some || !old.empty();
            continue;
        }
        changes = true;
        replace_part(glyph, i, in_place_of(std::move(old), std::move(placed), map));
        const std::optional<double> of_base = bases[i]->error_bound;
        bound = bound && of_base ? std::optional(std::max(*bound, map.largest_stretch() * *of_base)) : std::nullopt;
        glyph.reshaped = glyph.reshaped || bases[i]->reshaped;
    }
    if (!changes) return false;
    glyph.error_bound = bound && keeps_some ? std::max(bound, glyph.error_bound) : bound;
    glyph.reshaped = glyph.reshaped && glyph.error_bound;
    return true;
}

void rebuild_components(std::span<Glyph> glyphs) {
    const ComponentGraph graph(glyphs);
    std::size_t growth = 0;
    for (const std::vector<std::size_t>& level : graph.levels()) {
        for (const std::size_t i : level) {
            const std::vector<const Glyph*> bases = graph.bases(i, glyphs);
            std::size_t copied = 0;
            for (const Glyph* base : bases) copied += base ? control_point_count(*base) : 0;
            growth += copied - std::min(copied, control_point_count(glyphs[i]));
            if (growth > max_control_points) {
                refuse_too_large("glyph {}: components make copies past the limit of {} points", label(glyphs[i]),
                                 max_control_points);
            }
            rebuild_copies(glyphs[i], bases);
        }
    }
}

Document rebuild_components(Document document) {
    rebuild_components(document.glyphs);
    return document;
}

std::vector<std::string> drop_stale_components(std::span<Glyph> glyphs) {
    const ComponentGraph graph(glyphs);
    std::vector<std::string> names;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const std::vector<const Glyph*> bases = graph.bases(i, glyphs);
        for (std::size_t part = 0; part < bases.size(); ++part) {
            if (!bases[part] || is_copy_of(glyphs[i], part, *bases[part])) continue;
            glyphs[i] = decompose(std::move(glyphs[i]));
            names.push_back(label(glyphs[i]));
            break;
        }
    }
    return names;
}

std::string stale_components_warning(const std::vector<std::string>& names) {
    return "the contours differ from the components' base glyphs, so they stay and the components are dropped in " +
           glyph_list(names);
}

}  // namespace glyphspline
