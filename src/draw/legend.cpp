#include "draw/legend.hpp"

namespace glyphspline {
namespace {

constexpr double row_height = 22;
constexpr double swatch_width = 24;
constexpr double name_offset = swatch_width + 8;
constexpr double entry_gap = 24;

}  // namespace

Legend::Legend(std::vector<LegendEntry> entries, double width, Color color)
    : entries_(std::move(entries)), lettering_{.color = color} {
    Point next;
    for (const LegendEntry& entry : entries_) {
        const double entry_width = name_offset + text_width(entry.name, lettering_);
        if (next.x > 0 && next.x + entry_width > width) next = {0, next.y + row_height};
        places_.push_back(next);
        size_ = {std::max(size_.x, next.x + entry_width), next.y + row_height};
        next.x += entry_width + entry_gap;
    }
}

void Legend::draw(Canvas& canvas, Point top_left) const {
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const LegendEntry& entry = entries_[i];
        const Point left = top_left + places_[i] + Point{0, row_height / 2};
        const Point right = left + Point{swatch_width, 0};
        const Point up{0, -5};
        if (entry.patch) canvas.fill(std::array{left - up, left + up, right + up, right - up}, *entry.patch);
        if (entry.line) canvas.line(left, right, *entry.line);
        if (entry.marker) canvas.mark((left + right) / 2, *entry.marker);
        canvas.text(left + Point{name_offset, middle_to_baseline * lettering_.size}, entry.name, lettering_);
    }
}

}  // namespace glyphspline
