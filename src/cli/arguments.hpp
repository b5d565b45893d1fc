#pragma once

#include <climits>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "draw/sizes.hpp"
#include "error/refuse.hpp"

namespace glyphspline::cli {

/// The most that the ranges of one list may span: every code point, and some twice.
inline constexpr std::size_t max_listed = 2'000'000;

/// One option as it was typed. Each way to read it throws an Error that names the option and the value.
struct Argument {
    std::string name;  ///< The long one, with its dashes.
    std::string text;

    [[nodiscard]] double number() const;
    [[nodiscard]] int integer(int least, int most = INT_MAX) const;

    /// In font units. It is typed in those, or in ems with the suffix "em".
    [[nodiscard]] double length(double em) const;
    [[nodiscard]] double positive_length(double em) const;
    [[nodiscard]] double length_from_zero(double em) const;

    /// A number, with or without one of the suffixes px, mm, cm, in and pt.
    [[nodiscard]] Size size() const;

    /// Separated by commas or blanks.
    [[nodiscard]] std::vector<double> numbers() const;

    /// Exactly `count` of them. `form` shows them, for the message.
    [[nodiscard]] std::vector<double> numbers(std::size_t count, std::string_view form) const;

    /// Numbers and ranges, such as "2-5,7", in the order typed.
    [[nodiscard]] std::vector<int> integers(int least, int most) const;

    /// The same for numbers that `read` takes from the ends of each range.
    [[nodiscard]] std::vector<int> ranges(const std::function<int(const Argument&)>& read) const;

    /// The place of the value among `choices`, in any case.
    [[nodiscard]] std::size_t choice(const std::vector<std::string_view>& choices) const;

    /// A piece of the value, to be read in the same ways.
    [[nodiscard]] Argument part(std::string_view piece) const { return {name, std::string(piece)}; }

    /// Throws "--name: expected `expected`, not 'text'".
    [[noreturn]] void refuse(std::string_view expected) const;
};

using OptionNames = std::vector<std::string_view>;

[[nodiscard]] OptionNames names_in(const OptionGroup& group, const OptionNames& except = {});

/// What was typed after a command's name.
class Arguments {
public:
    Arguments(std::vector<std::string> operands, std::vector<Argument> options)
        : operands_(std::move(operands)), options_(std::move(options)) {}

    [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }

    /// Every option in the order given, repeats included.
    [[nodiscard]] const std::vector<Argument>& in_order() const { return options_; }

    [[nodiscard]] Arguments without(const OptionNames& names) const;

    /// The last option of that name, or null.
    [[nodiscard]] const Argument* find(std::string_view name) const;

    [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
    [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
    [[nodiscard]] std::optional<double> number(std::string_view name) const;
    [[nodiscard]] std::optional<int> integer(std::string_view name, int least, int most = INT_MAX) const;

    /// The first of `names` that was given, or null.
    [[nodiscard]] const Argument* any_of(const OptionNames& names) const;

    /// The same, but throws Error if two were.
    [[nodiscard]] const Argument* one_of(const OptionNames& names) const;

    /// Throws Error if `name` was given with any of `others`.
    void refuse_together(std::string_view name, const OptionNames& others) const;

    /// Throws "--name is for `their_use`" if any of `names` was given.
    void refuse_any(const OptionNames& names, std::string_view their_use) const;

private:
    std::vector<std::string> operands_;
    std::vector<Argument> options_;
};

/// Reads the words after the command's name. Nothing if they ask for help. Throws Error for bad usage.
[[nodiscard]] std::optional<Arguments> parse(const Command& command, const std::vector<std::string>& words);

}  // namespace glyphspline::cli
