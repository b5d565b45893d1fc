#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <unistd.h>

#include <csignal>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"
#include "cli/overwrite.hpp"
#include "cli/source.hpp"
#include "editor/site.hpp"
#include "formats/interrupts.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

/// A font, with the glyphs that an earlier run saved from it.
editor::Collection open_font(const Arguments& arguments, const Input& input, editor::Store& store) {
    editor::Collection collection(*input.font, selected_glyphs(arguments, input));
    std::optional<Document> saved = store.read();
    if (saved && editor::share_source(*saved, collection.header())) {
        note(fmt::format("continuing with the {} in {}", counted(saved->glyphs.size(), "glyph"), store.path()));
        collection.overlay(std::move(*saved));
        store.adopt();
    }
    return collection;
}

editor::Collection open_collection(const Arguments& arguments, editor::Store& store) {
    Input input = open_unfitted_input(arguments);
    const bool is_in_place = store.is_file(arguments.operands().at(0));
    if (input.font) warn_of_idle(arguments, {"--font"}, "documents");
    if (input.font) return open_font(arguments, input, store);
    if (is_in_place) store.adopt();
    const std::size_t held = input.document ? input.document->glyphs.size() : 0;
    Document document = selected_document(arguments, std::move(input));
    refuse_to_drop_glyphs(arguments, held, document.glyphs.size());
    if (document.glyphs.empty()) document.glyphs.push_back({.name = "drawing"});
    std::string why_not;
    std::optional<Font> font = source_font(arguments, document, why_not);
    if (!font && document.source) warn(why_not + "; name it with --font to compare with it");
    const double em = em_size(document);
    return {std::move(document), std::move(font), em};
}

void open_browser(std::string address) {
    const char* const chosen = std::getenv("BROWSER");
    std::string program = chosen && *chosen ? chosen : "xdg-open";
    // In a group of its own, so that Ctrl+C stops only the editor; silent; and with no signal held back.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        posix_spawn_file_actions_addopen(&files, stream, "/dev/null", O_RDWR, 0);
    }
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    char* const words[] = {program.data(), address.data(), nullptr};
    if (posix_spawnp(nullptr, words[0], &files, &attributes, words, environ) != 0) {
        warn(fmt::format("cannot run {}; open the address in a browser", program));
    }
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
}

/// Until a signal asks the program to end. A request that is under way, such as a save, is finished first.
void serve(editor::Session& session, const Arguments& arguments) {
    sigset_t endings;
    sigemptyset(&endings);
    for (const int signal : interrupts) {
        struct sigaction action{};
        sigaction(signal, nullptr, &action);
        if (action.sa_handler != SIG_IGN) sigaddset(&endings, signal);  // As under nohup.
    }
    pthread_sigmask(SIG_BLOCK, &endings, nullptr);
    editor::Site site(session, arguments.integer("--port", 0, 0xFFFF).value_or(0));
    print(site.address() + "\n");
    note(fmt::format("editing {}; Ctrl+C stops the editor", counted(session.collection().size(), "glyph")));
    if (!arguments.has("--no-open")) open_browser(site.invitation());
    int signal = 0;
    sigwait(&endings, &signal);
}

ExitStatus run_edit(const Arguments& arguments) {
    editor::Store store(required_output(arguments, {"json"}).path);
    editor::Collection collection = open_collection(arguments, store);
    editor::Session session(std::move(collection), std::move(store));
    const std::string unsaved_path = session.store().unsaved_path();
    if (const std::size_t count = session.recovered_count()) {
        note(fmt::format("recovered unsaved edits of {} from {}", counted(count, "glyph"), unsaved_path));
    }
    serve(session, arguments);
    if (session.unsaved_count() == 0) return ExitStatus::done;
    const std::string edits = "unsaved edits of " + counted(session.unsaved_count(), "glyph");
    if (!session.warning().empty()) {
        print_error(fmt::format("{} could not be kept: {}", edits, session.warning()));
        return ExitStatus::failed;
    }
    note(fmt::format("{} are kept in {}; the same command takes them up again", edits, unsaved_path));
    return ExitStatus::done;
}

}  // namespace

Command edit_command() {
    return {
        .name = "edit",
        .summary = "Edit glyphs in the browser",
        .description =
            "Serves an editor on this computer alone, prints its address and opens it in the browser. Saving "
            "writes the document FILE. Until then, edits are kept in FILE.unsaved, and the same command takes "
            "them up again. A font whose FILE exists continues with the glyphs that were saved there.",
        .groups = {{"Editor",
                    {{"--output", "FILE", "The document to save to; it may be the input", "-o"},
                     {"--no-open", "", "Do not open a browser"},
                     {"--port", "N", "The port of 127.0.0.1 to listen on (default: any that is free)"},
                     font_option}},
                   selection_group(),
                   point_list_group()},
        .examples = {{"edit \"EB Garamond 12\" -o garamond.json", "Edit an installed font."},
                     {"edit samples/whale.txt -o whale.json --no-open", "Edit a drawing, and only print the address."}},
        .run = run_edit};
}

}  // namespace glyphspline::cli
