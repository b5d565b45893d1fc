#pragma once

#include <fmt/core.h>

#include <cmath>
#include <string>
#include <string_view>

#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/glyph.hpp"

// What the readers of all formats share.

namespace glyphspline {

template <class... Args>
[[noreturn]] void refuse_input(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::bad_input, printable(fmt::format(message, std::forward<Args>(args)...)));
}

template <class... Args>
[[noreturn]] void refuse_too_large(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::too_large, printable(fmt::format(message, std::forward<Args>(args)...)));
}

/// Calls `action`, and puts "PLACE: " before the message of any Error. Only then is `place` called.
decltype(auto) within(auto&& place, auto&& action) {
    try {
        return action();
    } catch (const Error& error) {
        throw Error(error.code(), printable(place()) + ": " + error.what());
    }
}

/// Whether `next` starts where `spline` ends, but for the rounding of typed decimals.
[[nodiscard]] bool meets_as_typed(const Spline& spline, const Spline& next);

}  // namespace glyphspline
