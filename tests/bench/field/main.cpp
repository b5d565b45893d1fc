// Distance fields of the printable ASCII glyphs at 48 px with a range of 8, beside msdfgen's in the same boxes.
// Our time runs from the glyph's splines to the bytes, and includes resolving overlaps.
// An upright edge that nearly meets a row of samples is right or wrong all along, by luck. So the glyphs are also
// turned.

#include <fmt/format.h>

#include <deque>
#include <filesystem>

#include "field/judge.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/to_path.hpp"
#include "glyphspline/transform.hpp"
#include "harness/harness.hpp"
#include "peers.hpp"

namespace glyphspline::bench {
namespace {

constexpr int font_size = 48;

struct Result {
    double glyphs = 0;
    double our_seconds = 0;
    double peer_seconds = 0;
    double our_wrong = 0;
    double peer_wrong = 0;
    int worse_glyphs = 0;
    bool has_msdfgen = true;

    void operator+=(const Result& other) {
        glyphs += other.glyphs;
        our_seconds += other.our_seconds;
        peer_seconds += other.peer_seconds;
        our_wrong += other.our_wrong;
        peer_wrong += other.peer_wrong;
        worse_glyphs += other.worse_glyphs;
        has_msdfgen = other.has_msdfgen;
    }
};

Result measure_font(const std::string& file, const FieldOptions& options, double angle) {
    struct Subject {
        Glyph glyph;
        Affine to_pixels;
        Image ours;
        Image peers = ours;
        Draw draw_peer;
    };
    const Font font = Font::open(file);
    const double scale = font_size / font.info().units_per_em;
    std::deque<Subject> subjects;
    Result result;
    for (char32_t character = '!'; character <= '~'; ++character) {
        const auto id = font.find_character(character);
        const Glyph glyph = id ? transform(font.glyph(*id), Affine::rotation(angle)) : Glyph();
        const PixelBox box = field_box(glyph, Affine::scaling(scale, -scale), options);
        if (!id || box.width == 0) continue;
        const Affine to_pixels{scale, 0, 0, -scale, -double(box.left), -double(box.top)};
        Subject& subject =
            subjects.emplace_back(Subject{glyph, to_pixels, Image(box.width, box.height, pixel_format(options.kind))});
        const auto msdfgen = with_msdfgen(to_path(transform(glyph, to_pixels), 1).path, options, subject.peers);
        result.has_msdfgen = msdfgen.has_value();
        subject.draw_peer = msdfgen ? *msdfgen : with_freetype(file, *id, font_size, options.range);
    }
    if (subjects.empty()) throw std::runtime_error(file + " has no ASCII glyphs");
    const auto draw_ours = [&] {
        for (auto& [glyph, to_pixels, image, peers, draw_peer] : subjects) {
            draw_field(glyph, to_pixels,
                       {image.bytes().data(), image.width(), image.height(), std::ptrdiff_t(image.stride())}, options);
        }
    };
    const auto draw_peers = [&] {
        for (const Subject& subject : subjects) subject.draw_peer();
    };
    const std::vector<double> seconds = median_seconds({draw_ours, draw_peers}, 3);
    result.our_seconds = seconds[0];
    result.peer_seconds = seconds[1];
    for (const Subject& subject : subjects) {
        const test::FieldJudge judge(subject.glyph, subject.to_pixels);
        const auto ours = double(judge.wrong_pixels(subject.ours));
        const auto peers = double(judge.wrong_pixels(subject.peers));
        ++result.glyphs;
        result.our_wrong += ours;
        result.peer_wrong += peers;
        result.worse_glyphs += ours > peers;
    }
    return result;
}

std::vector<std::string> row_of(std::string name, const Result& result) {
    const auto each = [&](double total) { return fmt::format("{:.1f}", total / result.glyphs); };
    return {std::move(name),
            each(1e6 * result.our_seconds),
            each(1e6 * result.peer_seconds),
            fmt::format("{:.1f}", result.peer_seconds / result.our_seconds),
            each(result.our_wrong),
            result.has_msdfgen ? each(result.peer_wrong) : "-",
            result.has_msdfgen ? std::to_string(result.worse_glyphs) : "-"};
}

void measure(Session& session) {
    using enum FieldKind;
    for (const auto& [name, kind, angle] :
         {std::tuple{"sdf", sdf, 0.0}, {"msdf", msdf, 0.0}, {"msdf-turned", msdf, 0.07}}) {
        std::vector<std::vector<std::string>> rows{
            {name, "us a glyph", "peer", "peer / ours", "wrong pixels at 16x", "peer", "glyphs with more"}};
        Result all;
        for (const std::string& file : session.fonts()) {
            const Result one = measure_font(file, {kind}, angle);
            rows.push_back(row_of(std::filesystem::path(file).filename(), one));
            all += one;
        }
        rows.push_back(row_of("all", all));
        fmt::print("{}\n", all.has_msdfgen ? "The peer is msdfgen."
                                           : "msdfgen is missing: it needs micromamba. The peer is FreeType's SDF.");
        print_table(rows);
        session.ratios.emplace_back(name, all.peer_seconds / all.our_seconds);
    }
}

}  // namespace
}  // namespace glyphspline::bench

int main(int argc, char** argv) {
    return glyphspline::bench::run(argc, argv, glyphspline::bench::measure);
}
