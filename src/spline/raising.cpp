// Degree elevation by blossoms (Ramshaw, "Blossoming", 1987), one degree at a time: see rebase.cpp.

#include "error/refuse.hpp"
#include "glyphspline/refine.hpp"
#include "spline/rebase.hpp"

namespace glyphspline {

Spline raise_degree(const Spline& spline, int by) {
    if (by < 0 || by > max_degree - spline.degree()) {
        refuse("degree {} can be raised by 0 to {}, not by {}", spline.degree(), max_degree - spline.degree(), by);
    }
    const Form form = form_of(spline);
    std::vector<Knot> breaks = breakpoints(spline);
    Spline result = rebase(spline, form, spline.degree(), knot_vector(form, spline.degree(), breaks));
    for (int degree = spline.degree() + 1; degree <= spline.degree() + by; ++degree) {
        for (Knot& knot : breaks) ++knot.multiplicity;
        result = rebase(result, form, degree, knot_vector(form, degree, breaks));
    }
    return result;
}

}  // namespace glyphspline
