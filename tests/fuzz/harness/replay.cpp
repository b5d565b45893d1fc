// In place of libFuzzer: runs a target on each file named, and on each file of each folder named.

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <span>

#include "formats/file.hpp"
#include "harness.hpp"

int main(int count, char** arguments) {
    std::vector<std::string> files;
    for (const char* path : std::span(arguments, count).subspan(1)) {
        if (!std::filesystem::is_directory(path)) {
            files.emplace_back(path);
            continue;
        }
        for (const auto& entry : std::filesystem::directory_iterator(path)) files.push_back(entry.path());
    }
    for (const std::string& file : files) {
        fmt::print(stderr, "{}\n", file);
        const std::string text = glyphspline::read_file(file);
        const std::vector<std::uint8_t> bytes(text.begin(), text.end());  // With no null after it, to hide an overrun.
        LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
    }
    return files.empty() ? 1 : 0;
}
