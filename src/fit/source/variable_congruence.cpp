#include "fit/source/variable_congruence.hpp"

#include <set>

namespace glyphspline::fitting {
namespace {

/// How the control points of one piece are paired with those of another that has as many segments.
struct PolygonPairing {
    Point flip;
    bool reversed;
    std::size_t first_joint;  ///< The other's joint at which the image of the first segment starts.

    [[nodiscard]] const Bezier& partner(const Piece& other, std::size_t segment) const {
        const std::size_t count = other.segments.size();
        return other.segments[(first_joint + (reversed ? count - 1 - segment : segment)) % count];
    }

    [[nodiscard]] int point_of(const Bezier& partner, int k) const { return reversed ? partner.degree() - k : k; }
};

bool ends_are_held_alike(const Piece& from, const Piece& to, bool reversed) {
    return from.start.has_value() == (reversed ? to.end : to.start).has_value() &&
           from.end.has_value() == (reversed ? to.start : to.end).has_value();
}

/// The pieces are held to their own directions, which only an exact copy shares.
std::optional<MasterCongruences> congruences_under(const PolygonPairing& pairing, const VariablePiece& from,
                                                   const VariablePiece& to, const Goal& goal) {
    const Affine flip = Affine::scaling(pairing.flip.x, pairing.flip.y);
    MasterCongruences found;
    for (std::size_t m = 0; m < from.masters.size(); ++m) {
        if (!ends_are_held_alike(from.masters[m], to.masters[m], pairing.reversed)) return std::nullopt;
        const Bezier& partner = pairing.partner(to.masters[m], 0);
        const Point move = partner[pairing.point_of(partner, 0)] - flip(from.masters[m].first_point());
        found.push_back({Affine::translation(move) * flip, pairing.reversed});
    }
    double mismatch = 0;
    std::vector<Point> gaps(found.size());
    for (std::size_t i = 0; i < from.segment_count(); ++i) {
        const Bezier& form = from.masters[0].segments[i];
        const Bezier& other_form = pairing.partner(to.masters[0], i);
        if (form.degree() != other_form.degree()) return std::nullopt;
        for (int k = 0; k <= form.degree(); ++k) {
            const int other = pairing.point_of(other_form, k);
            for (std::size_t m = 0; m < gaps.size(); ++m)
                gaps[m] = found[m].map(from.masters[m].segments[i][k]) - pairing.partner(to.masters[m], i)[other];
            mismatch = std::max(mismatch, goal.design_space->longest(gaps));
            if (mismatch > goal.no_length / 2 || form.weight(k) != other_form.weight(other)) return std::nullopt;
        }
    }
    for (Congruence& each : found) each.mismatch = 2 * mismatch;  // A copy's ends may have to move as far again.
    return found;
}

/// With the joint at which the image starts. That of a loop may be any.
std::optional<std::pair<MasterCongruences, std::size_t>> lay_on(const VariablePiece& from, const VariablePiece& to,
                                                                Point flip, bool reversed, const Goal& goal) {
    const std::size_t count = from.segment_count();
    for (std::size_t joint = 0; joint < (from.is_periodic() ? count : 1); ++joint) {
        if (auto found = congruences_under({flip, reversed, joint}, from, to, goal))
            return std::pair(std::move(*found), joint);
    }
    return std::nullopt;
}

}  // namespace

std::optional<MasterCongruences> find_congruence(const VariablePiece& from, const VariablePiece& to, const Goal& goal) {
    if (from.is_periodic() != to.is_periodic() || from.segment_count() != to.segment_count()) return std::nullopt;
    for (const Point flip : {Point{1, 1}, {-1, 1}, {1, -1}, {-1, -1}}) {
        for (const bool reversed : {false, true}) {
            if (auto found = lay_on(from, to, flip, reversed, goal)) return std::move(found->first);
        }
    }
    return std::nullopt;
}

std::vector<MasterMirror> find_mirrors(const VariablePiece& piece, const Goal& goal) {
    std::vector<MasterMirror> mirrors;
    for (const auto coordinate : {&Point::x, &Point::y}) {
        Point flip{1, 1};
        flip.*coordinate = -1;
        const auto found = lay_on(piece, piece, flip, true, goal);
        if (!found) continue;
        MasterMirror& mirror = mirrors.emplace_back();
        for (const Congruence& each : found->first)
            mirror.in_masters.push_back({coordinate, each.map({}).*coordinate / 2});
        mirror.joint_sum = found->second;
        if (!piece.is_periodic()) break;
    }
    return mirrors;
}

std::vector<double> images_of_joint(const VariablePiece& piece, std::size_t joint,
                                    const std::vector<MasterMirror>& mirrors) {
    const std::size_t count = piece.segment_count();
    std::set<std::size_t> joints{joint};
    for (const MasterMirror& mirror : mirrors) {
        for (const std::size_t known : std::set(joints)) joints.insert((mirror.joint_sum + count - known) % count);
    }
    return {joints.begin(), joints.end()};
}

VariablePiece with_mirrors(VariablePiece piece, const std::vector<MasterMirror>& mirrors, double no_length) {
    if (piece.is_periodic() && !mirrors.empty()) {
        piece = std::move(cut_at(piece, {double(mirrors.front().joint_sum) / 2}, no_length).front());
        for (Piece& master : piece.masters) master = {.segments = std::move(master.segments), .periodic = true};
    }
    for (const MasterMirror& mirror : mirrors) {
        for (std::size_t m = 0; m < piece.masters.size(); ++m) piece.masters[m].mirrors.push_back(mirror.in_masters[m]);
    }
    return piece;
}

}  // namespace glyphspline::fitting
