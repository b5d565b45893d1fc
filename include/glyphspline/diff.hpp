#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "glyphspline/fit.hpp"

// Which glyphs differ between two documents. Lengths are in the units of the first.

namespace glyphspline {

struct DiffOptions {
    /// The most by which a `distance` exceeds the true one, and so the least change that is sure to be seen. By default
    /// 0.00002 em.
    std::optional<double> accuracy;

    /// A distance near this is measured more closely, to tell on which side it lies.
    std::optional<double> max_error;
};

struct GlyphChange {
    std::string name;

    /// A proved bound on the Hausdorff distance between the two fills: no ink of either lies farther from the other's.
    /// Where only one has ink, the diagonal of its bounding box.
    double distance = 0;

    double advance_change = 0;  ///< The second's less the first's. 0 unless both have an advance.

    Point at;  ///< Ink that lies about that far.

    std::size_t first = 0;  ///< The glyph's index in each document.
    std::size_t second = 0;

    /// The larger of the distance and the change in advance.
    [[nodiscard]] double size() const;
};

struct Differences {
    std::vector<GlyphChange> changed;  ///< By distance, the largest first.
    std::vector<std::string> added;    ///< Only in the second.
    std::vector<std::string> removed;  ///< Only in the first.
    std::size_t unchanged = 0;
    double scale = 1;  ///< Which brings the second to the first's em.

    /// Whether no glyph is added or removed, and none changes by more than `max_error`.
    [[nodiscard]] bool are_within(double max_error) const;
};

/// Glyphs are paired by character, then by name, and two lone glyphs always. Only their ink counts, and not their
/// points, directions, overlaps or components. Throws Error for options out of range.
[[nodiscard]] Differences diff(const Document& first, const Document& second, const DiffOptions& options = {},
                               const Execution& execution = {});

}  // namespace glyphspline
