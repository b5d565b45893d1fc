// Our PNG writer beside Cairo's on the same pixels, and one line of text beside hb-view, each as a whole process.

#include <cairo.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "draw/plain.hpp"
#include "formats/file.hpp"
#include "formats/text.hpp"
#include "harness/harness.hpp"

namespace glyphspline::bench {
namespace {

using Table = std::vector<std::vector<std::string>>;

constexpr int side = 2048;

void add_row(Table& table, std::string name, std::initializer_list<double> values) {
    table.push_back({std::move(name)});
    for (const double value : values) table.back().push_back(fmt::format("{:.4g}", value));
}

/// A page filled with English prose that every Debian system has.
Image page_of_text(const Font& font, Color foreground, Color background) {
    constexpr double font_size = 24;
    const RenderOptions style{.scale = font_size / font.info().units_per_em,
                              .margin = {0, 0, 0, 0},
                              .foreground = foreground,
                              .background = background};
    const std::string file = read_file("/usr/share/common-licenses/GPL-3");
    std::string prose;
    for (const std::string_view word : split(file, blanks)) prose.append(word) += ' ';
    const Typeface typeface(font);
    const Scene scene = to_scene(typeface, lay_out(typeface, prose, {.width = side / style.scale}));
    return mask_picture(scene, style, {{side, side}, frame_of(scene, style).to_pixels});
}

/// The same pixels in the format that Cairo writes with the same channels.
std::shared_ptr<cairo_surface_t> surface_of(const Image& image) {
    const bool is_gray = image.format() == PixelFormat::gray;
    const bool has_alpha = image.format() == PixelFormat::rgba;
    const cairo_format_t format = is_gray ? CAIRO_FORMAT_A8 : has_alpha ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24;
    const std::shared_ptr<cairo_surface_t> surface(cairo_image_surface_create(format, side, side),
                                                   cairo_surface_destroy);
    unsigned char* out = cairo_image_surface_get_data(surface.get());
    if (is_gray) std::ranges::copy(image.bytes(), out);
    for (std::size_t i = 0; !is_gray && i < image.bytes().size(); i += image.channels(), out += 4) {
        const std::uint8_t* pixel = &image.bytes()[i];
        const std::uint32_t alpha = has_alpha ? pixel[3] : 255;
        std::uint32_t word = alpha;
        for (int channel = 0; channel < 3; ++channel) word = word << 8 | (pixel[channel] * alpha + 127) / 255;
        std::memcpy(out, &word, 4);
    }
    cairo_surface_mark_dirty(surface.get());
    return surface;
}

std::string cairo_png(cairo_surface_t* surface) {
    std::string bytes;
    const auto append = [](void* to, const unsigned char* data, unsigned length) {
        static_cast<std::string*>(to)->append(reinterpret_cast<const char*>(data), length);
        return CAIRO_STATUS_SUCCESS;
    };
    if (cairo_surface_write_to_png_stream(surface, append, &bytes) != CAIRO_STATUS_SUCCESS) {
        throw std::runtime_error("Cairo could not write the page");
    }
    return bytes;
}

void measure_pages(Session& session, std::span<const std::string> fonts) {
    struct Kind {
        const char* name;
        Color foreground;
        Color background;
    };
    const Color white = Color::rgb(0xffffff);
    Table table{{"a page", "ms", "Cairo's", "Cairo / ours", "kB", "Cairo's", "ours / Cairo's at worst"}};
    for (const auto& [name, foreground, background] :
         {Kind{"png", Color::rgb(0x102040), white}, Kind{"png-gray", {}, white},
          Kind{"png-alpha", {}, white.faded(0)}}) {
        std::array<double, 2> seconds{};
        std::array<double, 2> bytes{};
        double worst = 0;
        for (const std::string& font : fonts) {
            const Image page = page_of_text(Font::open(font), foreground, background);
            const auto surface = surface_of(page);
            std::array<std::string, 2> files;
            const std::vector<double> medians =
                median_seconds({[&] { files[0] = encode_png(page); }, [&] { files[1] = cairo_png(surface.get()); }}, 3);
            for (const int i : {0, 1}) {
                seconds[i] += medians[i] / double(fonts.size());
                bytes[i] += double(files[i].size()) / double(fonts.size());
            }
            worst = std::max(worst, double(files[0].size()) / double(files[1].size()));
        }
        add_row(table, name,
                {1e3 * seconds[0], 1e3 * seconds[1], seconds[1] / seconds[0], bytes[0] / 1e3, bytes[1] / 1e3, worst});
        session.ratios.emplace_back(name, seconds[1] / seconds[0]);
    }
    print_table(table);
}

/// The processor time of a whole process, the system's work for it included.
double process_seconds(std::vector<std::string> words) {
    std::vector<char*> arguments;
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    pid_t process = 0;
    int status = 0;
    rusage usage{};
    if (posix_spawnp(&process, arguments[0], nullptr, nullptr, arguments.data(), environ) != 0 ||
        wait4(process, &status, 0, &usage) != process || status != 0) {
        throw std::runtime_error(words[0] + " failed");
    }
    const auto seconds = [](timeval time) { return double(time.tv_sec) + 1e-6 * double(time.tv_usec); };
    return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

void measure_line(Session& session, std::span<const std::string> fonts) {
    constexpr int rounds = 41;
    const std::string text = "The quick brown fox jumps over the lazy dog";
    const std::string output = std::filesystem::path(PROGRAM).replace_filename("line.png");
    Table table{{"one line at 32 px", "ms", "hb-view's", "hb-view / ours"}};
    std::array<double, 2> totals{};
    for (const std::string& font : fonts) {
        std::array<std::vector<double>, 2> times;
        for (int round = 0; round < rounds; ++round) {
            times[0].push_back(
                process_seconds({PROGRAM, "render", font, "--text", text, "--font-size", "32", "-o", output}));
            times[1].push_back(process_seconds({"hb-view", font, "--text", text, "--font-size", "32", "-o", output}));
        }
        for (const int i : {0, 1}) {
            std::ranges::sort(times[i]);
            totals[i] += times[i][rounds / 2];
        }
        const double ours = times[0][rounds / 2];
        const double theirs = times[1][rounds / 2];
        add_row(table, std::filesystem::path(font).filename(), {1e3 * ours, 1e3 * theirs, theirs / ours});
    }
    print_table(table);
    session.ratios.emplace_back("line", totals[1] / totals[0]);
}

}  // namespace
}  // namespace glyphspline::bench

int main(int argc, char** argv) {
    using namespace glyphspline::bench;
    return run(argc, argv, [](Session& session) {
        const std::vector<std::string> fonts = session.fonts();
        measure_pages(session, fonts);
        measure_line(session, fonts);
    });
}
