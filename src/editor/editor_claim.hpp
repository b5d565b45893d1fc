#pragma once

#include <string>

#include "formats/name_lock.hpp"

namespace glyphspline::editor {

/// Keeps other editors, and no other program, off an output while it lives.
class EditorClaim {
public:
    /// Throws Error, which says where the other editor is, if there is one. Hold the output's WriteLock meanwhile, or
    /// two that start at once may refuse each other.
    explicit EditorClaim(const std::string& path);

    /// What those others are told. Only processes of the same user can read it.
    void publish(const std::string& address);

private:
    NameClaim claim_;
    Descriptor address_;
};

}  // namespace glyphspline::editor
