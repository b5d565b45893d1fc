#include "editor/views.hpp"

#include <algorithm>
#include <map>

#include "draw/construction_geometry.hpp"
#include "formats/text.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/stroker.hpp"
#include "overlaps/ink.hpp"
#include "overlaps/overlaps.hpp"
#include "paths/style.hpp"
#include "reshape/chain.hpp"
#include "reshape/sketch.hpp"
#include "spline/span.hpp"

namespace glyphspline::editor {
namespace {

/// In ems: under a pixel until an em is 50,000 pixels high.
constexpr double canvas_tolerance = 2e-5;

/// SVG path data, with no more digits than tell `steps` places along a length of `size` apart.
class PathData {
public:
    explicit PathData(double size, double steps = 1e6) : scale_(std::pow(10, std::ceil(std::log10(steps / size)))) {}

    PathData& add(char verb, std::span<const Point> points) {
        text_ += verb;
        for (const Point point : points) {
            for (const double coordinate : {point.x, point.y}) {
                append_number(text_, std::round(coordinate * scale_) / scale_);
                text_ += ' ';
            }
        }
        return *this;
    }

    PathData& add(const Path& path) {
        path.for_each([&](Path::Verb verb, std::span<const Point> points) {
            add("MLQCZ"[std::size_t(verb)], points.size() > 1 ? points.subspan(1) : points);
        });
        return *this;
    }

