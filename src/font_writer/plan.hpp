#pragma once

#include <optional>
#include <string>
#include <vector>

#include "error/lists.hpp"
#include "font/subglyphs.hpp"
#include "font_writer/overrides.hpp"
#include "font_writer/sfnt.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/write_font.hpp"
#include "grid/grid.hpp"

namespace glyphspline::font_writer {

enum class GlyphAction {
    kept,       ///< The source's bytes stay.
    replaced,   ///< Drawn from the document.
    converted,  ///< Drawn from the source's outline.
    follows,    ///< A composite with a part that is replaced, or that follows.
};

/// Its placement is from the part as a font draws it alone, to the composite as it draws that.
using Part = Subglyph;

/// What one region adds to a glyph, in whole units.
struct RegionDeltas {
    Region region;
    double advance = 0;
    std::vector<Point> points;    ///< Or the offsets of a composite's parts.
    std::vector<bool> is_stored;  ///< For each of those: false if it can be inferred.
};

/// One glyph of the font that is being written.
struct Slot {
    GlyphAction action = GlyphAction::kept;
    std::string name;
    std::vector<char32_t> unicodes;
    int advance = 0;
    std::optional<Glyph> edited;  ///< The document's glyph, if it is replaced; or one with components to be written.
    std::vector<Part> parts;      ///< If it follows, or is a composite.
    std::vector<Anchor> anchors;  ///< The document's, if the font has a source.
    bool is_composite = false;    ///< It is written as its parts.
    bool is_added = false;        ///< The font has a source, which lacks it.

    std::optional<GridOutline> outline;  ///< If it is drawn anew.
    bool overlaps = false;
    Box box;  ///< As the format counts it. Known once the outlines are written.

    std::vector<RegionDeltas> deltas;  ///< If it is written anew and has masters.
    bool has_new_advances = false;     ///< At some master, against a variable source.

    /// With only their regions and anchors, if those vary otherwise than in a variable source.
    std::optional<std::vector<Master>> anchor_masters;

    /// Whether it varies as it does in the source.
    [[nodiscard]] bool keeps_deltas() const { return action == GlyphAction::kept || (is_composite && !edited); }
};

/// A font on its way from a document to a file.
struct Plan {
    std::optional<Font> source;
    bool is_own_source = false;  ///< The document came from this very font.
    Curves curves = Curves::quadratic;

    /// The source's outline tables stay, and with them the bytes of each glyph that does not change.
    bool in_place = false;

    bool drops_hints = false;  ///< Of the glyphs that stay, too.
    bool is_woff2 = false;

    std::vector<DesignAxis> axes;   ///< None for a static font.
    bool keeps_variations = false;  ///< The axes are those of a variable source, whose tables for them stay.
    bool replaces_layout = false;   ///< The GPOS of a static source gives way to one that varies.

    [[nodiscard]] bool pins_instance() const { return source && !source->info().axes.empty() && !keeps_variations; }

    Tables tables;
    std::vector<Slot> slots;
    FontReport report;
    Overrides overrides;  ///< In the font's units.
};

/// Scales a document to `units_per_em`, or without that to an em that a font can have. Returns the scale.
double scale_to_font(Document& document, std::optional<double> units_per_em, FontReport& report);

/// The advance of a monospaced font, whose marks may have none. A few glyphs of one width, such as digits, prove
/// nothing.
std::optional<int> fixed_pitch(std::span<const Slot> slots);

/// Appends the slot of a document's glyph. Throws Error if the font is full.
Slot& add_slot(Plan& plan, Glyph glyph);

/// Takes from the slots the code points that are no characters or that an earlier one has, and reports them.
void keep_valid_characters(Plan& plan);

/// One slot for each glyph of the document, after a `.notdef`, and one for a space if it has none.
void plan_from_document(Plan& plan, std::vector<Glyph> glyphs);

/// One slot for each glyph of the source, with those of a document from `origin` in their places. The new glyphs of a
/// document that came from this source follow them.
void plan_from_source(Plan& plan, std::vector<Glyph> glyphs, const std::optional<Source>& origin,
                      const Execution& execution);

/// Marks the composites that follow a replaced glyph, and finds where their parts lie. Accented letters that hold a
/// copy of one follow too if `link_accents` is set, and are otherwise named in a warning.
void follow_parts(Plan& plan, bool link_accents);

/// What a slot should look like.
[[nodiscard]] Glyph outline_of(const Plan& plan, std::uint32_t id);

/// The same, running as the source's glyph does. Parts that ran opposite ways would cancel where they overlap.
[[nodiscard]] Glyph outline_as_part(const Plan& plan, std::uint32_t id);

/// The points of a glyph as FreeType draws it, unhinted.
[[nodiscard]] std::vector<GridPoint> drawn_points(const Font& font, std::uint32_t id);

/// Rounded. Throws Error if a font cannot hold it.
[[nodiscard]] int checked_advance(const Glyph& glyph, double advance);

[[noreturn]] void refuse_glyph(std::string_view name, ErrorCode code, std::string_view cause);

}  // namespace glyphspline::font_writer
