#include "draw/pages.hpp"

#include "draw/view.hpp"
#include "error/refuse.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t max_pages = 100'000;

/// Rounding must not turn away what just fits. In points.
constexpr double page_slack = 1e-6;

bool follows_form_feed(const Layout::Line& line, std::string_view text) {
    return line.begin > 0 && text[line.begin - 1] == '\f';
}

}  // namespace

double usual_page_margin(Point page_size) {
    constexpr double two_centimetres = 72 * 2 / 2.54;
    return std::min(two_centimetres, std::min(page_size.x, page_size.y) / 10);
}

Point room_on_page(const RenderOptions& style) {
    const Point size = style.page_size.value_or(Point{});
    check_picture_size(PictureFormat::pdf, size);
    const auto& [top, right, bottom, left] = style.margin;
    const Point room = size - Point{left + right, top + bottom};
    if (!(room.x > 0 && room.y > 0))
        refuse("the margins leave no room on a page of {:g} x {:g} points", size.x, size.y);
    return room;
}

Pages paginate(const Layout& layout, const RenderOptions& style) {
    const Point room = room_on_page(style);
    const auto fits = [&](const Box& box) {
        return style.scale * box.width() <= room.x + page_slack && style.scale * box.height() <= room.y + page_slack;
    };
    const std::span lines = layout.lines;
    const bool starts_right = layout.vertical && !lines.empty() && lines.back().origin.x <= lines.front().origin.x;
    const Point start{style.margin.left + (starts_right ? room.x : 0), style.margin.top};
    Pages book{*style.page_size};
    for (std::size_t first = 0, next = 0; first < lines.size(); first = next) {
        Box taken = lines[next++].extent;
        if (!fits(taken)) {
            refuse("a line of {:g} x {:g} points does not fit within the page's margins, which leave {:g} x {:g}",
                   style.scale * taken.width(), style.scale * taken.height(), room.x, room.y);
        }
        for (; next < lines.size() && !follows_form_feed(lines[next], layout.text); ++next) {
            Box more = taken;
            more.include(lines[next].extent);
            if (!fits(more)) break;
            taken = more;
        }
        if (book.pages.size() == max_pages) refuse_too_large("the text needs over {} pages, the limit", max_pages);
        const Point corner = taken.empty() ? Point{} : Point{starts_right ? taken.max.x : taken.min.x, taken.max.y};
        book.pages.push_back({lines.subspan(first, next - first), placing(corner, start, style.scale)});
    }
    if (book.pages.empty()) book.pages.emplace_back();
    return book;
}

}  // namespace glyphspline
