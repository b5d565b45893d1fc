// Ends, boxes and areas rule out nearly every pair. Most of the rest agree in their control points, and only those that
// do not need a Hausdorff distance.

#include "fit/source/congruence.hpp"

#include <algorithm>

#include "fit/source/linked_piece.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/measure.hpp"
#include "measure/bernstein.hpp"

namespace glyphspline::fitting {
namespace {

using Segments = std::vector<Bezier>;

/// The box of an open piece's ends, or of a whole loop.
Box frame_of(const Piece& piece) {
    if (piece.periodic) return bounds_of(piece.segments);
    Box box;
    box.include(piece.first_point());
    box.include(piece.last_point());
    return box;
}

Segments mapped(std::span<const Bezier> segments, const Affine& map, bool reversed) {
    Segments image;
    image.reserve(segments.size());
    for (const Bezier& segment : segments) {
        const bool turn_polygon = reversed && !segment.is_rational();
        image.push_back(
            with_points(segment, [&](int i) { return map(segment[turn_polygon ? segment.degree() - i : i]); }));
        if (reversed && !turn_polygon) image.back() = trim(image.back(), 1, 0);
    }
    if (reversed) std::ranges::reverse(image);
    return image;
}

/// The largest distance between corresponding control points, which bounds that between the curves.
double polygon_mismatch(const Segments& a, const Segments& b) {
    constexpr double unlike = std::numeric_limits<double>::infinity();
    if (a.size() != b.size()) return unlike;
    double largest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (a[i].degree() != b[i].degree()) return unlike;
        for (int k = 0; k <= a[i].degree(); ++k) {
            if (a[i].weight(k) != b[i].weight(k)) return unlike;
            largest = std::max(largest, distance(a[i][k], b[i][k]));
        }
    }
    return largest;
}

/// By their boxes and a few samples, which is no proof.
bool look_alike(const Segments& a, const Segments& b, double within) {
    const Box first = bounds_of(a);
    const Box second = bounds_of(b);
    if (std::max(distance(first.min, second.min), distance(first.max, second.max)) > 2 * within) return false;
    const OutlineIndex index(b);
    return std::ranges::all_of(std::array{0.5, 0.15, 0.85}, [&](double t) {
        const auto is_near = [&](const Bezier& segment) {
            return index.nearest_point(evaluate(segment, t)).distance <= within;
        };
        return std::ranges::all_of(a, is_near);
    });
}

std::optional<double> mismatch_between(const Segments& a, const Segments& b, double within) {
    if (const double bound = polygon_mismatch(a, b); bound <= within / 2) return bound;
    if (!look_alike(a, b, within)) return std::nullopt;
    const double bound = hausdorff_distance(a, b, within / 4).upper;
    return bound <= within ? std::optional(bound) : std::nullopt;
}

double polygon_length_of(const Piece& piece) {
    double length = 0;
    for (const Bezier& segment : piece.segments) length += polygon_length(segment);
    return length;
}

std::optional<double> mismatch_under(const Congruence& trial, const Piece& from, const Piece& to, double within) {
    const auto& [map, reversed, unknown] = trial;
    if (!from.periodic && (distance(map(from.first_point()), reversed ? to.last_point() : to.first_point()) > within ||
                           distance(map(from.last_point()), reversed ? to.first_point() : to.last_point()) > within)) {
        return std::nullopt;
    }
    const double area = signed_area(from.segments) * map.determinant() * (reversed ? -1 : 1);
    if (std::abs(area - signed_area(to.segments)) > within * polygon_length_of(to)) return std::nullopt;
    Segments image = mapped(from.segments, map, reversed);
    if (from.periodic) {
        const auto from_the_start = [&](const Bezier& segment) { return distance(segment.start(), to.first_point()); };
        std::ranges::rotate(image, std::ranges::min_element(image, {}, from_the_start));
    }
    return mismatch_between(image, to.segments, within);
}

using Cone = std::optional<TangentCone>;

/// Narrows `cone` to the directions that `other` has too. False if there are none.
bool intersect(Cone& cone, const Cone& other) {
    constexpr double unseen_kink = 1e-4;  // In radians. Coordinates with fractions are seldom exactly symmetric.
    if (!cone || !other) return cone = cone ? cone : other, true;
    const double offset = angle_between(cone->axis, other->axis);
    const double low = std::max(-cone->spread, offset - other->spread);
    const double high = std::min(cone->spread, offset + other->spread);
    if (low > high + unseen_kink) return false;
    if (cone->spread == 0 || other->spread >= cone->spread + std::abs(offset)) return true;
    cone = other->spread == 0
               ? *other
               : TangentCone{Affine::rotation((low + high) / 2)(cone->axis), std::max(high - low, 0.0) / 2};
    return true;
}

/// Where a symmetric curve passes squarely from one half to the other, as a parameter t: once in each direction, if it
/// is a loop. It may cross the axis at a slant too, where it crosses itself. A joint `within` that distance serves.
std::vector<double> axis_crossings(const Piece& piece, const Mirror& mirror, double within) {
    struct Crossing {
        double t = 0;
        double squareness = 0;
    };
    std::array<Crossing, 2> best;
    const auto consider = [&](double t, Point direction) {
        const double squareness = normalized(direction).*mirror.coordinate;
        Crossing& rival = best[piece.periodic && squareness < 0 ? 1 : 0];
        if (std::abs(squareness) > rival.squareness) rival = {t, std::abs(squareness)};
    };
    const auto is_on_axis = [&](Point point) { return std::abs(point.*mirror.coordinate - mirror.centre) <= within; };
    const Segments& segments = piece.segments;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const Bezier& segment = segments[i];
        if (is_on_axis(segment.start()) && (i > 0 || piece.periodic)) {
            const Bezier& before = segments[(i + segments.size() - 1) % segments.size()];
            consider(double(i), end_direction(before, within / 100) + start_direction(segment, within / 100));
        }
        for (const double t : sign_changes(coordinate(segment, mirror.coordinate, {mirror.centre, mirror.centre}))) {
            const Point point = evaluate(segment, t);
            if (std::min(distance(point, segment.start()), distance(point, segment.end())) <= within) continue;
            consider(double(i) + t, derivative(segment, t));
        }
    }
    std::vector<double> found;
    for (const auto& [t, squareness] : best) {
        if (squareness > 0) found.push_back(t);
    }
    std::ranges::sort(found);
    return found;
}

