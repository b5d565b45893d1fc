#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

// What the benchmarks share. Each is a folder beside this one whose CMakeLists.txt calls glyphspline_benchmark, and
// whose `main` is `return bench::run(argc, argv, [](bench::Session& session) { ... });`.

namespace glyphspline::bench {

/// The processor time that the calling thread has used, which other programs on the machine barely disturb.
double thread_seconds();

/// The median thread time of each task, in seconds. The tasks take turns, after one round that warms them up.
std::vector<double> median_seconds(const std::vector<std::function<void()>>& tasks, int rounds = 11);

/// Keeps the optimiser from dropping the work that made `value`.
template <class T>
void keep(const T& value) {
    asm volatile("" : : "r"(&value) : "memory");
}

/// Prints rows under a header, the first column to the left and the others to the right, then a blank line.
void print_table(const std::vector<std::vector<std::string>>& rows);

/// The path of the font file of that name. Throws if it is not installed.
std::string installed_font(const std::string& file_name);

struct Session {
    /// The files that `--font` named.
    std::vector<std::string> named_fonts;

    /// For each case, the peer's time over ours. They are printed last, as one line of JSON.
    std::vector<std::pair<std::string, double>> ratios;

    /// The named fonts or, if there are none, the six of the corpus. Throws if one of those is not installed.
    [[nodiscard]] std::vector<std::string> fonts() const;
};

/// Reads the arguments, calls `body` and prints its ratios. Returns the exit status, 2 if anything is thrown.
int run(int argc, char** argv, const std::function<void(Session&)>& body);

}  // namespace glyphspline::bench
