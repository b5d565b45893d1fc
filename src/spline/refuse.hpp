#pragma once

#include <fmt/core.h>

#include <utility>

#include "glyphspline/error.hpp"

namespace glyphspline {

/// Throws the Error for a value that a call cannot take.
template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::invalid_argument, fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace glyphspline
