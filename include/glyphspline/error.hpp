#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace glyphspline {

enum class ErrorCode {
    invalid_argument,  ///< A value that the call cannot take.
    bad_input,         ///< A file or text that is not what it claims to be.
    not_found,         ///< A file, font, glyph or axis that does not exist.
    unsupported,       ///< Sound input that cannot be given the form asked for.
    too_large,         ///< Input or output past a stated limit.
    io,                ///< A read or a write that failed.
};

/// The one exception that the library throws. Its message is a single line that names the cause.
class Error : public std::runtime_error {
public:
    /// Control characters, which a name in the message may bring, are written as `\x0a`, and bytes that are not
    /// UTF-8 as U+FFFD.
    Error(ErrorCode code, std::string_view message);

    [[nodiscard]] ErrorCode code() const noexcept { return code_; }

private:
    ErrorCode code_;
};

}  // namespace glyphspline
