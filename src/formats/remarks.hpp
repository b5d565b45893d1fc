#pragma once

#include <map>
#include <string>
#include <vector>

namespace glyphspline {

/// What a reader has to tell about a file that it could read, kept to a few lines however much there is.
class Remarks {
public:
    /// Counts one more of a kind of thing that was passed over.
    void ignore(const std::string& kind) { ++ignored_[kind]; }

    /// A message that repeats is kept once.
    void warn(std::string message);

    [[nodiscard]] std::vector<std::string> warnings() const;

    /// Throws the Error for a drawing in which nothing was found, with the likely cause.
    [[noreturn]] void refuse_empty() const;

private:
    std::map<std::string, std::size_t> ignored_;
    std::vector<std::string> warnings_;
    std::size_t untold_ = 0;
};

}  // namespace glyphspline