    PathData& add_polyline(std::span<const Point> points) {
        return points.size() < 2 ? *this : add('M', points.first(1)).add('L', points.subspan(1));
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    double scale_;
    std::string text_;
};

Json to_json(SplineAddress address) {
    return std::vector{address.contour, address.spline};
}

Json knots_view(const Spline& spline) {
    Json knots = Json::array();
    for (const auto& [knot, point] : knot_points(spline)) {
        knots.push(Json::object({{"u", knot.value}, {"multiplicity", knot.multiplicity}, {"at", point}}));
    }
    return knots;
}

Json spline_view(const Glyph& glyph, const NodeChain& chain, SplineAddress address, double em) {
    const Spline& spline = spline_at(glyph, address);
    const Contour& contour = glyph.contours[address.contour];
    Json view = Json::object({{"address", to_json(address)},
                              {"degree", spline.degree()},
                              {"periodic", spline.is_periodic()},
                              {"closed", contour.closed},
                              {"path", PathData(em).add(sketch(spline, canvas_tolerance * em)).text()},
                              {"polygon", PathData(em).add_polyline(control_polygon(spline)).text()},
                              {"knots", knots_view(spline)}});
    if (contour.component) view.add("isCopy", true);
    if (spline.degree() > 1) return view;
    std::vector<std::size_t> corners;
    for (std::ptrdiff_t i = 0; i <= span_count(spline); ++i)
        corners.push_back(chain.number(address, point_index(spline, i)));
    view.add("corners", corners);
    return view;
}

Json node_view(const Glyph& glyph, std::span<const Node> all, std::size_t number) {
    constexpr std::array kinds{"handle", "smooth", "corner"};
    const Node& node = all[number];
    Json view = Json::object({{"at", node.position},
                              {"kind", kinds[std::size_t(node.kind)]},
                              {"weight", node.weight},
                              {"spline", to_json(node.address)}});
    if (glyph.contours[node.address.contour].component) view.add("isCopy", true);
    if (const std::optional<std::size_t> end = other_end(glyph, all, number)) view.add("otherEnd", end);
    return view;
}

/// The centre lines, and the edges of the fill that no other part of it hides.
std::vector<Bezier> visible_edges(const Glyph& glyph) {
    std::vector<Bezier> edges;
    for (const Loop& loop : resolve_overlaps(glyph)) {
        for (const Piece& piece : loop) edges.push_back(piece.curve);
    }
    for (const Contour& contour : glyph.contours) {
        if (contour.is_center_line()) std::ranges::copy(to_beziers(contour), std::back_inserter(edges));
    }
    return edges;
}

/// For each control point, the runs of (u, value) over which its basis function is not zero.
std::vector<std::vector<Polyline>> basis_curves(const Spline& spline) {
    constexpr std::size_t samples_in_all = 200;
    const std::size_t steps = std::clamp<std::size_t>(samples_in_all / segment_count(spline), 2, 48);
    std::vector<std::vector<Polyline>> curves(spline.points().size());
    for (std::ptrdiff_t index = 0; index < span_count(spline); ++index) {
        const LocalSpan span = local_span(spline, index);
        const Interval range = span.interval();
        for (std::size_t step = 0; step <= steps && !span.empty(); ++step) {
            const double u = step == steps ? range.end : range.start + range.length() * double(step) / double(steps);
            const auto basis = local_basis(spline, {index, u});
            const double weight = span.evaluate(u).weight;
            for (int i = 0; i <= span.degree; ++i) {
                std::vector<Polyline>& runs = curves[point_index(spline, index + i)];
                if (step == 0 && (runs.empty() || runs.back().back().x != u)) runs.emplace_back();
                runs.back().push_back({u, basis[i] * span.points[i].weight / weight});
            }
        }
    }
    return curves;
}

}  // namespace

Json outline_view(const Glyph& glyph, double em, double tolerance) {
    PathData fill(em);
    PathData stroke(em);
    PathData pen(em);
    for (const Contour& contour : glyph.contours) {
        const Path path = sketch(contour, tolerance * em);
        (contour.is_center_line() ? stroke : fill).add(path);
        if (paths::is_stroked(contour)) pen.add(stroke_outline(path, *contour.stroke, tolerance * em));
    }
    const Box box = drawn_bounds(glyph);
    return Json::object({{"fill", fill.text()},
                         {"stroke", stroke.text()},
                         {"pen", pen.text()},
                         {"box", box.empty() ? Json() : Json(std::vector{box.min, box.max})},
                         {"advance", glyph.advance}});
}

Json construction_view(const Version& version, double em) {
    const Glyph& glyph = version.glyph;
    const NodeChain chain(glyph, version.corners);
    Json splines = Json::array();
    for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
        for (std::size_t s = 0; s < glyph.contours[c].splines.size(); ++s) {
            splines.push(spline_view(glyph, chain, {c, s}, em));
        }
    }
    Json all_nodes = Json::array();
    const std::vector<Node> all = chain.nodes();
    for (std::size_t i = 0; i < all.size(); ++i) all_nodes.push(node_view(glyph, all, i));
    const auto& fit = version.fit;
    return Json::object(
        {{"outline", outline_view(glyph, em, canvas_tolerance)},
         {"splines", splines},
         {"nodes", all_nodes},
         {"bound", glyph.error_bound},
         {"fit", fit ? Json::object({{"degree", fit->degree}, {"tolerance", fit->tolerance}}) : Json()}});
}

Json comb_view(const Glyph& glyph, double em) {
    PathData teeth(em, 1e4);
    PathData tips(em, 1e4);
    for (const Comb& comb : curvature_combs(glyph)) {
        for (std::size_t i = 0; i < comb.roots.size(); ++i) teeth.add_polyline(std::array{comb.roots[i], comb.tips[i]});
        tips.add_polyline(comb.tips);
    }
    return Json::object({{"teeth", teeth.text()}, {"tips", tips.text()}});
}

Json error_view(const Glyph& glyph, const Glyph& source, double em, double accuracy) {
    if (glyph.contours == source.contours) return Json::object({{"distance", 0}, {"between", Json()}});
    const std::vector<Bezier> ours = visible_edges(glyph);
    const std::vector<Bezier> theirs = visible_edges(source);
    if (ours.empty() || theirs.empty()) return {};
    // It follows the size, so that a point dragged far away does not take long to measure.
    accuracy *= std::max(em, bounds(glyph).longer_side());
    const HausdorffDistance found = hausdorff_distance(ours, theirs, accuracy);
    const Json between = found.lower > accuracy ? Json(std::vector{found.on_first, found.on_second}) : Json();
    return Json::object({{"distance", found.lower > accuracy ? found.lower : 0}, {"between", between}});
}

Json changed_view(const Glyph& before, const Glyph& after, double em) {
    PathData changed(em);
    for (std::size_t c = 0; c < std::min(before.contours.size(), after.contours.size()); ++c) {
        const std::vector<Spline>& old_splines = before.contours[c].splines;
        const std::vector<Spline>& splines = after.contours[c].splines;
        for (std::size_t s = 0; s < splines.size() && splines.size() == old_splines.size(); ++s) {
            for (const ChangedSegment& segment : changed_segments(old_splines[s], splines[s])) {
                changed.add(sketch(trim(splines[s], segment.range), canvas_tolerance * em));
            }
        }
    }
    return changed.text();
}

Json ruler_view(const Glyph& glyph, SplineAddress address) {
    const Spline& spline = spline_at(glyph, address);
    const NodeChain chain(glyph);
    const Interval domain = spline.domain();
    Json functions = Json::array();
    const auto curves = basis_curves(spline);
    for (std::size_t i = 0; i < curves.size(); ++i) {
        PathData area(1, 1e4);
        for (Polyline run : curves[i]) {
            for (Point& point : run) point.x = (point.x - domain.start) / domain.length();
            run.insert(run.begin(), {run.front().x, 0});
            run.push_back({run.back().x, 0});
            area.add_polyline(run);
        }
        functions.push(Json::object({{"node", chain.number(address, i)}, {"path", area.text()}}));
    }
    return Json::object(
        {{"address", to_json(address)}, {"domain", std::vector{domain.start, domain.end}}, {"functions", functions}});
}

}  // namespace glyphspline::editor
