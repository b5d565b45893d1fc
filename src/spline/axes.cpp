// User, design and normalised coordinates.

#include <fmt/ranges.h>

#include <algorithm>

#include "error/refuse.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

using AxisMap = std::vector<std::pair<double, double>>;

/// Beyond its ends the map only shifts, as in fontTools.
double piecewise_linear(const AxisMap& map, double value) {
    if (map.empty()) return value;
    const auto next = std::ranges::lower_bound(map, value, {}, &AxisMap::value_type::first);
    if (next == map.end()) return map.back().second + (value - map.back().first);
    if (next == map.begin() || next->first == value) return next->second + (value - next->first);
    const auto [from, to] = *std::prev(next);
    return to + (next->second - to) * (value - from) / (next->first - from);
}

void check_axis(const DesignAxis& axis) {
    const auto is_printable = [](char c) { return c >= ' ' && c <= '~'; };
    if (axis.tag.empty() || axis.tag.size() > 4 || !std::ranges::all_of(axis.tag, is_printable))
        refuse_input("an axis tag has up to four ASCII characters, unlike '{}'", axis.tag);
    const bool is_ordered = axis.minimum <= axis.default_value && axis.default_value <= axis.maximum;
    if (!is_ordered || !std::isfinite(axis.maximum - axis.minimum)) {
        refuse_input("axis {} has its default, {}, outside its range of {} to {}", axis.tag, axis.default_value,
                     axis.minimum, axis.maximum);
    }
    for (std::size_t i = 0; i < axis.map.size(); ++i) {
        const auto [user, design] = axis.map[i];
        const bool ascends = i == 0 || (user > axis.map[i - 1].first && design >= axis.map[i - 1].second);
        if (!ascends || !std::isfinite(user + design))
            refuse_input("the map of axis {} does not ascend at {}", axis.tag, user);
    }
}

}  // namespace

void check_axes(std::span<const DesignAxis> axes) {
    if (axes.size() > max_axes) refuse_too_large("{} axes are past the limit of {}", axes.size(), max_axes);
    for (const DesignAxis& axis : axes) {
        check_axis(axis);
        if (std::ranges::count(axes, axis.tag, &DesignAxis::tag) > 1)
            refuse_input("two axes have the tag {}", axis.tag);
    }
}

double user_to_design(const DesignAxis& axis, double user) {
    return piecewise_linear(axis.map, user);
}

double design_to_user(const DesignAxis& axis, double design) {
    if (design == user_to_design(axis, axis.default_value)) return axis.default_value;  // The map may be flat there.
    AxisMap inverse = axis.map;
    for (auto& [from, to] : inverse) std::swap(from, to);
    return piecewise_linear(inverse, design);
}

double normalize_design(const DesignAxis& axis, double design) {
    const double origin = user_to_design(axis, axis.default_value);
    const double reach = std::abs(user_to_design(axis, design < origin ? axis.minimum : axis.maximum) - origin);
    return reach > 0 ? (design - origin) / reach : 0;
}

double denormalize_design(const DesignAxis& axis, double normalized) {
    return std::lerp(user_to_design(axis, axis.default_value),
                     user_to_design(axis, normalized < 0 ? axis.minimum : axis.maximum), std::abs(normalized));
}

Location normalize(std::span<const DesignAxis> axes, std::span<const Variation> variations) {
    Location location(axes.size());
    for (const auto& [tag, value] : variations) {
        const auto axis = std::ranges::find(axes, tag, &DesignAxis::tag);
        if (axis == axes.end()) {
            std::vector<std::string> tags;
            for (const DesignAxis& other : axes) tags.push_back(other.tag);
            if (tags.empty()) refuse_missing("there is no axis '{}': the document is not variable", tag);
            refuse_missing("there is no axis '{}', only {}", tag, fmt::join(tags, ", "));
        }
        if (!Interval{axis->minimum, axis->maximum}.contains(value))
            refuse("{}={} is outside its axis, which runs from {} to {}", tag, value, axis->minimum, axis->maximum);
        location[static_cast<std::size_t>(axis - axes.begin())] = normalize_design(*axis, user_to_design(*axis, value));
    }
    return location;
}

std::vector<Variation> denormalize(std::span<const DesignAxis> axes, const Location& location) {
    std::vector<Variation> variations;
    for (std::size_t a = 0; a < axes.size(); ++a) {
        const DesignAxis& axis = axes[a];
        const double user = design_to_user(axis, denormalize_design(axis, a < location.size() ? location[a] : 0));
        variations.push_back({axis.tag, std::clamp(user, axis.minimum, axis.maximum)});
    }
    return variations;
}

std::string location_label(std::span<const DesignAxis> axes, const Location& location) {
    std::vector<std::string> parts;
    for (const auto& [tag, value] : denormalize(axes, location)) parts.push_back(fmt::format("{}={:g}", tag, value));
    return fmt::format("{}", fmt::join(parts, ","));
}

}  // namespace glyphspline
