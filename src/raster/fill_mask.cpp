// The one place where the vector code is compiled for each target, and one of them is chosen at run time.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "raster/fill_mask.cpp"
#include <hwy/foreach_target.h>

#include "raster/flatten-inl.hpp"
#include "raster/resolve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace glyphspline::HWY_NAMESPACE {

void fill_mask_vectors(const CurveTable& table, const Affine& to_pixels, const Cells& cells, const MaskView& mask) {
    if (table.is_rational()) {
        flatten<max_degree, true>(table, to_pixels, cells);
    } else if (table.degree() == 2) {
        flatten<2, false>(table, to_pixels, cells);
    } else if (table.degree() == 3) {
        flatten<3, false>(table, to_pixels, cells);
    } else {
        flatten<max_degree, false>(table, to_pixels, cells);
    }
    if (cells.touched) {
        resolve_touched(cells, mask);
    } else {
        resolve_all(cells, mask);
    }
}

}  // namespace glyphspline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace glyphspline {

HWY_EXPORT(fill_mask_vectors);

void fill_mask(const CurveTable& table, const Affine& to_pixels, const Cells& cells, const MaskView& mask) {
    HWY_DYNAMIC_DISPATCH(fill_mask_vectors)(table, to_pixels, cells, mask);
}

}  // namespace glyphspline
#endif
