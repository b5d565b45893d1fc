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
#include "editor/continuation.hpp"
#include "editor/editor_claim.hpp"
#include "editor/site.hpp"
#include "formats/interrupts.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

/// The input, with the glyphs that an earlier run saved from it.
editor::Collection open_collection(const Arguments& arguments, Input input, editor::Store& store, Report& report) {
    const std::string& name = arguments.operands().at(0);
    if (input.font) {
        warn_of_idle(arguments, {"--font"}, "documents");
        const std::vector<std::uint32_t> ids = selected_glyphs(arguments, input);
        report += input.font->color_report(ids);
        const FontInfo& info = input.font->info();
        if (!info.axes.empty() && !info.opened_as_variable && info.variations.empty())
            report.notes.emplace_back(
                "this is the default instance of a variable font; --variable edits all its masters");
        editor::Collection collection(*input.font, ids);
        editor::continue_saved_work(collection, store, std::nullopt, report);
        return collection;
    }
    const bool is_in_place = store.is_file(name);
    std::optional<editor::EditedInput> identity;
    if (input.document && !is_in_place) identity = editor::identify(name, *input.document);
    const std::size_t held = input.document ? input.document->glyphs.size() : 0;
    Document document = selected_document(arguments, std::move(input));
    refuse_to_drop_glyphs(arguments, held, document.glyphs.size());
    if (!identity && !is_in_place) identity = editor::identify(name, document);
    if (document.glyphs.empty()) document.glyphs.push_back({.name = "drawing"});
    std::string why_not;
    std::optional<Font> font = source_font(arguments, document, why_not);
    if (!font && document.source) report.warnings.push_back(why_not + "; name it with --font to compare with it");
    const double em = em_size(document);
    editor::Collection collection(std::move(document), std::move(font), em);
    is_in_place ? store.adopt() : editor::continue_saved_work(collection, store, identity, report);
    return collection;
}

editor::Session open_session(const Arguments& arguments, const std::string& output) {
    editor::Store store(output);
    Input input = open_unfitted_input(arguments);
    const Report of_input = input.report;
    Report report;
    editor::Collection collection = open_collection(arguments, std::move(input), store, report);
    tell(report);
    return {std::move(collection), std::move(store), report += of_input};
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
void serve(editor::Session& session, editor::EditorClaim& claim, const Arguments& arguments) {
    sigset_t endings;
    sigemptyset(&endings);
    for (const int signal : interrupts) {
        struct sigaction action{};
        sigaction(signal, nullptr, &action);
        if (action.sa_handler != SIG_IGN) sigaddset(&endings, signal);  // As under nohup.
    }
    pthread_sigmask(SIG_BLOCK, &endings, nullptr);
    editor::Site site(session, arguments.integer("--port", 0, 0xFFFF).value_or(0));
    claim.publish(site.address());
    print(site.address() + "\n");
    note(fmt::format("editing {}; Ctrl+C stops the editor", counted(session.collection().size(), "glyph")));
    if (!arguments.has("--no-open")) open_browser(site.invitation());
    int signal = 0;
    sigwait(&endings, &signal);
}

/// Says what has become of the edits that were not saved.
ExitStatus tell_of_unsaved(editor::Session& session) {
    if (session.unsaved_count() == 0) return ExitStatus::done;
    session.check_unsaved();
    const editor::Store& store = session.store();
    const std::string edits = "unsaved edits of " + counted(session.unsaved_count(), "glyph");
    if (!session.warning().empty()) {
        print_error(fmt::format("{} could not be kept: {}", edits, session.warning()));
        return ExitStatus::failed;
    }
    if (store.has_changed()) {
        warn(
            fmt::format("another program has changed {0}, so {1} may no longer fit it; they are in {2}, which can be "
                        "edited like any document",
                        store.path(), edits, store.unsaved_path()));
    } else {
        note(fmt::format("{} are kept in {}; the same command takes them up again", edits, store.unsaved_path()));
    }
    return ExitStatus::done;
}

ExitStatus run_edit(const Arguments& arguments) {
    const std::string output = required_output(arguments, {"json"}).path;
    std::optional<WriteLock> while_reading(std::in_place, output, waiting_note(output));
    editor::EditorClaim claim(output);
    editor::Session session = open_session(arguments, output);
    while_reading.reset();
    if (const std::size_t count = session.recovered_count()) {
        note(fmt::format("recovered unsaved edits of {} from {}", counted(count, "glyph"),
                         session.store().unsaved_path()));
    }
    serve(session, claim, arguments);
    return tell_of_unsaved(session);
}

}  // namespace

Command edit_command() {
    return {
        .name = "edit",
        .summary = "Edit glyphs in the browser",
        .description =
            "Serves an editor on this computer alone, prints its address and opens it in the browser. Saving "
            "writes the document FILE. Until then, edits are kept in FILE.unsaved, and the same command takes "
            "them up again. If FILE was saved from the same input, editing continues with its glyphs.",
        .groups = {{"Editor",
                    {{"--output", "FILE", "The document to save to; it may be the input", "-o"},
                     {"--no-open", "", "Do not open a browser"},
                     {"--port", "N", "The port of 127.0.0.1 to listen on (default: any that is free)"},
                     font_option}},
                   selection_group(),
                   {"Variable fonts", {variable_option}},
                   point_list_group()},
        .examples = {{"edit \"EB Garamond 12\" -o garamond.json", "Edit an installed font."},
                     {"edit samples/whale.txt -o whale.json --no-open", "Edit a drawing, and only print the address."}},
        .run = run_edit,
        .locks_output = false};
}

}  // namespace glyphspline::cli
