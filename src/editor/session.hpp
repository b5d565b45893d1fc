#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "editor/collection.hpp"
#include "editor/progress.hpp"
#include "editor/store.hpp"
#include "reshape/reshape.hpp"

namespace glyphspline::editor {

/// One state of one glyph.
struct Version {
    Glyph glyph;

    /// The joints that were made corners, though they may still look smooth.
    NodeSet corners;

    /// Set by a fit, and kept until the outline moves. The next fit starts from the same outline, so that errors do
    /// not pile up.
    struct Fit {
        std::shared_ptr<const Glyph> basis;
        int degree = 0;
        double tolerance = 0;

        friend bool operator==(const Fit&, const Fit&) = default;
    };
    std::optional<Fit> fit;

    bool is_decomposed = false;  ///< Its contours are its own on purpose, so no links to other glyphs are looked for.
    bool is_absent = false;      ///< Of a new glyph, before it was added.

    friend bool operator==(const Version&, const Version&) = default;
};

/// What one step of the history makes of the document.
struct Change {
    std::string label;
    std::map<std::size_t, Version> versions;
    std::optional<std::size_t> subject;  ///< The glyph to show for it, unless it is of the whole font.
    std::optional<Document> header;
};

/// The glyphs with their edits and the history of those. Every change reaches the disk before it is reported.
class Session {
public:
    /// Takes up the unsaved edits of an earlier run, as a step that can be undone.
    /// `opening` is what was told of reading the input.
    Session(Collection collection, Store store, Report opening = {});

    [[nodiscard]] const Report& opening() const { return opening_; }
    [[nodiscard]] const Collection& collection() const { return collection_; }
    [[nodiscard]] const Store& store() const { return store_; }

    /// A composite or an accented letter follows the edits of its bases.
    [[nodiscard]] std::shared_ptr<const Version> version(std::size_t index) const;

    /// The same as it is edited: an accented letter has its components even while its bases are as they were.
    /// Throws Error unless the glyph `exists`.
    [[nodiscard]] std::shared_ptr<const Version> linked_version(std::size_t index) const;

    /// The collection also has the new glyphs whose adding was undone.
    [[nodiscard]] bool exists(std::size_t index) const;
    [[nodiscard]] std::vector<std::size_t> indices() const;

    /// The glyph that a component of this name refers to.
    [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const;

    /// The glyphs that the source font cannot stand in for, in order.
    [[nodiscard]] std::vector<std::size_t> changed_indices() const;

    /// 0 until the glyph changes, and never the same for two of its states.
    [[nodiscard]] std::size_t revision(std::size_t index) const;

    /// The same for all glyphs together.
    [[nodiscard]] std::size_t revision() const { return revision_; }

    [[nodiscard]] bool is_touched(std::size_t index) const { return touched_.contains(index); }
    [[nodiscard]] bool is_unsaved(std::size_t index) const { return unsaved_.contains(index); }
    [[nodiscard]] std::size_t unsaved_count() const { return unsaved_.size(); }

    /// Of the glyphs with edits from an earlier run, until those are saved.
    [[nodiscard]] std::size_t recovered_count() const { return recovered_count_; }

    /// Why the unsaved edits are not on disk, or else empty.
    [[nodiscard]] const std::string& warning() const { return warning_; }

    /// Writes the unsaved edits again if their file has gone or changed, and so brings `warning` up to date.
    void check_unsaved();

    void commit(Change change);

    /// Adds a glyph whose name and characters are free, as a step. Gives its index.
    std::size_t add(Glyph glyph);

    /// Each gives the subject of the step. Throws Error if there is none to take.
    std::optional<std::size_t> undo() { return step(done_, undone_, "undo"); }
    std::optional<std::size_t> redo() { return step(undone_, done_, "redo"); }

    [[nodiscard]] std::optional<std::string> undo_label() const { return label_of(done_); }
    [[nodiscard]] std::optional<std::string> redo_label() const { return label_of(undone_); }

    /// Writes these glyphs as the output, unless there is an objection to that and no order to `overwrite`.
    /// Gives the objection.
    [[nodiscard]] std::optional<std::string> save(const std::vector<std::size_t>& glyphs, bool overwrite,
                                                  Progress& progress);

private:
    struct Touched {
        std::shared_ptr<const Version> current;
        std::shared_ptr<const Version> saved;
        std::size_t revision = 0;
    };
    /// Taking a step exchanges its versions and its header for the document's.
    struct Step {
        std::string label;
        std::vector<std::pair<std::size_t, std::shared_ptr<const Version>>> versions;
        std::optional<std::size_t> subject;
        std::unique_ptr<Document> header;
    };
    using Steps = std::deque<Step>;

    [[nodiscard]] std::shared_ptr<const Version> following_bases(std::size_t index, bool always_links, int depth) const;
    void recover(UnsavedEdits edits);
    void touch(std::size_t index, bool is_new);
    void record(Change change);
    void exchange(Step& step);
    std::optional<std::size_t> step(Steps& from, Steps& to, std::string_view verb);
    void keep_unsaved();
    [[nodiscard]] static std::optional<std::string> label_of(const Steps& steps);

    Collection collection_;
    Store store_;
    Report opening_;
    std::map<std::size_t, Touched> touched_;
    std::set<std::size_t> unsaved_;
    std::map<std::size_t, Ancestry> ancestries_;
    Steps done_;
    Steps undone_;
    std::size_t revision_ = 0;
    std::size_t recovered_count_ = 0;
    std::string warning_;
};

}  // namespace glyphspline::editor
