#pragma once

#include <cstddef>
#include <functional>

#include "glyphspline/fit.hpp"

namespace glyphspline {

/// Calls `work` with each index below `count`, on the threads of `execution` and telling it of the progress.
/// If calls throw, what the lowest index threw is thrown, whichever thread failed first.
void for_each_index(std::size_t count, const Execution& execution, const std::function<void(std::size_t)>& work);

}  // namespace glyphspline
