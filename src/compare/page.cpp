#include "compare/page.hpp"

namespace glyphspline {
namespace {

constexpr double margin = 44;
constexpr double column_gap = 36;
constexpr double row_gap = 30;
constexpr double legend_top = 116;
constexpr double density = 1.25;

/// Up to four, and the fewer where that fills the rows as well.
std::size_t column_count(std::size_t panels) {
    if (panels <= 4) return std::max<std::size_t>(panels, 2);
    return panels == 7 || panels == 8 ? 4 : 3;
}

}  // namespace

Page::Page(PictureFormat format, const Heading& heading, std::size_t panel_count, double body_height)
    : columns_(column_count(panel_count)),
      body_height_(body_height),
      legend_(heading.legend, inner_width()),
      canvas_(format, {inner_width() + 2 * margin, row_top((panel_count + columns_ - 1) / columns_) - row_gap + margin},
              palette::paper, density) {
    const Lettering title{.size = 28, .bold = true};
    const Lettering subtitle{15, palette::muted};
    canvas_.text({margin, 70}, shortened(heading.title, title, inner_width()), title);
    canvas_.text({margin, 100}, shortened(heading.subtitle, subtitle, inner_width()), subtitle);
    legend_.draw(canvas_, {margin, legend_top});
}

double Page::inner_width() const {
    return double(columns_) * (panel_width + column_gap) - column_gap;
}

double Page::row_top(std::size_t row) const {
    return legend_top + legend_.size().y + 22 + double(row) * (title_height + body_height_ + row_gap);
}

Box Page::next_panel(const std::string& title, const std::string& aside, bool widens) {
    const Point corner{margin + double(next_ % columns_) * (panel_width + column_gap), row_top(next_ / columns_)};
    const double right = widens ? margin + inner_width() : corner.x + panel_width;
    ++next_;
    const Lettering lettering{.size = 17, .bold = true};
    const Lettering small{14, palette::muted, Align::right};
    canvas_.line(corner, {right, corner.y}, {palette::ink, 1.6});
    canvas_.text(corner + Point{0, 27}, title, lettering);
    canvas_.text({right, corner.y + 27}, shortened(aside, small, right - corner.x - text_width(title, lettering) - 12),
                 small);
    return {corner + Point{0, title_height}, {right, corner.y + title_height + body_height_}};
}

void Page::write_figures(Point top_left, const Figures& figures) {
    constexpr double gutter = 20;
    constexpr double width = (panel_width - gutter) / 2;
    const std::size_t rows = (figures.size() + 1) / 2;
    for (std::size_t i = 0; i < figures.size(); ++i) {
        const Point corner = top_left + Point{i < rows ? 0 : width + gutter, double(i % rows) * figure_row_height};
        canvas_.line(corner, corner + Point{width, 0}, {palette::rule, 0.8});
        canvas_.text(corner + Point{0, 15}, figures[i].first, {12, palette::muted});
        canvas_.text(corner + Point{width, 15}, figures[i].second, {12, palette::ink, Align::right});
    }
}

double picture_height(const Box& content) {
    const double aspect = content.width() > 0 ? content.height() / content.width() : 1;
    return std::round(std::clamp(aspect * Page::panel_width, 240.0, 480.0));
}

}  // namespace glyphspline
