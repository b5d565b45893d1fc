// An elliptical pen moves every edge outward. To leave room for it, one vertical map for the whole font first raises
// what lies below the baseline and lowers what lies above the x-height, each by half the pen. That keeps all heights
// outside those two and their overshoots. The parts of the glyph are then arranged anew.

#include "design/embolden.hpp"

#include <algorithm>

#include "design/arrangement.hpp"
#include "error/refuse.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "spline/composites.hpp"
#include "spline/polygon.hpp"

namespace glyphspline::design {
namespace {

/// A pen with no height or width is no ellipse. One that is too thin to see stands in for it.
Point usable_gain(Point gain, double tolerance) {
    constexpr double flattest_pen = 200;
    if (gain.x * gain.y < 0) refuse("both kinds of stem must gain, or both lose, not {:g} and {:g}", gain.x, gain.y);
    const double larger = std::max(std::abs(gain.x), std::abs(gain.y));
    const double least = std::min(larger, std::max(larger / flattest_pen, tolerance / 4));
    const auto usable = [&](double axis) { return std::copysign(std::max(std::abs(axis), least), gain.x + gain.y); };
    return {usable(gain.x), usable(gain.y)};
}

/// The heights between which the ink is squeezed: of a drawing that is no letter, its own.
Interval squeezed_heights(const Glyph& glyph, const Proportions& font, double em) {
    constexpr double least_x_height = 0.4;  // In ems. Any height at or above the end is kept.
    if (font.x_height || glyph.advance) return {0, font.x_height.value_or(least_x_height * em)};
    const Box box = bounds(glyph);
    return {box.min.y, box.max.y};
}

bool is_mark_anchor(const Anchor& anchor) {
    return anchor.name.starts_with('_');
}

bool is_cursive_anchor(const Anchor& anchor) {
    return anchor.name.starts_with("entry") || anchor.name.starts_with("exit");
}

class Emboldener {
public:
    Emboldener(const Glyph& glyph, Point gain, const Proportions& font, double em, double tolerance)
        : source_(glyph),
          gain_(usable_gain(gain, tolerance)),
          band_(squeezed_heights(glyph, font, em)),
          font_(font),
          em_(em),
          tolerance_(tolerance) {
        if (gain_.y > band_.length() / 2)
            refuse("horizontal stems can gain {:g} at most, which is half the height they lie in", band_.length() / 2);
    }

    [[nodiscard]] BoundedGlyph run(std::span<const Glyph* const> bases, PenOffset pen_offset) const {
        Glyph placed = source_;
        rebuild_copies(placed, bases);
        std::vector<Block> blocks;
        for (std::size_t i = 0; i < bases.size(); ++i) blocks.push_back(component_block(placed, i));

        std::vector<Block> rows = blocks;
        const std::vector<std::size_t> row_of = add_rows(part_of(source_, std::nullopt), rows);
        keep_accents_clear(rows, base_of_mark(), band_, font_.line);
        auto [own, bound] = pen_offset(skeleton(rows, row_of), gain_ / 2, em_, tolerance_);

        std::copy_n(rows.begin(), blocks.size(), blocks.begin());
        blocks.push_back(block_of(std::nullopt, own));
        const double growth = keep_side_bearings(blocks, advance_growth());

        own.contours = transform(own, Affine::translation({rounded(blocks.back().move.x), 0})).contours;
        Glyph result = with_own_part(placed, std::move(own));
        for (std::size_t i = 0; i < bases.size(); ++i) {
            const Affine move = Affine::translation({settled(blocks[i].move.x), settled(blocks[i].move.y)});
            result.components[i].transform = move * result.components[i].transform;
        }
        rebuild_copies(result, bases);
        if (result.advance) result.advance = std::max(0.0, *result.advance + rounded(growth));
        move_anchors(result, blocks, growth);
        return {std::move(result), bound};
    }

private:
    /// Its slope is 1 at both ends of the band, so that stems there gain in full and no curve gets a kink.
    [[nodiscard]] double mapped_height(double y) const {
        const double t = std::clamp((y - band_.start) / band_.length(), 0.0, 1.0);
        return y + gain_.y * (0.5 - t * t * (3 - 2 * t));
    }

    [[nodiscard]] Box expected_box(const Box& box) const {
        return {Point{box.min.x, mapped_height(box.min.y)} - gain_ / 2,
                Point{box.max.x, mapped_height(box.max.y)} + gain_ / 2};
    }

    /// Whole units keep stems and the offsets of components on a font's grid.
    [[nodiscard]] double rounded(double length) const { return tolerance_ >= 0.5 ? std::round(length) : length; }

    /// A move that only the fit's error or rounding asks for is none.
    [[nodiscard]] double settled(double move) const { return std::abs(move) <= tolerance_ ? 0 : rounded(move); }

    [[nodiscard]] Block block_of(PartIndex part, const Glyph& after) const {
        const Glyph before = part_of(source_, part);
        return {bounds(before), bounds(after), flatten(to_beziers(before), em_ / 500)};
    }

    [[nodiscard]] Block component_block(const Glyph& placed, std::size_t component) const {
        Block block = block_of(component, part_of(placed, component));
        const Affine& placement = source_.components[component].transform;
        // Its base was emboldened for another height.
        if (!block.is_empty() && (placement.f != 0 || placement.d < 0))
            block.move.y = expected_box(block.before).center().y - block.after.center().y;
        return block;
    }

