#include "compare/wording.hpp"

#include <fmt/format.h>

namespace glyphspline {
namespace {

double last_place(double value, int digits) {
    return std::pow(10, std::floor(std::log10(value)) + 1 - digits);
}

}  // namespace

std::string count_text(std::size_t count) {
    return count < 1000 ? std::to_string(count) : fmt::format("{},{:03}", count_text(count / 1000), count % 1000);
}

std::string measure_text(double value, int digits) {
    if (value == 0) return "0";
    if (value < 1e-4 || value >= 1e7) return fmt::format("{:.{}e}", value, digits - 1);
    const double last_digit = last_place(value + last_place(value, digits) / 2, digits);
    return fmt::format("{:.{}f}", value, std::max(0L, -std::lround(std::log10(last_digit))));
}

std::string bound_text(double bound) {
    constexpr int digits = 4;
    if (bound == 0) return "0";
    const double last_digit = last_place(bound, digits);
    return measure_text(std::ceil(bound / last_digit - 1e-9) * last_digit, digits);
}

std::string percent_text(double share) {
    return fmt::format("{:.3f}%", 100 * share);
}

std::string seconds_text(double seconds) {
    return seconds < 0.9995 ? fmt::format("{:.{}f} ms", 1000 * seconds, seconds < 0.01 ? 1 : 0)
                            : measure_text(seconds) + " s";
}

std::string continuity_text(std::optional<int> continuity) {
    return continuity ? fmt::format("C{}", *continuity) : "C∞";
}

std::string summary_text(const Differences& differences) {
    return fmt::format("{} changed, {} added, {} removed, {} the same", count_text(differences.changed.size()),
                       count_text(differences.added.size()), count_text(differences.removed.size()),
                       count_text(differences.unchanged));
}

std::string conditions_text(const Document& document, const Comparison& comparison) {
    const CompareOptions& options = comparison.options;
    const std::string aim = options.fit.point_budget
                                ? fmt::format("at most {} points a glyph", *options.fit.point_budget)
                                : fmt::format("tolerance {:.4g}", *options.fit.tolerance);
    return fmt::format("{:.6g} units {}, {}, cubics within {:.4g}, pixels at {:g} px", comparison.em,
                       document.units_per_em ? "to the em" : "across", aim, *options.curve_tolerance,
                       options.font_size);
}

}  // namespace glyphspline
