#include "glyphspline/boolean.hpp"

#include "error/refuse.hpp"
#include "glyphspline/measure.hpp"
#include "python/bindings.hpp"

namespace glyphspline::python {
namespace {

template <auto operation>
SizedGlyph combine(const SizedGlyph& a, const SizedGlyph& b, Length tolerance, py::handle to) {
    if (a.units_per_em && b.units_per_em && a.units_per_em != b.units_per_em)
        refuse("the glyphs have {} and {} units to the em; scale one first", *a.units_per_em, *b.units_per_em);
    const Length own_em = a.units_per_em ? a.units_per_em : b.units_per_em;
    const double em = em_size({.units_per_em = own_em, .glyphs = {a, b}});
    BoundedGlyph result = unlocked([&] { return operation(a, b, em, {tolerance}); });
    deliver({.curve_error_bound = result.error_bound}, to);
    return {std::move(result.glyph), own_em};
}

}  // namespace

void bind_boolean(py::module_& module) {
    const auto bind = [&](const char* name, auto function, const char* summary) {
        module.def(name, function, "a"_a, "b"_a, py::kw_only(), "tolerance"_a = py::none(), "report"_a = py::none(),
                   summary);
    };
    bind("union", combine<unite>, "The ink of either glyph, in their own curves, with the name and advance of `a`.");
    bind("intersection", combine<intersect>, "The ink that both glyphs have, as in `union`.");
    bind("difference", combine<subtract>, "The ink of `a` that `b` does not cover, as in `union`.");
}

}  // namespace glyphspline::python
