// Both contours become polygons that have their landmarks as vertices. Dynamic time warping pairs the edges by position
// and direction, with a reward for each pair of like landmarks (after Sederberg and Greenwood, "A physically
// based approach to 2-D shape blending", 1992). Between those pairs the path is then smoothed, so that neither contour
// ever stands still.

#include "design/correspond.hpp"

#include <algorithm>
#include <cstdint>

#include "error/refuse.hpp"

namespace glyphspline::design {
namespace {

constexpr int edges_per_lap = 160;
constexpr std::size_t most_landmarks = 4000;  // Time and memory grow with the square.

// Costs for a whole lap, beside the squared difference of two unit directions.
constexpr double cost_of_distance = 12;  // For the square of a frame's side.
constexpr double cost_of_waiting = 0.5;

constexpr double reward_for_corners = 0.05;
constexpr double reward_for_line_ends = 0.02;

struct Vertex : Landmark {
    Point point;
    Point direction;  ///< Of the edge that arrives here.
    double length = 0;
};

using Vertices = std::vector<Vertex>;

/// A closed one ends with its first vertex, a lap later.
Vertices polygon_of(const LandmarkedContour& contour, const Box& frame) {
    std::vector<Landmark> landmarks = contour.landmarks;
    if (landmarks.size() > most_landmarks) {
        refuse_too_large("a contour with over {} corners and lines cannot be blended", most_landmarks);
    }
    if (landmarks.empty() || !contour.closed) landmarks.insert(landmarks.begin(), Landmark{});
    landmarks.push_back({1, landmarks[0].feature, landmarks[0].turn});
    Vertices polygon;
    for (std::size_t i = 0; i + 1 < landmarks.size(); ++i) {
        polygon.push_back({landmarks[i]});
        const int steps = int(std::ceil(edges_per_lap * (landmarks[i + 1].u - landmarks[i].u)));
        for (int step = 1; step < steps; ++step) {
            polygon.push_back({{std::lerp(landmarks[i].u, landmarks[i + 1].u, double(step) / steps)}});
        }
    }
    polygon.push_back({landmarks.back()});
    for (Vertex& vertex : polygon) vertex.point = within_frame(contour.at(vertex.u), frame);
    for (std::size_t i = 1; i < polygon.size(); ++i) {
        polygon[i].direction = normalized(contour.at(polygon[i].u) - contour.at(polygon[i - 1].u));
        polygon[i].length = polygon[i].u - polygon[i - 1].u;
    }
    polygon[0].direction = (contour.closed ? polygon.back() : polygon[1]).direction;
    return polygon;
}

/// The closed polygon from its vertex `start`.
Vertices rotated(const Vertices& polygon, std::size_t start) {
    Vertices result(polygon.begin() + std::ptrdiff_t(start), polygon.end());
    for (std::size_t i = 1; i <= start; ++i) result.emplace_back(polygon[i]).u += 1;
    return result;
}

double dissimilarity(const Vertex& a, const Vertex& b) {
    const Point swing = a.direction - b.direction;
    return dot(swing, swing) + cost_of_distance * dot(a.point - b.point, a.point - b.point);
}

double reward(const Vertex& a, const Vertex& b) {
    if (a.feature == Feature::none || b.feature == Feature::none) return 0;
    if (a.feature != b.feature) return reward_for_line_ends / 4;
    if (a.feature != Feature::corner) return reward_for_line_ends;
    return a.turn * b.turn > 0 ? reward_for_corners * std::min({std::abs(a.turn), std::abs(b.turn), 1.0}) : 0;
}

struct Step {
    std::size_t first = 0;
    std::size_t second = 0;
    bool pinned = false;  ///< It pairs two landmarks, or is an end.
};

struct Warp {
    std::vector<Step> steps;
    double cost = 0;
};

Warp warp(const Vertices& a, const Vertices& b) {
    enum Move : std::uint8_t { both, only_first, only_second };
    std::vector<Move> moves(a.size() * b.size());
    std::vector<double> above(b.size(), INFINITY);
    std::vector<double> row(b.size());
    for (std::size_t i = 0; i < a.size(); ++i, std::swap(above, row)) {
        row[0] = i == 0 ? 0 : INFINITY;
        for (std::size_t j = 1; j < b.size(); ++j) {
            const double mismatch = dissimilarity(a[i], b[j]);
            // The ends pair only with each other.
            const bool at_one_end = (i + 1 == a.size()) != (j + 1 == b.size());
            const std::array costs{above[j - 1] + mismatch * (a[i].length + b[j].length) - reward(a[i], b[j]),
                                   above[j] + (mismatch + cost_of_waiting) * a[i].length,
                                   row[j - 1] + (mismatch + cost_of_waiting) * b[j].length};
            const auto* const best = std::ranges::min_element(costs);
            row[j] = i == 0 || at_one_end ? INFINITY : *best;
            moves[i * b.size() + j] = Move(best - costs.begin());
        }
    }
    Warp result{.cost = above.back()};
    for (std::size_t i = a.size() - 1, j = b.size() - 1; i > 0 && j > 0;) {
        const Move move = moves[i * b.size() + j];
        result.steps.push_back({i, j, result.steps.empty() || (move == both && reward(a[i], b[j]) > 0)});
        if (move != only_second) --i;
        if (move != only_first) --j;
    }
    result.steps.push_back({0, 0, true});
    std::ranges::reverse(result.steps);
    return result;
}

/// Turns closed polygons to start at vertices that belong together: the middle of the best warp from a few guesses.
void align_starts(Vertices& a, Vertices& b) {
    constexpr std::size_t guesses = 8;
    Warp best{.cost = INFINITY};
    Vertices best_a;
    Vertices best_b;
    for (std::size_t guess = 0; guess < guesses; ++guess) {
        Vertices from_a = rotated(a, guess * (a.size() - 1) / guesses);
        const auto like = std::ranges::min_element(
            b.begin(), b.end() - 1, {}, [&](const Vertex& vertex) { return dissimilarity(from_a[0], vertex); });
        Vertices from_b = rotated(b, like - b.begin());
        if (Warp trial = warp(from_a, from_b); trial.cost < best.cost) {
            best = std::move(trial), best_a = std::move(from_a), best_b = std::move(from_b);
        }
    }
    const auto first = best.steps.begin() + std::ssize(best.steps) / 4;
    const auto last = best.steps.end() - std::ssize(best.steps) / 4;
    const Step start = *std::ranges::max_element(first, last, {}, [&](const Step& step) {
        const Vertex& one = best_a[step.first];
        const Vertex& other = best_b[step.second];
        const bool is_plain = one.feature == Feature::none && other.feature == Feature::none;
        return step.pinned ? 1 + reward(one, other) : (is_plain ? 0 : -1000) - dissimilarity(one, other);
    });
    a = rotated(best_a, start.first);
    b = rotated(best_b, start.second);
}

/// Evens out the links between two that stay.
void smooth(std::span<Link> links) {
    constexpr int passes = 12;
    constexpr double evenness = 0.05;
    for (const auto side : {&Link::first, &Link::second}) {
        for (int pass = 0; pass < passes; ++pass) {
            double before = links[0].*side;
            for (std::size_t i = 1; i + 1 < links.size(); ++i) {
                before = std::exchange(links[i].*side, (before + 2 * links[i].*side + links[i + 1].*side) / 4);
            }
        }
        for (std::size_t i = 1; i + 1 < links.size(); ++i) {
            const double even =
                std::lerp(links.front().*side, links.back().*side, double(i) / double(links.size() - 1));
            links[i].*side = std::lerp(links[i].*side, even, evenness);
        }
    }
}

/// Makes a cut of each landmark that found no partner.
void cut_at_landmarks(const Vertices& polygon, double Link::* side, std::vector<Link>& links) {
    constexpr double rounding = 1e-12;
    for (const Vertex& vertex : polygon) {
        if (vertex.feature == Feature::none) continue;
        const auto after = std::ranges::lower_bound(links, vertex.u - rounding, {}, side);
        if ((*after).*side <= vertex.u + rounding) {
            after->cut = true;
            continue;
        }
        const Link& before = after[-1];
        const double t = (vertex.u - before.*side) / ((*after).*side - before.*side);
        Link link{std::lerp(before.first, after->first, t), std::lerp(before.second, after->second, t), true};
        link.*side = vertex.u;
        links.insert(after, link);
    }
}

}  // namespace

Point within_frame(Point point, const Box& frame) {
    // A thin glyph is not blown up to a square, where its few units of width would count for too much.
    const double least = frame.longer_side() / 2;
    const Point from_center = point - frame.center();
    return {from_center.x / std::max(frame.width(), least), from_center.y / std::max(frame.height(), least)};
}

std::vector<Link> correspond(const LandmarkedContour& first, const Box& first_frame, const LandmarkedContour& second,
                             const Box& second_frame) {
    Vertices a = polygon_of(first, first_frame);
    Vertices b = polygon_of(second, second_frame);
    if (first.closed) align_starts(a, b);

    std::vector<Link> links;
    std::size_t last_pinned = 0;
    for (const Step& step : warp(a, b).steps) {
        links.push_back({a[step.first].u, b[step.second].u});
        if (!step.pinned) continue;
        smooth(std::span(links).subspan(std::exchange(last_pinned, links.size() - 1)));
    }
    cut_at_landmarks(a, &Link::first, links);
    cut_at_landmarks(b, &Link::second, links);
    if (!first.closed) links.front().cut = links.back().cut = true;
    return links;
}

}  // namespace glyphspline::design
