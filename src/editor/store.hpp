#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "formats/output.hpp"

namespace glyphspline::editor {

/// Checksums of the outlines from which an edit descends. It may replace any of them, and no other.
using Ancestry = std::set<std::string>;

[[nodiscard]] std::string outline_checksum(const Glyph& glyph);

/// For a glyph that comes from a file of unsaved edits, opened as a document.
[[nodiscard]] Glyph without_editor_keys(Glyph glyph);

struct KeptGlyph {
    std::size_t index = 0;  ///< In the collection.
    Glyph glyph;
    Ancestry ancestry;
};

struct UnsavedEdits {
    Document header;
    std::vector<KeptGlyph> glyphs;
};

/// The only files that the editor writes: the output, and beside it the edits that are not in the output yet.
class Store {
public:
    /// Throws Error unless `path` is, or can become, a regular file.
    explicit Store(std::string path);

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] std::string unsaved_path() const { return path_ + ".unsaved"; }

    /// Whether `other` is a name of the output.
    [[nodiscard]] bool is_file(const std::string& other) const;

    /// The document that the output holds, if it holds one.
    [[nodiscard]] std::optional<Document> read() const;

    /// Declares that the editor has read the output as it was when the store was made, and so may replace it.
    void adopt() { known_ = first_; }

    /// Whether another program has replaced the output since the editor read or saved it.
    [[nodiscard]] bool has_changed() const;

    /// Why the output should not be replaced without asking; nothing if it may be.
    [[nodiscard]] std::optional<std::string> objection() const;

    /// Whether the file of unsaved edits is still as this store last wrote it. Its folder may have gone.
    [[nodiscard]] bool has_kept_unsaved() const { return unsaved_ && unsaved_ == stamp_of(unsaved_path()); }

    /// Puts a whole new output in place, and takes note of it.
    void finish(OutlineWriter& writer);

    /// Replaces the unsaved edits; with none, their file goes.
    void keep_unsaved(const Document& header, std::vector<KeptGlyph> glyphs);

    /// The unsaved edits of an earlier run. Throws Error if they belong to another font, or cannot be read.
    [[nodiscard]] UnsavedEdits recover(const Document& header) const;

    [[noreturn]] void refuse_unsaved() const;

private:
    /// The device, inode, size and time of modification.
    using Stamp = std::array<std::int64_t, 5>;
    [[nodiscard]] static std::optional<Stamp> stamp_of(const std::string& path);

    std::string path_;
    std::optional<Stamp> first_;
    std::optional<Stamp> known_;
    std::optional<Stamp> unsaved_;
};

}  // namespace glyphspline::editor
