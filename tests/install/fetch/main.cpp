#include <cstdio>
#include <glyphspline/spline.hpp>

int main() {
    const auto spline = glyphspline::Spline::open(3, {{-1, 0}, {0, 1}, {1, 0}, {0, -1}});
    std::printf("%g\n", evaluate(spline, 0.5).x);
}
