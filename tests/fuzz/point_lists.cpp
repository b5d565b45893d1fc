// Any text as the program takes it: its decoding, the choice of a format, point lists, and `--knots`.

#include "formats/input.hpp"
#include "formats/text.hpp"
#include "harness/harness.hpp"

namespace glyphspline::fuzz {
namespace {

/// As Windows would save it.
std::string in_utf16_with_crlf(std::string_view ascii) {
    std::string bytes = "\xFF\xFE";
    for (const char character : ascii) {
        if (character == '\n') bytes += {'\r', 0};
        bytes += {character, 0};
    }
    return bytes;
}

void require_reads_back(const PointList& list) {
    std::string text = list.weights.empty() ? "x,y\n" : "x,y,w\n";
    for (std::size_t i = 0; i < list.points.size(); ++i) {
        text += format_number(list.points[i].x) + ',' + format_number(list.points[i].y);
        text += list.weights.empty() ? "\n" : ',' + format_number(list.weights[i]) + '\n';
    }
    const Input again = required("CSV opens", [&] { return parse_input(in_utf16_with_crlf(text)); });
    require(again.point_lists == std::vector{PointList{"", list.points, list.weights}}, "CSV reads back equal", text);
}

}  // namespace

void run(std::string_view bytes) {
    const std::optional<std::string> text = decode_text(std::string(bytes));
    if (!text) return;  // It would go to FreeType.
    require(is_utf8(*text) && text->find('\r') == std::string::npos, "decoded text is UTF-8 with LF line ends");

    Input input = parse_input(std::string(bytes));
    for (const PointList& list : input.point_lists) require_reads_back(list);
    attempt([&] {
        std::string_view last_line = trimmed(*text);
        last_line.remove_prefix(last_line.find_last_of("#\n") + 1);
        const PolygonOptions options{.knots = parse_knot_vector(last_line), .closed = bytes.size() % 2 == 1};
        require_sound(to_document(input.point_lists, options, input.report.notes));
    });
    for (const std::string& note : input.report.notes) require_one_line(note);
    Report report;
    require_sound(whole_document(std::move(input), report));
}

}  // namespace glyphspline::fuzz
