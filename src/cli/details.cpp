#include "cli/details.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "formats/text.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::cli {
namespace {

/// A glyph with more would fill thousands of lines.
constexpr std::size_t most_listed_points = 2000;

/// Nothing at the ends of an open spline, where there is only one side.
std::optional<int> continuity_at(const Spline& spline, Knot knot) {
    const Interval domain = spline.domain();
    const bool has_two_sides = spline.is_periodic() || (domain.start < knot.value && knot.value < domain.end);
    return has_two_sides ? std::optional(continuity(spline.degree(), knot)) : std::nullopt;
}

std::vector<Knot> listed_knots(const Spline& spline) {
    return spline.is_periodic() ? breakpoints(spline) : distinct_knots(spline.knots());
}

std::string number(double value) {
    return fmt::format("{:.{}g}", value, std::abs(value) < 1e5 ? 6 : 9);
}

std::string continuity_name(const Spline& spline, Knot knot) {
    const std::optional<int> order = continuity_at(spline, knot);
    if (!order) return spline.domain().contains(knot.value) ? "end" : "-";
    return *order < 0 ? "break" : fmt::format("C{}", *order);
}

/// Labelled rows whose columns belong together, folded so that they fit a terminal.
std::string folded(const std::vector<std::string>& labels, const std::vector<std::vector<std::string>>& columns) {
    constexpr std::size_t room = 76;
    std::string text;
    for (auto column = columns.begin(); column != columns.end();) {
        std::vector<std::vector<std::string>> rows;
        for (const std::string& label : labels) rows.push_back({fmt::format("      {:<14}", label)});
        for (std::size_t width = 0; column != columns.end() && width < room; ++column) {
            for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back((*column)[i]);
            width += 2 + std::ranges::max(*column, {}, &std::string::size).size();
        }
        text += table(rows, "l");
    }
    return text;
}

std::string spline_text(const Spline& spline) {
    std::vector<std::vector<std::string>> knots;
    for (const Knot knot : listed_knots(spline)) {
        knots.push_back({number(knot.value), std::to_string(knot.multiplicity), continuity_name(spline, knot)});
    }
    std::vector<std::vector<std::string>> abscissae;
    for (const double abscissa : greville_abscissae(spline)) abscissae.push_back({number(abscissa)});
    return fmt::format("degree {} (order {}), {}{}{}, {}, domain [{}, {}]\n", spline.degree(), spline.order(),
                       spline.is_periodic() ? "periodic, " : "", spline.is_rational() ? "rational, " : "",
                       counted(spline.points().size(), "control point"), counted(segment_count(spline), "segment"),
                       number(spline.domain().start), number(spline.domain().end)) +
           folded({"knots", "multiplicities", "continuity"}, knots) + folded({"Greville"}, abscissae);
}

std::string contour_text(const Contour& contour, std::size_t index) {
    std::string text =
        fmt::format("  Contour {}{}: {}{}, length {}", index,
                    contour.name.empty() ? "" : " " + printable(json_string(contour.name)),
                    contour.closed ? "closed" : "open", contour.filled ? "" : ", not filled", number(length(contour)));
    text += contour.closed ? fmt::format(", area {}\n", number(signed_area(contour))) : "\n";
    for (std::size_t i = 0; i < contour.splines.size(); ++i) {
        text += fmt::format("    Spline {}.{}: {}", index, i, spline_text(contour.splines[i]));
    }
    return text;
}

Json spline_json(const Spline& spline) {
    Json values = Json::array();
    Json multiplicities = Json::array();
    Json continuities = Json::array();
    for (const Knot knot : listed_knots(spline)) {
        values.push(knot.value);
        multiplicities.push(knot.multiplicity);
        continuities.push(continuity_at(spline, knot));
    }
    return Json::object({{"degree", spline.degree()},
                         {"order", spline.order()},
                         {"periodic", spline.is_periodic()},
                         {"rational", spline.is_rational()},
                         {"control_points", spline.points().size()},
                         {"segments", segment_count(spline)},
                         {"domain", std::vector{spline.domain().start, spline.domain().end}},
                         {"knots", spline.knots()},
                         {"distinct_knots", values},
                         {"multiplicities", multiplicities},
                         {"continuity", continuities},
                         {"greville", greville_abscissae(spline)}});
}

Json contour_json(const Contour& contour) {
    Json splines = Json::array();
    for (const Spline& spline : contour.splines) splines.push(spline_json(spline));
    return Json::object({{"closed", contour.closed},
                         {"filled", !contour.is_center_line()},
                         {"length", length(contour)},
                         {"area", contour.closed ? Json(signed_area(contour)) : Json()},
                         {"splines", splines}});
}

}  // namespace

std::string details_text(const Glyph& glyph) {
    std::vector<std::string> facts;
    if (glyph.id) facts.push_back(fmt::format("id {}", *glyph.id));
    for (const char32_t character : glyph.unicodes) facts.push_back(code_point_name(character));
    if (glyph.advance) facts.push_back("advance " + number(*glyph.advance));
    facts.push_back(counted(control_point_count(glyph), "control point"));
    if (const Box box = bounds(glyph); !box.empty()) {
        facts.push_back(fmt::format("box ({}, {}) to ({}, {})", number(box.min.x), number(box.min.y), number(box.max.x),
                                    number(box.max.y)));
    }
    if (glyph.error_bound) facts.push_back("error bound " + number(*glyph.error_bound));

    const bool is_drawing = glyph.name.empty() && !glyph.id;
    std::string text =
        fmt::format("{}: {}\n", is_drawing ? "Drawing" : "Glyph " + printable(label(glyph)), joined(facts));
    if (control_point_count(glyph) > most_listed_points) {
        return text + fmt::format("  {} of {}: too much to list here; --json gives it all\n",
                                  counted(glyph.contours.size(), "contour"), counted(spline_count(glyph), "spline"));
    }
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) text += contour_text(glyph.contours[i], i);
    return text;
}

Json details_json(const Glyph& glyph) {
    Json contours = Json::array();
    for (const Contour& contour : glyph.contours) contours.push(contour_json(contour));
    const Box box = bounds(glyph);
    return Json::object({{"name", glyph.name},
                         {"id", glyph.id},
                         {"unicodes", glyph.unicodes},
                         {"advance", glyph.advance},
                         {"control_points", control_point_count(glyph)},
                         {"box", box.empty() ? Json() : Json(std::vector{box.min, box.max})},
                         {"error_bound", glyph.error_bound},
                         {"contours", contours}});
}

}  // namespace glyphspline::cli
