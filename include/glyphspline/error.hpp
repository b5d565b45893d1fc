#pragma once

#include <stdexcept>
#include <string>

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
    Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

    [[nodiscard]] ErrorCode code() const noexcept { return code_; }

private:
    ErrorCode code_;
};

}  // namespace glyphspline
