#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "glyphspline/document.hpp"
#include "glyphspline/error.hpp"

/// The entry point that libFuzzer calls.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);  // NOLINT(*-identifier-naming)

namespace glyphspline::fuzz {

/// Each target defines it. It may return, or throw an Error whose message is one line of UTF-8; all else is a find.
void run(std::string_view bytes);

/// Ends the program, naming the `property` and any `evidence`, unless it holds.
void require(bool holds, std::string_view property, std::string_view evidence = {});

/// The parts of an input that stands for several things, between lines of two equals signs.
[[nodiscard]] std::vector<std::string_view> parts_of(std::string_view bytes);

void require_one_line(std::string_view message);

/// What every reader owes: a document that is written as `.json` and reads back equal.
void require_sound(const Document& document);

/// The result of `action`, which must not be refused.
auto required(std::string_view property, auto action) {
    try {
        return action();
    } catch (const Error& error) {
        require(false, property, error.what());
        throw;
    }
}

/// Calls `action`, and goes on if it is refused.
void attempt(auto action) {
    try {
        action();
    } catch (const Error& error) {
        require_one_line(error.what());
    }
}

}  // namespace glyphspline::fuzz
