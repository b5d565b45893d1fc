#include "fit/draft.hpp"

#include <algorithm>

namespace glyphspline::fitting {

Draft::KnotSource Draft::knot_source(int index) const {
    const int count = segment_count();
    int source = multiplicity == 1 ? index : index > 0 ? (index - 1) / multiplicity + 1 : index / multiplicity;
    if (!periodic) return {std::clamp(source, 0, count), 0};
    int periods = 0;
    for (; source < 0; source += count) --periods;
    for (; source >= count; source -= count) ++periods;
    return {source, periods};
}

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
