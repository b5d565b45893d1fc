// The one file that includes CLI11, which is slow to compile.

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <map>

#include "cli/arguments.hpp"
#include "cli/help.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

using Declared = std::map<const CLI::Option*, Option>;

/// Only those that `words` may hold: CLI11 compares each new option with all before it, which slows every start.
Declared declare_options(CLI::App& app, const Command& command, const std::vector<std::string>& words) {
    Declared declared;
    for (const OptionGroup& group : distinct_groups(command)) {
        for (const Option& option : group.options) {
            const auto names_it = [&](const std::string& word) { return word.starts_with(option.name); };
            if (option.short_name.empty() && std::ranges::none_of(words, names_it)) continue;
            const std::string names = fmt::format("{},{}", option.name, option.short_name);
            CLI::Option* added = option.value.empty() ? app.add_flag(names)->disable_flag_override()
                                                      : app.add_option(names)->type_name(std::string(option.value));
            declared[added->take_all()] = option;
        }
    }
    return declared;
}

std::vector<Argument> options_in_order(const CLI::App& app, const Declared& declared) {
    std::vector<Argument> options;
    std::map<const CLI::Option*, std::size_t> taken;
    for (const CLI::Option* option : app.parse_order()) {
        options.push_back({std::string(declared.at(option).name), option->results().at(taken[option]++)});
    }
    return options;
}

[[noreturn]] void refuse_command(const Command& command, const std::string& cause) {
    refuse("{}; see 'glyphspline {} --help'", cause, command.name);
}

/// What is left once the options are taken.
std::vector<std::string> operands(const CLI::App& app, const Command& command) {
    std::vector<std::string> words;
    bool options_ended = false;
    for (const std::string& word : app.remaining()) {
        if (options_ended || word.size() < 2 || word[0] != '-') {
            words.push_back(word);
        } else if (word == "--") {
            options_ended = true;
        } else {
            std::vector<std::string_view> names;
            for (const OptionGroup& group : command.groups) {
                for (const Option& option : group.options) names.push_back(option.name);
            }
            refuse_command(command,
                           "unknown option " + excerpt(word) + suggestion(word.substr(0, word.find('=')), names));
        }
    }
    const bool takes_any_more = !command.operands.empty() && command.operands.back().ends_with("...]");
    if (words.size() > command.operands.size() && !takes_any_more) {
        refuse_command(command, fmt::format("unexpected argument {} (quote a name or value that has blanks)",
                                            excerpt(words[command.operands.size()])));
    }
    if (words.size() < command.operands.size() && !command.operands[words.size()].starts_with('[')) {
        refuse_command(command, fmt::format("{} needs {}", command.name, command.operands[words.size()]));
    }
    return words;
}

}  // namespace

std::optional<Arguments> parse(const Command& command, const std::vector<std::string>& words) {
    CLI::App app;
    app.allow_extras();
    const Declared declared = declare_options(app, command, words);
    std::vector<std::string> last_first;
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        // Left whole, "--text=" would swallow the next word.
        const bool has_empty_value = word->starts_with("--") && word->find('=') == word->size() - 1;
        if (has_empty_value) last_first.emplace_back();
        last_first.push_back(word->substr(0, word->size() - has_empty_value));
    }
    try {
        app.parse(last_first);
    } catch (const CLI::CallForHelp&) {
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        refuse_command(command, error.what());
    }
    return Arguments(operands(app, command), options_in_order(app, declared));
}

}  // namespace glyphspline::cli
