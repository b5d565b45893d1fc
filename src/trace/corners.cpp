// How far blur rounds a corner follows from its angle. So wherever the edge turns quickly, its two
// sides are extended to where they meet. If the edge passes as near to that apex as a blurred wedge's would, the corner
// was sharp; if it stays farther off, the designer rounded it.

#include <algorithm>
#include <numbers>

#include "geometry/angles.hpp"
#include "trace/features.hpp"

namespace glyphspline::tracing {
namespace {

constexpr int arm = 3 * samples_per_blur / 2;  // The samples on either side that show how the edge turns.
constexpr double blur_reach = 2.2;             // In blurs. An edge farther off than this moves another by under 1/25.
constexpr int usual_reach = 2 * samples_per_blur + 1;

struct Bend {
    int tip;
    double turn;
};

/// The places where the loop turns more than its noise explains, and more than anywhere near.
std::vector<Bend> find_bends(const Loop& loop, const Optics& optics) {
    const int count = loop.size();
    const double least = std::clamp(4 * optics.noise / optics.blur, radians(9), radians(25));
    std::vector<double> turns(count);
    for (int i = 0; i < count; ++i) turns[i] = angle_between(loop[i] - loop[i - arm], loop[i + arm] - loop[i]);
    std::vector<Bend> bends;
    for (int i = 0; i < count; ++i) {
        const double turn = std::abs(turns[i]);
        bool is_peak = turn > least;
        for (int step = 1; is_peak && step <= arm; ++step) {
            is_peak = turn > std::abs(turns[(i + count - step) % count]) && turn >= std::abs(turns[(i + step) % count]);
        }
        if (is_peak) bends.push_back({i, turns[i]});
    }
    return bends;
}

/// In blurs: how far inside the apex of a blurred wedge the ink covers half. `turn` is the wedge's outer angle.
double setback(double turn) {
    constexpr double steps_per_blur = 8;
    static const std::vector<double> weights = gaussian(steps_per_blur);
    const int radius = int(weights.size()) / 2;
    const double steepness = std::tan(turn / 2);
    double low = 0;
    double high = steepness;
    for (int round = 0; round < 12; ++round) {
        const double depth = (low + high) / 2;
        double covered = 0;
        for (int i = -radius; i <= radius; ++i) {
            const double side = std::abs(i) / steps_per_blur * steepness;
            covered += weights[i + radius] * std::erfc((side - depth) / std::numbers::sqrt2) / 2;
        }
        (covered < 0.5 ? low : high) = depth;
    }
    return low;
}

/// The samples from the tip that the blur has moved. The sides of a thin wedge disturb each other for longer.
int reach_of(double turn) {
    if (turn < radians(90)) return usual_reach;
    const double blurs = blur_reach / std::sin(turn) - setback(turn) * std::sin(turn / 2);
    return std::max(usual_reach, int(std::ceil(blurs * samples_per_blur)));
}

/// The direction of the edge beside a bend, from the longest stretch that one line or parabola explains.
/// `way` is 1 for the side after the tip and -1 for the one before; the next bend is `room` samples off.
Trend fit_side(const Loop& loop, int tip, int way, int reach, int room, const Optics& optics) {
    constexpr int longest = 14 * samples_per_blur;
    constexpr int shortest_parabola = 4 * samples_per_blur;
    constexpr int shortest = 2;
    const int near = std::clamp((room - shortest) / 2, 1, reach);
    const auto stretch = [&](int length) {
        const int from = tip + way * near;
        const int to = from + way * length;
        return loop.stretch(std::min(from, to), std::max(from, to));
    };
    const double allowed = 2.3 * optics.noise;  // About the most that noise reaches in so few samples.
    for (int length = std::min(longest, room - near - usual_reach); length > shortest; length -= 1 + length / 6) {
        const std::vector<Point> samples = stretch(length);
        const Trend line = fit_line(samples);
        if (line.worst <= allowed && (length < shortest_parabola || bow(samples) <= allowed)) return line;
        if (length < shortest_parabola) continue;
        if (const Trend parabola = fit_parabola(samples); parabola.worst <= allowed) return parabola;
    }
    return fit_line(stretch(shortest));
}

/// The two sides of a bend.
struct Sides {
    Trend before;
    Trend after;
    int tip;
    int reach;

    /// The corner that they would make at `apex`.
    [[nodiscard]] Corner at(Point apex) const { return {apex, tip, reach, before.tangent(apex), after.tangent(apex)}; }

    /// By Newton's method, from `start`.
    [[nodiscard]] std::optional<Corner> meeting(Point start) const {
        Corner corner = at(start);
        for (int round = 0; round < 4; ++round) {
            const std::optional<Point> apex = intersection(corner.arriving, corner.leaving);
            if (!apex) return std::nullopt;
            corner = at(*apex);
        }
        return corner;
    }
};

/// How far the corner turns, or 0 if that is not the way that the bend does, or so far that its sides meet anywhere.
double turn_of(const Corner& corner, Bend bend) {
    constexpr double most_turn = radians(170);
    const double turn = angle_between(corner.arriving.direction, corner.leaving.direction);
    return turn * bend.turn > 0 && std::abs(turn) < most_turn ? std::abs(turn) : 0;
}

/// The samples to the next bend, before and after.
using Room = std::pair<int, int>;

class Judge {
public:
    Judge(const Loop& loop, const Coverage& coverage, const Optics& optics)
        : loop_(loop), coverage_(coverage), optics_(optics) {}

