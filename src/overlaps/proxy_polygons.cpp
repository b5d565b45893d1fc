// Proxy polygons by adaptive subdivision. Subsegments are halved until each is clear of every other, or is flat. A
// subsegment lies in the hull of its control points, and so does its chord: where hulls are apart, the chord can
// replace the subsegment without changing what crosses what.

#include <algorithm>
#include <deque>

#include "error/refuse.hpp"
#include "geometry/regions.hpp"
#include "geometry/segments.hpp"
#include "measure/box_tree.hpp"
#include "overlaps/polygons.hpp"

namespace glyphspline {
namespace {

// Each takes a few seconds to reach. The most tangled glyphs of real fonts need a thousandth as much.
constexpr std::size_t max_comparisons = 100'000'000;
constexpr std::size_t max_subsegments = 1'000'000;
constexpr std::size_t max_contacts = 500'000;

constexpr double shortest_range = 0x1p-50;  // Parameters can be halved no further.

struct Subsegment {
    Bezier curve;
    double from = 0;
    double to = 1;
    Box box = control_box(curve);
    double bulge = curve.degree() == 1 || to - from < shortest_range ? 0 : flatness(curve);
    Subsegment* first_half = nullptr;
    Subsegment* second_half = nullptr;
};

double distance_between_chords(const Bezier& a, const Bezier& b) {
    const auto straddles = [](const Bezier& line, const Bezier& other) {
        const Point along = line.end() - line.start();
        return cross(along, other.start() - line.start()) * cross(along, other.end() - line.start()) < 0;
    };
    if (straddles(a, b) && straddles(b, a)) return 0;
    return std::min(
        {distance_to_segment(a.start(), b.start(), b.end()), distance_to_segment(a.end(), b.start(), b.end()),
         distance_to_segment(b.start(), a.start(), a.end()), distance_to_segment(b.end(), a.start(), a.end())});
}

/// Whether `after` continues `before`, and a line through the joint parts them.
bool only_join(const Bezier& before, const Bezier& after, double gap) {
    const Point joint = before.end();
    if (joint != after.start()) return false;
    const Point forward = normalized(normalized(after.end() - joint) - normalized(before.start() - joint));
    const auto ahead = [&](Point point) { return dot(point - joint, forward); };
    return ahead(before.start()) < -gap && ahead(after.end()) > gap &&
           std::ranges::all_of(before.points(), [&](Point point) { return ahead(point) <= 0; }) &&
           std::ranges::all_of(after.points(), [&](Point point) { return ahead(point) >= 0; });
}

void count(std::size_t& counter, std::size_t limit, const char* what) {
    if (++counter <= limit) return;
    refuse_too_large("the outline is too tangled to resolve its overlaps (over {} {})", limit, what);
}

class Refinement {
public:
    explicit Refinement(double resolution) : resolution_(resolution), gap_(2 * resolution) {}

    Subsegment& add(const Bezier& curve, double from = 0, double to = 1) {
        return parts_.emplace_back(Subsegment{curve, from, to});
    }

    void separate_all(const std::vector<Subsegment*>& parts) {
        std::vector<Box> boxes(parts.size());
        std::ranges::transform(parts, boxes.begin(), &Subsegment::box);
        const BoxTree tree(boxes);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            untangle(*parts[i]);
            tree.for_each_meeting(inflated(boxes[i], gap_), [&](std::size_t other) {
                if (other > i) separate(*parts[i], *parts[other]);
            });
        }
    }

    [[nodiscard]] bool touching() const { return contacts_ > 0; }

private:
    [[nodiscard]] bool is_flat(const Subsegment& part) const { return part.bulge <= resolution_; }

    void halve(Subsegment& part) {
        if (part.first_half) return;
        count(halved_, max_subsegments / 2, "cuts");
        auto [first, second] = split(part.curve, 0.5);
        if (part.curve.is_rational()) {  // Dividing by weights may have moved the ends by a bit.
            first = with_ends(first, part.curve.start(), second.start());
            second = with_ends(second, second.start(), part.curve.end());
        }
        const double middle = (part.from + part.to) / 2;
        part.first_half = &add(first, part.from, middle);
        part.second_half = &add(second, middle, part.to);
    }

    void untangle(Subsegment& part) {
        if (is_flat(part) || advances(part.curve)) return;
        halve(part);
        untangle(*part.first_half);
        untangle(*part.second_half);
        separate(*part.first_half, *part.second_half);
    }

    void separate(Subsegment& a, Subsegment& b) {
        count(comparisons_, max_comparisons, "comparisons");
        if (are_apart(a.box, b.box, gap_)) return;
        if (only_join(a.curve, b.curve, gap_) || only_join(b.curve, a.curve, gap_)) return;
        if (distance_between_chords(a.curve, b.curve) > a.bulge + b.bulge + gap_) return;

        // Equal subsegments need no halving: other subsegments halve both alike, so their chords coincide.
        if ((is_flat(a) && is_flat(b)) || a.curve == b.curve) return count(contacts_, max_contacts, "crossings");
        if (a.bulge >= b.bulge) halve(a);
        if (b.bulge >= a.bulge) halve(b);
        if (a.bulge == b.bulge) {
            for (Subsegment* half : {a.first_half, a.second_half}) separate_from_halves(*half, b);
        } else if (a.bulge > b.bulge) {
            separate_from_halves(b, a);
        } else {
            separate_from_halves(a, b);
        }
    }

    void separate_from_halves(Subsegment& part, const Subsegment& halved) {
        separate(part, *halved.first_half);
        separate(part, *halved.second_half);
    }

    double resolution_;
    double gap_;  ///< Arcs that come closer than this touch.
    std::deque<Subsegment> parts_;
    std::size_t comparisons_ = 0;
    std::size_t halved_ = 0;
    std::size_t contacts_ = 0;
};

void append_chords(const Subsegment& part, const Piece& piece, Polygon& polygon) {
    if (!part.first_half) return polygon.push_back({part.curve.start(), part.curve.end(), &piece, part.from, part.to});
    append_chords(*part.first_half, piece, polygon);
    append_chords(*part.second_half, piece, polygon);
}

}  // namespace

ProxyPolygons proxy_polygons(std::span<const Loop> loops, double resolution) {
    Refinement refinement(resolution);
    std::vector<Subsegment*> parts;
    for (const Loop& loop : loops) {
        for (const Piece& piece : loop) parts.push_back(&refinement.add(piece.curve));
    }
    refinement.separate_all(parts);

    ProxyPolygons result{.touching = refinement.touching()};
    auto part = parts.begin();
    for (const Loop& loop : loops) {
        Polygon& polygon = result.polygons.emplace_back();
        polygon.reserve(2 * loop.size());
        for (const Piece& piece : loop) append_chords(**part++, piece, polygon);
    }
    return result;
}

}  // namespace glyphspline
