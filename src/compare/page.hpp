#pragma once

#include <string>
#include <utility>
#include <vector>

#include "draw/legend.hpp"

namespace glyphspline {

/// Names with their values.
using Figures = std::vector<std::pair<std::string, std::string>>;

/// A sheet: a heading and a legend over a grid of panels, each with a title at its top.
class Page {
public:
    static constexpr double panel_width = 350;
    static constexpr double title_height = 46;
    static constexpr double figure_row_height = 21;

    struct Heading {
        std::string title;
        std::string subtitle;
        std::vector<LegendEntry> legend;
    };

    /// How many panels stand side by side.
    [[nodiscard]] static std::size_t column_count(std::size_t panel_count);

    /// `body_heights` has the height of each panel below its title. A row is as high as its first panel.
    Page(PictureFormat format, const Heading& heading, std::vector<double> body_heights);

    [[nodiscard]] Canvas& canvas() { return canvas_; }

    /// Writes the next panel's title, and gives its body. One that `widens` takes the rest of its row.
    Box next_panel(const std::string& title, const std::string& aside, bool widens = false);

    /// In two columns, down the first and then the second.
    void write_figures(Point top_left, const Figures& figures);

private:
    [[nodiscard]] double inner_width() const;
    [[nodiscard]] double row_top(std::size_t row) const;

    std::size_t columns_;
    std::vector<double> body_heights_;
    Legend legend_;
    Canvas canvas_;
    std::size_t next_ = 0;
};

}  // namespace glyphspline
