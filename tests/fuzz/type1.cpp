// Type 1 charstrings. The parts of the input are three glyphs and then subroutines, which are put in a sound font.

#include <fmt/format.h>

#include <array>

#include "font/data.hpp"
#include "font/unrounded_outline.hpp"
#include "glyphspline/font.hpp"
#include "harness/harness.hpp"

namespace glyphspline::fuzz {
namespace {

constexpr std::array glyph_names{".notdef", "A", "B"};

/// The cipher of the Adobe Type 1 Font Format, chapter 7.
std::string eexec(std::string_view plain) {
    std::string cipher;
    std::uint16_t key = 55665;
    for (const unsigned char byte : plain) {
        cipher += char(byte ^ key >> 8);
        key = (std::uint8_t(cipher.back()) + key) * 52845U + 22719;
    }
    return cipher;
}

std::string font_of(const std::vector<std::string_view>& programs) {
    std::string hidden = fmt::format("zzzz /Private 9 dict dup begin /lenIV -1 def /Subrs {} array\n",
                                     programs.size() - glyph_names.size());
    for (std::size_t i = glyph_names.size(); i < programs.size(); ++i) {
        hidden += fmt::format("dup {} {} RD {} NP\n", i - glyph_names.size(), programs[i].size(), programs[i]);
    }
    hidden += "ND /CharStrings 3 dict dup begin\n";
    for (std::size_t i = 0; i < glyph_names.size(); ++i) {
        hidden += fmt::format("/{} {} RD {} ND\n", glyph_names[i], programs[i].size(), programs[i]);
    }
    return "%!PS-AdobeFont-1.0: F\n/FontName /F def /FontType 1 def /FontMatrix [0.001 0 0 0.001 0 0] def\n"
           "/Encoding StandardEncoding def /FontBBox {0 0 1000 1000} def currentfile eexec\n" +
           eexec(hidden + "end end closefile\n");
}

}  // namespace

void run(std::string_view bytes) {
    const std::vector<std::string_view> programs = parts_of(bytes);
    if (programs.size() < glyph_names.size()) return;
    const Font font = Font::from_memory(font_of(programs));
    for (std::uint32_t id = 0; id < font.info().glyph_count; ++id) {
        attempt([&] { require_sound({.glyphs = {font.glyph(id)}}); });
        // Also the programs that FreeType refuses, so that our interpreter's safety does not rest on that.
        const Font::Data::Lease face(font.data());
        (void)type1_outline(*face, id);
    }
}

}  // namespace glyphspline::fuzz