std::array<Segments, 2> split_at_axis(const Piece& piece, const Mirror& mirror) {
    const auto [first, last] = mirror.crossings;
    const double start = piece.periodic ? first : 0;
    std::array halves{segments_between(piece.segments, start, last),
                      segments_between(piece.segments, last, start + double(piece.segments.size()))};
    // Trimming from either side rounds differently.
    Segments& second = halves[1];
    second.front() = with_ends(second.front(), halves[0].back().end(), second.front().end());
    if (piece.periodic) second.back() = with_ends(second.back(), second.back().start(), halves[0].front().start());
    return halves;
}

/// Rounding to whole units leaves many an oval a little lopsided. A loop has no ends that would have to stay so, and a
/// symmetric fit runs halfway between its two sides.
double symmetric_within(const Piece& piece, const Goal& goal) {
    return piece.periodic ? std::min(25 * goal.symmetry_tolerance, 1.25 * goal.tolerance) : goal.congruent_within();
}

/// The index of the control point that mirrors the first. The others follow in reverse.
std::size_t image_of_first(std::span<const Point> points, const Mirror& mirror, bool periodic) {
    const auto from_the_image = [&](Point point) { return distance(point, mirror(points.front())); };
    return periodic ? std::ranges::min_element(points, {}, from_the_image) - points.begin() : points.size() - 1;
}

}  // namespace

Point extent_of(const Piece& piece) {
    const Box frame = frame_of(piece);
    return frame.max - frame.min;
}

std::optional<Congruence> find_congruence(const Piece& from, const Piece& to, double within) {
    if (from.periodic != to.periodic || from.touches_hairpin != to.touches_hairpin) return std::nullopt;
    const Point old_centre = frame_of(from).center();
    const Point new_centre = frame_of(to).center();
    for (const Point flip : {Point{1, 1}, {-1, 1}, {1, -1}, {-1, -1}}) {
        const Affine map =
            Affine::translation(new_centre) * Affine::scaling(flip.x, flip.y) * Affine::translation(-old_centre);
        for (const bool reversed : {false, true}) {
            if (const auto mismatch = mismatch_under({map, reversed}, from, to, within)) {
                return Congruence{map, reversed, *mismatch};
            }
        }
    }
    return std::nullopt;
}

