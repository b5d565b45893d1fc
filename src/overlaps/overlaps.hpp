#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// The part of a glyph that a piece was cut from.
struct Origin {
    std::size_t contour = 0;
    std::size_t segment = 0;  ///< An index into to_beziers(contour).
    double from = 0;
    double to = 1;  ///< Less than `from` if the piece runs against its segment.

    friend auto operator<=>(const Origin&, const Origin&) = default;
};

struct Piece {
    Bezier curve;
    std::optional<Origin> origin;  ///< Nothing for a line that closes a gap.
};

/// Pieces that each start where the one before ends, to the bit, and the first where the last ends.
using Loop = std::vector<Piece>;

/// How finely overlaps are resolved, as a share of the glyph's longer side: 1/2000 px where that is 2048 px.
inline constexpr double overlap_resolution = 0x1p-22;

/// The boundary of the glyph's fill, as loops that may touch but do not cross. The winding number is the
/// same in all the ink: 1 or -1, whichever most of the source has. Loops keep the order of their contours.
///
/// The pieces are the glyph's own curves, split where they cross. A piece's ends may lie off its segment, and slivers
/// may be lost, by a few times the resolution. Centre lines are left out. Where a spline is broken, each part is closed
/// by a line. Throws Error if the outline is too tangled to resolve in a few seconds.
[[nodiscard]] std::vector<Loop> resolve_overlaps(const Glyph& glyph, FillRule rule = FillRule::non_zero);

enum class BooleanOperation { unite, intersect, subtract };

/// How a glyph's contours make ink: as two operands, each filled by itself.
struct Operands {
    BooleanOperation operation = BooleanOperation::unite;
    std::size_t second = SIZE_MAX;  ///< The first contour of the second operand.
    FillRule rule = FillRule::non_zero;
};

/// As `resolve_overlaps`, for the result of the operation. It runs the way that most of the first operand does.
[[nodiscard]] std::vector<Loop> resolve_boolean(const Glyph& glyph, const Operands& operands);

/// The glyph's own contour, reversed if need be, if the loop is all of one.
[[nodiscard]] std::optional<Contour> whole_contour(const Loop& loop, const Glyph& glyph);

}  // namespace glyphspline
