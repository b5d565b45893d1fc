// The masters keep the source's own correspondence: one pairing of t with u serves them all. The error at any location
// is then the weighted sum of the masters' errors, which can be bounded. Each piece takes the cheapest of a search for
// knots, the fits of its parts on either side of the joint where the masters disagree most, and its own segments.

#include "fit/variable_fit.hpp"

#include "error/refuse.hpp"
#include "fit/search/knot_search.hpp"
#include "fit/source_form.hpp"
#include "fit/spline_chain.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::fitting {
namespace {

/// The splines that stand for a piece, end to end.
using SharedFits = std::vector<SharedFit>;

std::size_t total_cost(const SharedFits& parts) {
    std::size_t total = 0;
    for (const SharedFit& part : parts) total += cost(part.front());
    return total;
}

/// The source's handle at an end, for each master that is held to its direction there.
std::vector<std::pair<int, Point>> held_handles(const VariablePiece& piece, bool at_end, double no_length) {
    std::vector<std::pair<int, Point>> handles;
    for (int reach = 1; handles.empty() && reach <= max_degree; ++reach) {
        for (int i = 0; i < std::ssize(piece.masters); ++i) {
            const Piece& master = piece.masters[i];
            const Bezier& segment = at_end ? master.segments.back() : master.segments.front();
            if (reach > segment.degree() || !(at_end ? master.end : master.start)) continue;
            const Point handle =
                at_end ? segment[segment.degree() - reach] - segment.end() : segment[reach] - segment.start();
            if (norm(handle) > no_length) handles.emplace_back(i, handle);
        }
    }
    return handles;
}

/// Makes the fit's handles at an end one multiple of the source's, so that its direction there is the source's at every
/// location. Handles that are parallel in all masters have that anyway.
void tie_handles(std::span<const std::pair<int, Point>> handles, bool at_end, const FitState& state,
                 std::vector<LinearConstraint>& constraints) {
    constexpr double rounding = 1e-9;
    const auto is_parallel = [&](const auto& one) {
        return std::abs(angle_between(one.second, handles.front().second)) < rounding;
    };
    if (std::ranges::all_of(handles, is_parallel)) return;
    const int end = at_end ? int(state.curves.front().spline.points.size()) - 1 : 0;
    const int next = at_end ? end - 1 : 1;
    const auto [first, model] = handles.front();
    const Point along_model = normalized(model);
    for (const auto& [master, handle] : handles.subspan(1)) {
        const Point along = norm(model) / dot(handle, handle) * handle;
        constraints.push_back(
            {{{master, next, along}, {master, end, -along}, {first, next, -along_model}, {first, end, along_model}}});
    }
}

std::vector<Target> shared_targets(const VariablePiece& piece, const Goal& goal) {
    const std::size_t segments = piece.segment_count();
    const std::size_t per_segment = std::max<std::size_t>(5, 1 + 16 / segments);
    std::vector<double> links;
    for (std::size_t i = 0; i <= segments * per_segment; ++i) links.push_back(double(i) / double(per_segment));
    std::vector<LinkedPiece> linked;
    for (const Piece& master : piece.masters) linked.push_back({master, links});
    std::vector<double> kinks;
    for (std::size_t i = 1; i < segments; ++i) {
        if (joint_turn(piece, i) > radians(1)) kinks.push_back(double(i));
    }
    std::vector<Target> targets = linked_targets(linked, goal);
    for (Target& target : targets) target.kinks = kinks;
    return targets;
}

/// One spline for each master, if the search finds any that cost no more than `most_cost`.
std::optional<SharedFit> search_shared_knots(const VariablePiece& piece, const Goal& goal, std::size_t most_cost) {
    const auto has_length = [&](const Piece& master) { return polygon_length(master.segments[0]) > goal.no_length; };
    if (piece.masters.size() > most_masters_searched + 1 || !std::ranges::all_of(piece.masters, has_length))
        return std::nullopt;
    const std::vector<Target> targets = shared_targets(piece, goal);
    if (!(targets.front().spans() <= most_spans_at_once)) return std::nullopt;
    const std::array handles{held_handles(piece, false, goal.no_length), held_handles(piece, true, goal.no_length)};
    const auto ties = [&](const FitState& state) {
        std::vector<LinearConstraint> constraints;
        for (const bool at_end : {false, true}) tie_handles(handles.at(at_end ? 1 : 0), at_end, state, constraints);
        return constraints;
    };
    const double affordable = double(most_cost) - (piece.is_periodic() ? 0 : goal.degree - 1);
    const int most_segments = int(std::min(affordable, double(ample_segments(std::span(targets).first(1), goal))));
    std::optional<SharedFit> fit = search_knots(targets, goal, most_segments, ties);
    return fit && cost(fit->front()) <= most_cost ? fit : std::nullopt;
}

/// The joint that turns most. Of a long piece, one near the middle, which keeps the time near linear.
std::size_t joint_to_cut(const VariablePiece& piece) {
    const std::size_t count = piece.segment_count();
    const std::size_t margin = piece.is_periodic() ? 0 : std::max<std::size_t>(1, count > 16 ? count / 4 : 1);
    std::size_t sharpest = count / 2;
    for (std::size_t i = margin; i < count && i + margin <= count; ++i) {
        if (joint_turn(piece, i) > joint_turn(piece, sharpest) + radians(0.01)) sharpest = i;
    }
    return sharpest;
}

SharedFits fit_variable_piece(const VariablePiece& piece, const Goal& goal);

SharedFits fit_both_sides(const VariablePiece& piece, std::size_t joint, const Goal& goal) {
    SharedFits parts;
    for (const VariablePiece& part : cut_at_joint(piece, joint, goal.no_length))
        std::ranges::move(fit_variable_piece(part, goal), std::back_inserter(parts));
    return parts;
}

SharedFits fit_variable_piece(const VariablePiece& piece, const Goal& goal) {
    constexpr double worth_a_cut = radians(2);  // Simple knots follow a gentler turn at less cost than a cut.
    std::optional<SharedFits> best = source_form(piece, goal);
    if (best && total_cost(*best) == 1) return *best;
    if (std::optional<SharedFit> chord = shared_chord(piece, goal)) return {std::move(*chord)};
    if (best && total_cost(*best) <= std::size_t(goal.degree)) return *best;
    const auto offer = [&](SharedFits parts) {
        if (!best || total_cost(parts) < total_cost(*best)) best = std::move(parts);
    };
    const bool has_joints = piece.segment_count() > 1;
    const std::size_t joint = has_joints ? joint_to_cut(piece) : 0;
    const bool cuts_first = has_joints && joint_turn(piece, joint) > worth_a_cut;
    if (cuts_first) offer(fit_both_sides(piece, joint, goal));
    // At the same cost, one smooth spline is the easier to edit.
    if (auto whole = search_shared_knots(piece, goal, best ? total_cost(*best) : SIZE_MAX)) return {std::move(*whole)};
    if (has_joints && !cuts_first) offer(fit_both_sides(piece, joint, goal));
    return best ? std::move(*best) : SharedFits{by_parabolas(piece, goal)};
}

SharedFits fit_at_any_degree(const VariablePiece& piece, Goal goal) {
    if (goal.degree != automatic_degree) return fit_variable_piece(piece, goal);
    SharedFits best;
    for (goal.degree = 2; goal.degree <= max_degree; ++goal.degree) {
        if (!best.empty() && total_cost(best) <= std::size_t(goal.degree)) break;
        SharedFits fit = fit_variable_piece(piece, goal);
        if (best.empty() || total_cost(fit) < total_cost(best)) best = std::move(fit);
    }
    return best;
}

/// Replaces one contour of every master by its fit, and returns the bound.
double fit_contour_masters(std::span<Glyph> masters, std::size_t index, const CutRules& rules, Goal goal) {
    std::vector<const Contour*> sources;
    for (const Glyph& master : masters) sources.push_back(&master.contours[index]);
    const auto [pieces, moved] = cut_masters(sources, *goal.design_space, rules, goal);
    if (pieces.empty()) return 0;
    goal.tolerance = std::max(goal.tolerance - moved, goal.tolerance / 2);
    std::vector<SplineChain> chains(masters.size());
    double error_bound = 0;
    for (const VariablePiece& piece : pieces) {
        for (SharedFit& part : fit_at_any_degree(piece, goal)) {
            error_bound = std::max(error_bound, error_bound_of(part));
            for (std::size_t i = 0; i < part.size(); ++i) chains[i].add(std::move(part[i].spline));
        }
    }
    for (std::size_t i = 0; i < masters.size(); ++i)
        std::move(chains[i]).replace_splines_of(masters[i].contours[index]);
    return error_bound + moved;
}

void check_for_masters(const FitOptions& options) {
    const char* const option = options.degree == 1    ? "degree 1"
                               : options.point_budget ? "a budget of points"
                               : options.keep_extrema ? "keeping extrema"
                               : options.sampled      ? "a fit of samples"
                                                      : nullptr;
    if (option) refuse_unsupported("{} cannot keep its masters; choose one instance with --variations", option);
}

}  // namespace

