#include <fmt/format.h>

#include "cli/help.hpp"
#include "formats/text.hpp"
#include "manual/manual.hpp"

namespace glyphspline::cli {
namespace {

constexpr std::string_view opening = ".TH GLYPHSPLINE 1 \"\" \"glyphspline " GLYPHSPLINE_VERSION R"(" "User Commands"
.nh
.ad l
.SH NAME
glyphspline \- B-spline glyph outlines with proved error bounds
.SH SYNOPSIS
.B glyphspline
.I COMMAND INPUT
.RI [ options ]
.br
.B glyphspline
.I COMMAND
.B \-\-help
.br
.B glyphspline \-\-version
.SH DESCRIPTION
.I INPUT
is a font file, the name of an installed font, a document, a point list or another file of outlines;
.B \-
is standard input.
The content decides the format.
Lengths are in font units, or in ems with the suffix
.BR em .
Reports go to standard output, and errors to standard error.
.SH COMMANDS
)";

constexpr std::string_view closing = R"(.SH EXIT STATUS
.TP
.B 0
Done.
.TP
.B 1
Done, but a bound that was asked for is missed.
.TP
.B 2
Bad usage, bad input or a failed write.
.SH SEE ALSO
.BR hb\-view (1),
.BR fc\-list (1),
and the pages in
.IR share/doc/glyphspline/docs .
)";

/// `text` as roff prints it literally, wherever in a line it stands.
std::string roff(std::string_view text) {
    std::string result = "\\&";
    while (!text.empty()) {
        const char32_t character = take_utf8(text).value_or(U'?');
        if (character == '-') {
            result += "\\-";
        } else if (character == '\\') {
            result += "\\e";
        } else if (character == '\'') {
            result += "\\(aq";
        } else if (character > '~') {
            result += fmt::format("\\[u{:04X}]", std::uint32_t(character));
        } else {
            result += char(character);
        }
    }
    return result;
}

std::string option_entry(const Option& option) {
    std::string names = fmt::format("\\fB{}\\fR", roff(option.name));
    if (!option.short_name.empty()) names = fmt::format("\\fB{}\\fR, {}", roff(option.short_name), names);
    if (!option.value.empty()) names += fmt::format(" \\fI{}\\fR", roff(option.value));
    return fmt::format(".TP\n{}\n{}\n", names, roff(option.help));
}

std::string command_section(const Command& command) {
    std::string text = fmt::format(".SH glyphspline {0}\n\\fBglyphspline {0}\\fR", command.name);
    for (const std::string_view operand : command.operands) text += fmt::format(" \\fI{}\\fR", roff(operand));
    text += " [\\fIoptions\\fR]\n";
    for (const std::string_view paragraph : split(command.description, "\n")) text += ".PP\n" + roff(paragraph) + '\n';
    for (const OptionGroup& group : distinct_groups(command)) {
        text += fmt::format(".SS {}\n", roff(group.title));
        for (const Option& option : group.options) text += option_entry(option);
    }
    if (!command.examples.empty()) text += ".SS Examples\n";
    for (const auto& [arguments, purpose] : command.examples) {
        text += fmt::format(".TP\n\\fBglyphspline {}\\fR\n{}\n", roff(arguments), roff(purpose));
    }
    return text;
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
    std::string page(opening);
    for (const Command& command : commands) {
        page += fmt::format(".TP 10\n.B {}\n{}\n", command.name, roff(command.summary));
    }
    for (const Command& command : commands) page += command_section(command);
    return page.append(closing);
}

}  // namespace glyphspline::cli