    [[nodiscard]] std::optional<Corner> sharp_corner(Bend bend, Room room) const {
        const Point tip = loop_[bend.tip];
        const Sides sides = sides_of(bend, room);
        std::optional<Corner> corner = sides.meeting(tip);
        if (corner && !is_sharp(*corner, bend, room)) corner.reset();

        const std::optional<Point> faded = fading_point(sides.at(tip), bend);
        if (!faded) return corner;
        constexpr double blunt = 1.9;  // In blurs. A blunt end has faded sooner.
        const bool is_better = corner ? distance(*faded, corner->apex) > optics_.blur + pixel_blur
                                      : distance(*faded, tip) > blunt * optics_.blur;
        if (!is_better) return corner;
        corner = sides.at(*faded);
        corner->arriving.origin = corner->leaving.origin = *faded;
        return corner;
    }

private:
    /// In pixels: the blur that interpolating between them adds, and that a cut into two tones does.
    static constexpr double pixel_blur = 0.4;
    static constexpr double two_tone_blur = 0.8;

    [[nodiscard]] Sides sides_of(Bend bend, Room room) const {
        const auto from = [&](int reach) {
            return Sides{fit_side(loop_, bend.tip, -1, reach, room.first, optics_),
                         fit_side(loop_, bend.tip, 1, reach, room.second, optics_), bend.tip, reach};
        };
        const Sides sides = from(usual_reach);
        const int reach = reach_of(turn_of(sides.at(loop_[bend.tip]), bend));
        return reach > usual_reach ? from(reach) : sides;
    }

    /// A slighter corner cannot be told from a curve: through noise, or where the blur is large beside the letter.
    [[nodiscard]] double least_turn() const {
        return std::clamp(std::max(11 * optics_.noise / optics_.blur, 70 * optics_.blur / optics_.size), radians(18),
                          radians(45));
    }

    [[nodiscard]] bool is_sharp(const Corner& corner, Bend bend, Room room) const {
        const double turn = turn_of(corner, bend);
        // A side that is cut short by another bend may be no more than a chord of an arc, as may a slight turn from it.
        constexpr double least_crowded_turn = radians(55);
        const bool is_crowded = std::min(room.first, room.second) < 2 * usual_reach;
        if (turn < (is_crowded ? least_crowded_turn : least_turn())) return false;
        double gap = distance(corner.apex, loop_[bend.tip]);
        for (int i = bend.tip - arm; i < bend.tip + arm; ++i) {
            gap = std::min(gap, distance_to_segment(corner.apex, loop_[i], loop_[i + 1]));
        }
        // An arc stays about twice as far from the apex as a blurred corner does.
        const double leniency = is_crowded ? 1 : 1.25;
        const double blur = std::hypot(optics_.blur, coverage_.two_tone ? two_tone_blur : pixel_blur);
        return gap <= leniency * setback(turn) * blur + 3 * optics_.noise * std::min(1.0, turn / radians(90));
    }

    /// A thin wedge fades out well beyond its edge, and at its apex covers the share of a full turn that its angle is.
    /// That places the apex better than sides do that are nearly parallel. Two tones have no greys to fade through.
    [[nodiscard]] std::optional<Point> fading_point(const Corner& at_tip, Bend bend) const {
        constexpr double thin = radians(120);
        constexpr int steps_per_blur = 8;
        constexpr int farthest = 10 * steps_per_blur;
        const double turn = turn_of(at_tip, bend);
        if (turn < thin || coverage_.two_tone) return std::nullopt;
        const double share = (std::numbers::pi - turn) / (2 * std::numbers::pi);
        const Point step =
            normalized(at_tip.arriving.direction - at_tip.leaving.direction) * optics_.blur / steps_per_blur;
        const Point start = (at_tip.arriving.origin + at_tip.leaving.origin) / 2;
        for (int i = 0; i < farthest; ++i) {
            const double ink = coverage_.field.at(coverage_.to_field(start + i * step));
            if ((bend.turn > 0 ? ink : 1 - ink) <= share) return start + i * step;
        }
        return std::nullopt;
    }

    const Loop& loop_;
    const Coverage& coverage_;
    Optics optics_;
};

}  // namespace

std::vector<Corner> find_corners(const Loop& loop, const Coverage& coverage, const Optics& optics) {
    if (loop.size() < 6 * usual_reach) return {};  // A dot this small has no sides.
    const std::vector<Bend> bends = find_bends(loop, optics);
    const int count = int(bends.size());

    // A side ends at the next bend that is not much slighter than its own.
    const auto room = [&](int from, int way) {
        for (int step = 1; step < count; ++step) {
            const Bend& other = bends[(from + count + way * step) % count];
            if (std::abs(other.turn) < std::abs(bends[from].turn) / 3) continue;
            return (way * (other.tip - bends[from].tip) + loop.size()) % loop.size();
        }
        return loop.size() / 2;
    };
    const Judge judge(loop, coverage, optics);
    std::vector<Corner> corners;
    for (int i = 0; i < count; ++i) {
        if (auto corner = judge.sharp_corner(bends[i], {room(i, -1), room(i, 1)})) corners.push_back(*corner);
    }
    return corners;
}

}  // namespace glyphspline::tracing
