#pragma once

#include "formats/ufo/contents.hpp"
#include "formats/ufo/glif.hpp"

namespace glyphspline::ufo {

/// The glyphs of the default layer, each read when it is first asked for.
class Layer {
public:
    Layer(const FileSource& files, const Contents& contents, Remarks& remarks)
        : files_(files), contents_(contents), remarks_(remarks) {}

    /// Reads a glyph and its components, but copies nothing yet. Throws Error if it is among its own components, or
    /// if the glyphs read so far would have too many points.
    void read(const std::string& name);

    /// Its contours include those of its components.
    const Glif& get(const std::string& name);

private:
    struct Entry {
        Glif glif;
        std::size_t point_count = 0;  ///< With those of its components.
        std::size_t depth = 0;        ///< Of its components within each other.
        bool is_drawn = false;
    };

    void draw_in(const Component& component, Glyph& glyph);

    const FileSource& files_;
    const Contents& contents_;
    Remarks& remarks_;
    std::map<std::string, Entry> glyphs_;
    std::set<std::string> open_;
    std::size_t copied_points_ = 0;
};

}  // namespace glyphspline::ufo
