#include "compare/trade_off.hpp"

#include <fmt/format.h>

#include "draw/plot.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "fit/source/runs.hpp"

namespace glyphspline {
namespace {

/// Each glyph of the sample costs five fits at every degree.
constexpr std::size_t sample_size = 8;
constexpr std::array tolerance_factors{0.2, 0.5, 1.0, 2.0, 5.0};

LegendEntry series_of(int degree) {
    if (degree == automatic_degree) {
        return {"auto", Pen{palette::ink, 1.7, 2},
                Marker{Marker::Shape::triangle, 3.4, palette::paper, {palette::ink, 1.3}}};
    }
    // Degree 1 is rarely asked for, and takes the last colour.
    const std::size_t index = (degree + palette::series.size() - 2) % palette::series.size();
    const Color color = palette::series[index];
    const Marker marker{Marker::Shape(index % 4), 3.4, index < 4 ? color : palette::paper, {color, 1.3}};
    return {fmt::format("degree {}", degree), Pen{color, 1.7}, marker};
}

}  // namespace

std::vector<const Glyph*> spread_sample(const Document& document, std::size_t count) {
    std::vector<const Glyph*> drawn;
    for (const Glyph& glyph : document.glyphs) {
        if (!glyph.contours.empty()) drawn.push_back(&glyph);
    }
    count = std::min(count, drawn.size());
    std::vector<const Glyph*> sample;
    for (std::size_t i = 0; i < count; ++i) sample.push_back(drawn[(2 * i + 1) * drawn.size() / (2 * count)]);
    return sample;
}

TradeOff measure_trade_off(const Document& document, const Comparison& comparison, const Execution& execution) {
    const std::vector<const Glyph*> sample = spread_sample(document, sample_size);
    TradeOff result{.glyph_count = sample.size(), .degrees = comparison.options.degrees};
    for (const Glyph* glyph : sample) result.source_points += control_point_count(*glyph);
    const double asked = comparison.options.fit.tolerance.value_or(0);
    double middle = asked > 0 ? asked : default_tolerance_for(comparison.em);
    for (const Glyph* glyph : sample) {
        middle = std::max(middle, 2 * fitting::finest_tolerance(to_beziers(*glyph)) / tolerance_factors.front());
    }
    for (const double factor : tolerance_factors) result.tolerances.push_back(factor * middle);

    const std::size_t steps = result.tolerances.size();
    std::vector<std::size_t> counts(result.degrees.size() * steps * sample.size());
    for_each_index(counts.size(), execution, [&](std::size_t i) {
        FitOptions options = comparison.options.fit;
        options.point_budget.reset();
        options.degree = result.degrees[i / sample.size() / steps];
        options.tolerance = result.tolerances[i / sample.size() % steps];
        counts[i] = control_point_count(fit(*sample[i % sample.size()], comparison.em, options));
    });
    result.points.assign(result.degrees.size(), std::vector<std::size_t>(steps));
    for (std::size_t i = 0; i < counts.size(); ++i)
        result.points[i / sample.size() / steps][i / sample.size() % steps] += counts[i];
    return result;
}

void draw_trade_off(Canvas& canvas, const Box& room, const TradeOff& trade_off) {
    constexpr Pen source_pen{palette::muted, 1.3, 5};
    std::vector<LegendEntry> entries;
    for (const int degree : trade_off.degrees) entries.push_back(series_of(degree));
    entries.push_back({"source", source_pen});
    const Legend legend(entries, room.width());

    std::size_t least = trade_off.source_points;
    std::size_t most = least;
    for (const auto& series : trade_off.points) {
        least = std::min(least, std::ranges::min(series));
        most = std::max(most, std::ranges::max(series));
    }
    const double headroom = std::max(0.06 * double(most - least), 3.0);
    const std::vector<double>& tolerances = trade_off.tolerances;
    const Plot plot{canvas,
                    {room.min + Point{42, 26}, room.max - Point{4, legend.size().y + 56}},
                    {{tolerances.front() / 1.2, tolerances.back() * 1.2}, true},
                    {{std::max(double(least) - headroom, 0.0), double(most) + headroom}}};
    plot.draw_x_ticks(tolerances);
    plot.draw_y_ticks(6);
    canvas.text(room.min + Point{0, 12}, "control points", {12, palette::muted});
    canvas.text({plot.room.center().x, plot.room.max.y + 38}, "tolerance in units (log scale)",
                {12, palette::muted, Align::center});

    const double level = double(trade_off.source_points);
    canvas.line(plot.pixel({plot.x.range.start, level}), plot.pixel({plot.x.range.end, level}), source_pen);
    for (std::size_t row = 0; row < trade_off.degrees.size(); ++row) {
        std::vector<Point> line;
        for (std::size_t i = 0; i < tolerances.size(); ++i)
            line.push_back(plot.pixel({tolerances[i], double(trade_off.points[row][i])}));
        canvas.stroke(line, *entries[row].line);
        for (const Point point : line) canvas.mark(point, *entries[row].marker);
    }
    legend.draw(canvas, {room.min.x, room.max.y - legend.size().y});
}

}  // namespace glyphspline
