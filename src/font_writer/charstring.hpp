#pragma once

#include <string>

#include "font/type2.hpp"

namespace glyphspline::font_writer {

/// The shortest operand for a value that fits 16 bits before the point.
void append_operand(std::string& bytes, double value);

}  // namespace glyphspline::font_writer
