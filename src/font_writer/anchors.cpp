// A GPOS anchor may name a point of its glyph, which shapers that hint use in place of its coordinates. GPOS stays as
// it is, so a new TrueType contour starts wherever that gives the point at the anchor its old number.

#include <algorithm>
#include <map>

#include "font/attachments.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

/// For each glyph, the place of each point that is named.
using NamedPoints = std::map<std::uint32_t, std::map<std::size_t, Point>>;

NamedPoints named_points(std::string_view gpos) {
    constexpr int names_a_point = 2;
    NamedPoints points;
    for (const auto& [subtable, table] : gpos::attachments_of(gpos)) {
        for (const auto* rows : {&table.marks, &table.bases}) {
            for (const gpos::AnchorRow& row : *rows) {
                for (const std::size_t at : row.anchors) {
                    if (at != 0 && read16(gpos, at) == names_a_point)
                        points[row.glyph][read16(gpos, at + 6)] = gpos::anchor_position(gpos, at);
                }
            }
        }
    }
    return points;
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
        bool may_turn = plan.curves == Curves::quadratic && slot.deltas.empty();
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
