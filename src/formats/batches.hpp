#pragma once

#include <functional>

#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

/// Glyphs a batch at a time, so that a large font is never held whole. A document is one batch.
class Batches {
public:
    Batches(Font font, std::vector<std::uint32_t> ids, int threads);
    explicit Batches(Document whole);

    /// The document without its glyphs.
    [[nodiscard]] const Document& header() const { return header_; }

    [[nodiscard]] std::size_t glyph_count() const { return glyph_count_; }
    [[nodiscard]] double em() const { return em_; }

    /// Lets each batch grow until it parts no composite from its bases.
    void keep_composites_with_bases();

    /// Reads all the remaining glyphs as one batch, and makes components of the copies in accented letters.
    void link_accents();

    /// Empty at the end.
    [[nodiscard]] std::vector<Glyph> next();

    /// It gets the em and some glyphs, with an execution whose progress counts within all batches.
    using Change = std::function<Document(Document, const Execution&)>;

    /// Hands each remaining glyph to `take`, in order and after any `change`. One batch is taken on another thread
    /// while the next is changed, or the cores would wait for a writer.
    void stream(const Change& change, const std::function<void(const Glyph&)>& take, const Execution& execution);

private:
    Document header_;
    std::vector<Glyph> waiting_;
    std::optional<Font> font_;
    std::vector<std::uint32_t> ids_;
    std::vector<std::size_t> last_linked_;  ///< For each of `ids_`, the last index that must share its batch.
    std::size_t glyph_count_ = 0;
    std::size_t taken_ = 0;
    double em_ = 0;
    int threads_ = 0;
};

}  // namespace glyphspline
