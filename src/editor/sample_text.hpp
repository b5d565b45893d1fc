#pragma once

#include <map>
#include <optional>
#include <string>

#include "editor/session.hpp"
#include "formats/json.hpp"
#include "glyphspline/typeface.hpp"

namespace glyphspline::editor {

/// Shapes lines of text in the glyphs as they now are.
class SampleText {
public:
    /// The glyphs' places and outlines. Those that can be edited come with their index in the collection.
    [[nodiscard]] Json view(const Session& session, const std::string& text);

private:
    void update(const Session& session);

    /// It holds no outlines, so only a change of advance makes it stale.
    std::optional<Typeface> typeface_;
    std::map<std::size_t, std::optional<double>> edited_advances_;
};

}  // namespace glyphspline::editor
