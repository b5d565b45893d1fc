#pragma once

#include <string>

// Type 2 charstrings, as Adobe's Technical Note 5177 defines them.

namespace glyphspline::font_writer::type2 {

enum Operator {
    hstem = 1,
    vstem = 3,
    vmoveto = 4,
    rlineto = 5,
    hlineto = 6,
    vlineto = 7,
    rrcurveto = 8,
    callsubr = 10,
    subroutine_return = 11,
    endchar = 14,
    hstemhm = 18,
    rmoveto = 21,
    hmoveto = 22,
    vstemhm = 23,
    rcurveline = 24,
    rlinecurve = 25,
    vvcurveto = 26,
    hhcurveto = 27,
    short_integer = 28,
    callgsubr = 29,
    vhcurveto = 30,
    hvcurveto = 31,
    first_operand = 32,
    fixed_point = 255,
};

/// The shortest operand for a value that fits 16 bits before the point.
void append_operand(std::string& bytes, double value);

/// What is added to the operand of a call, to give an index among so many subroutines.
constexpr int subroutine_bias(std::size_t count) {
    return count < 1240 ? 107 : count < 33900 ? 1131 : 32768;
}

}  // namespace glyphspline::font_writer::type2
