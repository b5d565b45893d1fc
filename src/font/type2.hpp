#pragma once

#include <cstddef>

// Type 2 charstrings, as Adobe's Technical Note 5177 and CFF2 define them.

namespace glyphspline::type2 {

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
    escape = 12,
    endchar = 14,
    vsindex = 15,
    blend = 16,
    hstemhm = 18,
    hintmask = 19,
    cntrmask = 20,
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

/// Those that follow `escape`.
enum FlexOperator { hflex = 34, flex = 35, hflex1 = 36, flex1 = 37 };

/// What is added to the operand of a call, to give an index among so many subroutines.
constexpr int subroutine_bias(std::size_t count) {
    return count < 1240 ? 107 : count < 33900 ? 1131 : 32768;
}

}  // namespace glyphspline::type2
