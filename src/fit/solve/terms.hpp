#pragma once

#include <span>
#include <vector>

#include "fit/solve/model.hpp"
#include "fit/source/target.hpp"

namespace glyphspline::fitting {

/// A part of the cost that the solver lowers. Costs are squared lengths, on the scale of a mean squared distance.
class Term {
public:
    /// The cost of a measured state, which is infinite if the term forbids it. Adds itself to the model, if one is
    /// given.
    virtual double evaluate(const FitState& state, Model* model) const = 0;

protected:
    ~Term() = default;
};

/// The weighted mean of each curve's squared distances along the normal.
class SquaredDistance final : public Term {
public:
    /// A `tangential` weight enters the model alone, where it keeps the feet from sliding far in one step.
    explicit SquaredDistance(double tangential = 0) : tangential_(tangential) {}

    double evaluate(const FitState& state, Model* model) const override;

private:
    double tangential_;
};

/// The mean of -log(1 - (distance / limit)²), which forbids any sample to be as far as the limit.
class DistanceBarrier final : public Term {
public:
    DistanceBarrier(double limit, double weight) : limit_(limit), weight_(weight) {}

    double evaluate(const FitState& state, Model* model) const override;

private:
    double limit_;
    double weight_;
};

/// The mean fourth power of the distances, over the square of a length. It lowers the largest without reweighting.
class QuarticDistance final : public Term {
public:
    explicit QuarticDistance(double scale) : scale_(scale) {}

    double evaluate(const FitState& state, Model* model) const override;

private:
    double scale_;
};

/// The squared second differences of the control polygons, which keep them near their curves.
class PolygonBending final : public Term {
public:
    double evaluate(const FitState& state, Model* model) const override;

    std::vector<double> weights;  ///< One for each curve.
};

/// The squared logarithms of the ratios of neighbouring spans, which keep free knots evenly spaced.
class KnotSpacing final : public Term {
public:
    double evaluate(const FitState& state, Model* model) const override;

    double weight = 0;
};

/// Keeps several curves in step: each is drawn weakly to pass its samples at their parameters u, which its target
/// shares with the others. A lone curve is left free to slide.
class Correspondence final : public Term {
public:
    explicit Correspondence(std::span<const Target> targets) : targets_(targets) {}

    double evaluate(const FitState& state, Model* model) const override;

private:
    std::span<const Target> targets_;
};

}  // namespace glyphspline::fitting