GlyphFit fit_masters(const Glyph& glyph, double em, double tolerance, const FitOptions& options) {
    check_for_masters(options);
    const std::vector<Region> regions = regions_of(glyph);
    std::vector<Glyph> masters = split_masters(glyph);
    double error_bound = 0;
    if (tolerance == 0) {
        for (Glyph& master : masters) master = exact_form(std::move(master), options.degree);
    } else {
        const DesignSpace space(regions);
        Goal goal{
            .degree = options.degree, .tolerance = tolerance, .no_length = no_length_for(em), .fast = options.fast};
        if (!options.fewest) goal = for_editing(goal, em);
        goal.symmetry_tolerance = 0;  // Each master's mirror would pair its points in another way.
        goal.design_space = &space;
        const CutRules rules = promised_rules(options.corner_angle, em);
        for (std::size_t i = 0; i < glyph.contours.size(); ++i)
            error_bound = std::max(error_bound, fit_contour_masters(masters, i, rules, goal));
    }
    GlyphFit result{join_masters(std::move(masters), regions),
                    {.has_too_many_masters = tolerance > 0 && regions.size() > most_masters_searched}};
    result.glyph.error_bound = error_bound;
    for (std::size_t i = 0; i < regions.size(); ++i)
        result.glyph.masters[i].unknown_keys = glyph.masters[i].unknown_keys;
    return result;
}

}  // namespace glyphspline::fitting
