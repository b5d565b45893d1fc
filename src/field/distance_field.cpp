// A field saturates half its range from the outline, so each chord is measured only from the texels near it, rather
// than each texel from every curve. The channels are those of Chlumsky's "Shape Decomposition for Multi-Channel
// Distance Fields" (2015): each holds the distance to the line that continues the nearest edge which has that channel.

#include "glyphspline/distance_field.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "field/correction.hpp"
#include "field/kernels.hpp"
#include "overlaps/ink.hpp"
#include "paths/style.hpp"
#include "raster/atlas_layout.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

using namespace field;

/// From a signed distance to its byte.
class Quantizer {
public:
    explicit Quantizer(double range) : steps_per_texel_(float(255 / range)) {}

    std::uint8_t operator()(float distance) const {
        return std::uint8_t(std::min(std::max(128 + steps_per_texel_ * distance, 0.0F), 255.0F));
    }

private:
    float steps_per_texel_;
};

/// Calls `visit(y, band, start)` for each row, with the index of its start in the band's first plane.
void for_each_measured_row(const Outline& outline, const MaskView& view, double reach, bool in_color,
                           const auto& visit) {
    constexpr int most_rows = 64;  // The planes of a large field stay in the cache.
    Band band{.width = view.width};
    band.stride = std::size_t(view.width + Band::alignment - 1) / Band::alignment * Band::alignment;
    band.plane = band.stride * std::min(view.height, most_rows);
    std::vector<float> squares(band.plane * (in_color ? color_count : 1));
    std::vector<float> offsets(in_color ? squares.size() : 0);
    band.squares = squares.data();
    band.offsets = in_color ? offsets.data() : nullptr;
    for (; band.top < view.height; band.top += most_rows) {
        band.rows = std::min(view.height - band.top, most_rows);
        std::ranges::fill(squares, float(reach * reach));
        measure_chords(outline.chords, reach, band);
        for (int row = 0; row < band.rows; ++row) visit(band.top + row, band, row * band.stride);
    }
}

void draw_signed(const Glyph& glyph, const Affine& to_texels, const MaskView& view, double range) {
    const double tolerance = 0.125 * range / 255;  // Of a step, of which rounding takes half.
    const double reach = range / 2;
    const int width = view.width;
    const Outline outline = flatten_boundary(glyph, to_texels, {width, view.height, reach, tolerance});
    const std::vector<std::uint8_t> ink = ink_at_texels(outline.chords, width, view.height);
    const Quantizer to_byte(range);
    for_each_measured_row(outline, view, reach, false, [&](int y, const Band& band, std::size_t start) {
        const float* const squares = band.squares + start;
        const std::uint8_t* const inside = &ink[std::size_t(y) * width];
        std::uint8_t* const bytes = view.pixels + y * view.stride;
        for (int x = 0; x < width; ++x) bytes[x] = to_byte(float(2 * inside[x] - 1) * std::sqrt(squares[x]));
    });
}

void draw_multi_channel(const Glyph& glyph, const Affine& to_texels, const MaskView& view, double range) {
    // A wide range makes the steps coarse, but interpolation finds the edge between them.
    const double tolerance = 0.125 * std::min(range, 8.0) / 255;
    const double reach = std::max(0.75 * range, 3.0);  // Right angles are mitred throughout the range.
    Outline outline = flatten_boundary(glyph, to_texels, {view.width, view.height, reach, tolerance, tolerance / 4});
    color_edges(outline, view.width, view.height);
    const std::vector<std::uint8_t> ink = ink_at_texels(outline.chords, view.width, view.height);
    std::vector<std::uint8_t> distances(ink.size());
    const Quantizer to_byte(range);
    const float inward = outline.ink_on_left ? 1 : -1;
    const auto out_of_reach = float(reach * reach);

    for_each_measured_row(outline, view, reach, true, [&](int y, const Band& band, std::size_t start) {
        std::uint8_t* bytes = view.pixels + y * view.stride;
        for (int x = 0; x < view.width; ++x, bytes += color_count) {
            const std::size_t texel = std::size_t(y) * view.width + x;
            const std::array colors{start + x, start + x + band.plane, start + x + 2 * band.plane};
            const float sign = ink[texel] ? 1 : -1;
            float least = out_of_reach;
            for (int channel = 0; channel < color_count; ++channel) {
                const std::size_t one = colors[(channel + 1) % color_count];
                const std::size_t other = colors[(channel + 2) % color_count];
                const std::size_t nearer = band.squares[one] < band.squares[other] ? one : other;
                const bool is_found = band.squares[nearer] < out_of_reach;
                bytes[channel] = to_byte(is_found ? inward * band.offsets[nearer] : sign * float(reach));
                least = std::min(least, band.squares[nearer]);
            }
            distances[texel] = to_byte(sign * std::sqrt(least));
            // Beyond a cusp, or where loops touch, the nearest chord can face the wrong way.
            if ((median(bytes[0], bytes[1], bytes[2]) > 127) != (distances[texel] > 127)) {
                std::fill_n(bytes, color_count, distances[texel]);
            }
        }
    });
    correct_errors(view, distances, outline.chords, range);
    round_towards_outline(view, outline.chords);
}

