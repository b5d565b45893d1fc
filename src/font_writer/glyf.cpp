// A renderer shifts a TrueType glyph by its side bearing less its xMin, but not when it is part of a composite.
// Documents hold glyphs as they are drawn, so each glyph that changes is written with no shift at all.

#include <algorithm>

#include "font/bytes.hpp"
#include "font_writer/composites.hpp"
#include "font_writer/glyf_data.hpp"
#include "font_writer/metrics.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr std::size_t index_format_field = 50;  // Of head.
constexpr int deepest_composite = 64;

std::vector<std::string> split_glyphs(const Tables& tables, std::size_t count) {
    const std::string_view glyf = table(tables, "glyf");
    const std::string_view loca = table(tables, "loca");
    const bool is_long = read16(table(tables, "head"), index_format_field) != 0;
    const auto start = [&](std::size_t id) {
        return std::min<std::size_t>(is_long ? read(loca, 4 * id, 4) : 2 * read(loca, 2 * id, 2), glyf.size());
    };
    std::vector<std::string> glyphs;
    for (std::size_t id = 0; id < count; ++id) glyphs.emplace_back(slice(glyf, start(id), start(id + 1) - start(id)));
    return glyphs;
}

void join_glyphs(Tables& tables, const std::vector<std::string>& glyphs, bool was_long) {
    std::string glyf;
    std::vector<std::size_t> starts{0};
    for (const std::string& glyph : glyphs) {
        glyf += glyph;
        glyf.resize(glyf.size() + glyf.size() % 2);
        starts.push_back(glyf.size());
    }
    const bool is_long = was_long || glyf.size() / 2 > UINT16_MAX;
    std::string& loca = tables["loca"] = "";
    for (const std::size_t start : starts) append(loca, is_long ? start : start / 2, is_long ? 4 : 2);
    tables["glyf"] = glyf.empty() ? std::string(1, '\0') : std::move(glyf);  // Sanitizers refuse an empty table.
    set16(tables["head"], index_format_field, {is_long, 0});
}

/// Writes the composites that change.
class Composer {
public:
    Composer(const Plan& plan, const std::vector<GlyphData>& old) : plan_(plan), old_(old) {}

    [[nodiscard]] std::vector<ComponentRecord> components(std::uint32_t id) const {
        const Slot& slot = plan_.slots[id];
        std::vector<ComponentRecord> records;
        for (const Part& part : slot.parts) {
            const std::size_t i = records.size();
            const bool is_old =
                id < old_.size() && i < old_[id].components.size() && old_[id].components[i].id == part.id;
            int flags = is_old ? old_[id].components[i].flags : ComponentRecord::round_to_grid;
            if (shift(part.id) != 0 || (slot.edited && !has_advance_of(slot, plan_.slots[part.id])))
                flags &= ~ComponentRecord::use_my_metrics;
            records.push_back({flags, part.id, as_stored(part.placement * Affine::translation({shift(part.id), 0}))});
        }
        return records;
    }

    /// As they are stored.
    [[nodiscard]] std::vector<Point> points(std::uint32_t id) const {
        const Slot& slot = plan_.slots[id];
        std::vector<Point> all;
        if (slot.outline) {
            for (const GridContour& contour : slot.outline->contours) {
                for (const GridPoint& point : contour.points) all.push_back(point.at);
            }
        } else if (slot.action == GlyphAction::kept) {
            for (const GridPoint& point : drawn_points(*plan_.source, id))
                all.push_back(point.at - Point{shift(id), 0});
        } else {
            for (const ComponentRecord& record : components(id)) {
                for (const Point point : points(record.id)) all.push_back(record.placement(point));
                if (all.size() > INT16_MAX) refuse_glyph(slot.name, ErrorCode::too_large, "it has over 32767 points");
            }
        }
        return all;
    }

private:
    [[nodiscard]] bool has_advance_of(const Slot& slot, const Slot& part) const {
        const bool varies_as_before = plan_.keeps_variations && !slot.has_new_advances && !part.has_new_advances;
        return slot.advance == part.advance && (plan_.axes.empty() || varies_as_before);
    }

