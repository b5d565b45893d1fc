#pragma once

#include "editor/collection.hpp"
#include "editor/store.hpp"
#include "glyphspline/report.hpp"

// Taking up what an earlier run saved from the same input. A font is known by the document's `source`, and any other
// input by the key "edited_from".

namespace glyphspline::editor {

/// An input that is no font.
struct EditedInput {
    std::string file;      ///< Empty for standard input.
    std::string checksum;  ///< Of its outlines.
};

[[nodiscard]] EditedInput identify(const std::string& file, const Document& whole);

/// Lays the glyphs of the output over the collection, if they were saved from `input` or, without one, from its font.
/// `report` is told of that, or of an output that holds other work.
void continue_saved_work(Collection& collection, Store& store, const std::optional<EditedInput>& input, Report& report);

}  // namespace glyphspline::editor
