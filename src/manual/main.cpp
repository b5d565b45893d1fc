#include <cstdio>
#include <exception>

#include "formats/file.hpp"
#include "manual/manual.hpp"

int main(int argc, char** argv) try {
    using namespace glyphspline;
    if (argc != 4) {
        std::fputs("usage: write-manual MAN-PAGE BASH-COMPLETION ZSH-COMPLETION\n", stderr);
        return 2;
    }
    const std::vector<cli::Command> commands = cli::all_commands();
    write_file(argv[1], cli::man_page(commands));
    write_file(argv[2], cli::bash_completion(commands));
    write_file(argv[3], cli::zsh_completion(commands));
} catch (const std::exception& error) {
    std::fprintf(stderr, "write-manual: %s\n", error.what());
    return 2;
}
