#pragma once

#include "operations/table.hpp"

namespace glyphspline::operations {

struct ChangedSpline {
    SplineAddress address;
    std::vector<ChangedSegment> segments;
};

/// An operation as it was asked for, and what it has done so far.
struct Stage {
    Call call;
    std::string title;  ///< For messages.

    std::size_t control_points = 0;
    std::optional<double> error_bound;
    std::vector<ChangedSpline> changed;
    std::optional<std::pair<Fairness, Fairness>> fairness;
    std::vector<std::string> missed;            ///< The glyphs whose bound is above the tolerance.
    std::vector<std::string> erased;            ///< The glyphs of which nothing is left.
    std::vector<std::string> with_idle_lines;   ///< Those with centre lines, if the operation is only for ink.
    std::vector<std::string> with_round_pens;   ///< Those with strokes, if the operation would distort their ink.
    std::vector<std::string> decomposed;        ///< The composites that had to become outlines.
    std::vector<std::string> with_old_anchors;  ///< The glyphs whose edges moved away from their anchors.
};

/// Takes glyphs through a row of operations, a batch at a time.
class Refinery {
public:
    /// How the caller's user says these things, for the messages that ask for them.
    struct Advice {
        std::string_view one_glyph = "pass it alone";
        std::string_view one_spline = "name it with the parameter 'spline'";
        bool writer_names_accents =
            false;  ///< Those that stay behind: one that builds on a source font finds them too.
    };

    /// `glyph_count` is of all batches together.
    Refinery(std::vector<Stage> stages, std::size_t glyph_count, Advice advice)
        : stages_(std::move(stages)), glyph_count_(glyph_count), advice_(advice) {}

    /// Whether an operation makes another style of a font. Its glyphs must then come as one batch, with accents linked.
    [[nodiscard]] bool makes_style() const;

    /// Learns of the font that the glyphs belong to, and returns its header as the operations leave it.
    [[nodiscard]] Document take_header(Document header);

    /// Changes the glyphs that are chosen. The composites among the others follow their bases.
    [[nodiscard]] Document refine(Document batch, const std::vector<bool>& is_chosen, const Execution& execution);

    [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }

    /// The bounds added up, and where the operations fell short.
    [[nodiscard]] Report report() const;

private:
    void run(Stage& stage, std::vector<Glyph>& glyphs, const std::vector<bool>& is_chosen,
             const Execution& execution) const;
    [[nodiscard]] Changed apply(const Stage& stage, const Glyph& glyph, std::span<const Changed* const> bases) const;

    std::vector<Stage> stages_;
    std::size_t glyph_count_;
    Advice advice_;
    Document header_;
    std::vector<std::string> stale_;     ///< The composites that came with other copies than their bases give.
    std::vector<std::string> unlinked_;  ///< The accented letters that did not follow their bases.
};

}  // namespace glyphspline::operations
