#include "compare/page.hpp"

namespace glyphspline {
namespace {

constexpr double margin = 44;
constexpr double column_gap = 36;
constexpr double row_gap = 30;
constexpr double legend_top = 116;
constexpr double density = 1.25;

}  // namespace

std::size_t Page::column_count(std::size_t panel_count) {
    if (panel_count <= 4) return std::max<std::size_t>(panel_count, 2);
    return panel_count == 7 || panel_count == 8 ? 4 : 3;
}

Page::Page(PictureFormat format, const Heading& heading, std::vector<double> body_heights)
    : columns_(column_count(body_heights.size())),
      body_heights_(std::move(body_heights)),
      legend_(heading.legend, inner_width()),
      canvas_(
          format,
          {inner_width() + 2 * margin, row_top((body_heights_.size() + columns_ - 1) / columns_) - row_gap + margin},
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
    double top = legend_top + legend_.size().y + row_gap;
    for (std::size_t above = 0; above < row; ++above) top += title_height + body_heights_[above * columns_] + row_gap;
    return top;
}

Box Page::next_panel(const std::string& title, const std::string& aside, bool widens) {
    const Point corner{margin + double(next_ % columns_) * (panel_width + column_gap), row_top(next_ / columns_)};
    const double right = widens ? margin + inner_width() : corner.x + panel_width;
    const double bottom = row_top(next_++ / columns_ + 1) - row_gap;
    const Lettering lettering{.size = 17, .bold = true};
    const Lettering small{14, palette::muted, Align::right};
    canvas_.line(corner, {right, corner.y}, {palette::ink, 1.6});
    canvas_.text(corner + Point{0, 27}, title, lettering);
    canvas_.text({right, corner.y + 27}, shortened(aside, small, right - corner.x - text_width(title, lettering) - 12),
                 small);
    return {corner + Point{0, title_height}, {right, bottom}};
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

}  // namespace glyphspline
