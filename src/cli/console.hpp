#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "error/lists.hpp"
#include "formats/json.hpp"
#include "glyphspline/report.hpp"

namespace glyphspline::cli {

/// Writes to standard output. Throws Error if that fails.
void print(std::string_view text);

/// Writes a command's report: to standard output, or to standard error if `-o` has taken that.
void report(const Arguments& arguments, std::string_view text);
void report_json(const Arguments& arguments, const Json& json);

/// Each writes one line to standard error, under the program's name.
void note(std::string_view message);
void warn(std::string_view message);
void print_error(std::string_view message);

/// Prints its notes and losses, each after "`subject`: " if there is one.
void tell(const Report& report, const std::string& subject = "");

/// Warns of each of `names` that was given. It is for options without which the result is still what was asked for.
void warn_of_idle(const Arguments& arguments, const OptionNames& names, std::string_view their_use);

/// The last part of a path, as text that a picture can show.
[[nodiscard]] std::string file_title(std::string_view path);

[[nodiscard]] std::size_t character_count(std::string_view text);

/// Rows in aligned columns. `alignment` has 'l' or 'r' for each column; those past its end go to the right.
[[nodiscard]] std::string table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment = "");

/// For a WriteLock: says once, if the wait lasts, what it is for.
[[nodiscard]] std::function<void()> waiting_note(std::string path);

using Progress = std::function<void(std::size_t done, std::size_t total)>;

/// Draws a bar on standard error, if that is a terminal and the work lasts. It goes when the work is done.
[[nodiscard]] Progress progress_bar(std::string label);

}  // namespace glyphspline::cli