void check_range(const FieldOptions& options) {
    if (!(min_field_range <= options.range && options.range <= max_field_range)) {
        refuse("a field's range must be from {} to {} pixels, not {:g}", min_field_range, max_field_range,
               options.range);
    }
}

void check_map(const Affine& map) {
    if (!is_finite({map.a, map.b}) || !is_finite({map.c, map.d}) || !is_finite({map.e, map.f})) {
        refuse("the map to pixels must be finite");
    }
}

void check_field_size(double width, double height) {
    if (!(width <= max_field_side && height <= max_field_side)) {
        refuse_too_large("a field of {:g} x {:g} pixels is too large: the limit is {} on a side", width, height,
                         max_field_side);
    }
}

}  // namespace

PixelBox field_box(const Glyph& glyph, const Affine& to_pixels, const FieldOptions& options) {
    constexpr double farthest = 1e9;  // An int must hold it.
    check_range(options);
    check_map(to_pixels);
    const Box ink = ink_bounds(glyph);
    if (ink.width() == 0 || ink.height() == 0) return {};
    Box box;
    for (const Point corner : {ink.min, ink.max, Point{ink.min.x, ink.max.y}, Point{ink.max.x, ink.min.y}}) {
        if (!(norm(to_pixels(corner)) <= farthest)) refuse_too_large("the glyph reaches beyond {} pixels", farthest);
        box.include(to_pixels(corner));
    }
    box = inflated(box, options.range / 2);
    const Point corner{std::floor(box.min.x), std::floor(box.min.y)};
    const Point size = Point{std::ceil(box.max.x), std::ceil(box.max.y)} - corner;
    check_field_size(size.x, size.y);
    return {int(corner.x), int(corner.y), int(size.x), int(size.y)};
}

void draw_field(const Glyph& glyph, const Affine& to_pixels, const MaskView& field, const FieldOptions& options) {
    check_range(options);
    check_map(to_pixels);
    if (field.width == 0 || field.height == 0) return;
    check_field_size(field.width, field.height);
    const std::ptrdiff_t row = std::ptrdiff_t{field.width} * int(pixel_format(options.kind));
    if (!field.pixels || field.width < 0 || field.height < 0 || (-row < field.stride && field.stride < row)) {
        refuse("a field of {} x {} pixels needs memory, and a stride of {} bytes or more, not {}", field.width,
               field.height, row, field.stride);
    }
    const Affine to_texels = Affine::translation({-0.5, -0.5}) * to_pixels;
    const auto draw = options.kind == FieldKind::sdf ? draw_signed : draw_multi_channel;
    within_glyph(glyph, [&] {
        if (!paths::has_strokes(glyph)) return draw(glyph, to_texels, field, options.range);
        draw(with_stroke_outlines(glyph), to_texels, field, options.range);
    });
}

Atlas make_field_atlas(std::span<const Glyph> glyphs, double scale, const FieldOptions& options, int padding) {
    check_range(options);
    Atlas atlas = blank_atlas(glyphs, scale, padding, options.range / 2, pixel_format(options.kind));
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        within_glyph(glyphs[i], [&] { check_field_size(atlas.entries[i].place.width, atlas.entries[i].place.height); });
    }
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        draw_field(glyphs[i], map_of(atlas.entries[i], scale), view_of(atlas, i), options);
    }
    return atlas;
}

}  // namespace glyphspline
