// From a point list and a knot vector, as people give them, to a spline.

#include "formats/known_keys.hpp"
#include "formats/point_list.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "glyphspline/knots.hpp"

namespace glyphspline {
namespace {

using KnotForm = KnotVector::Form;

constexpr int default_degree = 3;

void add_knots(std::string_view word, std::vector<double>& knots) {
    constexpr double max_multiplicity = 100;
    const std::size_t mark = word.find_first_of(":x*^");
    const std::optional<double> value = parse_number(word.substr(0, mark));
    const std::optional<double> times = mark == std::string_view::npos ? 1 : parse_number(word.substr(mark + 1));
    if (!value || !times || *times != std::floor(*times) || *times < 1 || *times > max_multiplicity) {
        refuse_input("{} is not a knot, a knot with its multiplicity (0:4), clamped, uniform or chord-length",
                     excerpt(word));
    }
    if (!knots.empty() && *value < knots.back()) {
        refuse_input("knots must not decrease, but {} comes after {}", *value, knots.back());
    }
    knots.insert(knots.end(), std::size_t(*times), within_limit(*value));
}

/// The short form leaves out the first knot and the last, which shape nothing.
std::vector<double> in_full(const std::vector<double>& knots, std::size_t point_count, int degree, Notes& notes) {
    const std::size_t full = point_count + degree + 1;
    if (knots.size() == full) return knots;
    if (knots.size() != full - 2) {
        refuse_input("{} points at degree {} need {} knots, or {} in the short form, not {}", point_count, degree, full,
                     full - 2, knots.size());
    }
    notes.push_back(fmt::format("read the {} knots in the short form for degree {}, with one fewer at each end",
                                knots.size(), degree));
    return knots_from_short_form(knots);
}

/// Empty for a spline's default knots.
std::vector<double> make_knots(const KnotVector& given, const PointList& list, int degree, bool periodic,
                               Notes& notes) {
    if (given.form == KnotForm::chord_length) return chord_length_knots(degree, list.points, periodic);
    if (given.form == KnotForm::listed) {
        return periodic ? given.values : in_full(given.values, list.points.size(), degree, notes);
    }
    if (given.form == KnotForm::clamped || periodic) return {};
    return uniform_knots(degree, list.points.size());
}

Spline shape(const PointList& list, const PolygonOptions& options, Notes& notes) {
    const std::ptrdiff_t count = std::ssize(list.points);
    if (count < 2) refuse_input("a curve needs at least 2 points, not {}", count);
    const int own_degree = list.knots.empty() ? default_degree : int(std::ssize(list.knots) - count - 1);
    int degree = options.degree.value_or(own_degree);
    if (degree >= count) {
        degree = int(count - 1);
        notes.push_back(fmt::format("{} has only {} points, so it gets degree {} (order {})",
                                    list.name.empty() ? "the list" : excerpt(list.name), count, degree, degree + 1));
    }
    if (!list.knots.empty() && !options.knots) {
        if (degree == own_degree && !options.closed) return Spline::open(degree, list.points, list.knots, list.weights);
        notes.push_back(
            fmt::format("set aside the file's knots, which are for an open spline of degree {}", own_degree));
    }
    std::vector<double> knots = make_knots(options.knots.value_or(KnotVector()), list, degree, options.closed, notes);
    return (options.closed ? Spline::periodic : Spline::open)(degree, list.points, std::move(knots), list.weights);
}

}  // namespace

KnotVector parse_knot_vector(std::string_view text) {
    const std::string name = lower_case(trimmed(text));
    if (name == "clamped") return {KnotForm::clamped};
    if (name == "uniform") return {KnotForm::uniform};
    if (name == "chord" || name == "chord-length" || name == "chord length") return {KnotForm::chord_length};
    KnotVector knots{KnotForm::listed};
    for (const std::string_view word : split(text, " \t\n,;()[]{}")) add_knots(word, knots.values);
    if (knots.values.empty()) refuse_input("no knots are given");
    return knots;
}

Spline to_spline(const PointList& list, const PolygonOptions& options, Notes& notes) {
    if (list.name.empty()) return shape(list, options, notes);
    return within([&] { return "list " + excerpt(list.name); }, [&] { return shape(list, options, notes); });
}

Document to_document(const std::vector<PointList>& lists, const PolygonOptions& options, Notes& notes) {
    Document document;
    Glyph& glyph = document.glyphs.emplace_back();
    for (const PointList& list : lists) {
        Contour& contour = glyph.contours.emplace_back();
        const Spline& spline = contour.splines.emplace_back(to_spline(list, options, notes));
        contour.closed = meets_as_typed(spline, spline);
        set_name(contour, list.name);
    }
    return document;
}

}  // namespace glyphspline