    /// That of the font being written.
    [[nodiscard]] double shift(std::uint32_t id, int level = 0) const {
        if (id >= plan_.slots.size() || level > deepest_composite) refuse_damaged();
        if (plan_.slots[id].action != GlyphAction::kept || old_[id].box.empty()) return 0;
        for (auto part = old_[id].components.rbegin(); part != old_[id].components.rend(); ++part) {
            if (part->flags & ComponentRecord::use_my_metrics) return shift(part->id, level + 1);
        }
        return read_metric(plan_.tables, horizontal, id).bearing - old_[id].box.min.x;
    }

    const Plan& plan_;
    const std::vector<GlyphData>& old_;
};

struct Totals {
    int points = 0;
    int contours = 0;
    int depth = 0;
};

Totals totals_of(std::uint32_t id, const std::vector<GlyphData>& glyphs, std::vector<std::optional<Totals>>& known,
                 int level = 0) {
    if (id >= glyphs.size() || level > deepest_composite) refuse_damaged();
    if (known[id]) return *known[id];
    Totals sum{glyphs[id].points, glyphs[id].contours};
    for (const ComponentRecord& component : glyphs[id].components) {
        const Totals part = totals_of(component.id, glyphs, known, level + 1);
        sum = {std::min(sum.points + part.points, UINT16_MAX), std::min(sum.contours + part.contours, UINT16_MAX),
               std::max(sum.depth, part.depth + 1)};
    }
    return *(known[id] = sum);
}

void write_maxima(std::string& maxp, const std::vector<GlyphData>& glyphs) {
    std::vector<std::optional<Totals>> known(glyphs.size());
    Totals simple;
    Totals composite;
    std::size_t components = 0;
    for (std::uint32_t id = 0; id < glyphs.size(); ++id) {
        const Totals own = totals_of(id, glyphs, known);
        Totals& most = own.depth == 0 ? simple : composite;
        most = {std::max(most.points, own.points), std::max(most.contours, own.contours),
                std::max(most.depth, own.depth)};
        components = std::max(components, glyphs[id].components.size());
    }
    set16(maxp, 4, {glyphs.size(), simple.points, simple.contours, composite.points, composite.contours});
    set16(maxp, 28, {components, composite.depth});
}

/// The programs that all glyphs share go with the last glyph that has hints.
void drop_hints(Plan& plan, const std::vector<GlyphData>& old) {
    std::size_t lost = 0;
    std::size_t kept = 0;
    for (std::size_t id = 0; id < old.size(); ++id) {
        if (old[id].has_instructions) ++(plan.slots[id].action == GlyphAction::kept && !plan.drops_hints ? kept : lost);
    }
    report_lost_hints(plan, lost);
    if (!old.empty() && !plan.drops_hints && (lost == 0 || kept > 0)) return;
    for (const char* tag : {"cvt ", "cvar", "fpgm", "prep"}) drop_table(plan, tag, "no glyph has hints any more");
    constexpr int zones = 1;
    plan.tables["maxp"] = words16({1, 0, 0, 0, 0, 0, 0, zones, 0, 0, 0, 0, 0, 0, 0, 0});
}

std::vector<GlyphData> parse_glyphs(const std::vector<std::string>& glyphs) {
    std::vector<GlyphData> parsed;
    for (const std::string& glyph : glyphs) parsed.push_back(parse_glyph(glyph));
    return parsed;
}

}  // namespace

void write_glyf(Plan& plan) {
    const std::vector<std::string> sources =
        plan.in_place ? split_glyphs(plan.tables, plan.source->info().glyph_count) : std::vector<std::string>();
    const std::vector<GlyphData> old = parse_glyphs(sources);
    const Composer composer(plan, old);
    std::vector<std::string> glyphs;
    for (std::uint32_t id = 0; id < plan.slots.size(); ++id) {
        Slot& slot = plan.slots[id];
        if (slot.action == GlyphAction::kept) {
            slot.box = old[id].box;
            glyphs.push_back(plan.drops_hints ? without_instructions(sources[id]) : sources[id]);
            continue;
        }
        for (const Point p : composer.points(id)) slot.box.include(Point{std::floor(p.x + 0.5), std::floor(p.y + 0.5)});
        glyphs.push_back(slot.outline ? simple_glyph(slot) : composite_glyph(slot, composer.components(id)));
    }
    drop_hints(plan, old);
    write_maxima(plan.tables["maxp"], parse_glyphs(glyphs));
    join_glyphs(plan.tables, glyphs, plan.in_place && read16(plan.tables["head"], index_format_field) != 0);
}

}  // namespace glyphspline::font_writer
