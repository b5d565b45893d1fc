#include "editor/continuation.hpp"

#include <nlohmann/json.hpp>

#include "formats/checksum.hpp"
#include "formats/document_format.hpp"
#include "formats/file.hpp"
#include "formats/json.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"
#include "spline/keys.hpp"

namespace glyphspline::editor {
namespace {

std::optional<EditedInput> recorded_input(const Document& saved, const std::string& path) {
    nlohmann::json record =
        nlohmann::json::parse(find_key(saved.unknown_keys, edited_from_key).value_or(""), nullptr, false);
    if (!record.is_object() || !record["file"].is_string() || !record["checksum"].is_string()) return std::nullopt;
    return EditedInput{from_document(record["file"], path), record["checksum"]};
}

bool is_same_input(const std::optional<EditedInput>& recorded, const EditedInput& input) {
    return recorded && (recorded->checksum == input.checksum || is_same_file(recorded->file, input.file));
}

}  // namespace

EditedInput identify(const std::string& file, const Document& whole) {
    std::string sums;
    for (const Glyph& glyph : whole.glyphs) sums += glyph.name + outline_checksum(glyph);
    return {file == standard_stream ? "" : file, checksum(sums)};
}

void continue_saved_work(Collection& collection, Store& store, const std::optional<EditedInput>& input,
                         Report& report) {
    std::optional<Document> saved = store.read();
    const std::optional<EditedInput> recorded = saved ? recorded_input(*saved, store.path()) : std::nullopt;
    if (saved && share_source(*saved, collection.header()) && (!input || is_same_input(recorded, *input))) {
        report.notes.push_back(
            fmt::format("continuing with the {} in {}", counted(saved->glyphs.size(), "glyph"), store.path()));
        if (input && input->checksum != recorded->checksum) {
            report.warnings.push_back(fmt::format(
                "the input has changed since {} was made from it; the saved glyphs stand in for the input's, and "
                "reverting one takes the input's outline",
                store.path()));
        }
        collection.overlay(std::move(*saved));
        store.adopt();
    } else if (saved) {
        report.warnings.push_back(
            fmt::format("{0} was not saved from this input, and saving will ask before replacing it; to go on with it, "
                        "edit {0} itself",
                        store.path()));
    }
    if (!input) return;
    const Json record =
        Json::object({{"file", for_document(input->file, store.path())}, {"checksum", input->checksum}});
    collection.set_key(edited_from_key, record.text());
}

}  // namespace glyphspline::editor
