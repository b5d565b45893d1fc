#pragma once

#include <optional>
#include <string>

#include "editor/request.hpp"
#include "editor/session.hpp"
#include "formats/json.hpp"
#include "glyphspline/typeface.hpp"

namespace glyphspline::editor {

/// Shapes lines of text in the glyphs as they now are.
class SampleText {
public:
    /// The places and outlines of the field "text". The glyphs that can be edited come with their index in the
    /// collection. With a "glyph", the text is only a setting for that one, which is added if the text lacks it.
    [[nodiscard]] Json view(const Session& session, const Fields& fields);

    /// The index of each glyph of the text, if the collection has it. Joiners and missing characters have no glyph.
    [[nodiscard]] std::vector<std::optional<std::size_t>> glyphs_of(const Session& session, const std::string& text);

private:
    void update(const Session& session, const std::vector<Variation>& variations);
    [[nodiscard]] std::optional<std::size_t> index_of(const Session& session, std::uint32_t id) const;
    [[nodiscard]] Glyph font_glyph(const Session& session, std::uint32_t id, int depth);

    std::optional<Typeface> typeface_;  ///< It holds no outlines.
    std::size_t revision_ = 0;
    std::vector<Variation> variations_;
    std::optional<AccentIndex> font_accents_;  ///< By glyph id. Made when needed.
};

}  // namespace glyphspline::editor
