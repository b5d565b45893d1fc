#pragma once

#include <optional>
#include <string>

#include "cli/arguments.hpp"
#include "formats/json.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/fit.hpp"

// The options that several commands share, each beside the function that reads it.

namespace glyphspline::cli {

inline constexpr Option json_option{"--json", "", "Print the report as JSON"};

inline constexpr Option output_option{"--output", "FILE", "Where to write; - is standard output", "-o"};
inline constexpr Option format_option{"--format", "NAME", "The format of the output, in place of its extension"};

struct Output {
    std::string path;
    std::string format;  ///< In lower case, such as "png".
};

/// What `--format` says, or else the extension of `-o`, in lower case.
[[nodiscard]] std::string named_format(const Arguments& arguments);

/// Where `-o` and `--format` say to write; nothing without `-o`. Throws Error unless the format is one of `formats`
/// and the place can be written, so that a mistake shows before any long work.
[[nodiscard]] std::optional<Output> optional_output(const Arguments& arguments,
                                                    const std::vector<std::string_view>& formats);
[[nodiscard]] Output required_output(const Arguments& arguments, const std::vector<std::string_view>& formats);

inline constexpr Option degree_option{"--degree", "N", "The degree, 1 to 7 (default 3)"};
inline constexpr Option order_option{"--order", "N", "The order, which is the degree + 1"};

inline constexpr Option fit_degree_option{"--degree", "N|auto",
                                          "The degree, 1 to 7 (default 3); auto picks one for each spline"};

/// The degrees that a command takes.
struct DegreeRange {
    int least = 1;
    int most = max_degree;
    bool with_automatic = false;  ///< Whether "auto" gives `automatic_degree`.
};

inline constexpr DegreeRange fit_degrees{.with_automatic = true};

/// The degree that `--degree` or `--order` gives.
[[nodiscard]] std::optional<int> given_degree(const Arguments& arguments, DegreeRange range = {});

/// The degree of a fit: a number, or "auto".
[[nodiscard]] Json degree_json(int degree);

inline constexpr Option orders_option{"--orders", "LIST", "The same as orders, which are the degrees + 1"};

/// The degrees that `--degrees`, `--orders`, `--degree` or `--order` gives, each once, or else `otherwise`.
[[nodiscard]] std::vector<int> given_degrees(const Arguments& arguments, DegreeRange range, std::vector<int> otherwise);

inline constexpr Option spline_option{"--spline", "CONTOUR.SPLINE",
                                      "The spline that a parameter or an index refers to"};

[[nodiscard]] SplineAddress spline_address(const Argument& argument);

/// The spline that `--spline` names; by default the first of the first contour.
[[nodiscard]] SplineAddress given_spline(const Arguments& arguments);

inline constexpr Option font_option{"--font", "FONT", "The font that stands in for a document's source"};

inline constexpr Option link_accents_option{"--link-accents", "",
                                            "Make accented letters follow the glyphs that they hold copies of"};

/// `count` numbers, 2 or more, from one end of `range` to the other.
[[nodiscard]] std::vector<double> evenly_spaced(Interval range, int count);

inline constexpr Option tolerance_option{"--tolerance", "LENGTH",
                                         "The most that the outline may move, in font units or ems (default 0.001em)"};
inline constexpr Option curve_tolerance_option{"--curve-tolerance", "LENGTH",
                                               "The most that conversion to cubics or quadratics may move the outline"};

/// In font units, 0 or more. `em` is what the suffix "em" stands for.
[[nodiscard]] std::optional<double> given_tolerance(const Arguments& arguments, double em);

/// In font units, above 0.
[[nodiscard]] std::optional<double> given_curve_tolerance(const Arguments& arguments, double em);

inline constexpr Option threads_option{"--threads", "N", "How many threads to use (default: every core)"};

/// 0 for every core.
[[nodiscard]] int given_threads(const Arguments& arguments);

/// `--threads`, with a progress bar under `label`.
[[nodiscard]] Execution given_execution(const Arguments& arguments, std::string label);

/// --degree N|auto, --order, --tolerance, --points, --corner-angle, --keep-extrema, --fewest, --fast and --threads.
[[nodiscard]] OptionGroup fit_group();

/// Those of them that mean nothing where no fit is made.
inline const OptionNames fit_only_options{"--tolerance",    "--points", "--corner-angle",
                                          "--keep-extrema", "--fewest", "--fast"};

[[nodiscard]] std::optional<double> given_corner_angle(const Arguments& arguments);
[[nodiscard]] FitOptions given_fit_options(const Arguments& arguments, double em);

}  // namespace glyphspline::cli
