#include <fmt/format.h>
#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <new>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "formats/interrupts.hpp"
#include "formats/text.hpp"
#include "glyphspline/files.hpp"

namespace glyphspline::cli {
namespace {

pthread_t main_thread;

/// Ends the program, but only from the main thread, which holds interrupts back while it puts a file in place.
void on_interrupt(int signal) {
    if (pthread_equal(pthread_self(), main_thread)) std::signal(signal, SIG_DFL);
    pthread_kill(main_thread, signal);
}

void handle_signals() {
    main_thread = pthread_self();
    for (const int signal : interrupts) {
        if (std::signal(signal, on_interrupt) == SIG_IGN) std::signal(signal, SIG_IGN);  // As under nohup.
    }
    // A closed pipe and a file past its quota then fail as any other write does.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
    const auto found = std::ranges::find(commands, name, &Command::name);
    if (found != commands.end()) return *found;
    std::vector<std::string_view> names;
    for (const Command& command : commands) names.push_back(command.name);
    refuse("unknown command {}{}; see 'glyphspline --help'", excerpt(name), suggestion(name, names));
}

ExitStatus run(const Command& command, const Arguments& arguments) {
    const std::optional<std::string> output = arguments.text("--output");
    std::optional<WriteLock> lock;
    if (output && command.locks_output) lock.emplace(*output, waiting_note(*output));
    return command.run(arguments);
}

ExitStatus run(const std::vector<std::string>& words) {
    const std::vector<Command> commands = all_commands();
    if (words.empty()) refuse("no command given; see 'glyphspline --help'");
    if (words[0] == "--version") {
        print("glyphspline " GLYPHSPLINE_VERSION "\n");
    } else if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
        print(words.size() > 1 ? command_help(find_command(commands, words[1])) : program_help(commands));
    } else {
        const Command& command = find_command(commands, words[0]);
        if (const auto arguments = parse(command, {words.begin() + 1, words.end()})) return run(command, *arguments);
        print(command_help(command));
    }
    return ExitStatus::done;
}

}  // namespace
}  // namespace glyphspline::cli

int main(int argc, char** argv) {
    using namespace glyphspline::cli;
    handle_signals();
    try {
        return int(run({argv + 1, argv + argc}));
    } catch (const std::bad_alloc&) {
        print_error("out of memory; choose fewer glyphs or a smaller size, or allow the program more");
    } catch (const std::exception& error) {
        print_error(error.what());
    }
    return int(ExitStatus::failed);
}
