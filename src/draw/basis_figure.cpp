#include "draw/basis_figure.hpp"

#include <fmt/format.h>

#include <numeric>

#include "draw/construction.hpp"
#include "draw/plot.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/knots.hpp"

namespace glyphspline {
namespace {

// In pixels.
constexpr double page_width = 960;
constexpr double plot_left = 76;
constexpr double plot_width = 840;
constexpr double title_height = 50;
constexpr double plot_height = 190;
constexpr double knot_pitch = 8;
constexpr double png_density = 1.5;

constexpr std::size_t max_labelled_functions = 24;
constexpr int max_stacked_knots = 12;
constexpr Color outside_domain = palette::ink.faded(0.055);
constexpr Marker knot_marker{Marker::Shape::triangle, 3.6, palette::ink};
constexpr Marker greville_marker{Marker::Shape::diamond, 3.6, palette::paper, {palette::ink, 1.1}};

/// A function as a polyline for each span, since it may jump at a knot.
using Graph = std::vector<std::vector<Point>>;

std::vector<Knot> knots_in_range(const BasisFamily& family) {
    std::vector<Knot> knots = distinct_knots(family.knots());
    std::erase_if(knots, [&](Knot knot) { return !family.range().contains(knot.value); });
    return knots;
}

/// `visit(starts_span, u, values)` about every other pixel across `range`, and on both sides of every knot.
template <class Visitor>
void sample(const BasisFamily& family, Interval range, int nth, const Visitor& visit) {
    const std::vector<Knot> knots = knots_in_range(family);
    for (std::size_t k = 1; k < knots.size(); ++k) {
        const Interval span{knots[k - 1].value, knots[k].value};
        if (!range.contains(span.start) || !range.contains(span.end)) continue;
        const int steps = 4 + int(plot_width / 2 * span.length() / family.range().length());
        for (int step = 0; step <= steps; ++step) {
            // Just inside the span: at the ends of the domain, the basis itself takes no account of the side.
            const double end = std::nextafter(span.end, span.start);
            const double u = std::lerp(std::min(std::nextafter(span.start, span.end), end), end, double(step) / steps);
            const std::vector<double> values = family.at(u, nth);
            if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
                refuse_too_large("derivative {} is too large to plot near {:g}: knots lie too close there", nth, u);
            }
            visit(step == 0, u, values);
        }
    }
}

/// Each function over the spans where it is not zero.
std::vector<Graph> basis_graphs(const BasisFamily& family, int nth) {
    std::vector<Graph> graphs(family.size());
    sample(family, family.range(), nth, [&](bool starts_span, double u, const std::vector<double>& values) {
        for (std::size_t i = 0; i < graphs.size(); ++i) {
            if (starts_span) graphs[i].emplace_back();
            graphs[i].back().push_back({u, values[i]});
        }
    });
    for (Graph& graph : graphs) {
        std::erase_if(graph,
                      [](const auto& part) { return std::ranges::all_of(part, [](Point p) { return p.y == 0; }); });
    }
    return graphs;
}

Box box_of(const Graph& graph) {
    Box box;
    for (const auto& part : graph) {
        for (const Point point : part) box.include(point);
    }
    return box;
}

std::vector<Point> pixels(const Plot& plot, std::vector<Point> points) {
    for (Point& point : points) point = plot.pixel(point);
    return points;
}

std::string subscript(std::size_t number) {
    std::string text;
    for (const char digit : std::to_string(number)) text += to_utf8(U'₀' + (digit - '0'));
    return text;
}

std::string with_derivative(const std::string& title, int nth) {
    return nth == 0 ? title : fmt::format("{}, derivative {}", title, nth);
}

int deepest_stack(const BasisFamily& family) {
    return std::min(std::ranges::max(knots_in_range(family), {}, &Knot::multiplicity).multiplicity, max_stacked_knots);
}

double panel_height(const BasisFamily& family) {
    return title_height + plot_height + knot_pitch * deepest_stack(family) + 30;
}

/// The title, the axes and the knots, with room for `values` and for 0.
Plot start_panel(Canvas& canvas, double top, const BasisFamily& family, const Box& values, const std::string& title) {
    Interval levels{std::min(values.min.y, 0.0), std::max(values.max.y, 0.0)};
    if (levels.length() == 0) levels.end = 1;
    levels = {levels.start - (levels.start < 0 ? 0.14 : 0) * levels.length(), levels.end + 0.14 * levels.length()};
    const Point corner{plot_left, top + title_height};
    const Plot plot{canvas, {corner, corner + Point{plot_width, plot_height}}, {family.range()}, {levels}};
    canvas.text(corner - Point{0, 12}, title, {.size = 15, .bold = true});

    const Interval domain = family.domain().value_or(Interval{plot.x.range.end, plot.x.range.end});
    for (const auto& [from, to] :
         {Interval{plot.x.range.start, domain.start}, Interval{domain.end, plot.x.range.end}}) {
        canvas.fill(pixels(plot, {{from, levels.start}, {to, levels.start}, {to, levels.end}, {from, levels.end}}),
                    outside_domain);
    }
    std::vector<double> ticks;
    for (const Knot knot : knots_in_range(family)) {
        ticks.push_back(knot.value);
        for (int copy = 0; copy < std::min(knot.multiplicity, max_stacked_knots); ++copy) {
            canvas.mark(plot.pixel({knot.value, levels.start}) + Point{0, 11 + knot_pitch * copy}, knot_marker);
        }
    }
    plot.draw_x_ticks(ticks, 22 + knot_pitch * deepest_stack(family));
    plot.draw_y_ticks(5);
    return plot;
}

Color color_of(std::size_t function) {
    return palette::series[function % (palette::series.size() - 1)];
}

void draw_graph(const Plot& plot, const Graph& graph, Color color, LabelPlacer& placer) {
    std::vector<Point> area;
    for (const auto& part : graph) {
        area.push_back({part.front().x, 0});
        area.insert(area.end(), part.begin(), part.end());
        area.push_back({part.back().x, 0});
    }
    plot.canvas.fill(pixels(plot, area), color.faded(0.08));
    for (const auto& part : graph) {
        plot.canvas.stroke(pixels(plot, part), {color, 2});
        placer.avoid_line(pixels(plot, part));
    }
}

/// The middle of the points that lie farthest from 0.
Point peak_of(const Graph& graph) {
    const Box box = box_of(graph);
    const double level = box.max.y >= -box.min.y ? box.max.y : box.min.y;
    std::vector<Point> summit;
    for (const auto& part : graph) {
        std::ranges::copy_if(part, std::back_inserter(summit),
                             [&](Point p) { return std::abs(p.y / level - 1) < 1e-9; });
    }
    return summit[summit.size() / 2];
}

void draw_family(Canvas& canvas, double top, const BasisFamily& family, int nth) {
    const std::vector<Graph> graphs = basis_graphs(family, nth);
    Box values = nth == 0 ? Box{{}, {0, 1}} : Box{};
    for (const Graph& graph : graphs) values.include(box_of(graph));
    const std::string title =
        fmt::format("Degree {} (order {}){}{}", family.degree(), family.degree() + 1,
                    family.is_rational() ? ", rational" : "", family.is_periodic() ? ", periodic" : "");
    const Plot plot = start_panel(canvas, top, family, values, with_derivative(title, nth));

    LabelPlacer placer(canvas, plot.room);
    for (std::size_t i = 0; i < graphs.size(); ++i) draw_graph(plot, graphs[i], color_of(i), placer);
    const std::vector<double> greville = family.greville();
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        if (graphs[i].empty()) continue;
        if (family.range().contains(greville[i])) canvas.mark(plot.pixel({greville[i], 0}), greville_marker);
        if (graphs.size() > max_labelled_functions) continue;
        const Point peak = peak_of(graphs[i]);
        // Two functions can peak at one knot, so there each label leans towards its own side.
        const Box support = box_of(graphs[i]);
        const int lean = (peak.x == support.min.x ? 1 : 0) - (peak.x == support.max.x ? 1 : 0);
        placer.write(plot.pixel(peak), {double(lean), peak.y > 0 ? -1.0 : 1.0},
                     (family.is_rational() ? "R" : "N") + subscript(i), {15, color_of(i)});
    }
}

