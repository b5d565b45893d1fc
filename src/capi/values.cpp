#include "capi/values.hpp"

#include <array>

namespace glyphspline::capi {

Affine to_affine(const gsp_matrix* matrix, std::string_view name) {
    const auto [a, b, c, d, e, f] = required(matrix, name);
    return {a, b, c, d, e, f};
}

Target to_target(const gsp_matrix* to_pixels, const gsp_pixel_box* box, std::uint8_t* pixels, std::ptrdiff_t stride) {
    const auto [left, top, width, height] = required(box, "box");
    if (width != 0 && height != 0) required(pixels, "pixels");
    return {Affine::translation({-double(left), -double(top)}) * to_affine(to_pixels, "to_pixels"),
            {pixels, width, height, stride}};
}

MaskOptions to_mask_options(const gsp_mask_options* given) {
    const gsp_mask_options options = read_struct(given, "the mask options");
    return {options.lcd != 0, options.gamma != 0 ? options.gamma : 1, options.stem_darkening};
}

FitOptions to_fit_options(const gsp_fit_options* given) {
    const gsp_fit_options fields = read_struct(given, "the fit options");
    FitOptions options{
        .keep_extrema = fields.keep_extrema != 0, .fast = fields.fast != 0, .fewest = fields.fewest != 0};
    if (fields.degree != 0) options.degree = fields.degree == GSP_DEGREE_AUTO ? automatic_degree : fields.degree;
    if (fields.tolerance != 0) options.tolerance = fields.tolerance;
    if (fields.point_budget != 0) options.point_budget = fields.point_budget;
    if (fields.corner_angle != 0) options.corner_angle = fields.corner_angle;
    return options;
}

ShapeOptions to_shape_options(const gsp_shape_options* given) {
    constexpr std::array directions{Direction::automatic, Direction::left_to_right, Direction::right_to_left,
                                    Direction::top_to_bottom};
    const gsp_shape_options options = read_struct(given, "the shape options");
    if (std::size_t(options.direction) >= directions.size()) refuse("{} is no direction", options.direction);
    return {directions[options.direction], optional_text(options.language), optional_text(options.features)};
}

std::string_view text_of(const char* text, std::ptrdiff_t length) {
    required(text, "text");
    if (length < -1) refuse("the length of the text cannot be {}", length);
    return {text, length < 0 ? std::strlen(text) : length};
}

Pen::Pen(const gsp_pen* pen, void* user) : pen_(required(pen, "pen")), user_(user) {
    if (!pen_.move_to || !pen_.line_to || !pen_.close_path || !(pen_.quadratic_to || pen_.cubic_to)) {
        refuse("a callback of the pen is null: it needs move_to, line_to, close_path and one of the two curves");
    }
}

void Pen::draw(const Path& path) const {
    const auto cubic_to = [&](Point a, Point b, Point end) { pen_.cubic_to(user_, a.x, a.y, b.x, b.y, end.x, end.y); };
    path.for_each([&](Path::Verb verb, std::span<const Point> p) {
        switch (verb) {
            case Path::Verb::move:
                return pen_.move_to(user_, p[0].x, p[0].y);
            case Path::Verb::line:
                return pen_.line_to(user_, p[1].x, p[1].y);
            case Path::Verb::quadratic:
                if (pen_.quadratic_to) return pen_.quadratic_to(user_, p[1].x, p[1].y, p[2].x, p[2].y);
                return cubic_to(lerp(p[0], p[1], 2.0 / 3), lerp(p[2], p[1], 2.0 / 3), p[2]);
            case Path::Verb::cubic:
                return cubic_to(p[1], p[2], p[3]);
            case Path::Verb::close:
                return pen_.close_path(user_);
        }
    });
}

}  // namespace glyphspline::capi
