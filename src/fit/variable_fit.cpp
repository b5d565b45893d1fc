// The masters keep the source's own correspondence: one pairing of t with u serves them all. The error at any location
// is then the weighted sum of the masters' errors, which can be bounded. Each piece takes the cheapest of a search for
// knots, the fits of its parts on either side of the joint where the masters disagree most, and its own segments.
// A symmetric piece is cut symmetrically, and a copy of an earlier piece gets the image of its fit.

#include "fit/variable_fit.hpp"

#include <deque>

#include "error/refuse.hpp"
#include "fit/search/knot_search.hpp"
#include "fit/source/variable_congruence.hpp"
#include "fit/source_form.hpp"
#include "fit/spline_chain.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::fitting {
namespace {

/// The splines that stand for a piece, end to end.
using SharedFits = std::vector<SharedFit>;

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

/// Nothing if the piece is beyond a search.
std::optional<MasterTargets> master_targets(const VariablePiece& piece, const Goal& goal) {
    const auto has_length = [&](const Piece& master) { return polygon_length(master.segments[0]) > goal.no_length; };
    if (piece.masters.size() > most_masters_searched + 1 || !std::ranges::all_of(piece.masters, has_length))
        return std::nullopt;
    std::vector<Target> targets = shared_targets(piece, goal);
    if (!(targets.front().spans() <= most_spans_at_once)) return std::nullopt;
    const std::array handles{held_handles(piece, false, goal.no_length), held_handles(piece, true, goal.no_length)};
    const auto ties = [handles](const FitState& state) {
        std::vector<LinearConstraint> constraints;
        for (const bool at_end : {false, true}) tie_handles(handles.at(at_end ? 1 : 0), at_end, state, constraints);
        return constraints;
    };
    return MasterTargets{piece, std::move(targets), ties};
}

/// One spline for each master, if the search finds any that cost no more than `most_cost`.
std::optional<SharedFit> search_shared_knots(const MasterTargets& masters, const Goal& goal, std::size_t most_cost) {
    const auto& [piece, targets, ties] = masters;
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

/// Fits the pieces of one glyph.
class MasterFitter {
public:
    explicit MasterFitter(const MasterSearch& search) : search_(search) {}

    SharedFits fit(const VariablePiece& piece, const Goal& goal) {
        constexpr std::size_t most_remembered = 256;  // Keeps the time linear.
        if (goal.symmetry_tolerance == 0 || piece.masters.front().is_line()) return fit_anew(piece, {}, goal);
        for (const auto& [model, degree, its_fit] : known_) {
            const auto congruences = degree == goal.degree ? find_congruence(model, piece, goal) : std::nullopt;
            if (!congruences) continue;
            if (auto image = shared_image(its_fit, *congruences, piece.masters, goal)) return std::move(*image);
        }
        SharedFits parts = fit_anew(piece, find_mirrors(piece, goal), goal);
        if (known_.size() == most_remembered) known_.pop_front();
        known_.push_back({piece, goal.degree, parts});
        return parts;
    }

private:
    struct Fitted {
        VariablePiece piece;
        int degree;
        SharedFits parts;
    };

    SharedFits fit_anew(const VariablePiece& piece, const std::vector<MasterMirror>& mirrors, const Goal& goal) {
        constexpr double worth_a_cut = radians(2);  // Simple knots follow a gentler turn at less cost than a cut.
        const bool has_joints = piece.segment_count() > 1;
        // A loop's own segments start at one joint, which would be unlike its images.
        const bool is_mirrored_loop = has_joints && piece.is_periodic() && !mirrors.empty();
        std::optional<SharedFits> best = is_mirrored_loop ? std::nullopt : source_form(piece, goal);
        if (best && cost(*best) == 1) return *best;
        if (std::optional<SharedFit> chord = shared_chord(piece, goal)) return {std::move(*chord)};
        if (best && cost(*best) <= std::size_t(goal.degree)) return *best;

        const std::size_t joint = has_joints ? joint_to_cut(piece) : 0;
        const auto try_parts = [&] {
            SharedFits parts;
            for (const VariablePiece& part : cut_at(piece, images_of_joint(piece, joint, mirrors), goal.no_length))
                std::ranges::move(fit(part, goal), std::back_inserter(parts));
            if (!best || search_ || cost(parts) < cost(*best)) best = std::move(parts);
        };
        const bool cuts_first = has_joints && !search_ && (is_mirrored_loop || joint_turn(piece, joint) > worth_a_cut);
        if (cuts_first) try_parts();
        const VariablePiece whole = with_mirrors(piece, mirrors, goal.no_length);
        if (const std::optional<MasterTargets> targets = master_targets(whole, goal)) {
            // At the same cost, one smooth spline is the easier to edit.
            std::optional<SharedFit> found =
                search_ ? search_(*targets, goal) : search_shared_knots(*targets, goal, best ? cost(*best) : SIZE_MAX);
            if (found) return {std::move(*found)};
        }
        if (has_joints && !cuts_first) try_parts();
        return best ? std::move(*best) : SharedFits{by_parabolas(piece, goal)};
    }

    const MasterSearch& search_;
    std::deque<Fitted> known_;
};

/// Those of the default become joints in all masters.
std::vector<VariablePiece> cut_at_default_extrema(const std::vector<VariablePiece>& pieces, const Goal& goal) {
    std::vector<VariablePiece> parts;
    for (const VariablePiece& piece : pieces) {
        const std::vector<double> extrema = extreme_parameters(piece.masters.front(), goal);
        std::ranges::move(cut_at(piece, extrema, goal.no_length), std::back_inserter(parts));
    }
    return parts;
}

/// Replaces one contour of every master by its fit, and returns the bound.
double fit_contour_masters(std::span<Glyph> masters, std::size_t index, const CutRules& rules, Goal goal,
                           MasterFitter& fitter) {
    std::vector<const Contour*> sources;
    for (const Glyph& master : masters) sources.push_back(&master.contours[index]);
    auto [pieces, moved] = cut_masters(sources, *goal.design_space, rules, goal);
    if (pieces.empty()) return 0;
    if (goal.keep_extrema) pieces = cut_at_default_extrema(pieces, goal);
    goal.tolerance = std::max(goal.tolerance - moved, goal.tolerance / 2);
    const auto fit = [&](const VariablePiece& piece, const Goal& its_goal) { return fitter.fit(piece, its_goal); };
    std::vector<SplineChain> chains(masters.size());
    double error_bound = 0;
    for (const VariablePiece& piece : pieces) {
        for (SharedFit& part : at_best_degree(piece, goal, fit)) {
            error_bound = std::max(error_bound, error_bound_of(part));
            for (std::size_t i = 0; i < part.size(); ++i) chains[i].add(std::move(part[i].spline));
        }
    }
    for (std::size_t i = 0; i < masters.size(); ++i)
        std::move(chains[i]).replace_splines_of(masters[i].contours[index]);
    return error_bound + moved;
}

void check_for_masters(const FitOptions& options) {
    const char* const option = options.degree == 1 ? "degree 1" : options.sampled ? "a fit of samples" : nullptr;
    if (option) refuse_unsupported("{} cannot keep its masters; choose one instance with --variations", option);
}

}  // namespace

GlyphFit fit_masters(const Glyph& glyph, double em, double tolerance, const FitOptions& options,
                     const MasterSearch& search) {
    check_for_masters(options);
    const std::vector<Region> regions = regions_of(glyph);
    std::vector<Glyph> masters = split_masters(glyph);
    double error_bound = 0;
    if (tolerance == 0) {
        for (Glyph& master : masters) master = exact_form(std::move(master), options.degree);
    } else {
        const DesignSpace space(regions);
        Goal goal{.degree = options.degree,
                  .tolerance = tolerance,
                  .no_length = no_length_for(em),
                  .keep_extrema = options.keep_extrema,
                  .fast = options.fast};
        if (!options.fewest) goal = for_editing(goal, em);
        goal.design_space = &space;
        const CutRules rules = promised_rules(options.corner_angle, em);
        MasterFitter fitter(search);
        for (std::size_t i = 0; i < glyph.contours.size(); ++i)
            error_bound = std::max(error_bound, fit_contour_masters(masters, i, rules, goal, fitter));
    }
    GlyphFit result{join_masters(std::move(masters), regions),
                    {.has_too_many_masters = tolerance > 0 && regions.size() > most_masters_searched}};
    result.glyph.error_bound = error_bound;
    for (std::size_t i = 0; i < regions.size(); ++i)
        result.glyph.masters[i].unknown_keys = glyph.masters[i].unknown_keys;
    return result;
}

}  // namespace glyphspline::fitting
