// Searches the tolerance: down in strides until the budget is passed, then by bisection. The search for knots is local,
// so a piece may by luck take fewer points at a finer tolerance. Each piece therefore keeps the best of all its fits.

#include "fit/budget.hpp"

#include <map>

#include "error/refuse.hpp"
#include "fit/settings.hpp"
#include "fit/source/runs.hpp"
#include "fit/variable_fit.hpp"
#include "glyphspline/measure.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::fitting {
namespace {

struct Descent {
    double start;  ///< As a share of the glyph's size.
    double stride;
    int least_tries;
    double overshoot;  ///< It ends at a fit of more than so many times the budget.
};

constexpr Descent descent_for_curves{.start = 1.0 / 2, .stride = 3, .least_tries = 3, .overshoot = 1};

/// Corners of samples are found at the scale of the tolerance. A coarse one takes tight bends for corners, so a finer
/// one may need fewer points.
constexpr Descent descent_for_samples{.start = 1.0 / 16, .stride = 1.5, .least_tries = 6, .overshoot = 4};

class FitMemory {
public:
    /// Fits the piece once more, and gives the cheapest of all its fits that meet the tolerance.
    PieceFits fit(const Piece& piece, const Goal& goal) {
        std::vector<PieceFits>& known = fits_of(piece);
        known.push_back(fit_piece(piece, goal));
        const auto rank = [&](const PieceFits& fits) {
            const double bound = error_bound_of(fits);
            return std::tuple(bound > goal.tolerance, cost(fits), bound);
        };
        return *std::ranges::min_element(known, {}, rank);
    }

private:
    using Entry = std::pair<Piece, std::vector<PieceFits>>;

    std::vector<PieceFits>& fits_of(const Piece& piece) {
        std::vector<Entry>& entries = by_first_point_[{piece.first_point().x, piece.first_point().y}];
        const auto found = std::ranges::find(entries, piece, &Entry::first);
        return (found == entries.end() ? entries.emplace_back(piece, std::vector<PieceFits>()) : *found).second;
    }

    std::map<std::pair<double, double>, std::vector<Entry>> by_first_point_;
};

class ToleranceSearch {
public:
    ToleranceSearch(const Glyph& glyph, double em, std::size_t budget, const FitOptions& options)
        : glyph_(glyph), em_(em), budget_(budget), options_(options) {
        const double gain = DesignSpace(regions_of(glyph)).gain();
        for (const Glyph& master : split_masters(glyph)) {
            for (const Contour& contour : master.contours)
                finest_ = std::max(finest_, 2 * gain * finest_tolerance(to_beziers(contour)));
        }
    }

    std::optional<GlyphFit> run() {
        if (!options_.sampled && has_exact_form(glyph_, options_.degree) && count_at(0) <= budget_) {
            return std::move(best_);
        }
        const Descent& descent = options_.sampled ? descent_for_samples : descent_for_curves;
        double failed = descend(descent);
        // The plain fit is one that a user may have seen, so it must not be the better.
        if (!best_ || best_bound() > default_tolerance_for(em_) / descent.stride) {
            count_at(std::max(default_tolerance_for(em_), finest_));
        }
        if (!best_) return std::nullopt;
        failed = std::max(std::min(failed, best_bound() / descent.stride), finest_);
        while (best_bound() > (options_.fast ? 1.1 : 1.01) * failed) {
            const double tolerance = std::sqrt(best_bound() * failed);
            if (count_at(tolerance) > budget_) failed = tolerance;
        }
        return std::move(best_);
    }

    /// Of all the fits that were tried.
    [[nodiscard]] std::size_t fewest_points() const { return fewest_points_; }

private:
    /// Returns the tolerance at which it ended.
    double descend(const Descent& descent) {
        double tolerance = std::max(descent.start * size_, finest_);
        for (int tries = 1;; ++tries) {
            const bool has_passed = double(count_at(tolerance)) > descent.overshoot * double(budget_);
            if ((has_passed && tries >= descent.least_tries) || tolerance == finest_) return tolerance;
            tolerance = std::max(tolerance / descent.stride, finest_);
        }
    }

    std::size_t count_at(double tolerance) {
        if (!glyph_.masters.empty()) return consider(fit_masters(glyph_, em_, tolerance, options_));
        if (tolerance == 0) return consider({exact_form(glyph_, options_.degree)});
        // Samples are cut anew at each tolerance. Following them all is slow, and of no use past the budget.
        if (options_.sampled) {
            return consider(
                fit_within(glyph_, em_, tolerance, options_, best_ ? std::optional(budget_) : std::nullopt));
        }
        const auto fit = [&](const Piece& piece, const Goal& goal) { return memory_.fit(piece, goal); };
        return consider(fit_within(glyph_, em_, tolerance, options_, {}, fit));
    }

    std::size_t consider(GlyphFit candidate) {
        const std::size_t count = control_point_count(candidate.glyph);
        fewest_points_ = std::min(fewest_points_, count);
        if (count <= budget_ && candidate.glyph.error_bound < best_bound()) best_ = std::move(candidate);
        return count;
    }

    [[nodiscard]] double best_bound() const { return best_ ? best_->glyph.error_bound.value_or(0) : INFINITY; }

    const Glyph& glyph_;
    double em_;
    std::size_t budget_;
    FitOptions options_;
    double size_ = bounds(glyph_).longer_side();
    double finest_ = 1e-6 * std::max(size_, em_ / 1000);
    FitMemory memory_;
    std::optional<GlyphFit> best_;
    std::size_t fewest_points_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace

GlyphFit fit_budget(const Glyph& glyph, double em, std::size_t budget, const FitOptions& options) {
    ToleranceSearch search(glyph, em, budget, options);
    if (std::optional<GlyphFit> best = search.run()) return std::move(*best);
    if (options.fewest || options.fast || options.degree == 1) {
        refuse_unsupported("{} control points are too few for its corners and lines; the least is {}", budget,
                           search.fewest_points());
    }
    FitOptions waived = options;
    waived.fewest = true;
    GlyphFit fit = fit_budget(glyph, em, budget, waived);
    fit.remarks.is_fewest = true;
    return fit;
}

}  // namespace glyphspline::fitting
