#include "editor/messages.hpp"

#include <algorithm>

namespace glyphspline::editor {

std::string without_advice(std::string_view message) {
    const std::size_t option = message.find(" --");
    if (option == std::string_view::npos) return std::string(message);
    std::size_t end = 0;
    for (const std::string_view opening : {"; ", ": ", ", or "}) {
        if (const std::size_t at = message.rfind(opening, option); at != std::string_view::npos)
            end = std::max(end, at);
    }
    return std::string(end > 0 ? message.substr(0, end) : message);
}

std::vector<std::string> losses_of(const Report& report) {
    std::vector<std::string> losses = report.losses();
    for (std::string& loss : losses) loss = without_advice(loss);
    return losses;
}

}  // namespace glyphspline::editor
