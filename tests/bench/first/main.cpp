// A glyph's first mask from an open font, as a text renderer that caches bitmaps sees it: through the shared C library
// with no fit, beside FreeType's unhinted loading and rendering.

#include <fmt/format.h>
#include <freetype/freetype.h>
#include <freetype/ftfntfmt.h>
#include <glyphspline/glyphspline.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <stdexcept>

#include "harness/harness.hpp"

namespace {

using namespace glyphspline;

constexpr int pixels_per_em = 16;
constexpr int rounds = 21;

using GlyphIds = std::vector<std::uint32_t>;

void require(bool succeeded, const std::string& path) {
    if (!succeeded) throw std::runtime_error(path + " cannot be opened or drawn");
}

class FreeTypeFace {
public:
    explicit FreeTypeFace(const std::string& path) {
        require(!FT_Init_FreeType(&library_) && !FT_New_Face(library_, path.c_str(), 0, &face_) &&
                    !FT_Set_Pixel_Sizes(face_, 0, pixels_per_em),
                path);
    }
    FreeTypeFace(const FreeTypeFace&) = delete;
    FreeTypeFace& operator=(const FreeTypeFace&) = delete;
    ~FreeTypeFace() { FT_Done_FreeType(library_); }

    [[nodiscard]] FT_Face get() const { return face_; }

private:
    FT_Library library_ = nullptr;
    FT_Face face_ = nullptr;
};

double freetype_seconds(const std::string& path, const GlyphIds& ids) {
    const FreeTypeFace face(path);
    const double start = bench::thread_seconds();
    for (const std::uint32_t id : ids) {
        require(!FT_Load_Glyph(face.get(), id, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP | FT_LOAD_RENDER), path);
    }
    return bench::thread_seconds() - start;
}

double our_seconds(const std::string& path, const GlyphIds& ids, double units_per_em) {
    const gsp_font_options options{.size = sizeof options, .exact = 1};
    gsp_font* font = nullptr;
    require(gsp_font_open(path.c_str(), &options, &font, nullptr) == GSP_OK, path);
    const std::unique_ptr<gsp_font, decltype(&gsp_font_destroy)> owner(font, gsp_font_destroy);
    const double scale = pixels_per_em / units_per_em;
    const gsp_matrix to_pixels{scale, 0, 0, -scale, 0, 0};
    std::vector<std::uint8_t> pixels;
    const double start = bench::thread_seconds();
    for (const std::uint32_t id : ids) {
        gsp_pixel_box box;
        require(gsp_glyph_get_pixel_box(font, id, &to_pixels, &box, nullptr) == GSP_OK, path);
        pixels.resize(std::size_t(box.width) * box.height);
        require(gsp_glyph_draw_mask(font, id, &to_pixels, &box, pixels.data(), box.width, nullptr) == GSP_OK, path);
    }
    return bench::thread_seconds() - start;
}

/// The median for one glyph: ours, then FreeType's. Each round opens the font anew, which is not timed.
std::array<double, 2> seconds_a_glyph(const std::string& path, FT_Face face) {
    GlyphIds ids;
    for (char32_t character = '!'; character <= '~'; ++character) ids.push_back(FT_Get_Char_Index(face, character));
    std::array<std::vector<double>, 2> times;
    for (int round = 0; round < rounds; ++round) {
        times[0].push_back(our_seconds(path, ids, face->units_per_EM));
        times[1].push_back(freetype_seconds(path, ids));
    }
    for (std::vector<double>& each : times) std::ranges::sort(each);
    return {times[0][rounds / 2] / double(ids.size()), times[1][rounds / 2] / double(ids.size())};
}

void measure(bench::Session& session) {
    std::vector<std::vector<std::string>> rows{
        {"First mask at 16 px, us", "glyphspline", "FreeType", "FreeType / ours"}};
    std::map<std::string, std::array<double, 2>> totals;
    for (const std::string& path : session.fonts()) {
        const FreeTypeFace face(path);
        const auto [ours, theirs] = seconds_a_glyph(path, face.get());
        rows.push_back({path.substr(path.rfind('/') + 1), fmt::format("{:.1f}", 1e6 * ours),
                        fmt::format("{:.1f}", 1e6 * theirs), fmt::format("{:.2f}", theirs / ours)});
        auto& total =
            totals[FT_Get_Font_Format(face.get()) == std::string_view("TrueType") ? "first-ttf" : "first-cff"];
        total = {total[0] + ours, total[1] + theirs};
    }
    bench::print_table(rows);
    for (const auto& [name, total] : totals) session.ratios.emplace_back(name, total[1] / total[0]);
}

}  // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, measure);
}
