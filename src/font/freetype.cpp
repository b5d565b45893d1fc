#include "font/freetype.hpp"

#include <fmt/format.h>
#include <freetype/ftmm.h>
#include <freetype/t1tables.h>
#include <freetype/tttables.h>

#include <algorithm>
#include <array>
#include <new>

#include "error/refuse.hpp"
#include "font/design_space.hpp"

namespace glyphspline {
namespace {

constexpr int steps_per_unit = 64;  // At a size of one em, FreeType's 26.6 pixels are font units.

// Debian builds FreeType without FT_Error_String; its header is made to be included again for the messages.
std::string_view reason(FT_Error error) {
#undef FTERRORS_H_
#define FT_ERROR_START_LIST switch (FT_ERROR_BASE(error)) {
#define FT_ERRORDEF(name, value, message) \
    case value:                           \
        return message;
#define FT_ERROR_END_LIST }
#include <freetype/fterrors.h>
    return "unknown error";
}

/// FreeType gives a font of colour bitmaps no em, though its tables have one.
void read_bitmap_metrics(FT_Face face) {
    const auto* head = static_cast<const TT_Header*>(FT_Get_Sfnt_Table(face, FT_SFNT_HEAD));
    const auto* hhea = static_cast<const TT_HoriHeader*>(FT_Get_Sfnt_Table(face, FT_SFNT_HHEA));
    if (!head || !hhea) return;
    face->units_per_EM = head->Units_Per_EM;
    face->ascender = hhea->Ascender;
    face->descender = hhea->Descender;
    face->height = FT_Short(hhea->Ascender - hhea->Descender + hhea->Line_Gap);
}

}  // namespace

void check_freetype(FT_Error error, std::string_view what) {
    if (FT_ERROR_BASE(error) == FT_Err_Out_Of_Memory) throw std::bad_alloc();
    if (error != 0) refuse_input("{}: {}", what, reason(error));
}

Face::Face(std::string_view bytes, int index) {
    FT_Library library = nullptr;
    check_freetype(FT_Init_FreeType(&library), "FreeType cannot start");
    library_.reset(library);
#ifndef FT_CONFIG_OPTION_USE_BROTLI
    if (bytes.starts_with("wOF2")) {
        refuse_unsupported("this FreeType was built without Brotli, and cannot read WOFF2; unpack the font first");
    }
#endif
    const auto* start = reinterpret_cast<const FT_Byte*>(bytes.data());
    check_freetype(FT_New_Memory_Face(library, start, FT_Long(bytes.size()), index, &face_),
                   "not a font, or one that is damaged or cut off");
    if (!FT_IS_SCALABLE(face_)) read_bitmap_metrics(face_);
}

void Face::set_instance(std::vector<FT_Fixed> coordinates) {
    if (!coordinates.empty()) {
        check_freetype(FT_Set_Var_Design_Coordinates(face_, coordinates.size(), coordinates.data()),
                       "its variations cannot be set");
    }
    if (!FT_IS_SCALABLE(face_)) return;
    // FT_LOAD_NO_SCALE would round scaled components and variations to whole units.
    check_freetype(FT_Set_Char_Size(face_, 0, FT_F26Dot6{face_->units_per_EM} * steps_per_unit, 72, 72),
                   "it cannot be scaled");
}

Face::Loaded Face::load(std::uint32_t id) {
    if (!FT_IS_SCALABLE(face_)) refuse_unsupported("has no outline: the font has only bitmaps");
    // A tricky font's hints assemble its glyphs.
    const FT_Int32 hinting = FT_IS_TRICKY(face_) ? FT_LOAD_NO_AUTOHINT : FT_LOAD_NO_HINTING;
    check_freetype(FT_Load_Glyph(face_, id, hinting | FT_LOAD_NO_BITMAP | FT_LOAD_LINEAR_DESIGN), "cannot be read");
    if (face_->glyph->format != FT_GLYPH_FORMAT_OUTLINE) refuse_unsupported("has no outline");

    Loaded loaded{.advance = double(face_->glyph->linearHoriAdvance)};
    const FT_Outline& source = face_->glyph->outline;
    std::vector<Point> points;
    points.reserve(source.n_points);
    for (const auto [x, y] : std::span(source.points, source.n_points))
        points.push_back(Point{double(x), double(y)} / steps_per_unit);
    int first = 0;
    for (const int last : std::span(source.contours, source.n_contours)) {
        if (last < first) continue;
        draw_contour(std::span(points).subspan(first, last + 1 - first),
                     reinterpret_cast<const char*>(source.tags) + first, loaded.outline);
        first = last + 1;
    }
    return loaded;
}

std::string Face::glyph_name(std::uint32_t id) const {
    std::array<char, 256> name{};
    const bool named = FT_HAS_GLYPH_NAMES(face_) && FT_Get_Glyph_Name(face_, id, name.data(), name.size()) == 0;
    return named ? name.data() : "";
}

std::optional<double> Face::postscript_italic_angle() const {
    PS_FontInfoRec info;
    if (FT_Get_PS_Font_Info(face_, &info) != 0) return std::nullopt;
    std::array<FT_Int, 3> version{};
    FT_Library_Version(library_.get(), &version[0], &version[1], &version[2]);
    const bool is_fixed_point = version >= std::array{2, 14, 0};  // Before that it is in whole degrees.
    return double(info.italic_angle) / (is_fixed_point ? fixed_one : 1);
}

bool Face::has_table(FT_ULong tag) const {
    FT_ULong length = 0;
    return FT_Load_Sfnt_Table(face_, tag, 0, nullptr, &length) == 0;
}

}  // namespace glyphspline