bool constrain_for(Piece& piece, const Piece& other, const Congruence& congruence) {
    const auto& [map, reversed, mismatch] = congruence;
    const Affine flip = Affine::scaling(map.a, map.d);
    const auto brought_back = [&](Cone cone) {
        if (cone) cone->axis = flip(reversed ? -cone->axis : cone->axis);
        return cone;
    };
    Cone start = piece.start;
    Cone end = piece.end;
    if (!intersect(start, brought_back(reversed ? other.end : other.start)) ||
        !intersect(end, brought_back(reversed ? other.start : other.end))) {
        return false;
    }
    piece.start = start;
    piece.end = end;
    return true;
}

void find_symmetry(Piece& piece, const Goal& goal) {
    piece.mirrors.clear();
    piece.centre.reset();
    const double within = symmetric_within(piece, goal);
    const Point centre = frame_of(piece).center();
    for (const auto coordinate : {&Point::x, &Point::y}) {
        Mirror mirror{coordinate, centre.*coordinate};
        if (!piece.periodic && distance(mirror(piece.first_point()), piece.last_point()) > within) continue;
        const std::vector<double> crossings = axis_crossings(piece, mirror, goal.congruent_within() / 2);
        if (crossings.size() != (piece.periodic ? 2U : 1U)) continue;
        mirror.crossings = {crossings.front(), crossings.back()};
        const auto [first, second] = split_at_axis(piece, mirror);
        const double lopsided = std::abs(signed_area(first) - signed_area(second));
        if (lopsided > within * polygon_length_of(piece)) continue;
        // Symmetry needs no proof, since the fit is proved against both halves.
        const Segments image = mapped(first, mirror.affine(), true);
        if (polygon_mismatch(image, second) > within && !look_alike(image, second, within)) continue;
        if (!constrain_for(piece, piece, {mirror.affine(), true})) continue;
        piece.mirrors.push_back(mirror);
        if (!piece.periodic) return;
    }
    const Congruence half_turn{{-1, 0, 0, -1, 2 * centre.x, 2 * centre.y}};
    if (piece.periodic && piece.mirrors.empty() && mismatch_under(half_turn, piece, piece, within))
        piece.centre = centre;
}

std::array<Piece, 2> halves_of(const Piece& piece, const Goal& goal) {
    const Mirror& mirror = piece.mirrors.front();
    std::array<Piece, 2> halves{piece, piece};
    std::array<Segments, 2> segments = split_at_axis(piece, mirror);
    for (std::size_t i = 0; i < halves.size(); ++i) {
        halves[i].segments = std::move(segments[i]);
        halves[i].periodic = false;
        halves[i].mirrors.clear();
    }
    const auto join_squarely = [&](Piece& before, Piece& after) {
        Point across;
        across.*mirror.coordinate =
            start_direction(after.segments.front(), goal.no_length).*mirror.coordinate < 0 ? -1 : 1;
        before.end = after.start = TangentCone{across};
    };
    join_squarely(halves[0], halves[1]);
    if (piece.periodic) join_squarely(halves[1], halves[0]);
    return halves;
}

bool are_mirrored(std::span<const Point> points, const Piece& piece, double within) {
    return std::ranges::all_of(piece.mirrors, [&](const Mirror& mirror) {
        const std::size_t first = image_of_first(points, mirror, piece.periodic);
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (distance(mirror(points[i]), points[(first + points.size() - i) % points.size()]) > within) return false;
        }
        return true;
    });
}

void make_mirrored(std::span<Point> points, const Piece& piece) {
    const std::size_t fixed = piece.periodic ? 0 : 1;
    for (const Mirror& mirror : piece.mirrors) {
        const std::size_t first = image_of_first(points, mirror, piece.periodic);
        for (std::size_t i = fixed; i + fixed < points.size(); ++i) {
            Point& image = points[(first + points.size() - i) % points.size()];
            points[i] = (points[i] + mirror(image)) / 2;
            image = mirror(points[i]);
        }
    }
}

}  // namespace glyphspline::fitting
