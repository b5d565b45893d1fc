// The editor's requests, with no server between. Each line of the input is the name of a call, a blank, and its body.

#include <unistd.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "editor/api.hpp"
#include "editor/continuation.hpp"
#include "formats/text.hpp"
#include "glyphspline/files.hpp"
#include "harness/harness.hpp"

namespace glyphspline::fuzz {
namespace {

using namespace editor;

constexpr std::string_view first_state = R"({"format": "glyphspline", "version": 1, "units_per_em": 1000, "glyphs": [
  {"name": "D", "unicodes": [68], "advance": 700, "contours": [
    {"splines": [{"degree": 1, "points": [[300, 700], [80, 700], [80, 0], [300, 0]]},
                 {"degree": 3, "points": [[300, 0], [520, 0], [720, 350], [520, 700], [300, 700]]}]},
    {"splines": [{"degree": 2, "periodic": true, "points": [[200, 120], [200, 580], [520, 580], [520, 120]]}]}]},
  {"name": "arc", "contours": [{"splines": [{"points": [[0, 0], [0, 90], [90, 90]], "weights": [1, 0.7, 1]}]}]},
  {"name": "space", "unicodes": [32], "advance": 250, "contours": []}]})";

/// An empty folder for as long as it lives.
struct Scratch {
    Scratch() { require(mkdtemp(path.data()) != nullptr, "there is a temporary folder"); }
    ~Scratch() { std::filesystem::remove_all(path); }

    std::string path = std::filesystem::temp_directory_path() / "glyphspline-fuzz-XXXXXX";
};

Document glyphs_of(const Session& session) {
    Document document;
    for (const std::size_t i : session.indices()) document.glyphs.push_back(session.version(i)->glyph);
    return document;
}

Session next_run(Collection collection, const std::string& output) {
    Store store(output);
    Report unread;
    continue_saved_work(collection, store, std::nullopt, unread);
    return {std::move(collection), std::move(store)};
}

}  // namespace

void run(std::string_view bytes) {
    const Scratch folder;
    const Collection collection(parse_document(first_state), std::nullopt, 1000);
    Session session(collection, Store(folder.path + "/out.json"));
    const Document first = glyphs_of(session);
    Api api(session);
    constexpr int most_calls = 8;  // Each can multiply the size of a glyph.
    for (int i = 0; i < most_calls && !bytes.empty(); ++i) {
        const std::string_view line = take_line(bytes);
        const std::string_view name = line.substr(0, line.find(' '));
        const Document before = glyphs_of(session);
        try {
            const http::Response reply = api.call(name, Fields(line.substr(name.size())));
            require(reply.type != "application/json" || nlohmann::json::accept(reply.body), "it is JSON", reply.body);
        } catch (const Error& error) {
            require_one_line(error.what());
            require(glyphs_of(session) == before, "a refused call changes nothing", error.what());
        }
    }
    require_sound(glyphs_of(session));
    if (session.unsaved_count() > 0) {
        const Session next =
            required("edits are recovered", [&] { return next_run(collection, session.store().path()); });
        require(glyphs_of(next) == glyphs_of(session), "the next run has the same glyphs");
    }
    while (session.undo_label()) session.undo();
    require(glyphs_of(session) == first, "undoing every step gives the first state");
}

}  // namespace glyphspline::fuzz
