#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"

namespace glyphspline {

/// As a degree: whichever gives each spline the fewest control points.
inline constexpr int automatic_degree = 0;

struct FitOptions {
    /// Of every curved spline: 1 to 7, or `automatic_degree`.
    int degree = 3;

    /// The most that the outline may move, in font units; by default a thousandth of the em.
    /// 0 asks for the exact form, which needs a degree no lower than the source's.
    std::optional<double> tolerance;

    /// Waives the tolerance: the closest fit with at most this many control points in each glyph.
    std::optional<std::size_t> point_budget;

    /// In degrees. A joint that turns by more is a corner, and stays where it is.
    double corner_angle = 10;

    /// Also holds the outline's horizontal and vertical extremes.
    bool keep_extrema = false;

    /// The outline is a polyline of samples, which has no joints of its own: its corners and lines are found at the
    /// scale of the tolerance.
    bool sampled = false;

    /// Many times as fast, for more control points and a looser bound.
    bool fast = false;

    /// The fewest control points, whatever the polygon looks like. Otherwise it is fit to be edited, and symmetry and
    /// each contour's bounding box are kept. `fast` waives those too.
    bool fewest = false;
};

/// The glyph as B-splines with few control points. Its `error_bound` is a proved bound on the two-sided Hausdorff
/// distance between each contour and its source. Corners and long lines stay, and no kink, loop or ripple is added.
/// `em` sets the scale of the default tolerance and of a long line.
/// Throws Error for options out of range, and for a budget or an exact form that the glyph does not allow.
[[nodiscard]] Glyph fit(const Glyph& glyph, double em, const FitOptions& options = {});

/// How work on many glyphs is carried out. It never changes the result.
struct Execution {
    /// 0 is every core.
    int threads = 0;

    /// Called as glyphs are finished, from any thread but never from two at once.
    std::function<void(std::size_t done, std::size_t total)> progress;
};

/// The document with every glyph fitted.
[[nodiscard]] Document fit(Document document, const FitOptions& options = {}, const Execution& execution = {});

/// The same, with a note where a budget is too small for what `fewest` waives, or samples are noisier than the
/// tolerance.
[[nodiscard]] Document fit(Document document, const FitOptions& options, Report& report,
                           const Execution& execution = {});

}  // namespace glyphspline
