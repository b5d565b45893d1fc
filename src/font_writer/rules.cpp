// A designspace's rules as feature variations of `rvrn`. A shaper takes only the first record that matches, so there is
// one for each box in which rules overlap, and those with more rules come first.

#include <algorithm>
#include <set>

#include "error/refuse.hpp"
#include "font_writer/layout.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

/// The least and the greatest coordinate on each axis, in the format 2.14.
using AxisBox = std::vector<std::pair<int, int>>;
using RuleIndices = std::set<std::size_t>;

std::pair<int, int> whole_axis() {
    return {to_f2dot14(-1), to_f2dot14(1)};
}

/// Nothing if the conditions leave nothing of the box.
std::optional<AxisBox> narrowed(AxisBox box, const std::vector<AxisRange>& conditions,
                                const std::vector<DesignAxis>& axes) {
    for (const AxisRange& range : conditions) {
        const auto axis = std::ranges::find(axes, range.tag, &DesignAxis::tag);
        if (axis == axes.end()) refuse_input("a rule names the axis {}, which the document lacks", range.tag);
        auto& [low, high] = box[axis - axes.begin()];
        low = std::max(low, normalized_coordinate(*axis, range.minimum));
        high = std::min(high, normalized_coordinate(*axis, range.maximum));
        if (low > high || range.minimum > axis->maximum || range.maximum < axis->minimum) return std::nullopt;
    }
    return box;
}

std::vector<std::pair<AxisBox, RuleIndices>> overlay(const std::vector<SubstitutionRule>& rules,
                                                     const std::vector<DesignAxis>& axes) {
    constexpr std::size_t most_boxes = 4096;
    std::map<AxisBox, RuleIndices> boxes{{AxisBox(axes.size(), whole_axis()), {}}};
    for (std::size_t i = 0; i < rules.size(); ++i) {
        for (const auto& [box, applied] : std::map(boxes)) {
            for (const std::vector<AxisRange>& conditions : rules[i].condition_sets) {
                const std::optional<AxisBox> part = narrowed(box, conditions, axes);
                if (!part) continue;
                boxes[*part].insert(applied.begin(), applied.end());
                boxes[*part].insert(i);
            }
        }
        if (boxes.size() > most_boxes) refuse_too_large("the rules overlap in more than {} ways", most_boxes);
    }
    std::erase_if(boxes, [](const auto& box) { return box.second.empty(); });
    std::vector<std::pair<AxisBox, RuleIndices>> sorted(boxes.begin(), boxes.end());
    std::ranges::sort(sorted, std::greater(), [](const auto& box) { return std::pair(box.second.size(), box.first); });
    return sorted;
}

std::string condition_set(const AxisBox& box) {
    const std::size_t count = box.size() - std::ranges::count(box, whole_axis());
    std::string offsets = words16({count});
    std::string conditions;
    for (std::size_t axis = 0; axis < box.size(); ++axis) {
        if (box[axis] == whole_axis()) continue;
        append(offsets, 2 + 4 * count + conditions.size(), 4);
        append16(conditions, {1, axis, box[axis].first, box[axis].second});
    }
    return offsets + conditions;
}

std::string feature_variations(const std::vector<std::pair<AxisBox, RuleIndices>>& boxes) {
    const std::size_t header_size = 8 + 8 * boxes.size();
    std::string header = words16({1, 0, 0, boxes.size()});
    std::string body;
    for (const auto& [box, rules] : boxes) {
        append(header, header_size + body.size(), 4);
        body += condition_set(box);
        append(header, header_size + body.size(), 4);
        append16(body, {1, 0, 1, 0, 0, 12, 0, rules.size()});  // One substitution, of feature 0, and its new table.
        for (const std::size_t lookup : rules) append16(body, {lookup});
    }
    return header + body;
}

}  // namespace

void add_rules(Plan& plan, const std::vector<SubstitutionRule>& rules) {
    if (rules.empty()) return;
    if (plan.tables.contains("GSUB")) {
        plan.report.dropped.emplace_back("the document's rules: the source's substitutions stay");
        return;
    }
    std::map<std::string, std::size_t> ids;
    for (std::size_t id = 0; id < plan.slots.size(); ++id) ids.emplace(plan.slots[id].name, id);
    std::vector<Lookup> lookups;
    std::vector<std::string> lost;
    for (const SubstitutionRule& rule : rules) {
        std::map<std::size_t, std::size_t> substitutes;
        for (const auto& [from, to] : rule.substitutions) {
            if (ids.contains(from) && ids.contains(to)) substitutes.emplace(ids[from], ids[to]);
            if (ids.contains(from) && !ids.contains(to)) lost.push_back(fmt::format("{} by {}", from, to));
        }
        if (2 * substitutes.size() > subtable_room) refuse_too_large("the rule {} has too many glyphs", rule.name);
        std::string bytes = words16({2, 6 + 2 * substitutes.size(), substitutes.size()});
        std::vector<std::size_t> covered;
        for (const auto& [from, to] : substitutes) {
            covered.push_back(from);
            append16(bytes, {to});
        }
        lookups.push_back({"rvrn", Lookup::single_substitution, 0, {bytes + coverage_table(covered)}});
    }
    if (!lost.empty()) plan.report.dropped.push_back("substitutions by glyphs that the font lacks: " + some_of(lost));
    plan.tables["GSUB"] = gsub_table(plan, lookups, feature_variations(overlay(rules, plan.axes)));
}

}  // namespace glyphspline::font_writer
