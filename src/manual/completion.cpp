#include <fmt/format.h>

#include "cli/help.hpp"
#include "formats/text.hpp"
#include "manual/manual.hpp"

namespace glyphspline::cli {
namespace {

// Where nothing matches, `-o default` lets bash complete the names of files.
constexpr std::string_view bash_script = R"bash(# bash completion for glyphspline
_glyphspline() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} choices=""
    if ((COMP_CWORD == 1)) || [[ ${{COMP_WORDS[1]}} == help ]]; then
        choices="{} --help --version"
    elif [[ $word == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{}        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}}
complete -o default -F _glyphspline glyphspline
)bash";

constexpr std::string_view zsh_script = R"zsh(#compdef glyphspline
if ((CURRENT == 2)); then
    local -a subcommands=(
{}    )
    _describe command subcommands
    return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)zsh";

/// Each option under each of its names.
std::vector<Option> spellings(const Command& command) {
    std::vector<Option> options{{"--help", "", "Describe the command"}};
    for (const OptionGroup& group : distinct_groups(command)) {
        for (const Option& option : group.options) {
            options.push_back(option);
            if (!option.short_name.empty()) options.push_back({option.short_name, option.value, option.help});
        }
    }
    return options;
}

/// `text` for a specification of zsh's that stands in single quotes.
std::string zsh_text(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        if (std::string_view("[]:\\").find(letter) != std::string_view::npos) result += '\\';
        result += letter == '\'' ? "'\\''" : std::string(1, letter);
    }
    return result;
}

std::string zsh_option(const Option& option) {
    const bool names_file = option.value == "FILE" || option.value == "FONT" || option.value == "INPUT";
    const std::string value =
        option.value.empty() ? "" : fmt::format(":{}:{}", zsh_text(option.value), names_file ? "_files" : " ");
    return fmt::format("        '*{}[{}]{}' \\\n", option.name, zsh_text(option.help), value);
}

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
    std::vector<std::string> names;
    std::string cases;
    for (const Command& command : commands) {
        names.emplace_back(command.name);
        std::vector<std::string> options;
        for (const Option& option : spellings(command)) options.emplace_back(option.name);
        cases += fmt::format("        {}) choices=\"{}\" ;;\n", command.name, joined(options, " "));
    }
    return fmt::format(bash_script, joined(names, " "), cases);
}

std::string zsh_completion(const std::vector<Command>& commands) {
    std::string summaries;
    std::string cases;
    for (const Command& command : commands) {
        summaries += fmt::format("        '{}:{}'\n", command.name, zsh_text(command.summary));
        cases += fmt::format("{})\n    _arguments \\\n", command.name);
        for (const Option& option : spellings(command)) cases += zsh_option(option);
        cases += "        '*:input:_files'\n    ;;\n";
    }
    return fmt::format(zsh_script, summaries, cases);
}

}  // namespace glyphspline::cli
