#pragma once

#include "font_writer/plan.hpp"

namespace glyphspline::font_writer {

/// Gives an outline to each slot that does not keep its bytes or stay a composite.
void draw_outlines(Plan& plan, const Execution& execution);

/// Reads the outlines back from the finished file, and puts the counts and the bounds in the report.
void read_back(Plan& plan, const std::string& file, const Execution& execution);

/// None for a composite, or for a glyph that is damaged.
[[nodiscard]] std::size_t stored_points(const Font& font, std::uint32_t id);

/// Of the written font and of its source, into the report.
void count_stored_points(Plan& plan, const Font& written, const Execution& execution);

}  // namespace glyphspline::font_writer
