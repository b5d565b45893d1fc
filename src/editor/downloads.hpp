#pragma once

#include <string>

#include "editor/request.hpp"
#include "editor/session.hpp"

namespace glyphspline::editor {

struct Download {
    std::string bytes;
    Report report;
};

/// By the field "format": one "glyph" as "svg" or "png", or all of them as "ttf", "otf" or "json". A font is built on
/// its source, if it has one. No file is written.
[[nodiscard]] Download make_download(const Session& session, const Fields& fields, Progress& progress);

}  // namespace glyphspline::editor
