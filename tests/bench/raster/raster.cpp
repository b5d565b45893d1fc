// Masks of the printable ASCII glyphs, each at 20 subpixel offsets, beside four peers. All get the same outline and
// the same mask, and nothing is kept from one mask to the next but working memory.

#include <fmt/format.h>

#include "glyphspline/font.hpp"
#include "glyphspline/to_path.hpp"
#include "harness/harness.hpp"
#include "peers.hpp"
#include "raster/exact_coverage.hpp"

namespace glyphspline::bench {
namespace {

using Table = std::vector<std::vector<std::string>>;

constexpr std::array names{"glyphspline", "FreeType", "stb_truetype", "AGG", "Cairo"};
constexpr int offset_count = 20;

/// Spread over the pixel, on FreeType's grid of 64ths.
Point offset(int index) {
    return Point{double((index * 13 + 5) % 64), double((index * 39 + 22) % 64)} / 64;
}

struct Subject {
    Glyph glyph;
    double units_per_em;
    PreparedGlyph prepared{glyph};
};

std::vector<Subject> subjects_of(const Session& session) {
    std::vector<Subject> subjects;
    for (const std::string& file : session.fonts()) {
        const Font font = Font::open(file);
        for (char32_t character = '!'; character <= '~'; ++character) {
            const auto id = font.find_character(character);
            if (id) subjects.push_back({font.glyph(*id), font.info().units_per_em});
        }
    }
    std::erase_if(subjects, [](const Subject& subject) { return subject.prepared.bounds().empty(); });
    if (subjects.empty()) throw std::runtime_error("the fonts have no ASCII glyphs");
    return subjects;
}

/// One size: every glyph, ready for every rasterizer.
class Contest {
public:
    Contest(std::span<const Subject> subjects, double size) {
        std::size_t largest = 0;
        for (const Subject& subject : subjects) {
            const Affine scaling = Affine::scaling(size / subject.units_per_em, -size / subject.units_per_em);
            const PixelBox box = subject.prepared.pixel_box(scaling);
            const MaskView mask{nullptr, box.width + 1, box.height + 1, (box.width + 4) / 4 * std::ptrdiff_t{4}};
            entries_.push_back({&subject, Affine::translation(-Point{1.0 * box.left, 1.0 * box.top}) * scaling, mask});
            largest = std::max<std::size_t>(largest, mask.stride * mask.height);
        }
        pixels_.resize(largest);
        for (Entry& entry : entries_) {
            entry.mask.pixels = pixels_.data();
            const Path path = to_path(entry.subject->glyph, 1).path;  // Exact, since fonts stop at cubics.
            draws_[0].push_back([this, &entry](Point by) {
                rasterizer_.draw(entry.subject->prepared, Affine::translation(by) * entry.to_pixels, entry.mask);
            });
            std::size_t peer = 0;
            for (const auto with : {with_freetype, with_stb_truetype, with_agg, with_cairo}) {
                draws_[++peer].push_back(with(path, entry.to_pixels, entry.mask));
            }
        }
    }

    /// With one offset, a mask repeats exactly, and the processor learns every branch that FreeType takes.
    [[nodiscard]] std::function<void()> task(std::size_t rasterizer, int offsets = offset_count) const {
        return [=, this] {
            for (const Draw& draw : draws_[rasterizer]) {
                for (int i = 0; i < offset_count; ++i) draw(offset(offsets == 1 ? 0 : i));
            }
        };
    }

    /// The glyphs take the offsets in turn.
    [[nodiscard]] std::array<test::CoverageError, names.size()> errors() const {
        std::array<test::CoverageError, names.size()> errors;
        for (std::size_t i = 0; i < entries_.size(); ++i) {
            const auto& [subject, to_pixels, mask] = entries_[i];
            const Point by = offset(int(i % offset_count));
            const std::vector<double> exact =
                test::exact_coverage(subject->glyph, Affine::translation(by) * to_pixels, mask.width, mask.height);
            for (std::size_t rasterizer = 0; rasterizer < names.size(); ++rasterizer) {
                draws_[rasterizer][i](by);
                for (std::size_t y = 0; y < std::size_t(mask.height); ++y) {
                    errors[rasterizer].add(std::span(pixels_).subspan(y * mask.stride, mask.width),
                                           std::span(exact).subspan(y * mask.width, mask.width));
                }
            }
        }
        return errors;
    }

private:
    struct Entry {
        const Subject* subject;
        Affine to_pixels;
        MaskView mask;
    };

    Rasterizer rasterizer_;
    std::vector<std::uint8_t> pixels_;
    std::vector<Entry> entries_;
    std::array<std::vector<Draw>, names.size()> draws_;
};

void measure(Session& session) {
    const std::vector<Subject> subjects = subjects_of(session);
    const auto microseconds = [&](double seconds, int each) {
        return fmt::format("{:.2f}", 1e6 * seconds / double(subjects.size() * each));
    };
    Table times{{"us a mask"}};
    Table errors{{"error of 255: largest, edge mean"}};
    for (Table* table : {&times, &errors}) table->front().insert(table->front().end(), names.begin(), names.end());
    times[0].insert(times[0].end(), {"FreeType / ours", "at one offset"});

    for (const int size : {12, 16, 32, 64, 256, 1024}) {
        const std::string name = fmt::format("{}px", size);
        const Contest contest(subjects, size);
        const bool is_quick = size < 100;
        const std::vector<double> main = median_seconds(
            {contest.task(0), contest.task(1), contest.task(0, 1), contest.task(1, 1)}, is_quick ? 11 : 3);
        const std::vector<double> rest =
            median_seconds({contest.task(2), contest.task(3), contest.task(4)}, is_quick ? 3 : 1);
        times.push_back({name});
        for (const double seconds : {main[0], main[1], rest[0], rest[1], rest[2]}) {
            times.back().push_back(microseconds(seconds, offset_count));
        }
        for (const int ours : {0, 2}) times.back().push_back(fmt::format("{:.2f}", main[ours + 1] / main[ours]));
        session.ratios.emplace_back(name, main[1] / main[0]);
        errors.push_back({name});
        for (const test::CoverageError& error : contest.errors()) {
            errors.back().push_back(fmt::format("{:.1f}, {:.2f}", error.largest, error.edge_mean()));
        }
    }
    const double preparing = median_seconds({[&] {
        for (const Subject& subject : subjects) keep(PreparedGlyph(subject.glyph));
    }})[0];
    print_table(times);
    print_table(errors);
    fmt::print("Preparing one of the {} glyphs, once for all sizes: {} us\n\n", subjects.size(),
               microseconds(preparing, 1));
}

}  // namespace
}  // namespace glyphspline::bench

int main(int argc, char** argv) {
    return glyphspline::bench::run(argc, argv, glyphspline::bench::measure);
}
