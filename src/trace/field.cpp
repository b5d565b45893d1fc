#include "trace/field.hpp"

#include <algorithm>
#include <cmath>

namespace glyphspline::tracing {

double Field::at(Point point) const {
    const double x = std::clamp(point.x - 0.5, 0.0, width - 1.0);
    const double y = std::clamp(point.y - 0.5, 0.0, height - 1.0);
    const int left = int(x);
    const int low = int(y);
    const auto mix = [](double a, double b, double t) { return a + t * (b - a); };
    const auto in_row = [&](int row) { return mix(at(left, row), at(std::min(left + 1, width - 1), row), x - left); };
    return mix(in_row(low), in_row(std::min(low + 1, height - 1)), y - low);
}

std::vector<double> gaussian(double deviation) {
    const int radius = int(std::ceil(3 * deviation));
    std::vector<double> weights(2 * radius + 1);
    double sum = 0;
    for (int i = -radius; i <= radius; ++i) sum += weights[i + radius] = std::exp(-i * i / (2 * deviation * deviation));
    for (double& weight : weights) weight /= sum;
    return weights;
}

Field blurred(Field field, double deviation) {
    const std::vector<double> weights = gaussian(deviation);
    const int radius = int(weights.size()) / 2;
    const int width = field.width;
    const auto add = [width](float* sum, double weight, const float* row) {
        for (int x = 0; x < width; ++x) sum[x] += float(weight) * row[x];
    };
    Field result(width, field.height);
    std::vector<float> padded(width + 2 * radius);
    for (int y = 0; y < field.height; ++y) {
        std::ranges::fill(padded, 0.0F);
        for (int i = -radius; i <= radius; ++i) {
            add(&padded[radius], weights[i + radius], &field.at(0, std::clamp(y + i, 0, field.height - 1)));
        }
        std::fill_n(padded.begin(), radius, padded[radius]);
        std::fill_n(padded.rbegin(), radius, padded[radius + width - 1]);
        for (std::size_t i = 0; i < weights.size(); ++i) add(&result.at(0, y), weights[i], &padded[i]);
    }
    return result;
}

double median(std::vector<double> values) {
    if (values.empty()) return 0;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

double robust_deviation(std::vector<double> residuals) {
    constexpr double normal_quartile = 0.6745;
    for (double& residual : residuals) residual = std::abs(residual);
    return median(std::move(residuals)) / normal_quartile;
}

}  // namespace glyphspline::tracing
