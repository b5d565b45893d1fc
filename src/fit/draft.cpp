#include "fit/draft.hpp"

namespace glyphspline::fitting {

double Draft::greville(int index) const {
    double sum = 0;
    for (int i = 0; i < degree; ++i) sum += knot(index - i);
    return sum / degree;
}

Spline to_spline(const Draft& draft) {
    const int count = draft.point_count();
    std::vector<double> knots;
    knots.reserve(count + draft.degree + 1);
    for (int i = draft.periodic ? 0 : -draft.degree; i <= count; ++i) knots.push_back(draft.knot(i));
    return draft.periodic ? Spline::periodic(draft.degree, draft.points, std::move(knots))
                          : Spline::open(draft.degree, draft.points, std::move(knots));
}

}  // namespace glyphspline::fitting
