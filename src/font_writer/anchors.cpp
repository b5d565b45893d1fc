// A GPOS anchor may name a point of its glyph, which shapers that hint use in place of its coordinates. GPOS stays as
// it is, so a new TrueType contour starts wherever that gives the point at the anchor its old number.

#include <algorithm>
#include <map>

#include "font/bytes.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

/// For each glyph, the place of each point that is named.
using NamedPoints = std::map<std::uint32_t, std::map<std::size_t, Point>>;

std::string_view child(std::string_view parent, std::size_t field) {
    return from(parent, read16(parent, field));
}

std::vector<std::uint32_t> covered_glyphs(std::string_view coverage) {
    const bool has_ranges = read16(coverage, 0) == 2;
    std::vector<std::uint32_t> glyphs;
    for (int i = 0; i < read16(coverage, 2); ++i) {
        const std::size_t at = 4 + (has_ranges ? 6 : 2) * i;
        for (int id = read16(coverage, at); id <= read16(coverage, has_ranges ? at + 2 : at); ++id)
            glyphs.push_back(id);
        if (glyphs.size() > UINT16_MAX) refuse_damaged();
    }
    return glyphs;
}

class AnchorFinder {
public:
    void add_subtable(int type, std::string_view subtable) {
        spend(1);
        enum { cursive = 3, mark_to_base, mark_to_ligature, mark_to_mark, extension = 9 };
        if (type == extension) {
            type = read16(subtable, 2);
            subtable = from(subtable, read(subtable, 4, 4));
        }
        if (type < cursive || type > mark_to_mark) return;
        const std::vector<std::uint32_t> first = covered_glyphs(child(subtable, 2));
        spend(first.size());
        for (std::size_t i = 0; i < first.size(); ++i) {
            type == cursive ? add(first[i], subtable, 6 + 4 * i, 2) : add(first[i], child(subtable, 8), 4 + 4 * i, 1);
        }
        if (type == cursive) return;
        const std::vector<std::uint32_t> bases = covered_glyphs(child(subtable, 4));
        spend(bases.size());
        const std::size_t classes = read16(subtable, 6);
        const std::string_view array = child(subtable, 10);
        for (std::size_t i = 0; i < bases.size(); ++i) {
            if (type == mark_to_ligature) {
                const std::string_view ligature = child(array, 2 + 2 * i);
                add(bases[i], ligature, 2, classes * read16(ligature, 0));
            } else {
                add(bases[i], array, 2 + 2 * classes * i, classes);
            }
        }
    }

    NamedPoints points;

private:
    /// Offsets that all lead to the same records can make a small table take for ever.
    void spend(std::size_t records) {
        constexpr std::size_t most = 20'000'000;
        if ((visited_ += records) > most) refuse_damaged();
    }

    /// `parent` has `count` offsets to anchors, from `at` on.
    void add(std::uint32_t id, std::string_view parent, std::size_t at, std::size_t count) {
        constexpr int names_a_point = 2;
        spend(count);
        for (std::size_t field = at; field < at + 2 * count; field += 2) {
            const std::string_view anchor = child(parent, field);
            if (read16(parent, field) == 0 || read16(anchor, 0) != names_a_point) continue;
            points[id][read16(anchor, 6)] = Point(read_signed16(anchor, 2), read_signed16(anchor, 4));
        }
    }

    std::size_t visited_ = 0;
};

NamedPoints named_points(std::string_view gpos) {
    if (gpos.empty() || read16(gpos, 8) == 0) return {};
    AnchorFinder finder;
    const std::string_view lookups = child(gpos, 8);
    for (int i = 0; i < read16(lookups, 0); ++i) {
        const std::string_view lookup = child(lookups, 2 + 2 * i);
        for (int j = 0; j < read16(lookup, 4); ++j) finder.add_subtable(read16(lookup, 0), child(lookup, 6 + 2 * j));
    }
    return finder.points;
}

/// Whether the number names a point within `reach` of the anchor, or none at all, so that the coordinates count.
bool settle(GridOutline& outline, std::size_t number, Point anchor, double reach, bool may_turn) {
    for (GridContour& contour : outline.contours) {
        std::vector<GridPoint>& points = contour.points;
        if (number >= points.size()) {
            number -= points.size();
            continue;
        }
        const auto miss = [&](const GridPoint& point) { return distance(point.at, anchor); };
        const auto nearest = std::ranges::min_element(points, {}, miss);
        if (may_turn && miss(*nearest) <= reach) {
            const std::size_t start = (std::size_t(nearest - points.begin()) + points.size() - number) % points.size();
            std::ranges::rotate(points, points.begin() + std::ptrdiff_t(start));
        }
        return miss(points[number]) <= reach;
    }
    return true;
}

}  // namespace

void keep_anchor_points(Plan& plan) {
    const double reach = 0.02 * plan.report.units_per_em;
    std::vector<std::string> astray;
    for (const auto& [id, points] : named_points(table(plan.tables, "GPOS"))) {
        if (id >= plan.slots.size() || plan.slots[id].action == GlyphAction::kept) continue;
        Slot& slot = plan.slots[id];
        bool may_turn = plan.curves == Curves::quadratic;
        const auto holds = [&](const auto& point) {
            return settle(*slot.outline, point.first, point.second, reach, std::exchange(may_turn, false));
        };
        if (!slot.outline || !std::ranges::all_of(points, holds)) astray.push_back(slot.name);
    }
    if (astray.empty()) return;
    plan.report.warnings.push_back("GPOS anchors name points by number, and shapers that hint may misplace marks on " +
                                   some_of(astray));
}

}  // namespace glyphspline::font_writer
