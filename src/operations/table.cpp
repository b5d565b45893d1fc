#include "operations/table.hpp"

#include <algorithm>
#include <climits>

#include "design/strokes.hpp"
#include "error/refuse.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/nesting.hpp"
#include "glyphspline/offset.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/remove_overlaps.hpp"
#include "glyphspline/transform.hpp"
#include "operations/styles.hpp"
#include "paths/style.hpp"
#include "reshape/reshape.hpp"

namespace glyphspline::operations {
namespace {

/// Exchanges the spline that the call names or, if it need not name one and does not, every spline.
Glyph replace_chosen(Glyph glyph, const Call& call, const std::function<Spline(const Spline&)>& change) {
    if (call.operation().scope == Scope::splines && !call.has("spline"))
        return replace_splines(std::move(glyph), change);
    const Spline changed = change(spline_at(glyph, call.address()));
    return replace_spline(std::move(glyph), call.address(), changed);
}

template <Spline (*change)(const Spline&, const Call&)>
Changed on_splines(Glyph glyph, const Call& call) {
    return {replace_chosen(std::move(glyph), call, [&](const Spline& spline) { return change(spline, call); })};
}

template <BoundedSpline (*approximate)(const Spline&, const Call&)>
Changed approximating_splines(Glyph glyph, const Call& call) {
    double bound = 0;
    glyph = replace_chosen(std::move(glyph), call, [&](const Spline& spline) {
        BoundedSpline result = approximate(spline, call);
        bound = std::max(bound, result.error_bound);
        return std::move(result.spline);
    });
    return {std::move(glyph), bound};
}

// These two are for operations without parameters, which are just a call of the library.

template <Glyph (*change)(Glyph)>
Changed plain_glyph(Glyph glyph, const Call& /*call*/) {
    return {change(std::move(glyph))};
}

template <Spline (*change)(const Spline&)>
Changed plain_splines(Glyph glyph, const Call& call) {
    return {replace_chosen(std::move(glyph), call, change)};
}

// Knots and degree.

Spline with_knots(const Spline& spline, const Call& call) {
    const std::vector<double>& knots = call.numbers("u");
    return knots.size() == 1 ? insert_knot(spline, knots[0]) : insert_knots(spline, knots);
}

BoundedSpline without_knot(const Spline& spline, const Call& call) {
    const double u = call.number("u");
    if (const auto coarser = remove_knot(spline, u, call.tolerance())) return {*coarser, deviation(spline, *coarser)};
    const std::optional<Spline> forced = remove_knot(spline, u, INFINITY);
    if (!forced) refuse("without this knot a weight would not be positive");
    refuse("the curve would move by up to {:.4g}, more than the tolerance {:.4g}; allow that with --tolerance",
           deviation(spline, *forced), call.tolerance());
}

Spline with_knot_moved(const Spline& spline, const Call& call) {
    return move_knot(spline, call.number("u"), call.number("to"));
}

BoundedSpline pruned(const Spline& spline, const Call& call) {
    return remove_knots(spline, call.tolerance());
}

Spline from_bezier_form(const Spline& spline) {
    return remove_knots(spline, 0).spline;
}

Changed subdividing(Glyph glyph, const Call& call) {
    return {subdivide(std::move(glyph), call.whole("times"))};
}

/// A line that is raised is still straight, and only has more points to drag. So callers differ in what they want.
Spline raised_by(int by, const Spline& spline, const Call& call) {
    constexpr int cubic = 3;
    if (spline.degree() == 1 && call.is("lines", "keep")) return spline;
    return raise_degree(spline, spline.degree() == 1 && call.is("lines", "cubic") ? cubic - 1 : by);
}

Spline raised(const Spline& spline, const Call& call) {
    return raised_by(call.whole("by"), spline, call);
}

BoundedSpline reduced(const Spline& spline, const Call& call) {
    return reduce_degree(spline, spline.degree() == 1 ? 0 : call.whole("by"), call.tolerance());
}

BoundedSpline at_degree(const Spline& spline, const Call& call) {
    const int by = call.whole("degree") - spline.degree();
    if (by == 0) return {spline};
    return by > 0 ? BoundedSpline{raised_by(by, spline, call)} : reduce_degree(spline, -by, call.tolerance());
}

// Pieces and points.

Changed splitting(Glyph glyph, const Call& call) {
    return {split(std::move(glyph), call.address(), call.number("u"))};
}

Changed trimming(Glyph glyph, const Call& call) {
    const auto [from, to] = call.point("range");
    return {trim(std::move(glyph), call.address(), {from, to})};
}

Spline with_point_moved(const Spline& spline, const Call& call) {
    return move_point(spline, call.whole("index"), call.point("by"));
}

Spline with_weight(const Spline& spline, const Call& call) {
    return set_weight(spline, call.whole("index"), call.number("weight"));
}

Changed dragging(Glyph glyph, const Call& call) {
    return {drag(std::move(glyph), call.address(), call.number("u"), call.point("by"))};
}

Changed transforming(Glyph glyph, const Call& call) {
    const std::vector<double>& m = call.numbers("matrix");
    return {transform(std::move(glyph), {m[0], m[1], m[2], m[3], m[4], m[5]})};
}

Changed reversing(Glyph glyph, const Call& call) {
    if (!call.has("spline")) return {reverse(std::move(glyph))};
    std::ignore = spline_at(glyph, call.address());
    Contour& contour = glyph.contours[call.address().contour];
    contour = reverse(contour);
    return {std::move(glyph)};
}

Changed advancing(Glyph glyph, const Call& call) {
    glyph.advance = call.number("advance");
    return {std::move(glyph)};
}

// New outlines.

Changed redrawn(BoundedGlyph result, const Call& call) {
    return {std::move(result.glyph), result.error_bound, result.error_bound > call.tolerance()};
}

/// The direction of a point list is an accident, so its counters are found by their nesting.
Glyph as_ink(Glyph glyph, const Call& call) {
    return call.is_point_list() ? orient_counters(glyph) : std::move(glyph);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the table's signature.
Changed fairing(Glyph glyph, const Call& call) {
    const double corner_angle = call.number("corner-angle", FairOptions().corner_angle);
    Changed result =
        redrawn(fair(glyph, call.em(), {call.tolerance(), corner_angle, call.number("keep-extrema") != 0}), call);
    result.fairness = {fairness(glyph, call.em(), corner_angle), fairness(result.glyph, call.em(), corner_angle)};
    return result;
}

Changed merging(Glyph glyph, const Call& call) {
    return redrawn(remove_overlaps(as_ink(std::move(glyph), call), call.em(), {call.tolerance()}), call);
}

Changed offsetting(Glyph glyph, const Call& call) {
    const OffsetOptions options{call.is("joins", "round") ? Joins::round : Joins::mitre, call.tolerance()};
    return redrawn(offset(as_ink(std::move(glyph), call), call.number("distance"), call.em(), options), call);
}

Changed emboldening(Glyph glyph, const Call& call) {
    return emboldened(decompose(as_ink(std::move(glyph), call)), {}, call);
}

/// Ends and corners are round unless the call says otherwise, as a mitre limit does.
StrokeStyle style_of(const Call& call) {
    StrokeStyle style{.cap = LineCap::round, .join = call.has("miter-limit") ? LineJoin::miter : LineJoin::round};
    for (std::size_t i = 0; i < paths::cap_names.size(); ++i) {
        if (call.is("line-cap", paths::cap_names[i])) style.cap = LineCap(i);
        if (call.is("line-join", paths::join_names[i])) style.join = LineJoin(i);
    }
    style.miter_limit = call.number("miter-limit", style.miter_limit);
    if (call.has("dashes")) style.dashes = call.numbers("dashes");
    style.dash_offset = call.number("dash-offset");
    return style;
}

Changed stroking(Glyph glyph, const Call& call) {
    const double width = call.number("width");
    const Nib nib{width, call.number("pen-height", width), call.number("pen-angle")};
    for (Contour& contour : glyph.contours) contour.filled &= !call.is_point_list();
    return redrawn(design::styled_stroke(glyph, nib, style_of(call), call.em(), {call.tolerance()}), call);
}

using Kind = Parameter::Kind;

constexpr Parameter at_parameter{"u", Kind::number, "U"};
constexpr Parameter point_index{.name = "index", .kind = Kind::whole, .placeholder = "I", .range = {0, INT_MAX}};
constexpr Parameter by_vector{.name = "by", .kind = Kind::numbers, .placeholder = "DX,DY", .count = 2};
constexpr Parameter by_degrees{.name = "by", .kind = Kind::whole, .placeholder = "N", .range = {0, max_degree - 1}};
constexpr Parameter for_lines{"lines", Kind::word, "raise|keep|cubic",
                              "What a higher degree makes of lines (default raise)"};
constexpr bool approximates = true;
constexpr bool exact = false;
constexpr bool makes_style = true;

}  // namespace

std::span<const Operation> all_operations() {
    using enum Scope;
    using enum Composites;
    // clang-format off
    static const std::vector<Operation> operations{
        {"insert-knot", "Insert a knot, or a list of them at once", spline, on_splines<with_knots>,
         {{.name = "u", .kind = Kind::numbers, .placeholder = "U", .count = 0}}},
        {"remove-knot", "Remove one copy of a knot, if the tolerance allows", spline,
         approximating_splines<without_knot>, {at_parameter}, {}, approximates},
        {"move-knot", "Move a knot with its copies, as far as its neighbours allow", spline,
         on_splines<with_knot_moved>, {at_parameter, {"to", Kind::number, "TO"}}},
        {"prune-knots", "Remove every knot that the tolerance allows", splines, approximating_splines<pruned>, {}, {},
         approximates},
        {"subdivide", "Halve every span N times", glyph, subdividing,
         {{.name = "times", .kind = Kind::whole, .placeholder = "N", .range = {0, INT_MAX}}}},
        {"raise-degree", "Raise the degree by N", splines, on_splines<raised>, {by_degrees}, {for_lines}},
        {"reduce-degree", "Lower the degree by N, within the tolerance; lines stay lines", splines,
         approximating_splines<reduced>, {by_degrees}, {}, approximates},
        {"set-degree", "Raise the degree to N, or lower it within the tolerance", splines,
         approximating_splines<at_degree>,
         {{.name = "degree", .kind = Kind::whole, .placeholder = "N", .range = {1, max_degree}}}, {for_lines},
         approximates},
        {"to-bezier", "Repeat each knot until the control points are Bézier points", splines,
         plain_splines<to_bezier_form>},
        {"from-bezier", "Remove every knot that the exact curve does not need", splines,
         plain_splines<from_bezier_form>},
        {"split", "Cut a spline in two, or a periodic one open", spline, splitting, {at_parameter}},
        {"trim", "Keep only this part of a spline, in place of its contour", spline, trimming,
         {{.name = "range", .kind = Kind::numbers, .placeholder = "FROM,TO", .count = 2}}},
        {"join", "Make each contour one spline, with multiple knots at its corners", glyph, plain_glyph<join>},
        {"clamp", "Make each spline start and end at a control point", splines, plain_splines<clamp>},
        {"to-wrapped", "Make periodic splines open ones that repeat their first points", splines,
         plain_splines<to_wrapped>},
        {"to-periodic", "Make each closed contour one periodic spline", glyph, plain_glyph<to_periodic>},
        {"move", "Move control point I", points, on_splines<with_point_moved>, {point_index, by_vector}},
        {"set-weight", "Set the weight of control point I", points, on_splines<with_weight>,
         {point_index, {"weight", Kind::number, "W"}}},
        {"drag", "Move the curve's point at U, with the least change to the polygon", points, dragging,
         {at_parameter, by_vector}},
        {"transform", "Map (x, y) to (ax + cy + e, bx + dy + f)", glyph, transforming,
         {{.name = "matrix", .kind = Kind::numbers, .placeholder = "a,b,c,d,e,f", .count = 6}}, {}, exact, whole},
        {"reverse", "Run each contour backwards", splines, reversing, {}, {}, exact, whole},
        {"differentiate", "Replace each spline by its derivative", glyph, plain_glyph<hodograph>, {}, {}, exact,
         whole},
        {"set-advance", "Set the advance", glyph, advancing,
         {{.name = "advance", .kind = Kind::length, .placeholder = "LENGTH", .range = {0, INFINITY}}}},
        {"fair", "Even out the curvature within the tolerance; corners and lines stay", outlines, fairing, {},
         {{"corner-angle", Kind::number, "DEGREES", "A joint that turns by more is a corner (default 10)", 1, {0, 180}},
          {"keep-extrema", Kind::flag, "", "Also hold the horizontal and vertical extremes"}},
         approximates},
        {"remove-overlaps", "Make one clean outline of the fill", ink, merging, {}, {}, approximates, by_fills},
        {"offset", "Move each edge outward by D, or inward if D is negative", ink, offsetting,
         {{"distance", Kind::length, "D"}},
         {{"joins", Kind::word, "mitre|round", "The shape of corners (default mitre)"}},
         approximates, by_pen},
        {"stroke", "Turn centre lines into outlines with a pen of this width", outlines, stroking,
         {{"width", Kind::positive_length, "WIDTH"}},
         {{"pen-height", Kind::positive_length, "LENGTH", "The other axis of an elliptical pen (default: its width)"},
          {"pen-angle", Kind::number, "DEGREES", "The slant of the pen's width, counter-clockwise (default 0)"},
          {"line-cap", Kind::word, "round|butt|square", "The shape of ends (default round)"},
          {"line-join", Kind::word, "round|miter|bevel", "The shape of corners (default round)"},
          {"miter-limit", Kind::number, "RATIO", "Mitre corners, and bevel those over this many widths long (default 4)",
           1, {1, INFINITY}},
          {"dashes", Kind::lengths, "DASH,GAP,...", "The lengths of dashes and gaps in turn", 0, {0, INFINITY}},
          {"dash-offset", Kind::length, "LENGTH", "How far into the dashes each line starts (default 0)"}},
         approximates, by_pen},
        {"embolden", "Vertical stems gain X, and horizontal ones Y or X/2; heights and side bearings stay", ink,
         emboldening, {{.name = "gain", .kind = Kind::lengths, .placeholder = "X[,Y]", .count = 0}}, {}, approximates,
         arranged, makes_style},
        {"slant", "Lean to the right, and set the font's italic angle", glyph, slanting,
         {{.name = "degrees", .kind = Kind::number, .placeholder = "DEGREES", .range = {-60, 60}}}, {}, exact, whole,
         makes_style},
    };
    // clang-format on
    return operations;
}

}  // namespace glyphspline::operations
