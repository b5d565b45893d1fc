#include "raster/prepared.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "error/refuse.hpp"
#include "geometry/regions.hpp"
#include "geometry/scratch.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"
#include "overlaps/ink.hpp"
#include "overlaps/overlaps.hpp"
#include "paths/style.hpp"
#include "raster/sweep.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

using Outline = PreparedGlyph::Outline;

enum class Precision { single, full };

std::shared_ptr<const Outline> outline_of(const Path& path, FillRule rule, Precision precision) {
    const auto prepare = [&](Sweep& sweep) {
        const auto [boundary, bounds] = sweep.resolve(path, rule);
        auto outline = std::make_shared<Outline>(boundary, bounds);
        if (precision == Precision::full) outline->path = boundary;
        return outline;
    };
    constexpr std::size_t most_kept_segments = 4096;  // A thread does not hold on to the memory for more.
    if (precision == Precision::single || path.segment_count() <= most_kept_segments)
        return prepare(thread_scratch<Sweep>());
    Sweep own;
    return prepare(own);
}

/// The filled contours, if a path can hold them. Where a spline is broken, each part is a contour.
std::optional<Path> filled_path(const Glyph& glyph) {
    Path path;
    for (const Contour& contour : glyph.contours) {
        if (contour.is_center_line()) continue;
        const std::vector<Bezier> segments = to_beziers(contour);
        const double gap = overlap_resolution * control_box_of(segments).longer_side();
        const Bezier* previous = nullptr;
        for (const Bezier& segment : segments) {
            if (segment.degree() > 3 || segment.is_rational()) return std::nullopt;
            if (!previous || distance(previous->end(), segment.start()) > gap) path.move_to(segment.start());
            path.append(segment);
            previous = &segment;
        }
    }
    return path;
}

Box bounds_of(const BezierLoops& chains) {
    Box box;
    for (const std::vector<Bezier>& chain : chains) {
        for (const Bezier& curve : chain) box.include(curve.start());
    }
    for (const std::vector<Bezier>& chain : chains) {
        for (const Bezier& curve : chain) {
            if (!contains(box, control_box(curve))) box.include(bounds(curve));
        }
    }
    return box;
}

std::shared_ptr<const Outline> outline_of(const Glyph& glyph, FillRule rule) {
    if (paths::has_strokes(glyph)) return outline_of(with_stroke_outlines(glyph, {}, rule), FillRule::non_zero);
    if (const std::optional<Path> path = filled_path(glyph)) return outline_of(*path, rule, Precision::full);
    BezierLoops chains;
    for (const Loop& loop : resolve_overlaps(glyph, rule)) {
        std::vector<Bezier>& chain = chains.emplace_back();
        chain.reserve(loop.size());
        for (const Piece& piece : loop) append_evenly_weighted(piece.curve, chain);
    }
    const Box box = bounds_of(chains);
    return std::make_shared<const Outline>(std::move(chains), box);
}

/// The pixels that a box touches.
PixelBox pixels_of(const Box& box) {
    constexpr double int_reach = 1e9;
    if (!is_within(box, int_reach)) refuse_too_large("the glyph reaches beyond {} pixels", int_reach);
    constexpr double rounding = 1e-6;  // An edge that lies on a border of pixels must not claim the next one.
    const int left = int(std::floor(box.min.x + rounding));
    const int top = int(std::floor(box.min.y + rounding));
    return {left, top, std::max(0, int(std::ceil(box.max.x - rounding)) - left),
            std::max(0, int(std::ceil(box.max.y - rounding)) - top)};
}

}  // namespace

BezierLoops PreparedGlyph::Outline::to_chains() const {
    if (table.degree() > 3) return chains;
    BezierLoops loops(1);
    const auto add = [&](const Segment& segment) {
        const auto& [start, first, second, end, degree] = segment;
        loops.back().push_back(degree == 1   ? Bezier{start, end}
                               : degree == 2 ? Bezier{start, first, end}
                                             : Bezier{start, first, second, end});
    };
    for_each_segment(path.empty() ? table.to_path() : path, add, [&](Point) { loops.emplace_back(); });
    loops.pop_back();
    return loops;
}

std::size_t PreparedGlyph::Outline::bytes() const {
    std::size_t sum = sizeof(Outline) + table.heap_bytes();
    if (!path.empty()) sum += table.rows() * table.degree() * sizeof(Point);
    for (const std::vector<Bezier>& chain : chains) sum += chain.capacity() * sizeof(Bezier);
    return sum;
}

PreparedGlyph prepare_in_single_precision(const Path& path) {
    return PreparedGlyph(outline_of(path, FillRule::non_zero, Precision::single));
}

void check_mask_options(const MaskOptions& options) {
    if (!(options.gamma >= 0.1 && options.gamma <= 10)) refuse("gamma must be from 0.1 to 10, not {}", options.gamma);
    if (!(options.stem_darkening >= 0 && options.stem_darkening <= 16)) {
        refuse("stem darkening must be from 0 to 16 pixels, not {}", options.stem_darkening);
    }
}

PreparedGlyph::PreparedGlyph(const Glyph& glyph) : PreparedGlyph(glyph, FillRule::non_zero) {}

PreparedGlyph::PreparedGlyph(const Glyph& glyph, FillRule rule)
    : outline_(within_glyph(glyph, [&] { return outline_of(glyph, rule); })) {}

PreparedGlyph::PreparedGlyph(const Path& path, FillRule rule) : outline_(outline_of(path, rule, Precision::full)) {}

Box PreparedGlyph::bounds() const {
    return outline_->bounds;
}

PixelBox PreparedGlyph::pixel_box(const Affine& to_pixels) const {
    return bounds().empty() ? PixelBox() : pixels_of(image_of(bounds(), to_pixels));
}

PixelBox PreparedGlyph::pixel_box(const Affine& to_pixels, const MaskOptions& options) const {
    check_mask_options(options);
    if (bounds().empty()) return {};
    const Box ink = inflated(image_of(bounds(), to_pixels), options.stem_darkening / 2);
    const Point blur{options.lcd ? 2.0 / 3 : 0, 0};
    return pixels_of({ink.min - blur, ink.max + blur});
}

}  // namespace glyphspline
