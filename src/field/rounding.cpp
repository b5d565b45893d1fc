// Bilinear interpolation cuts inside every bend, and bytes move the edge by up to half a step. Both are known in
// advance, so texels beside the edge are rounded the way that puts the interpolated edge nearest to the true one:
// coordinate descent on the squared residuals at points of the outline.

#include <array>
#include <utility>

#include "field/correction.hpp"
#include "glyphspline/distance_field.hpp"

namespace glyphspline::field {
namespace {

/// A point of the outline.
struct Probe {
    std::array<float, 4> weights;  ///< Of its cell's corners.
    float residual;                ///< In steps: how far the interpolated median is from the middle.
    int next;                      ///< In the same cell, or -1.
};

class Rounder {
public:
    explicit Rounder(const MaskView& field) : field_(field), first_(std::size_t(field.width) * field.height, -1) {}

    void add_probe(Point point) {
        constexpr float most_residual = 4;  // More is a detail that the field cannot hold, and no matter of rounding.
        if (!(point.x >= 0 && point.y >= 0 && point.x < field_.width - 1 && point.y < field_.height - 1)) return;
        const int x = int(point.x);
        const int y = int(point.y);
        const auto u = float(point.x - x);
        const auto v = float(point.y - y);
        const std::array weights{(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v};
        std::array<float, 3> mixed{};
        for (int corner = 0; corner < 4; ++corner) {
            const std::span texel = texel_at(field_, x + corner % 2, y + corner / 2);
            for (int i = 0; i < 3; ++i) mixed[i] += weights[corner] * float(texel[i]);
        }
        const float residual = median(mixed[0], mixed[1], mixed[2]) - 127.5F;
        if (std::abs(residual) > most_residual) return;
        int& first = first_[std::size_t(y) * field_.width + x];
        if (first < 0) cells_.emplace_back(x, y);
        probes_.push_back({weights, residual, std::exchange(first, int(probes_.size()))});
    }

    void descend() {
        std::vector<std::int8_t> moved(first_.size());
        for (const auto& [left, top] : cells_) {
            for (int corner = 0; corner < 4; ++corner) {
                const int x = left + corner % 2;
                const int y = top + corner / 2;
                std::int8_t& so_far = moved[std::size_t(y) * field_.width + x];
                const int step = best_step(x, y);
                if (step == 0 || std::abs(so_far + step) > most_steps) continue;
                so_far = std::int8_t(so_far + step);
                for (std::uint8_t& byte : texel_at(field_, x, y)) byte = std::uint8_t(std::clamp(byte + step, 0, 255));
                for_each_probe(x, y, [&](Probe& probe, float weight) { probe.residual += float(step) * weight; });
            }
        }
    }

private:
    static constexpr int most_steps = 2;

    /// Calls `visit(probe, weight)` for the probes that the texel acts on.
    void for_each_probe(int x, int y, const auto& visit) {
        for (int corner = 0; corner < 4; ++corner) {
            if (x < corner % 2 || y < corner / 2) continue;
            int i = first_[std::size_t(y - corner / 2) * field_.width + x - corner % 2];
            for (; i >= 0; i = probes_[i].next) visit(probes_[i], probes_[i].weights[corner]);
        }
    }

    /// -1, 0 or 1.
    int best_step(int x, int y) {
        float slope = 0;
        float curvature = 0.05F;  // A texel that hardly acts on the edge stays true.
        for_each_probe(x, y, [&](const Probe& probe, float weight) {
            slope += weight * probe.residual;
            curvature += weight * weight;
        });
        return int(-2 * slope > curvature) - int(2 * slope > curvature);
    }

    MaskView field_;
    std::vector<int> first_;  ///< For each cell, its first probe.
    std::vector<Probe> probes_;
    std::vector<std::pair<int, int>> cells_;
};

}  // namespace

void round_towards_outline(const MaskView& field, std::span<const Chord> chords) {
    constexpr double spacing = 0.5;                              // In texels.
    constexpr double most_parts = 2 * max_field_side / spacing;  // Only chords far from the field are longer.
    Rounder rounder(field);
    for (const Chord& chord : chords) {
        const int parts = 1 + int(std::min(distance(chord.start, chord.end) / spacing, most_parts));
        for (int i = 0; i < parts; ++i) rounder.add_probe(lerp(chord.start, chord.end, (i + 0.5) / parts));
    }
    rounder.descend();
}

}  // namespace glyphspline::field
