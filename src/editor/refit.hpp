#pragma once

#include "editor/session.hpp"

// Fitting again without piling up error.

namespace glyphspline::editor {

/// The outline that a fit of this version starts from: the one that its last fit started from, or the source if it is
/// a plain fit of that, or else its own.
[[nodiscard]] std::shared_ptr<const Glyph> fit_basis(const Collection& collection, std::size_t index,
                                                     const Version& version);

/// The version with the outline of that fit. Its bound is from where the basis came from.
[[nodiscard]] Version refit(const Version& version, const Version::Fit& settings, double em);

}  // namespace glyphspline::editor
