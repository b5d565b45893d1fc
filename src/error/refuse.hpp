#pragma once

#include <fmt/format.h>

#include <utility>

#include "glyphspline/error.hpp"

// Each `refuse` throws the Error of one ErrorCode, with a formatted message.

namespace glyphspline {

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::invalid_argument, fmt::format(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void refuse_input(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::bad_input, fmt::format(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void refuse_missing(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::not_found, fmt::format(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void refuse_unsupported(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::unsupported, fmt::format(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void refuse_too_large(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorCode::too_large, fmt::format(message, std::forward<Args>(args)...));
}

/// Calls `action`, and puts "CONTEXT: " before the message of any Error. Only then is `context` called.
decltype(auto) within(auto&& context, auto&& action) {
    try {
        return action();
    } catch (const Error& error) {
        throw Error(error.code(), fmt::format("{}: {}", context(), error.what()));
    }
}

}  // namespace glyphspline
