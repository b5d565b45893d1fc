// A cached outline, through the shared C library and all the way into a pen, beside FreeType's loading of the glyph.

#include <fmt/format.h>
#include <freetype/freetype.h>
#include <glyphspline/glyphspline.h>

#include <memory>
#include <stdexcept>

#include "harness/harness.hpp"

namespace {

using namespace glyphspline;

constexpr int passes = 50;  // Over the glyphs in each timing, so that one lasts long enough for the clock.

template <class... Coordinates>
void add_up(void* sum, Coordinates... coordinates) {
    *static_cast<double*>(sum) += (coordinates + ... + 1);
}

constexpr gsp_pen pen{add_up<double, double>, add_up<double, double>, add_up<double, double, double, double>,
                      add_up<double, double, double, double, double, double>, add_up<>};

using Font = std::unique_ptr<gsp_font, decltype(&gsp_font_destroy)>;

Font fitted_font(const std::string& path, int degree) {
    const gsp_fit_options fit{.size = sizeof fit, .degree = degree};
    const gsp_font_options options{.size = sizeof options, .fit = &fit};
    gsp_font* font = nullptr;
    gsp_error error;
    if (gsp_font_open(path.c_str(), &options, &font, &error) != GSP_OK) throw std::runtime_error(error.message);
    return {font, gsp_font_destroy};
}

void draw(const Font& font, const std::vector<std::uint32_t>& ids, int times) {
    double sum = 0;
    gsp_error error;
    for (int pass = 0; pass < times; ++pass) {
        for (const std::uint32_t id : ids) {
            if (gsp_glyph_outline(font.get(), id, 0, &pen, &sum, &error)) throw std::runtime_error(error.message);
        }
    }
    bench::keep(sum);
}

/// Unscaled and unhinted, which is the least work that FreeType can be asked for.
void load(FT_Face face, const std::vector<std::uint32_t>& ids) {
    for (int pass = 0; pass < passes; ++pass) {
        for (const std::uint32_t id : ids) {
            if (FT_Load_Glyph(face, id, FT_LOAD_NO_SCALE)) throw std::runtime_error("FreeType cannot load a glyph");
        }
    }
}

std::vector<std::string> measure(FT_Library library, const std::string& path, bench::Session& session) {
    FT_Face face = nullptr;
    if (FT_New_Face(library, path.c_str(), 0, &face)) throw std::runtime_error(path + ": FreeType cannot open it");
    std::vector<std::uint32_t> ids;
    for (char32_t character = '!'; character <= '~'; ++character) ids.push_back(FT_Get_Char_Index(face, character));

    const Font cubic = fitted_font(path, 3);
    const Font quintic = fitted_font(path, 5);
    const double start = bench::thread_seconds();
    draw(cubic, ids, 1);
    const double first_use = (bench::thread_seconds() - start) / double(ids.size());
    const std::vector<double> seconds = bench::median_seconds(
        {[&] { draw(cubic, ids, passes); }, [&] { draw(quintic, ids, passes); }, [&] { load(face, ids); }});

    const std::string name = path.substr(path.rfind('/') + 1);
    session.ratios.emplace_back(name + ", degree 3", seconds[2] / seconds[0]);
    session.ratios.emplace_back(name + ", degree 5", seconds[2] / seconds[1]);
    std::vector<std::string> row{name, fmt::format("{:.2f}", 1e3 * first_use)};
    for (const double time : seconds) row.push_back(fmt::format("{:.0f}", 1e9 * time / passes / double(ids.size())));
    for (const int ours : {0, 1}) row.push_back(fmt::format("{:.1f}", seconds[2] / seconds[ours]));
    return row;
}

}  // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, [](bench::Session& session) {
        FT_Library library = nullptr;
        if (FT_Init_FreeType(&library)) throw std::runtime_error("FreeType cannot start");
        const std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> owner(library, FT_Done_FreeType);
        std::vector<std::vector<std::string>> rows{
            {"Font", "First use, ms", "Degree 3, ns", "Degree 5, ns", "FT_Load_Glyph, ns", "Ratio 3", "Ratio 5"}};
        for (const std::string& path : session.fonts()) rows.push_back(measure(library, path, session));
        bench::print_table(rows);
    });
}
