#include "glyphspline/report.hpp"

#include <algorithm>

namespace glyphspline {

Report& Report::operator+=(const Report& other) {
    for (const auto lines : {&Report::notes, &Report::warnings, &Report::dropped}) {
        for (const std::string& line : other.*lines) {
            if (std::ranges::count(this->*lines, line) == 0) (this->*lines).push_back(line);
        }
    }
    curve_error_bound = std::max(curve_error_bound, other.curve_error_bound);
    meets_tolerance = meets_tolerance && other.meets_tolerance;
    return *this;
}

std::vector<std::string> Report::losses() const {
    std::vector<std::string> lines = warnings;
    for (const std::string& item : dropped) lines.push_back("dropped " + item);
    return lines;
}

}  // namespace glyphspline
