#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "editor/collection.hpp"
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

    bool is_decomposed = false;  ///< An edit has ended its links to other glyphs, and they are not looked for again.
};

/// The glyphs with their edits and the history of those. Every change reaches the disk before it is reported.
class Session {
public:
    /// Takes up the unsaved edits of an earlier run, each as a step that can be undone.
    /// `opening` is what was told of reading the input.
    Session(Collection collection, Store store, Report opening = {});

    [[nodiscard]] const Report& opening() const { return opening_; }
    [[nodiscard]] const Collection& collection() const { return collection_; }
    [[nodiscard]] const Store& store() const { return store_; }

    /// A composite or an accented letter follows the edits of its bases.
    [[nodiscard]] std::shared_ptr<const Version> version(std::size_t index) const;

    /// 0 until the glyph changes, and never the same for two of its states.
    [[nodiscard]] std::size_t revision(std::size_t index) const;

    /// The same for all glyphs together.
    [[nodiscard]] std::size_t revision() const { return revision_; }

    [[nodiscard]] bool is_touched(std::size_t index) const { return touched_.contains(index); }
    [[nodiscard]] bool is_unsaved(std::size_t index) const;
    [[nodiscard]] std::size_t unsaved_count() const;
    [[nodiscard]] std::size_t recovered_count() const { return recovered_count_; }

    /// Why the unsaved edits are not on disk, or else empty.
    [[nodiscard]] const std::string& warning() const { return warning_; }

    /// Names the glyphs that edits have cost their masters. Empty if there are none.
    [[nodiscard]] std::string lost_masters() const;

    /// Writes the unsaved edits again if their file has gone or changed, and so brings `warning` up to date.
    void check_unsaved();

    /// Does nothing if the glyph would stay as it is.
    void commit(std::size_t index, Version next, std::string label);

    /// Each gives the glyph that changed. Throws Error if there is no step to take.
    std::size_t undo() { return step(done_, undone_, "undo"); }
    std::size_t redo() { return step(undone_, done_, "redo"); }

    [[nodiscard]] std::optional<std::string> undo_label() const { return label_of(done_); }
    [[nodiscard]] std::optional<std::string> redo_label() const { return label_of(undone_); }

    /// Writes the output, unless there is an objection to that and no order to `overwrite`. Gives the objection.
    [[nodiscard]] std::optional<std::string> save(bool overwrite);

private:
    struct Touched {
        std::shared_ptr<const Version> current;
        std::shared_ptr<const Version> saved;
        Ancestry ancestry;
        bool had_masters = false;
        std::size_t revision = 0;
    };
    /// Taking a step exchanges its version for the glyph's.
    struct Step {
        std::size_t index = 0;
        std::shared_ptr<const Version> version;
        std::string label;
    };
    using Steps = std::deque<Step>;

    [[nodiscard]] std::shared_ptr<const Version> following_bases(std::size_t index, int depth) const;
    void recover(KeptGlyph kept);
    void record(std::size_t index, Version next, std::string label);
    void exchange(Step& step);
    std::size_t step(Steps& from, Steps& to, std::string_view verb);
    void keep_unsaved();
    [[nodiscard]] static std::optional<std::string> label_of(const Steps& steps);

    Collection collection_;
    Store store_;
    Report opening_;
    std::map<std::size_t, Touched> touched_;
    Steps done_;
    Steps undone_;
    std::size_t revision_ = 0;
    std::size_t recovered_count_ = 0;
    std::string warning_;
};

}  // namespace glyphspline::editor
