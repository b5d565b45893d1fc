#include "font_writer/metrics.hpp"

#include <algorithm>

#include "font/bytes.hpp"
#include "font/harfbuzz.hpp"
#include "font_writer/tables.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::font_writer {
namespace {

// Of hhea and vhea.
constexpr std::size_t extremes_field = 10;
constexpr std::size_t count_field = 34;

void write_direction(Plan& plan, MetricTables direction, const std::vector<Metric>& metrics,
                     double (Box::*size)() const) {
    std::string& header = plan.tables[direction.header];
    // The last advance stands for all the later ones. The old count stays if it can, and with it the old bytes.
    std::size_t count = metrics.size();
    const std::size_t least = std::max(read16(header, count_field), 1);
    while (count > least && metrics[count - 1].advance == metrics[count - 2].advance) --count;

    std::string bytes;
    int longest = 0;
    Box bearings;  // The first in x, and the second in y.
    double extent = INT16_MIN;
    for (std::size_t id = 0; id < metrics.size(); ++id) {
        const auto [advance, bearing] = metrics[id];
        if (!fits_signed16(bearing)) refuse_glyph(plan.slots[id].name, ErrorCode::too_large, "it lies too far out");
        if (id < count) append16(bytes, {advance});
        append16(bytes, {bearing});
        longest = std::max(longest, advance);
        if (const Box& box = plan.slots[id].box; !box.empty()) {
            bearings.include(Point(bearing, advance - bearing - (box.*size)()));
            extent = std::max(extent, bearing + (box.*size)());
        }
    }
    if (bearings.empty()) bearings.min = {}, extent = 0;
    set16(header, extremes_field, {longest, clamped16(bearings.min.x), clamped16(bearings.min.y), clamped16(extent)});
    set16(header, count_field, {count});
    plan.tables[direction.metrics] = std::move(bytes);
}

Metric horizontal_metric(const Plan& plan, std::uint32_t id) {
    const Slot& slot = plan.slots[id];
    if (slot.action == GlyphAction::kept) return read_metric(plan.tables, horizontal, id);
    return {slot.advance, slot.box.empty() ? 0 : int(slot.box.min.x)};
}

/// The origin of vertical text stays where it was. An added glyph takes that of .notdef.
Metric vertical_metric(const Plan& plan, std::uint32_t id) {
    const Slot& slot = plan.slots[id];
    if (slot.action == GlyphAction::kept) return read_metric(plan.tables, vertical, id);
    if (slot.is_added) id = 0;
    hb_font_t* font = harfbuzz_font(*plan.source);
    hb_position_t x = 0;
    hb_position_t top = 0;
    if (!hb_font_get_glyph_v_origin(font, id, &x, &top)) refuse_damaged();
    return {-hb_font_get_glyph_v_advance(font, id), top - (slot.box.empty() ? 0 : int(slot.box.max.y))};
}

/// Before version 3, OS/2 has a weighted average of the lower case, which is left alone.
void write_average_advance(Plan& plan) {
    const bool is_new = !plan.tables.contains("hmtx");
    bool changes = is_new;
    double sum = 0;
    double count = 0;
    for (std::uint32_t id = 0; id < plan.slots.size(); ++id) {
        const int advance = plan.slots[id].advance;
        changes = changes || advance != read_metric(plan.tables, horizontal, id).advance;
        sum += advance;
        count += advance > 0 ? 1 : 0;
    }
    if (changes && count > 0 && plan.tables.contains("OS/2") && read16(plan.tables["OS/2"], 0) >= 3) {
        set16(plan.tables["OS/2"], 2, {clamped16(sum / count)});
    }
}

/// The source's heights stay, since the spacing of lines depends on them.
void warn_of_clipping(Plan& plan) {
    constexpr std::size_t top_field = 74;
    const std::string_view os2 = table(plan.tables, "OS/2");
    if (!plan.source || os2.size() < top_field + 4) return;
    const auto is_clipped = [&](const Box& box) {
        return box.max.y > read16(os2, top_field) || -box.min.y > read16(os2, top_field + 2);
    };
    std::vector<std::string> names;
    for (std::uint32_t id = 0; id < plan.slots.size(); ++id) {
        const Slot& slot = plan.slots[id];
        if (!slot.edited) continue;
        const double slack = 2 * plan.report.curve_tolerance;
        if (is_clipped(inflated(bounds(*slot.edited), -slack)) &&
            (slot.is_added || !is_clipped(bounds(plan.source->glyph(id)))))
            names.push_back(slot.name);
    }
    if (names.empty()) return;
    plan.report.warnings.push_back("Windows will clip what passes the source's usWinAscent or usWinDescent in " +
                                   some_of(names));
}

}  // namespace

Metric read_metric(const Tables& tables, MetricTables direction, std::size_t id) {
    const std::string_view metrics = table(tables, direction.metrics);
    const std::size_t count = read16(table(tables, direction.header), count_field);
    const std::size_t bearing = id < count ? 4 * id + 2 : 2 * (count + id);
    return {read16(metrics, 4 * std::min(id, count - 1)),
            bearing + 2 <= metrics.size() ? read_signed16(metrics, bearing) : 0};
}

void write_metrics(Plan& plan) {
    const auto all = [&](Metric (*metric)(const Plan&, std::uint32_t)) {
        std::vector<Metric> metrics;
        for (std::uint32_t id = 0; id < plan.slots.size(); ++id) metrics.push_back(metric(plan, id));
        return metrics;
    };
    write_average_advance(plan);
    warn_of_clipping(plan);
    write_direction(plan, horizontal, all(horizontal_metric), &Box::width);
    if (plan.tables.contains("vhea") && plan.tables.contains("vmtx")) {
        write_direction(plan, vertical, all(vertical_metric), &Box::height);
    }
    const Box box = font_box(plan);
    constexpr std::size_t box_field = 36;
    set16(plan.tables["head"], box_field, {box.min.x, box.min.y, box.max.x, box.max.y});
}

Box font_box(const Plan& plan) {
    Box box;
    for (const Slot& slot : plan.slots) box.include(slot.box);
    return box.empty() ? Box{{}, {}} : box;
}

}  // namespace glyphspline::font_writer
