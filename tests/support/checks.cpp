#include "support/checks.hpp"

#include <fmt/format.h>

#include <ostream>

#include "glyphspline/error.hpp"

namespace glyphspline {

std::ostream& operator<<(std::ostream& stream, Point point) {
    return stream << fmt::format("({}, {})", point.x, point.y);
}

namespace test {

using boost::test_tools::predicate_result;

predicate_result near(Point actual, Point expected, double tolerance) {
    predicate_result result(distance(actual, expected) <= tolerance);
    if (!result) result.message() << actual << " is not within " << tolerance << " of " << expected;
    return result;
}

predicate_result near(double actual, double expected, double tolerance) {
    predicate_result result(std::abs(actual - expected) <= tolerance);
    if (!result) result.message() << fmt::format("{} is not within {} of {}", actual, tolerance, expected);
    return result;
}

predicate_result refuses(const std::function<void()>& action, std::string_view words) {
    predicate_result result(false);
    try {
        action();
        result.message() << "nothing was thrown";
    } catch (const Error& error) {
        result = std::string_view(error.what()).find(words) != std::string_view::npos;
        result.message() << "the message was: " << error.what();
    }
    return result;
}

}  // namespace test
}  // namespace glyphspline
