// A glyph's first mask from an open font, as a text renderer that caches bitmaps sees it: through the C library with no
// fit, beside FreeType's unhinted loading and rendering.

#include <fmt/format.h>
#include <freetype/freetype.h>
#include <freetype/ftfntfmt.h>
#include <freetype/ftmm.h>
#include <glyphspline/glyphspline.h>
#include <malloc.h>

#include <algorithm>
#include <array>
#include <future>
#include <map>
#include <memory>
#include <numeric>
#include <stdexcept>

#include "harness/harness.hpp"

namespace {

using namespace glyphspline;

constexpr int pixels_per_em = 16;
constexpr int rounds = 21;

using GlyphIds = std::vector<std::uint32_t>;
using Row = std::vector<std::string>;

void require(bool succeeded) {
    if (!succeeded) throw std::runtime_error("a font cannot be opened or drawn");
}

double seconds_of(const auto& task) {
    const double start = bench::thread_seconds();
    task();
    return bench::thread_seconds() - start;
}

class FreeTypeFace {
public:
    explicit FreeTypeFace(const std::string& path) {
        static FT_Library library = nullptr;
        require((library || !FT_Init_FreeType(&library)) && !FT_New_Face(library, path.c_str(), 0, &face_) &&
                !FT_Set_Pixel_Sizes(face_, 0, pixels_per_em));
    }
    FreeTypeFace(const FreeTypeFace&) = delete;
    FreeTypeFace& operator=(const FreeTypeFace&) = delete;
    ~FreeTypeFace() { FT_Done_Face(face_); }

    [[nodiscard]] FT_Face get() const { return face_; }

    [[nodiscard]] GlyphIds ids(char32_t first, std::size_t count) const {
        GlyphIds found(count);
        for (std::uint32_t& id : found) id = FT_Get_Char_Index(face_, first++);
        return found;
    }

    void draw(const GlyphIds& ids) const {
        for (const std::uint32_t id : ids)
            require(!FT_Load_Glyph(face_, id, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP | FT_LOAD_RENDER));
    }

private:
    FT_Face face_ = nullptr;
};

class OurFont {
public:
    explicit OurFont(const std::string& path) {
        const gsp_font_options options{.size = sizeof options, .exact = 1};
        require(gsp_font_open(path.c_str(), &options, &font_, nullptr) == GSP_OK);
    }
    OurFont(const OurFont& other, const char* variations) {
        require(gsp_font_with_variations(other.font_, variations, &font_, nullptr) == GSP_OK);
    }
    OurFont(const OurFont&) = delete;
    OurFont& operator=(const OurFont&) = delete;
    ~OurFont() { gsp_font_destroy(font_); }

    void draw(const GlyphIds& ids) const {
        gsp_font_metrics metrics{.size = sizeof metrics};
        require(gsp_font_get_metrics(font_, &metrics, nullptr) == GSP_OK);
        const double scale = pixels_per_em / metrics.units_per_em;
        const gsp_matrix to_pixels{scale, 0, 0, -scale, 0, 0};
        std::vector<std::uint8_t> pixels;
        for (const std::uint32_t id : ids) {
            gsp_pixel_box box;
            require(gsp_glyph_get_pixel_box(font_, id, &to_pixels, &box, nullptr) == GSP_OK);
            pixels.resize(std::size_t(box.width) * box.height);
            require(gsp_glyph_draw_mask(font_, id, &to_pixels, &box, pixels.data(), box.width, nullptr) == GSP_OK);
        }
    }

private:
    gsp_font* font_ = nullptr;
};

double heap_bytes() {
    const auto heap = mallinfo2();
    return double(heap.uordblks + heap.hblkhd);
}

/// What the heap gains when a font draws these glyphs. A new thread has no freed blocks that still count as used.
double kept_bytes(const std::string& path, const GlyphIds& ids) {
    const OurFont font(path);
    const double before = heap_bytes();
    std::async(std::launch::async, [&] { font.draw(ids); }).get();
    return heap_bytes() - before;
}

struct Times {
    double ours = 0;
    double freetype = 0;

