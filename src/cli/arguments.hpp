#pragma once

#include <climits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

namespace glyphspline::cli {

/// Throws the Error for bad usage.
[[noreturn]] void refuse_usage(const std::string& message);

/// A length in font units, or in ems if it was typed with the suffix "em".
struct Length {
    double value = 0;
    bool in_ems = false;

    [[nodiscard]] double in_units(double em) const { return in_ems ? value * em : value; }
};

/// One option as it was typed. Each way to read it throws an Error that names the option and the value.
struct Argument {
    std::string name;  ///< The long one, with its dashes.
    std::string text;

    [[nodiscard]] double number() const;
    [[nodiscard]] int integer(int least = INT_MIN, int most = INT_MAX) const;

    /// Of either sign.
    [[nodiscard]] Length length() const;

    /// Separated by commas or blanks.
    [[nodiscard]] std::vector<double> numbers() const;

    /// Numbers and ranges, such as "2-5,7", in the order typed.
    [[nodiscard]] std::vector<int> integers(int least, int most) const;

    /// The place of the value among `choices`, in any case.
    [[nodiscard]] std::size_t choice(const std::vector<std::string_view>& choices) const;

    /// A piece of the value, to be read in the same ways.
    [[nodiscard]] Argument part(std::string_view piece) const { return {name, std::string(piece)}; }

    /// Throws "--name: expected `expected`, not 'text'".
    [[noreturn]] void refuse(std::string_view expected) const;
};

/// What was typed after a command's name.
class Arguments {
public:
    Arguments(std::vector<std::string> operands, std::vector<Argument> options)
        : operands_(std::move(operands)), options_(std::move(options)) {}

    [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }

    /// Every option in the order given, repeats included.
    [[nodiscard]] const std::vector<Argument>& in_order() const { return options_; }

    /// The last option of that name, or null.
    [[nodiscard]] const Argument* find(std::string_view name) const;

    [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
    [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
    [[nodiscard]] std::optional<double> number(std::string_view name) const;
    [[nodiscard]] std::optional<int> integer(std::string_view name, int least = INT_MIN, int most = INT_MAX) const;

    /// Throws Error if both were given.
    void refuse_together(std::string_view first, std::string_view second) const;

private:
    std::vector<std::string> operands_;
    std::vector<Argument> options_;
};

/// Reads the words after the command's name. Nothing if they ask for help. Throws Error for bad usage.
[[nodiscard]] std::optional<Arguments> parse(const Command& command, const std::vector<std::string>& words);

}  // namespace glyphspline::cli
