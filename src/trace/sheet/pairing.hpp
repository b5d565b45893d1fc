#pragma once

#include "glyphspline/report.hpp"
#include "trace/sheet/rows.hpp"

namespace glyphspline::tracing {

struct Pairing {
    /// With their parts joined. Those that the text seems to lack have no character.
    std::vector<Letter> letters;

    /// Empty if each character has a letter and each letter a character. Otherwise it names the rows that differ.
    std::string mismatch;
};

/// Gives the letters, of which there is at least one, their characters. They are about `size` tall.
/// `report` is told of marks that are left out, and of parts that are joined on weak evidence.
Pairing pair_with_text(std::vector<Letter> letters, std::span<const Character> text, double size, Report& report);

}  // namespace glyphspline::tracing
