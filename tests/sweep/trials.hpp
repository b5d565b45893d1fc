#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline::sweep {

/// One glyph, fitted and judged.
struct Trial {
    std::uint32_t id = 0;
    bool faulty = false;
    std::size_t segments = 0;  ///< Of the source.
    std::size_t control_points = 0;
    double seconds = 0;  ///< Of processor time, for the fit alone.
};

struct Bench {
    unsigned workers = 1;
    double patience = 20;  ///< The seconds of processor time after which a trial counts as hung.

    /// Told of each fault, in whichever process finds it.
    std::function<void(std::uint32_t id, const std::string& fault)> report;
};

/// Tries the glyphs in worker processes, so that a crash or a hang ends one trial and no more.
std::vector<Trial> try_glyphs(const Font& font, const std::vector<std::uint32_t>& ids, const FitOptions& options,
                              const Bench& bench);

}  // namespace glyphspline::sweep
