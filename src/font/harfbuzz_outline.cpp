#include <exception>

#include "font/owned.hpp"
#include "font/unrounded_outline.hpp"

namespace glyphspline {
namespace {

struct Recording {
    Outline outline;
    std::exception_ptr failure;  ///< It waits here until HarfBuzz has returned.
};

void record(void* data, const auto& step) noexcept {
    Recording& recording = *static_cast<Recording*>(data);
    try {
        if (!recording.failure) step(recording.outline);
    } catch (const std::exception&) {
        recording.failure = std::current_exception();
    }
}

void record_segment(void* data, std::initializer_list<Point> points) {
    record(data, [&](Outline& outline) { outline.draw(points); });
}

void move_to(hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x, float y, void*) {
    record(data, [&](Outline& outline) { outline.move_to({x, y}); });
}

void line_to(hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x, float y, void*) {
    record_segment(data, {{x, y}});
}

void quadratic_to(hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x1, float y1, float x, float y, void*) {
    record_segment(data, {{x1, y1}, {x, y}});
}

void cubic_to(hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x1, float y1, float x2, float y2, float x, float y,
              void*) {
    record_segment(data, {{x1, y1}, {x2, y2}, {x, y}});
}

/// HarfBuzz has just bridged any gap with a line of its own, but a small gap is to be snapped shut instead.
void close_path(hb_draw_funcs_t*, void* data, hb_draw_state_t* state, void*) {
    if (state->current_x == state->path_start_x && state->current_y == state->path_start_y) return;
    record(data, [](Outline& outline) { outline.undo(); });
}

}  // namespace

Outline harfbuzz_outline(hb_font_t* font, std::uint32_t id) {
    const auto pen = created(hb_draw_funcs_create());
    hb_draw_funcs_set_move_to_func(pen.get(), move_to, nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(pen.get(), line_to, nullptr, nullptr);
    hb_draw_funcs_set_quadratic_to_func(pen.get(), quadratic_to, nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(pen.get(), cubic_to, nullptr, nullptr);
    hb_draw_funcs_set_close_path_func(pen.get(), close_path, nullptr, nullptr);
    Recording recording;
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(font, id, pen.get(), &recording);
#else
    hb_font_get_glyph_shape(font, id, pen.get(), &recording);
#endif
    if (recording.failure) std::rethrow_exception(recording.failure);
    constexpr double float_rounding = 0.002;  // HarfBuzz finds midpoints in single precision.
    recording.outline.restore_implied_points(float_rounding);
    return std::move(recording.outline);
}

}  // namespace glyphspline
