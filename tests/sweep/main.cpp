// scripts/sweep: fits every glyph of many fonts, and lists whatever goes wrong.

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>
#include <map>
#include <thread>

#include "glyphspline/error.hpp"
#include "trials.hpp"

namespace glyphspline::sweep {
namespace {

struct Request {
    std::vector<std::string> paths;
    std::vector<int> degrees{2, 3, 7};
    bool fast = false;
    bool keep_extrema = false;
    std::uint32_t every = 1;
    bool first_face = false;
    double slow_factor = 30;
    Bench bench{.workers = std::max(1U, std::thread::hardware_concurrency())};
};

struct Totals {
    std::size_t glyphs = 0;
    std::size_t control_points = 0;
    std::size_t faulty = 0;
    std::size_t slow = 0;
    double seconds = 0;
    double longest = 0;
};

/// At once and whole, since several processes print.
void print_line(const std::string& line) {
    fmt::print("{}\n", line);
    std::fflush(stdout);
}

std::vector<std::string> font_files(const std::vector<std::string>& paths) {
    const std::vector<std::string> extensions{".ttf", ".otf", ".ttc", ".otc", ".pfb", ".pfa", ".t1", ".woff", ".woff2"};
    std::vector<std::string> files;
    for (const std::string& path : paths) {
        if (!std::filesystem::is_directory(path)) {
            files.push_back(path);
            continue;
        }
        for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
            if (entry.is_regular_file() && std::ranges::count(extensions, entry.path().extension().string())) {
                files.push_back(entry.path());
            }
        }
    }
    std::ranges::sort(files);
    return files;
}

double usual_seconds_per_segment(const std::vector<Trial>& trials) {
    std::vector<double> paces;
    for (const Trial& trial : trials) {
        if (trial.segments > 0) paces.push_back(trial.seconds / double(trial.segments));
    }
    std::ranges::sort(paces);
    return paces.empty() ? 0 : paces[paces.size() / 2];
}

void sweep_face(const Font& font, int degree, const Request& request, Totals& totals) {
    constexpr double noticeable_seconds = 0.02;
    const FontInfo& info = font.info();
    std::vector<std::uint32_t> ids;
    for (std::size_t id = request.every / 2; id < info.glyph_count; id += request.every) ids.push_back(id);
    Bench bench = request.bench;
    bench.report = [&](std::uint32_t id, const std::string& fault) {
        print_line(fmt::format("{} --face {} --glyph-ids {} --degree {}: {}", info.file, info.face, id, degree, fault));
    };
    const std::vector<Trial> trials =
        try_glyphs(font, ids, {.degree = degree, .keep_extrema = request.keep_extrema, .fast = request.fast}, bench);

    const double usual = usual_seconds_per_segment(trials);
    for (const Trial& trial : trials) {
        const double factor = trial.seconds / (usual * double(trial.segments));
        if (trial.seconds > noticeable_seconds && factor > request.slow_factor) {
            bench.report(trial.id, fmt::format("slow: {:.0f} ms, {:.0f} times the font's median for each segment",
                                               1000 * trial.seconds, factor));
            ++totals.slow;
        }
        ++totals.glyphs;
        totals.control_points += trial.control_points;
        totals.faulty += trial.faulty;
        totals.seconds += trial.seconds;
        totals.longest = std::max(totals.longest, trial.seconds);
    }
}

int run(const Request& request) {
    std::map<int, Totals> by_degree;
    std::size_t faces = 0;
    std::size_t unread = 0;
    for (const std::string& file : font_files(request.paths)) {
        try {
            for (int face = 0, count = 1; face < count; ++face, ++faces) {
                const Font font = Font::open(file, {.face = face});
                if (!request.first_face) count = font.info().face_count;
                for (const int degree : request.degrees) sweep_face(font, degree, request, by_degree[degree]);
            }
        } catch (const Error& error) {
            print_line(fmt::format("not read: {}", error.what()));
            ++unread;
        }
    }
    bool clean = unread == 0 && faces > 0;
    print_line(fmt::format("{} faces, {} files not read\n", faces, unread));
    print_line("degree    glyphs      points  faulty  slow  mean ms  longest ms");
    for (const auto& [degree, totals] : by_degree) {
        print_line(fmt::format("{:6} {:9} {:11} {:7} {:5} {:8.3f} {:11.1f}", degree, totals.glyphs,
                               totals.control_points, totals.faulty, totals.slow,
                               1000 * totals.seconds / double(totals.glyphs), 1000 * totals.longest));
        clean &= totals.faulty == 0;
    }
    return clean ? 0 : 1;
}

}  // namespace
}  // namespace glyphspline::sweep

int main(int argc, char** argv) {
    glyphspline::sweep::Request request;
    CLI::App app(
        "Fits every glyph, and lists each crash, hang, broken promise and slow outlier. The exit status is 1 "
        "if there is any but the last.",
        "scripts/sweep");
    app.option_defaults()->always_capture_default();
    app.add_option("fonts", request.paths, "Font files, or folders of them")->required()->check(CLI::ExistingPath);
    app.add_option("--degrees", request.degrees)->delimiter(',')->allow_extra_args(false)->check(CLI::Range(1, 7));
    app.add_flag("--fast", request.fast, "As for glyphspline fit");
    app.add_flag("--keep-extrema", request.keep_extrema, "As for glyphspline fit");
    app.add_option("--every", request.every, "Take one glyph in so many")->check(CLI::PositiveNumber);
    app.add_flag("--first-face", request.first_face, "Skip a collection's other faces, which often share its outlines");
    app.add_option("--threads", request.bench.workers)->check(CLI::Range(1, 1024));
    app.add_option("--patience", request.bench.patience, "Seconds for a glyph, past which it hangs")
        ->check(CLI::Range(1e-6, 1e6));
    app.add_option("--slow", request.slow_factor, "How many times the font's median pace is an outlier");
    try {
        app.parse(argc, argv);
        return run(request);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    } catch (const std::system_error& error) {
        fmt::print(stderr, "sweep: {}\n", error.what());
        return 2;
    }
}
