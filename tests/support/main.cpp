#define BOOST_TEST_MODULE glyphspline
#include <boost/test/unit_test.hpp>
