#include "editor/store.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "editor/collection.hpp"
#include "formats/checksum.hpp"
#include "formats/document_format.hpp"
#include "formats/file.hpp"
#include "formats/input.hpp"
#include "formats/json.hpp"
#include "formats/paths.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline::editor {
namespace {

// The unsaved edits are an ordinary document, whose glyphs have these keys too.
constexpr std::string_view index_key = "editor_index";
constexpr std::string_view ancestry_key = "editor_ancestry";

/// Its JSON, or nothing.
std::string take_key(Glyph& glyph, std::string_view name) {
    const auto key = std::ranges::find(glyph.unknown_keys, name, &UnknownKeys::value_type::first);
    if (key == glyph.unknown_keys.end()) return "";
    std::string value = std::move(key->second);
    glyph.unknown_keys.erase(key);
    return value;
}

KeptGlyph to_kept(Glyph glyph) {
    const double index = parse_number(take_key(glyph, index_key)).value_or(0);
    const std::string text = take_key(glyph, ancestry_key);
    Ancestry ancestry;
    for (const std::string_view checksum : split(text, "\" ")) ancestry.emplace(checksum);
    return {std::size_t(std::clamp(index, 0.0, 1e15)), std::move(glyph), std::move(ancestry)};
}

}  // namespace

Glyph without_editor_keys(Glyph glyph) {
    return to_kept(std::move(glyph)).glyph;
}

std::string outline_checksum(const Glyph& glyph) {
    return checksum(DocumentFormatter().glyph({.advance = glyph.advance, .contours = glyph.contours}));
}

Store::Store(std::string path) : path_(std::move(path)), first_(stamp_of(path_)), unsaved_(stamp_of(unsaved_path())) {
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

bool Store::has_changed() const {
    return known_ && stamp_of(path_) != known_;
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

void Store::keep_unsaved(const Document& header, std::vector<KeptGlyph> glyphs) {
    if (glyphs.empty()) {
        unlink(unsaved_path().c_str());
        return;
    }
    Document brief{header.units_per_em, header.metrics, header.source};
    brief.info = header.info;
    brief.axes = header.axes;
    for (const DocumentMaster& master : header.masters)
        brief.masters.push_back({.region = master.region, .info = master.info});
    const auto writer = open_writer(unsaved_path(), brief, {.format = "json"});
    for (auto& [index, glyph, ancestry] : glyphs) {
        glyph.unknown_keys.emplace_back(index_key, std::to_string(index));
        glyph.unknown_keys.emplace_back(ancestry_key, json_string(joined({ancestry.begin(), ancestry.end()}, " ")));
        writer->add(glyph);
    }
    writer->finish();
    unsaved_ = stamp_of(unsaved_path());
}

UnsavedEdits Store::recover(const Document& header) const {
    if (path_kind(unsaved_path()) == PathKind::missing) return {};
    std::optional<Document> document = load_input(unsaved_path()).document;
    if (!document || !share_source(*document, header)) refuse_unsaved();
    std::vector<KeptGlyph> glyphs;
    for (Glyph& glyph : std::exchange(document->glyphs, {})) glyphs.push_back(to_kept(std::move(glyph)));
    return {std::move(*document), std::move(glyphs)};
}

void Store::refuse_unsaved() const {
    refuse_input(
        "{} holds unsaved edits of another input, or of glyphs that have changed since; edit that input or the file "
        "itself, choose another output, or delete the file",
        unsaved_path());
}

}  // namespace glyphspline::editor
