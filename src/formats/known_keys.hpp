#pragma once

#include "glyphspline/document.hpp"

// The fields that released programs read and set through `unknown_keys`. A key of another shape than its field's is a
// user's own, and stays unknown.

namespace glyphspline {

/// The field, or what a program has put into its key.
[[nodiscard]] std::optional<double> millimetres_per_unit(const Document& document);
[[nodiscard]] std::string name_of(const Contour& contour);

/// For readers: each sets the field and its key.
void set_millimetres_per_unit(Document& document, double millimetres);
void set_name(Contour& contour, const std::string& name);

/// For readers of JSON: fills the fields from their keys.
void read_known_keys(Document& document);
void read_known_keys(Contour& contour);

/// `unknown_keys`, with those of the fields up to date.
[[nodiscard]] UnknownKeys keys_to_write(const Document& document);
[[nodiscard]] UnknownKeys keys_to_write(const Contour& contour);

}  // namespace glyphspline
