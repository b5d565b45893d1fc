// fit FONT OUT.json: fits the letter g at each degree, and saves the results.

#include <glyphspline/error.hpp>
#include <glyphspline/files.hpp>
#include <glyphspline/fit.hpp>
#include <glyphspline/font.hpp>
#include <iostream>

int main(int argc, char** argv) try {
    using namespace glyphspline;
    if (argc != 3) throw Error(ErrorCode::invalid_argument, "usage: fit FONT OUT.json");

    const Font font = Font::open(argv[1]);
    const Glyph source = font.glyph(font.find_character('g').value_or(0));
    std::cout << "source: " << control_point_count(source) << " points\n";

    Document document{.units_per_em = font.info().units_per_em};
    for (int degree = 2; degree <= 7; ++degree) {
        Glyph fitted = fit(source, *document.units_per_em, {.degree = degree});
        std::cout << "degree " << degree << ": " << control_point_count(fitted) << " points, within "
                  << *fitted.error_bound << '\n';
        document.glyphs.push_back({.name = "g." + std::to_string(degree),
                                   .advance = fitted.advance,
                                   .error_bound = fitted.error_bound,
                                   .contours = fitted.contours});
    }
    save_document(document, argv[2]);
} catch (const glyphspline::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
