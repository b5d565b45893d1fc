#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "design/elliptical_offset.hpp"
#include "design/embolden.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/fair.hpp"
#include "glyphspline/operations.hpp"

// Every operation on outlines, with its parameters. A row of the table in table.cpp is an option of `refine`, a
// function of the Python package, a `Step` in C++ and an edit that the editor's server takes.

namespace glyphspline::operations {

struct Parameter {
    enum class Kind { flag, whole, number, length, positive_length, numbers, lengths, word };

    std::string_view name;
    Kind kind = Kind::number;
    std::string_view
        placeholder;        ///< For help, such as "DX,DY". Of a word, its choices: "mitre|round", the default first.
    std::string_view help;  ///< Of one that may be left out.
    std::size_t count = 1;  ///< Of its numbers; 0 for one or more.
    Interval range{-INFINITY, INFINITY};

    [[nodiscard]] std::vector<std::string_view> choices() const;

    /// The choice that `word` spells. A mitre is also a miter, as in SVG.
    [[nodiscard]] std::optional<std::string_view> find_choice(std::string_view word) const;
};

enum class Scope {
    glyph,     ///< It applies to all of a glyph.
    outlines,  ///< The same, and it redraws them, so it matters which contours are closed.
    ink,       ///< The same, but it passes over centre lines.
    splines,   ///< It applies to every spline, or only to the one that "spline" names.
    spline,    ///< Its parameter or index refers to one spline of one glyph.
    points,    ///< The same, and it moves control points, so a report names the segments that change.
};

/// How an operation treats a composite whose bases it changes too.
enum class Composites {
    by_parts,  ///< It changes the glyph's own contours, and the copies follow their bases.
    by_fills,  ///< The same, unless the parts touch.
    by_pen,    ///< The same, unless they come to touch, or a component's transform would change the pen.
    arranged,  ///< The copies follow their bases, and `emboldened` places them anew.
    whole,     ///< It changes the copies as it does their bases.
};

struct Changed {
    Glyph glyph;

    /// Of an approximation: a bound on how far it moved the outline.
    std::optional<double> error_bound;
    bool missed_tolerance = false;

    /// Of fairing: before and after.
    std::optional<std::pair<Fairness, Fairness>> fairness;
};

class Call;

struct Operation {
    std::string_view name;
    std::string_view summary;
    Scope scope;
    Changed (*apply)(Glyph, const Call&);
    std::vector<Parameter> required;
    std::vector<Parameter> optional;
    bool approximates = false;
    Composites composites = Composites::by_parts;
    bool makes_style = false;  ///< Of a whole font, which it needs at once and with its accents linked.

    [[nodiscard]] bool refers_to_spline() const { return scope == Scope::spline || scope == Scope::points; }
    [[nodiscard]] bool takes_masters() const { return name == "fair"; }  ///< All at once, and not one by one.
    [[nodiscard]] bool redraws() const { return scope == Scope::outlines || scope == Scope::ink; }

    /// The required ones, the optional ones, and "spline" and "tolerance" where they apply.
    [[nodiscard]] std::vector<Parameter> parameters() const;
};

[[nodiscard]] std::span<const Operation> all_operations();

/// Null if there is none of that name.
[[nodiscard]] const Operation* find_operation(std::string_view name);

/// An operation with values that suit its parameters.
class Call {
public:
    /// Throws Error for any that is missing, unknown or out of range. The contours of a point list have no direction or
    /// fill of their own.
    Call(const Step& step, double em, bool is_point_list = false);

    /// Of a glyph with masters, it changes them all.
    [[nodiscard]] Changed operator()(Glyph glyph) const;

    [[nodiscard]] Call with_tolerance(double tolerance) const;

    [[nodiscard]] const Operation& operation() const { return *operation_; }
    [[nodiscard]] double em() const { return em_; }
    [[nodiscard]] bool is_point_list() const { return is_point_list_; }

    [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
    [[nodiscard]] const std::vector<double>& numbers(std::string_view name) const;
    [[nodiscard]] double number(std::string_view name, double otherwise = 0) const;
    [[nodiscard]] int whole(std::string_view name) const { return int(number(name)); }
    [[nodiscard]] Point point(std::string_view name) const { return {numbers(name)[0], numbers(name)[1]}; }
    [[nodiscard]] bool is(std::string_view name, std::string_view word) const;

    /// By default a thousandth of the em, and the first spline of the first contour.
    [[nodiscard]] double tolerance() const;
    [[nodiscard]] SplineAddress address() const;

    design::Proportions proportions;                           ///< Of the font, for an operation that makes a style.
    design::PenOffset pen_offset = design::elliptical_offset;  ///< How a bold's edges are moved.

private:
    const Operation* operation_;
    StepValues values_;
    double em_;
    bool is_point_list_;
};

}  // namespace glyphspline::operations
