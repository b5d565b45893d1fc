#include "editor/store.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "editor/collection.hpp"
#include "formats/file.hpp"
#include "formats/input.hpp"
#include "formats/paths.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline::editor {
namespace {

/// The unsaved edits are an ordinary document, whose glyphs have their places under this key.
constexpr std::string_view place_key = "editor_index";

std::size_t take_place(Glyph& glyph) {
    const auto key = std::ranges::find(glyph.unknown_keys, place_key, &UnknownKeys::value_type::first);
    if (key == glyph.unknown_keys.end()) return 0;
    const double place = parse_number(key->second).value_or(0);
    glyph.unknown_keys.erase(key);
    return std::size_t(std::clamp(place, 0.0, 1e15));
}

}  // namespace

Store::Store(std::string path) : path_(std::move(path)), first_(stamp_of(path_)) {
    for (const std::string& file : {path_, unsaved_path()}) {
        if (path_kind(file) == PathKind::other) refuse_input("{}: the editor saves to a regular file only", file);
        const OutputFile trial(file);  // So that the first save is not the first news of a folder that is read-only.
    }
}

std::optional<Store::Stamp> Store::stamp_of(const std::string& path) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) return std::nullopt;
    return Stamp{std::int64_t(status.st_dev), std::int64_t(status.st_ino), status.st_size, status.st_mtim.tv_sec,
                 status.st_mtim.tv_nsec};
}

bool Store::is_file(const std::string& other) const {
    return first_ && first_ == stamp_of(other);
}

std::optional<Document> Store::read() const {
    try {
        return first_ ? load_input(path_).document : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;  // Whatever it is, saving will ask before replacing it.
    }
}

std::optional<std::string> Store::objection() const {
    const std::optional<Stamp> now = stamp_of(path_);
    if (!now || now == known_) return std::nullopt;
    return path_ + (known_ ? " has been changed by another program." : " already exists, and holds other work.");
}

void Store::finish(OutlineWriter& writer) {
    writer.finish();
    known_ = stamp_of(path_);
}

void Store::keep_unsaved(const Document& header, const PlacedGlyphs& glyphs) const {
    if (glyphs.empty()) {
        unlink(unsaved_path().c_str());
        return;
    }
    const auto writer = open_writer(unsaved_path(), "json", {header.units_per_em, header.metrics, header.source});
    for (auto [place, glyph] : glyphs) {
        glyph.unknown_keys.emplace_back(place_key, std::to_string(place));
        writer->add(glyph);
    }
    writer->finish();
}

PlacedGlyphs Store::recover(const Document& header) const {
    if (path_kind(unsaved_path()) == PathKind::missing) return {};
    std::optional<Document> document = load_input(unsaved_path()).document;
    if (!document || !share_source(*document, header)) {
        refuse_input("{} holds unsaved edits of another input; edit that, choose another output, or delete the file",
                     unsaved_path());
    }
    PlacedGlyphs glyphs;
    for (Glyph& glyph : document->glyphs) {
        const std::size_t place = take_place(glyph);
        glyphs.emplace_back(place, std::move(glyph));
    }
    return glyphs;
}

}  // namespace glyphspline::editor
