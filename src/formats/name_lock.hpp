#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "formats/file.hpp"

namespace glyphspline {

/// A claim on a path, which other claims of the same purpose can see. It lasts until the object or its process ends.
class NameClaim {
public:
    enum class Purpose { writing, editing };

    /// Claims nothing yet. Links are followed, and nothing need be at `path`.
    NameClaim(const std::string& path, Purpose purpose);

    /// Takes the claim, unless another has it: then gives that one's process. Two that try at once may both fail.
    /// Where the system keeps no locks it always succeeds.
    [[nodiscard]] std::optional<pid_t> try_take();

    /// The same for all the paths that lead to one name.
    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_;
    Descriptor folder_;
    off_t range_start_ = 0;
};

}  // namespace glyphspline
