#pragma once

#include <string>

#include "editor/session.hpp"

namespace glyphspline::editor {

/// One glyph as "svg" or "png", or all of them as "ttf", "otf" or "json". No file is written.
[[nodiscard]] std::string download_bytes(const Session& session, const std::string& format, std::size_t index);

}  // namespace glyphspline::editor
