#include "formats/remarks.hpp"

#include <algorithm>

#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t most_told = 12;

}  // namespace

void Remarks::warn(std::string message) {
    if (std::ranges::count(warnings_, message) > 0) return;
    if (warnings_.size() < most_told) {
        warnings_.push_back(std::move(message));
    } else {
        ++untold_;
    }
}

std::vector<std::string> Remarks::warnings() const {
    std::vector<std::string> lines = warnings_;
    if (untold_ > 0) lines.push_back("and " + counted(untold_, "more warning"));
    std::vector<std::string> kinds;
    for (const auto& [kind, count] : ignored_) {
        if (kinds.size() < 2 * most_told) kinds.push_back(count > 1 ? fmt::format("{} ({})", kind, count) : kind);
    }
    if (kinds.size() < ignored_.size()) kinds.push_back("and " + counted(ignored_.size() - kinds.size(), "more kind"));
    if (!kinds.empty()) lines.push_back("ignored " + joined(kinds));
    for (std::string& line : lines) line = printable(line);
    return lines;
}

void Remarks::refuse_empty() const {
    const std::vector<std::string> causes = warnings();
    refuse_input("the drawing has no outlines{}", causes.empty() ? "" : "; " + causes.front());
}

}  // namespace glyphspline
