#pragma once

#include "trace/scanner.hpp"

namespace glyphspline::bench {

/// potrace at its default settings, which takes two tones only. It is helped as mkbitmap would help it, and more: a
/// grey scan is smoothed, enlarged `zoom` times and cut at the true middle tone, and specks are dropped.
Glyph potrace_glyph(const test::Scan& scan, const test::Scanner& scanner, int zoom);

}  // namespace glyphspline::bench