void draw_function(Canvas& canvas, double top, const BasisFigure& figure) {
    const BasisFamily& family = figure.families.front();
    Graph graph;
    sample(family, family.domain().value_or(family.range()), figure.derivative,
           [&](bool starts_span, double u, const std::vector<double>& values) {
               if (starts_span) graph.emplace_back();
               graph.back().push_back(
                   {u, std::inner_product(values.begin(), values.end(), figure.ordinates.begin(), 0.0)});
           });
    std::vector<Point> polygon;
    const std::vector<double> greville = family.greville();
    for (std::size_t i = 0; i < greville.size() && figure.derivative == 0; ++i) {
        if (family.range().contains(greville[i])) polygon.push_back({greville[i], figure.ordinates[i]});
    }
    // The first abscissae of a periodic function lie at the end of its period.
    std::ranges::rotate(polygon, std::ranges::is_sorted_until(polygon, {}, &Point::x));
    Box values = box_of(graph);
    values.include(box_of({polygon}));

    const Plot plot = start_panel(canvas, top, family, values, with_derivative("B-spline function", figure.derivative));
    const Theme theme;
    canvas.stroke(pixels(plot, polygon), theme.polygon());
    for (const auto& part : graph) canvas.stroke(pixels(plot, part), {palette::ink, 2.2});
    for (const Point point : polygon) canvas.mark(plot.pixel(point), theme.control_point());
}

Legend legend_for(const BasisFigure& figure) {
    std::vector<LegendEntry> entries{{.name = "knots, one for each repeat", .marker = knot_marker},
                                     {.name = "Greville abscissae", .marker = greville_marker}};
    if (!figure.ordinates.empty() && figure.derivative == 0) {
        entries.push_back({"control ordinates", Theme().polygon(), Theme().control_point()});
    }
    if (std::ranges::any_of(figure.families, [](const auto& family) { return family.domain() != family.range(); })) {
        entries.push_back({.name = "outside the domain", .patch = outside_domain.faded(1.5)});
    }
    return {std::move(entries), plot_width};
}

}  // namespace

std::string draw_basis(const BasisFigure& figure, PictureFormat format) {
    const Legend legend = legend_for(figure);
    const double function_height = figure.ordinates.empty() ? 0 : panel_height(figure.families.front());
    double height = function_height + legend.size().y + 28;
    for (const BasisFamily& family : figure.families) {
        if (family.size() > max_plotted_functions) {
            refuse_too_large("{} basis functions are too many to plot: the limit is {}; write CSV", family.size(),
                             max_plotted_functions);
        }
        height += panel_height(family);
    }

    Canvas canvas(format, {page_width, height}, palette::paper, png_density);
    if (!figure.ordinates.empty()) draw_function(canvas, 0, figure);
    double top = function_height;
    for (const BasisFamily& family : figure.families) {
        draw_family(canvas, top, family, figure.derivative);
        top += panel_height(family);
    }
    legend.draw(canvas, {plot_left, top + 10});
    return canvas.finish();
}

}  // namespace glyphspline