    void print_in(Row& row) const {
        for (const double value : {1e6 * ours, 1e6 * freetype, freetype / ours})
            row.push_back(fmt::format("{:.2f}", value));
    }
};

/// The median of each, over rounds in which they take turns. Each returns its own time.
Times medians(const auto& ours, const auto& freetype) {
    std::array<std::vector<double>, 2> times;
    for (int round = 0; round < rounds; ++round) {
        times[0].push_back(ours());
        times[1].push_back(freetype());
    }
    for (std::vector<double>& each : times) std::ranges::sort(each);
    return {times[0][rounds / 2], times[1][rounds / 2]};
}

/// For one glyph. Each round opens the font anew, which is not timed.
Times first_use(const std::string& path, const GlyphIds& ids) {
    const auto a_glyph = [&](const auto& font) { return seconds_of([&] { font.draw(ids); }) / double(ids.size()); };
    return medians([&] { return a_glyph(OurFont(path)); }, [&] { return a_glyph(FreeTypeFace(path)); });
}

Times opening(const std::string& path) {
    return medians([&] { return seconds_of([&] { OurFont{path}; }); },
                   [&] { return seconds_of([&] { FreeTypeFace{path}; }); });
}

/// For one frame: a to z at a weight that no frame has had.
Times animation(const std::string& path) {
    constexpr int frames = 20;
    const OurFont font(path);
    const FreeTypeFace face(path);
    const GlyphIds ids = face.ids('a', 26);
    const auto a_frame = [](double& weight, const auto& draw) {
        return seconds_of([&] {
                   for (int i = 0; i < frames; ++i) draw(weight = 100 + std::fmod(weight + 137.3, 800));
               }) /
               frames;
    };
    const auto ours = [&](double weight) { OurFont(font, fmt::format("wght={:.2f}", weight).c_str()).draw(ids); };
    const auto theirs = [&](double weight) {
        FT_Fixed coordinate = std::lround(weight * 65536);
        require(!FT_Set_Var_Design_Coordinates(face.get(), 1, &coordinate));
        face.draw(ids);
    };
    std::array<double, 2> weights{};
    return medians([&] { return a_frame(weights[0], ours); }, [&] { return a_frame(weights[1], theirs); });
}

void measure(bench::Session& session) {
    std::vector<Row> rows{
        {"us at 16 px", "First mask", "FreeType", "Ratio", "Opening", "FreeType", "Ratio", "Bytes a glyph"}};
    std::map<std::string, Times> totals;
    const auto add_font = [&](const std::string& name, const std::string& path, const GlyphIds& ids) {
        Row& row = rows.emplace_back(1, path.substr(path.rfind('/') + 1));
        const Times times = first_use(path, ids);
        times.print_in(row);
        opening(path).print_in(row);
        row.push_back(fmt::format("{:.0f}", kept_bytes(path, ids) / double(ids.size())));
        totals[name] = {totals[name].ours + times.ours, totals[name].freetype + times.freetype};
    };
    for (const std::string& path : session.fonts()) {
        const FreeTypeFace face(path);
        const bool is_truetype = FT_Get_Font_Format(face.get()) == std::string_view("TrueType");
        add_font(is_truetype ? "first-ttf" : "first-cff", path, face.ids('!', 94));
    }
    const std::string chinese = bench::installed_font("NotoSansCJK-Regular.ttc");
    add_font("first-cjk", chinese, FreeTypeFace(chinese).ids(U'\u4E00', 3000));
    totals["animate"] = animation(bench::installed_font("Inter-roman.var.ttf"));
    totals["animate"].print_in(rows.emplace_back(1, "A frame of Inter"));
    bench::print_table(rows);

    GlyphIds all(FreeTypeFace(chinese).get()->num_glyphs);
    std::iota(all.begin(), all.end(), 0);
    fmt::print("After all {} glyphs of Noto Sans CJK the font keeps {:.1f} MB\n\n", all.size(),
               kept_bytes(chinese, all) / 1e6);
    for (const auto& [name, total] : totals) session.ratios.emplace_back(name, total.freetype / total.ours);
}

}  // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, measure);
}
