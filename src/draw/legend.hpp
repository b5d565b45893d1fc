#pragma once

#include <optional>
#include <string>
#include <vector>

#include "draw/canvas.hpp"

namespace glyphspline {

/// A swatch of any of a patch, a line and a marker, and what it stands for.
struct LegendEntry {
    std::string name;
    std::optional<Pen> line;
    std::optional<Marker> marker;
    std::optional<Color> patch;
};

/// Entries from left to right, in as many rows as `width` calls for.
class Legend {
public:
    Legend(std::vector<LegendEntry> entries, double width, Color color = palette::muted);

    /// Wider than was asked for if one entry is.
    [[nodiscard]] Point size() const { return size_; }

    void draw(Canvas& canvas, Point top_left) const;

private:
    std::vector<LegendEntry> entries_;
    std::vector<Point> places_;
    Lettering lettering_;
    Point size_;
};

}  // namespace glyphspline
