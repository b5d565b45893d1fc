#include "draw/plot.hpp"

namespace glyphspline {
namespace {

constexpr double tick_size = 12;
constexpr int tick_digits = 5;

}  // namespace

double round_down(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    for (const double digit : {5, 2}) {
        if (digit * power <= value) return digit * power;
    }
    return power;
}

double PlotAxis::share(double value) const {
    if (is_logarithmic) return std::log(value / range.start) / std::log(range.end / range.start);
    return (value - range.start) / range.length();
}

std::vector<double> PlotAxis::ticks(int count) const {
    const double step = round_down(2 * range.length() / count);
    const double first = std::ceil(range.start / step - 1e-9);
    std::vector<double> values;
    for (int i = 0; i <= 2 * count && (first + i) * step <= range.end + 1e-9 * step; ++i) {
        values.push_back((first + i) * step);
    }
    return values;
}

Point Plot::pixel(Point value) const {
    return {room.min.x + x.share(value.x) * room.width(), room.max.y - y.share(value.y) * room.height()};
}

void Plot::draw_y_ticks(int count) const {
    for (const double value : y.ticks(count)) {
        const double level = pixel({x.range.start, value}).y;
        canvas.line({room.min.x, level}, {room.max.x, level}, {value == 0 ? palette::muted : palette::rule});
        canvas.text({room.min.x - 10, level + middle_to_baseline * tick_size}, number_label(value, tick_digits),
                    {tick_size, palette::muted, Align::right});
    }
}

void Plot::draw_x_ticks(const std::vector<double>& values, double drop) const {
    const Lettering lettering{tick_size, palette::muted, Align::center};
    double taken = -std::numeric_limits<double>::infinity();
    for (const double value : values) {
        const double tick_x = pixel({value, y.range.start}).x;
        canvas.line({tick_x, room.min.y}, {tick_x, room.max.y}, {palette::rule});
        const std::string text = number_label(value, tick_digits);
        const double half = text_width(text, lettering) / 2 + 4;
        if (tick_x - half < taken) continue;
        canvas.text({tick_x, room.max.y + drop}, text, lettering);
        taken = tick_x + half;
    }
}

}  // namespace glyphspline
