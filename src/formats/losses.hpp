#pragma once

#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"

namespace glyphspline {

/// For a format that has no place for the keys that a user added to a document.
void report_unknown_keys(const Document& document, Report& report);

/// Leaves the default master alone, for a format that holds no others, and says so.
void drop_masters(Document& document, Report& report);

/// Names the components and anchors that a drawing loses. Those of a source font are still there, like its kerning.
void report_lost_parts(const Document& document, bool holds_anchors, Report& report);

/// For a format that holds centre lines, but not how they are painted.
void report_lost_strokes(const Document& document, Report& report);

}  // namespace glyphspline
