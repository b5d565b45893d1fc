#pragma once

#include <boost/test/unit_test.hpp>
#include <functional>
#include <iosfwd>
#include <string_view>

#include "glyphspline/point.hpp"

namespace glyphspline {

std::ostream& operator<<(std::ostream& stream, Point point);

namespace test {

/// For BOOST_TEST: whether two values are no farther apart than `tolerance`.
boost::test_tools::predicate_result near(Point actual, Point expected, double tolerance = 1e-9);
boost::test_tools::predicate_result near(double actual, double expected, double tolerance = 1e-9);

/// For BOOST_TEST: whether `action` throws Error with a message that holds `words`.
boost::test_tools::predicate_result refuses(const std::function<void()>& action, std::string_view words);

}  // namespace test
}  // namespace glyphspline
