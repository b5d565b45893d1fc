#include "cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

#include "formats/file.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

constexpr std::string_view clear_line = "\r\033[K";
bool bar_is_shown = false;

void write_aside(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void remove_bar() {
    if (bar_is_shown) write_aside(clear_line);
    bar_is_shown = false;
}

void print_message(std::string_view kind, std::string_view message) {
    remove_bar();
    write_aside(fmt::format("glyphspline: {}: {}\n", kind, printable(message)));
}

}  // namespace

void print(std::string_view text) {
    remove_bar();
    write_file(std::string(standard_stream), text);
}

void report(const Arguments& arguments, std::string_view text) {
    if (!names_standard_output(arguments.text("--output").value_or(""))) return print(text);
    remove_bar();
    write_aside(text);
}

void report_json(const Arguments& arguments, const Json& json) {
    report(arguments, json.text() + '\n');
}

void note(std::string_view message) {
    print_message("note", message);
}

void warn(std::string_view message) {
    print_message("warning", message);
}

void print_error(std::string_view message) {
    print_message("error", message);
}

void tell(const Report& report, const std::string& subject) {
    const std::string opening = subject.empty() ? "" : subject + ": ";
    for (const std::string& message : report.notes) note(opening + message);
    for (const std::string& message : report.losses()) warn(opening + message);
}

void warn_of_idle(const Arguments& arguments, const OptionNames& names, std::string_view their_use) {
    for (const std::string_view name : names) {
        if (arguments.has(name)) warn(fmt::format("{} has no effect here: it is for {}", name, their_use));
    }
}

std::string file_title(std::string_view path) {
    while (path.size() > 1 && path.ends_with('/')) path.remove_suffix(1);
    return printable(path.substr(path.rfind('/') + 1));
}

std::size_t character_count(std::string_view text) {
    return std::ranges::count_if(text, [](unsigned char byte) { return byte >> 6 != 2; });
}

std::string table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], character_count(printable(row[i])));
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string cell = printable(row[i]);
            const std::string padding(widths[i] - character_count(cell), ' ');
            line += (i < alignment.size() && alignment[i] == 'l' ? cell + padding : padding + cell) + "  ";
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

std::function<void()> waiting_note(std::string path) {
    using Clock = std::chrono::steady_clock;
    return [path = std::move(path), due = Clock::now() + std::chrono::seconds(1)]() mutable {
        if (Clock::now() < due) return;
        due = Clock::time_point::max();
        note(fmt::format("waiting for another program that is writing {}", path));
    };
}

Progress progress_bar(std::string label) {
    using namespace std::chrono_literals;
    using Clock = std::chrono::steady_clock;
    if (!isatty(STDERR_FILENO)) return [](std::size_t, std::size_t) {};
    return [label = std::move(label), due = Clock::now() + 400ms](std::size_t done, std::size_t total) mutable {
        if (done >= total) return remove_bar();
        if (Clock::now() < due) return;
        due = Clock::now() + 100ms;
        constexpr std::size_t width = 30;
        const std::size_t filled = width * done / total;
        write_aside(fmt::format("{}{} [{}{}] {} of {}", clear_line, label, std::string(filled, '#'),
                                std::string(width - filled, '.'), done, total));
        bar_is_shown = true;
    };
}

}  // namespace glyphspline::cli
