#pragma once

#include <array>
#include <span>
#include <vector>

#include "grid/grid.hpp"
#include "grid/masters/rounding.hpp"

namespace glyphspline::grid {

/// One segment, or one point, in the default and then in each master.
using SharedSegment = std::vector<Bezier>;
struct SharedPoint {
    std::vector<Point> at;
    bool on_curve = true;
};

/// One cubic, or one run of quadratics with implied joints, for each master. It has the ends of its source and the
/// directions there, and one correspondence of parameters serves all masters.
class SharedCurve {
public:
    /// A cubic has two handles. `source` must outlive the curve.
    SharedCurve(std::span<const SharedSegment> source, Curves curves, int handles);

    /// Moves the handles towards the least distance from the source. Stops early if `aim` is easy or out of reach.
    void optimize(double aim);

    /// Brings the feet up to date with the points, and returns the largest distance at a sample of a master.
    double measure(double relaxation = 1);

    /// Whether no handle has shrunk to nothing, which would hide a kink, and no leg runs backwards.
    [[nodiscard]] bool is_regular() const;

    /// A proved bound on the distance from the source, at every location.
    [[nodiscard]] double bound(const MasterRounding& rounding) const;

    std::vector<SharedPoint> points;  ///< From end to end.

private:
    struct Sample {
        std::size_t segment = 0;
        double t = 0;  ///< In its segment. Only the last sample has 1.
        std::vector<Point> positions;
        double u = 0;  ///< Its foot on the curve, from 0 to 1.
        double weight = 1;
        double error = 0;
    };

    /// The basis functions of the points from `first` on, and their derivatives.
    struct Basis {
        int first = 0;
        std::array<double, 4> values{};
        std::array<double, 4> slopes{};
    };

    void take_samples();
    void set_feet();
    void move_handles(int sweeps);
    [[nodiscard]] Point constrained(int handle, std::size_t master, Point wanted) const;
    [[nodiscard]] Basis basis_at(double u) const;
    [[nodiscard]] std::vector<Bezier> spans_of(std::size_t master) const;

    std::span<const SharedSegment> source_;
    int degree_;
    int handles_;
    int spans_;
    std::vector<Point> leaving_;  ///< From each end inwards, for each master.
    std::vector<Point> arriving_;
    std::vector<Sample> samples_;
};

}  // namespace glyphspline::grid
