#pragma once

#include <fmt/core.h>

#include <cmath>
#include <string>
#include <string_view>

#include "glyphspline/error.hpp"
#include "glyphspline/glyph.hpp"

// What the readers of all formats share.

namespace glyphspline {

/// Far past any drawing, and small enough that products of coordinates stay finite.
inline constexpr double max_magnitude = 1e100;

/// Deeper brackets are refused, so that they cannot exhaust the stack.
inline constexpr std::size_t max_nesting = 100;

template <class... Args>
[[noreturn]] void refuse_input(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::bad_input, fmt::format(message, std::forward<Args>(args)...));
}

/// Calls `action`, and puts "PLACE: " before the message of any Error. Only then is `place` called.
decltype(auto) within(auto&& place, auto&& action) {
    try {
        return action();
    } catch (const Error& error) {
        throw Error(error.code(), std::string(place()) + ": " + error.what());
    }
}

/// `value`, unless it is past `max_magnitude`.
[[nodiscard]] double within_limit(double value);

/// Whether `next` starts where `spline` ends, but for the rounding of typed decimals.
[[nodiscard]] bool meets_as_typed(const Spline& spline, const Spline& next);

}  // namespace glyphspline
