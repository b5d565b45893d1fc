#pragma once

#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"

namespace glyphspline {

/// For a format that has no place for the keys that a user added to a document.
void report_unknown_keys(const Document& document, Report& report);

}  // namespace glyphspline
