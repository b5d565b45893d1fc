#include "potrace_peer.hpp"

#include <potracelib.h>

#include <climits>
#include <memory>
#include <stdexcept>

#include "trace/coverage.hpp"

namespace glyphspline::bench {
namespace {

constexpr int word_bits = sizeof(potrace_word) * CHAR_BIT;

Contour contour_of(const potrace_curve_t& curve, const Affine& to_units) {
    const auto point = [&](int segment, int index) {
        return to_units({curve.c[segment][index].x, curve.c[segment][index].y});
    };
    Contour contour;
    for (int i = 0; i < curve.n; ++i) {
        const Point start = point((i + curve.n - 1) % curve.n, 2);
        if (curve.tag[i] == POTRACE_CURVETO) {
            contour.splines.push_back(Spline::open(3, {start, point(i, 0), point(i, 1), point(i, 2)}));
            continue;
        }
        // Between two corners potrace puts a point that is not needed, and is not counted.
        std::vector<Point> points{start, point(i, 1), point(i, 2)};
        if (i > 0 && curve.tag[i - 1] == POTRACE_CORNER) {
            std::vector<Point> before = contour.splines.back().points();
            before.pop_back();
            points.erase(points.begin());
            points.insert(points.begin(), before.begin(), before.end());
            contour.splines.pop_back();
        }
        contour.splines.push_back(Spline::open(1, points));
    }
    return contour;
}

}  // namespace

Glyph potrace_glyph(const test::Scan& scan, const test::Scanner& scanner, int zoom) {
    tracing::Field tones = tracing::tones(scan.image).field;
    if (scanner.noise > 0 && (!scanner.two_tone || zoom > 1)) tones = blurred(std::move(tones), 1);
    const double middle = (scanner.paper + scanner.ink) / 2 / 255;

    potrace_bitmap_t bitmap{zoom * tones.width, zoom * tones.height, zoom * tones.width / word_bits + 1, nullptr};
    std::vector<potrace_word> words(std::size_t(bitmap.dy) * bitmap.h);
    bitmap.map = words.data();
    for (int y = 0; y < bitmap.h; ++y) {
        for (int x = 0; x < bitmap.w; ++x) {
            const bool is_ink = tones.at(Point{x + 0.5, y + 0.5} / zoom) < middle;
            words[y * bitmap.dy + x / word_bits] |= potrace_word{is_ink} << (word_bits - 1 - x % word_bits);
        }
    }

    const std::unique_ptr<potrace_param_t, decltype(&potrace_param_free)> settings(potrace_param_default(),
                                                                                   potrace_param_free);
    if (scanner.specks > 0) settings->turdsize = 20 * zoom * zoom;
    const std::unique_ptr<potrace_state_t, decltype(&potrace_state_free)> state(potrace_trace(settings.get(), &bitmap),
                                                                                potrace_state_free);
    if (!state || state->status != POTRACE_STATUS_OK) throw std::runtime_error("potrace failed");

    const double unit = scanner.units_per_pixel;
    const Affine to_units{unit / zoom, 0, 0, unit / zoom, 0, unit * (scan.options.baseline.value_or(0) - tones.height)};
    Glyph glyph;
    for (const potrace_path_t* path = state->plist; path; path = path->next) {
        glyph.contours.push_back(contour_of(path->curve, to_units));
    }
    return glyph;
}

}  // namespace glyphspline::bench
