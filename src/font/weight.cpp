#include "font/weight.hpp"

#include <fontconfig/fontconfig.h>

#include <string_view>

namespace glyphspline {

std::optional<int> weight_class(std::string name) {
    std::erase_if(name, [](char c) { return c == ' ' || c == '-'; });
    if (name == "Demi") name = "Demibold";
    const FcConstant* constant = FcNameGetConstant(reinterpret_cast<const FcChar8*>(name.c_str()));
    if (!constant || constant->object != std::string_view(FC_WEIGHT)) return std::nullopt;
    constexpr int step = 50;  // Fontconfig alone sets "Book" apart from "Regular", at 380.
    return (FcWeightToOpenType(constant->value) + step / 2) / step * step;
}

}  // namespace glyphspline