    /// Adds a block for each run of contours whose heights overlap. Returns the block of each contour.
    std::vector<std::size_t> add_rows(const Glyph& own, std::vector<Block>& blocks) const {
        std::vector<std::pair<Box, std::size_t>> boxes;
        for (const Contour& contour : own.contours) boxes.emplace_back(bounds(contour), boxes.size());
        std::ranges::sort(boxes, {}, [](const auto& each) { return std::pair(each.first.min.y, each.second); });
        std::vector<std::size_t> row_of(boxes.size());
        const std::size_t first = blocks.size();
        for (const auto& [box, contour] : boxes) {
            if (blocks.size() == first || box.min.y > blocks.back().before.max.y) blocks.emplace_back();
            blocks.back().before.include(box);
            blocks.back().after = expected_box(blocks.back().before);
            row_of[contour] = blocks.size() - 1;
        }
        return row_of;
    }

    /// If the glyph is a mark: the heights that the letter it goes on will take up.
    [[nodiscard]] std::optional<Interval> base_of_mark() const {
        const Box ink = inflated(bounds(source_), band_.length() / 100);
        for (const Anchor& anchor :
             source_.anchors) {  // One that is on the ink does not tell how far off the letter is.
            const double y = anchor.position.y;
            if (is_mark_anchor(anchor) && (y < ink.min.y || y > ink.max.y)) return Interval{y, y};
        }
        const bool is_mark = source_.advance == 0 || std::ranges::any_of(source_.anchors, is_mark_anchor);
        return is_mark ? std::optional(band_) : std::nullopt;
    }

    [[nodiscard]] bool keeps_advance() const {
        return source_.advance && (font_.is_monospaced || source_.advance == font_.ideograph_advance);
    }

    /// Nothing if it follows the ink. The other forms of figures have no characters.
    [[nodiscard]] std::optional<double> advance_growth() const {
        if (keeps_advance() || source_.advance == 0) return 0;
        const auto is_digit = [](char32_t character) { return character >= '0' && character <= '9'; };
        const bool may_be_figure = source_.unicodes.empty() || std::ranges::any_of(source_.unicodes, is_digit);
        if (may_be_figure && source_.advance && source_.advance == font_.figure_advance) return gain_.x;
        return std::nullopt;
    }

    /// A glyph whose advance stays may fill half of its side bearings. For the rest of the gain it is condensed.
    [[nodiscard]] double condensation(double width) const {
        constexpr double narrowest = 0.5;
        if (!keeps_advance() || source_.advance == 0 || width == 0) return 1;
        const double room = std::max(0.0, (*source_.advance - width) / 2);
        return std::clamp(1 - (gain_.x - room) / width, narrowest, 1.0);
    }

    /// The glyph's own contours, as the pen is to follow them.
    [[nodiscard]] Glyph skeleton(const std::vector<Block>& rows, const std::vector<std::size_t>& row_of) const {
        Glyph own = part_of(source_, std::nullopt);
        const Box box = bounds(own);
        const double squeeze = 1 - condensation(box.width());
        for (std::size_t i = 0; i < own.contours.size(); ++i) {
            for (Spline& spline : own.contours[i].splines) {
                std::vector<Point> points = spline.points();
                for (auto& [x, y] : points) {
                    x -= squeeze * (x - box.center().x);
                    y = mapped_height(y) + rounded(rows[row_of[i]].move.y);
                }
                spline = with_points(spline, std::move(points));
            }
        }
        return own;
    }

    /// An anchor follows the nearest part sideways, and the glyph's top or bottom. Cursive ones follow its sides.
    void move_anchors(Glyph& glyph, const std::vector<Block>& blocks, double growth) const {
        const Box before = bounds(source_);
        const Box after = bounds(glyph);
        if (after.empty() || before.width() == 0) return;
        for (Anchor& anchor : glyph.anchors) {
            auto& [x, y] = anchor.position;
            if (is_cursive_anchor(anchor)) {
                x += rounded(growth * std::clamp((x - before.min.x) / before.width(), 0.0, 1.0));
                continue;
            }
            const Block& nearest = *std::ranges::min_element(blocks, {}, [&](const Block& block) {
                return block.is_empty() ? INFINITY : std::abs(block.before.center().x - anchor.position.x);
            });
            x += rounded(nearest.after.center().x + nearest.move.x - nearest.before.center().x);
            if (is_mark_anchor(anchor)) continue;
            y += settled(y > before.center().y ? after.max.y - before.max.y : after.min.y - before.min.y);
        }
    }

    const Glyph& source_;
    Point gain_;
    Interval band_;
    const Proportions& font_;
    double em_;
    double tolerance_;
};

}  // namespace

BoundedGlyph embolden(const Glyph& glyph, std::span<const Glyph* const> bases, Point gain, const Proportions& font,
                      double em, double tolerance, PenOffset pen_offset) {
    Glyph ink = glyph;  // Without the lone points that guide a font's hints, which would count in its boxes.
    std::erase_if(ink.contours, [](const Contour& contour) {
        const Box box = bounds(contour);
        return !contour.is_center_line() && (box.width() == 0 || box.height() == 0);
    });
    if (ink.contours.empty() || gain == Point{}) return {glyph};
    return Emboldener(ink, gain, font, em, tolerance).run(bases, pen_offset);
}

}  // namespace glyphspline::design
