#pragma once

#include "formats/ufo/contents.hpp"
#include "formats/ufo/glif.hpp"

namespace glyphspline::ufo {

/// The glyphs of the default layer, each read when it is first asked for.
class Layer {
public:
    Layer(const FileSource& files, const Contents& contents, Remarks& remarks)
        : files_(files), contents_(contents), remarks_(remarks) {}

    /// Its contours include those of its components. Throws Error if it is among its own components.
    const Glif& get(const std::string& name);

private:
    void draw_in(const Component& component, Glyph& glyph);

    const FileSource& files_;
    const Contents& contents_;
    Remarks& remarks_;
    std::map<std::string, Glif> glyphs_;
    std::set<std::string> open_;
    std::size_t copied_points_ = 0;
};

}  // namespace glyphspline::ufo
