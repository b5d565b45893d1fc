// The outlines of the printable ASCII glyphs as paths to stroke, beside Cairo's stroke to an A8 surface. Both start
// from the path each time and end with the same mask, and Cairo keeps its default tolerance, 25 times ours.

#include <cairo.h>
#include <fmt/format.h>

#include <algorithm>

#include "glyphspline/font.hpp"
#include "glyphspline/raster.hpp"
#include "glyphspline/stroker.hpp"
#include "glyphspline/to_path.hpp"
#include "glyphspline/transform.hpp"
#include "harness/harness.hpp"

namespace glyphspline::bench {
namespace {

constexpr double tolerance = 1.0 / 256;

struct Case {
    std::string name;
    double size;  ///< Of the em, in pixels.
    StrokeStyle style;
};

void trace(const Path& path, cairo_t* context) {
    path.for_each([&](Path::Verb verb, std::span<const Point> p) {
        if (verb == Path::Verb::move) return cairo_move_to(context, p[0].x, p[0].y);
        if (verb == Path::Verb::line) return cairo_line_to(context, p[1].x, p[1].y);
        if (verb == Path::Verb::close) return cairo_close_path(context);
        const Bezier cubic = raise_degree(Bezier(p), 4 - int(p.size()));
        cairo_curve_to(context, cubic[1].x, cubic[1].y, cubic[2].x, cubic[2].y, cubic[3].x, cubic[3].y);
    });
}

/// One path in pixels, with a mask that just holds its stroke.
class Subject {
public:
    Subject(Path path, const StrokeStyle& style)
        : path_(std::move(path)),
          outline_(stroke_outline(path_, style, tolerance)),
          prepared_(outline_),
          box_(prepared_.pixel_box({})),
          surface_(cairo_image_surface_create(CAIRO_FORMAT_A8, box_.width, box_.height), cairo_surface_destroy),
          context_(cairo_create(surface_.get()), cairo_destroy) {
        cairo_t* const context = context_.get();
        cairo_translate(context, -box_.left, -box_.top);
        cairo_set_line_width(context, style.width);
        cairo_set_line_cap(context, cairo_line_cap_t(style.cap));
        cairo_set_line_join(context, cairo_line_join_t(style.join));
        cairo_set_miter_limit(context, style.miter_limit);
        cairo_set_dash(context, style.dashes.data(), int(style.dashes.size()), style.dash_offset);
        trace(path_, context);
        cairo_path_.reset(cairo_copy_path(context), cairo_path_destroy);
        cairo_new_path(context);
    }

    [[nodiscard]] const Path& path() const { return path_; }
    [[nodiscard]] const Path& outline() const { return outline_; }

    void draw(const PreparedGlyph& ink, Rasterizer& rasterizer) const {
        rasterizer.draw(ink, Affine::translation(-Point{1.0 * box_.left, 1.0 * box_.top}), mask());
    }

    void stroke_with_cairo() const {
        std::ranges::fill(pixels(), 0);
        cairo_surface_mark_dirty(surface_.get());
        cairo_append_path(context_.get(), cairo_path_.get());
        cairo_stroke(context_.get());
    }

    [[nodiscard]] std::span<std::uint8_t> pixels() const {
        return {mask().pixels, std::size_t(mask().stride * box_.height)};
    }

private:
    [[nodiscard]] MaskView mask() const {
        return {cairo_image_surface_get_data(surface_.get()), box_.width, box_.height,
                cairo_image_surface_get_stride(surface_.get())};
    }

    Path path_;
    Path outline_;
    PreparedGlyph prepared_;
    PixelBox box_;
    std::shared_ptr<cairo_surface_t> surface_;
    std::shared_ptr<cairo_t> context_;
    std::shared_ptr<cairo_path_t> cairo_path_;
};

std::vector<Subject> subjects_of(const Session& session, const Case& each) {
    std::vector<Subject> subjects;
    for (const std::string& file : session.fonts()) {
        const Font font = Font::open(file);
        const double scale = each.size / font.info().units_per_em;
        for (char32_t character = '!'; character <= '~'; ++character) {
            const auto id = font.find_character(character);
            const Glyph glyph = id ? transform(font.glyph(*id), Affine::scaling(scale, -scale)) : Glyph();
            if (!glyph.contours.empty()) subjects.emplace_back(to_path(glyph, 1).path, each.style);
        }
    }
    if (subjects.empty()) throw std::runtime_error("the fonts have no ASCII glyphs");
    return subjects;
}

void measure(Session& session) {
    const std::vector<Case> cases{{"24px-round", 24, {1, LineCap::round, LineJoin::round}},
                                  {"64px-miter", 64, {2}},
                                  {"64px-wide", 64, {8, LineCap::round, LineJoin::round}},
                                  {"256px-miter", 256, {4}},
                                  {"256px-dashed", 256, {.width = 4, .dashes = {12, 8}}},
                                  {"256px-dotted", 256, {.width = 4, .cap = LineCap::round, .dashes = {0, 8}}},
                                  {"1024px-round", 1024, {16, LineCap::round, LineJoin::round}}};
    std::vector<std::vector<std::string>> table{
        {"us a stroke", "glyphspline", "of which outline", "overlaps", "Cairo", "Cairo / ours", "ink, ours / Cairo's"}};
    Rasterizer rasterizer;
    double product = 1;
    for (const Case& each : cases) {
        const std::vector<Subject> subjects = subjects_of(session, each);
        const auto for_all = [&](auto work) { return [&, work] { std::ranges::for_each(subjects, work); }; };
        const auto ours = for_all([&](const Subject& subject) {
            subject.draw(PreparedGlyph(stroke_outline(subject.path(), each.style, tolerance)), rasterizer);
        });
        const auto cairo = for_all([](const Subject& subject) { subject.stroke_with_cairo(); });
        const auto ink_after = [&](const auto& task) {
            task();
            double sum = 0;
            for (const Subject& subject : subjects) {
                for (const std::uint8_t level : subject.pixels()) sum += level;
            }
            return sum;
        };
        const std::vector<double> seconds = median_seconds(
            {ours,
             for_all([&](const Subject& subject) { keep(stroke_outline(subject.path(), each.style, tolerance)); }),
             for_all([](const Subject& subject) { keep(PreparedGlyph(subject.outline())); }), cairo},
            3);
        const double ratio = seconds.back() / seconds.front();
        std::vector<std::string>& row = table.emplace_back(1, each.name);
        for (const double time : seconds) row.push_back(fmt::format("{:.1f}", 1e6 * time / double(subjects.size())));
        row.push_back(fmt::format("{:.2f}", ratio));
        row.push_back(fmt::format("{:.3f}", ink_after(ours) / ink_after(cairo)));
        session.ratios.emplace_back(each.name, ratio);
        product *= ratio;
    }
    session.ratios.emplace_back("stroke", std::pow(product, 1.0 / double(cases.size())));
    print_table(table);
}

}  // namespace
}  // namespace glyphspline::bench

int main(int argc, char** argv) {
    return glyphspline::bench::run(argc, argv, glyphspline::bench::measure);
}
