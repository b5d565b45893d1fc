#pragma once

#include <string>

#include "editor/session.hpp"

namespace glyphspline::editor {

struct Download {
    std::string bytes;
    Report report;
};

/// One glyph as "svg" or "png", or all of them as "ttf", "otf" or "json". No file is written.
[[nodiscard]] Download make_download(const Session& session, const std::string& format, std::size_t index);

}  // namespace glyphspline::editor
