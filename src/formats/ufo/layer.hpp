#pragma once

#include "formats/ufo/contents.hpp"
#include "formats/ufo/glif.hpp"

namespace glyphspline::ufo {

/// Whether parts that run opposite ways may overlap, so that turning one of them changes the fill.
[[nodiscard]] bool has_opposed_parts(const Glyph& glyph);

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
        bool has_stored_splines = false;  ///< Its own, or a component's.
    };

    void add_copies(std::size_t component, Glyph& glyph);
    void turn_stored_parts(Entry& entry);

    const FileSource& files_;
    const Contents& contents_;
    Remarks& remarks_;
    std::map<std::string, Entry> glyphs_;
    std::set<std::string> open_;
    std::size_t copied_points_ = 0;
};

}  // namespace glyphspline::ufo
