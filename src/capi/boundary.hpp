#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <new>
#include <span>
#include <string_view>

#include "cache/cache_data.hpp"
#include "error/refuse.hpp"
#include "glyphspline/glyphspline.h"

// What every function of the two C libraries does at its edge. They are built together, and share these handles.

struct gsp_font {
    glyphspline::GlyphCache glyphs;
};

struct gsp_spline {
    glyphspline::Spline spline;
};

namespace glyphspline::capi {

inline gsp_status report(gsp_error* error, gsp_status status, std::string_view message) noexcept {
    if (!error) return status;
    std::size_t length = std::min(message.size(), sizeof error->message - 1);
    while (length > 0 && length < message.size() && (message[length] & 0xC0) == 0x80) --length;  // Whole characters.
    error->status = status;
    error->message[message.copy(error->message, length)] = '\0';
    return status;
}

constexpr gsp_status to_status(ErrorCode code) {
    switch (code) {
        case ErrorCode::invalid_argument:
            return GSP_INVALID_ARGUMENT;
        case ErrorCode::bad_input:
            return GSP_BAD_INPUT;
        case ErrorCode::not_found:
            return GSP_NOT_FOUND;
        case ErrorCode::unsupported:
            return GSP_UNSUPPORTED;
        case ErrorCode::too_large:
            return GSP_TOO_LARGE;
        case ErrorCode::io:
            return GSP_IO_ERROR;
    }
    return GSP_INTERNAL_ERROR;
}

/// Calls `action`, and turns any exception into a status. What is no std::exception is not ours: it is a thread being
/// cancelled or an error of the caller's language in a callback, and has to go on its way.
gsp_status guarded(gsp_error* error, const auto& action) {
    try {
        action();
        return GSP_OK;
    } catch (const Error& failure) {
        return report(error, to_status(failure.code()), failure.what());
    } catch (const std::bad_alloc&) {
        return report(error, GSP_OUT_OF_MEMORY, "out of memory");
    } catch (const std::length_error&) {
        return report(error, GSP_TOO_LARGE, "a count is larger than any memory");
    } catch (const std::exception& failure) {
        return report(error, GSP_INTERNAL_ERROR, failure.what());
    }
}

/// What `pointer` points to, which the header calls `name`.
template <class Value>
Value& required(Value* pointer, std::string_view name) {
    if (!pointer) refuse("{} is null", name);
    return *pointer;
}

inline const GlyphCache& glyphs_of(const gsp_font* font) {
    return required(font, "font").glyphs;
}

template <class Value>
std::span<Value> required_array(Value* first, std::size_t count, std::string_view name) {
    if (count == 0) return {};
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers.
    if (count > PTRDIFF_MAX / sizeof(Value)) refuse("{} cannot have {} items", name, count);
    return {&required(first, name), count};
}

/// Sets `*handle` to a new one that holds what `make` returns, or to null on failure.
template <class Handle>
gsp_status create(Handle** handle, gsp_error* error, const auto& make) {
    return guarded(error, [&] {
        required(handle, "the place for the result") = nullptr;
        *handle = new Handle{make()};
    });
}

/// The size that a struct had in the first release that had it.
template <class Struct>
inline constexpr std::size_t first_size = sizeof(Struct);
template <>
inline constexpr std::size_t first_size<gsp_fit_options> = offsetof(gsp_fit_options, fewest);
template <>
inline constexpr std::size_t first_size<gsp_font_options> = offsetof(gsp_font_options, cache_budget);

/// The size that the caller states for a struct that may grow.
template <class Struct>
std::size_t stated_size(const Struct& given, std::string_view name) {
    constexpr std::size_t implausible = 4096;
    if (given.size < first_size<Struct> || given.size > implausible) {
        refuse("the size field of {} is {}: set it to the struct's sizeof, {}", name, given.size, sizeof(Struct));
    }
    return given.size;
}

/// The caller's struct, or the defaults for null. Fields of a later release must have their default, zero.
template <class Struct>
Struct read_struct(const Struct* given, std::string_view name) {
    if (!given) return {};
    const std::span bytes(reinterpret_cast<const char*>(given), stated_size(*given, name));
    const std::size_t known = std::min(bytes.size(), sizeof(Struct));
    Struct fields{};
    std::memcpy(static_cast<void*>(&fields), given, known);
    bool asks_for_more = std::ranges::any_of(bytes.subspan(known), [](char byte) { return byte != 0; });
    if constexpr (requires { fields.reserved; }) asks_for_more |= fields.reserved != 0;
    if constexpr (requires { fields.reserved_2; }) asks_for_more |= fields.reserved_2 != 0;
    if (asks_for_more) {
        refuse_unsupported("a field of {} is set that this release does not know", name);
    }
    return fields;
}

/// Fills the caller's struct but for its size. Fields of a later release become zero.
template <class Struct>
void write_struct(Struct* given, std::string_view name, Struct value) {
    static_assert(first_size<Struct> == sizeof(Struct), "an older caller's struct is smaller");
    value.size = stated_size(required(given, name), name);
    std::memset(static_cast<void*>(given), 0, value.size);
    *given = value;
}

}  // namespace glyphspline::capi
