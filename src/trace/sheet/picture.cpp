#include "trace/sheet/picture.hpp"

#include <fmt/format.h>

namespace glyphspline::tracing {
namespace {

// From Okabe and Ito's palette.
constexpr std::string_view paired_color = "#0072b2";
constexpr std::string_view unpaired_color = "#d55e00";

std::string path_data(const Letter& letter) {
    std::string data;
    for (const Blob& blob : letter.blobs) {
        for (const Loop& loop : blob.loops) {
            for (int i = 0; i < loop.size(); i += samples_per_blur)
                data += fmt::format("{}{:.1f},{:.1f}", i == 0 ? 'M' : ' ', loop[i].x, -loop[i].y);
            data += 'Z';
        }
    }
    return data;
}

std::string draw_letter(const Letter& letter, double size) {
    const Box box = inflated(letter.box(), size / 25);
    // A reference keeps any character from being markup. XML has none for U+FFFE and U+FFFF.
    const std::string label = letter.character
                                  ? fmt::format("&#{};", std::uint32_t(letter.character->code | 1) == 0xFFFF
                                                             ? 0xFFFD
                                                             : std::uint32_t(letter.character->code))
                                  : "extra";
    return fmt::format(
        "<path d=\"{0}\"/>\n"
        "<rect x=\"{1:.1f}\" y=\"{2:.1f}\" width=\"{3:.1f}\" height=\"{4:.1f}\" fill=\"none\" stroke=\"{5}\"/>\n"
        "<text x=\"{6:.1f}\" y=\"{7:.1f}\" fill=\"{5}\">{8}</text>\n",
        path_data(letter), box.min.x, -box.max.y, box.width(), box.height(),
        letter.character ? paired_color : unpaired_color, box.center().x, -box.max.y - size / 10, label);
}

}  // namespace

std::string draw_found(std::span<const Letter> letters, const Baselines& baselines, double size) {
    Box ink;
    for (const Letter& letter : letters) ink.include(letter.box());
    Box page = inflated(ink, 0.7 * size);
    page.min.x -= size;
    std::string svg = fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{0:.1f} {1:.1f} {2:.1f} {3:.1f}\" "
        "stroke-width=\"{4:.2f}\" "
        "font-family=\"sans-serif\" font-size=\"{5:.1f}\" text-anchor=\"middle\">\n"
        "<rect x=\"{0:.1f}\" y=\"{1:.1f}\" width=\"{2:.1f}\" height=\"{3:.1f}\" fill=\"white\"/>\n",
        page.min.x, -page.max.y, page.width(), page.height(), size / 50, 0.33 * size);
    for (const auto& [row, baseline] : baselines) {
        const double left = ink.min.x - 0.3 * size;
        svg += fmt::format(
            "<path d=\"M{:.1f},{:.1f} {:.1f},{:.1f}\" stroke=\"#999\"/>\n"
            "<text x=\"{:.1f}\" y=\"{:.1f}\" fill=\"#555\">row {}</text>\n",
            left, -baseline.at(left), ink.max.x, -baseline.at(ink.max.x), left - 0.7 * size, -baseline.at(left),
            row + 1);
    }
    for (const Letter& letter : letters) svg += draw_letter(letter, size);
    return svg + "</svg>\n";
}

}  // namespace glyphspline::tracing
