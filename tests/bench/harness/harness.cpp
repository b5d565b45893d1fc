#include "harness/harness.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <filesystem>
#include <stdexcept>

namespace glyphspline::bench {
namespace {

constexpr std::array corpus{"DejaVuSans.ttf",        "LiberationSerif-Regular.ttf", "EBGaramond12-Regular.otf",
                            "Cantarell-Regular.otf", "lmroman10-regular.otf",       "lobster.otf"};

/// Nothing was tuned on these.
constexpr std::array other_fonts{"NotoSans-Regular.ttf", "P052-Roman.otf", "FiraCode-Regular.ttf"};

Session read_arguments(const std::vector<std::string>& arguments) {
    Session session;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (arguments[i] == "--avx2") {
            hwy::DisableTargets(HWY_AVX2 - 1);  // The better targets have the lower bits.
            if (!(hwy::SupportedTargets() & HWY_AVX2)) throw std::runtime_error("this processor lacks AVX2");
        } else if (arguments[i] == "--font" && i + 1 < arguments.size()) {
            session.named_fonts.push_back(arguments[++i]);
        } else if (arguments[i] == "--other-fonts") {
            for (const char* name : other_fonts) session.named_fonts.push_back(installed_font(name));
        } else {
            throw std::runtime_error("expected --avx2, --other-fonts or --font FILE at " + arguments[i]);
        }
    }
    return session;
}

}  // namespace

double thread_seconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return double(time.tv_sec) + 1e-9 * double(time.tv_nsec);
}

std::vector<double> median_seconds(const std::vector<std::function<void()>>& tasks, int rounds) {
    std::vector<std::vector<double>> times(tasks.size());
    for (int round = -1; round < rounds; ++round) {
        for (std::size_t i = 0; i < tasks.size(); ++i) {
            const double start = thread_seconds();
            tasks[i]();
            if (round >= 0) times[i].push_back(thread_seconds() - start);
        }
    }
    std::vector<double> medians;
    for (std::vector<double>& samples : times) {
        std::ranges::sort(samples);
        medians.push_back(samples[samples.size() / 2]);
    }
    return medians;
}

void print_table(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
    }
    for (const auto& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            fmt::print(fmt::runtime(i == 0 ? "{:<{}}" : "  {:>{}}"), row[i], widths[i]);
        }
        fmt::print("\n");
    }
    fmt::print("\n");
}

std::string installed_font(const std::string& file_name) {
    for (const char* folder : {"/usr/share/fonts", "/usr/share/texmf/fonts", "/usr/share/fonts-firacode"}) {
        std::error_code missing_folder;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, missing_folder)) {
            if (entry.path().filename() == file_name) return entry.path();
        }
    }
    throw std::runtime_error(file_name + " is not installed; name other fonts with --font");
}

std::vector<std::string> Session::fonts() const {
    if (!named_fonts.empty()) return named_fonts;
    std::vector<std::string> files;
    for (const char* name : corpus) files.push_back(installed_font(name));
    return files;
}

int run(int argc, char** argv, const std::function<void(Session&)>& body) {
    try {
        Session session = read_arguments({argv + 1, argv + argc});
        const std::int64_t targets = hwy::SupportedTargets();
        fmt::print("Vector instructions: {}\n\n", hwy::TargetName(targets & -targets));
        body(session);
        std::string members;
        for (const auto& [name, ratio] : session.ratios) {
            members += fmt::format("{}\"{}\": {:.3f}", members.empty() ? "" : ", ", name, ratio);
        }
        fmt::print("{{\"ratios\": {{{}}}}}\n", members);
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "bench: {}\n", error.what());
        return 2;
    }
}

}  // namespace glyphspline::bench
