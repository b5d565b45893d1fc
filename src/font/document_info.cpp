#include "font/document_info.hpp"

#include <freetype/t1tables.h>
#include <freetype/tttables.h>
#include <hb-ot.h>

#include <algorithm>
#include <cmath>

#include "error/utf8.hpp"
#include "font/data.hpp"
#include "font/design_space.hpp"
#include "font/style_name.hpp"
#include "font/weight.hpp"

namespace glyphspline {
namespace {

void read_names(const Font& font, DocumentInfo& info) {
    const auto first_of = [&](unsigned typographic, unsigned legacy, const std::string& otherwise) {
        for (const unsigned id : {typographic, legacy}) {
            if (std::string name = font_name(font, id); !name.empty()) return name;
        }
        return otherwise;
    };
    info.family_name = first_of(HB_OT_NAME_ID_TYPOGRAPHIC_FAMILY, HB_OT_NAME_ID_FONT_FAMILY, font.info().family);
    info.style_name = first_of(HB_OT_NAME_ID_TYPOGRAPHIC_SUBFAMILY, HB_OT_NAME_ID_FONT_SUBFAMILY, font.info().style);
    info.copyright = font_name(font, HB_OT_NAME_ID_COPYRIGHT);
    info.license = font_name(font, HB_OT_NAME_ID_LICENSE);
}

/// Type 1 names no encoding for its texts, and most are Latin-1.
std::string as_utf8(const std::string& text) {
    if (is_utf8(text)) return text;
    std::string recoded;
    for (const unsigned char byte : text) recoded += to_utf8(byte);
    return recoded;
}

void read_style(const Font& font, DocumentInfo& info) {
    const Font::Data::Lease face(font.data());
    if (const auto* os2 = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(face->get(), FT_SFNT_OS2))) {
        if (os2->usWeightClass >= 1 && os2->usWeightClass <= 1000) info.weight_class = os2->usWeightClass;
        if (os2->usWidthClass >= 1 && os2->usWidthClass <= 9) info.width_class = os2->usWidthClass;
    } else if (PS_FontInfoRec postscript; FT_Get_PS_Font_Info(face->get(), &postscript) == 0) {
        if (postscript.notice && info.copyright.empty()) info.copyright = as_utf8(postscript.notice);
        if (postscript.weight) info.weight_class = weight_class(postscript.weight);
    }
    const auto* post = static_cast<const TT_Postscript*>(FT_Get_Sfnt_Table(face->get(), FT_SFNT_POST));
    info.italic_angle = post ? double(post->italicAngle) / fixed_one : face->postscript_italic_angle();
    if (!(std::abs(info.italic_angle.value_or(0)) < 90)) info.italic_angle.reset();
}

void read_heights(const Font& font, DocumentInfo& info) {
    const auto height = [&](hb_ot_metrics_tag_t tag) {
        hb_position_t value = 0;
        hb_ot_metrics_get_position(font.data().harfbuzz(), tag, &value);
        return value > 0 ? std::optional<double>(value) : std::nullopt;
    };
    info.x_height = height(HB_OT_METRICS_TAG_X_HEIGHT);
    info.cap_height = height(HB_OT_METRICS_TAG_CAP_HEIGHT);
}

/// A named instance has its name, and any other that of its weight and slant.
void read_instance(const Font& font, DocumentInfo& info) {
    constexpr double width_class_limits[] = {56.25, 68.75, 81.25, 93.75, 106.25, 118.75, 137.5, 175};
    const DocumentInfo usual = info;
    bool italic = is_italic_style(info.style_name);
    for (const auto& [axis, value] : font.info().variations) {
        if (axis == "wght") info.weight_class = int(std::clamp(std::round(value), 1.0, 1000.0));
        if (axis == "wdth")
            info.width_class = int(std::ranges::upper_bound(width_class_limits, value) - width_class_limits) + 1;
        if (axis == "slnt" && std::abs(value) < 90) info.italic_angle = value;
        if (axis == "slnt" || axis == "ital") italic = italic || std::abs(value) >= 0.5;
    }
    if (font.data().is_named_instance()) {
        info.style_name = font.info().style;
    } else if (info.weight_class != usual.weight_class || italic != is_italic_style(usual.style_name)) {
        info.style_name = style_with(info.style_name, info.weight_class, italic);
    }
}

}  // namespace

std::string font_name(const Font& font, unsigned id) {
    hb_face_t* const face = hb_font_get_face(font.data().harfbuzz());
    hb_language_t language = hb_language_from_string("en", -1);
    unsigned count = 0;
    const hb_ot_name_entry_t* const entries = hb_ot_name_list_names(face, &count);
    const auto length = [&] { return hb_ot_name_get_utf8(face, id, language, nullptr, nullptr); };
    for (const hb_ot_name_entry_t& entry : std::span(entries, count)) {
        if (entry.name_id == id && length() == 0) language = entry.language;
    }
    unsigned size = length() + 1;
    std::string name(size, '\0');
    hb_ot_name_get_utf8(face, id, language, &size, name.data());
    name.resize(size);
    // XML holds no other control characters, and reads every line end as a line feed.
    for (std::size_t at = 0; (at = name.find("\r\n", at)) != std::string::npos;) name.erase(at, 1);
    std::ranges::replace(name, '\r', '\n');
    std::erase_if(name, [](unsigned char byte) { return byte < ' ' && byte != '\n' && byte != '\t'; });
    return name;
}

DocumentInfo document_info(const Font& font) {
    DocumentInfo info;
    read_names(font, info);
    read_style(font, info);
    read_heights(font, info);
    read_instance(font, info);
    return info;
}

DocumentInfo with_changes(DocumentInfo info, const DocumentInfo& changed, const DocumentInfo& original) {
    const auto take = [&](auto... fields) {
        const DocumentInfo unknown;
        const auto is_changed = [&](auto field) {
            return changed.*field != original.*field && changed.*field != unknown.*field;
        };
        ((info.*fields = is_changed(fields) ? changed.*fields : info.*fields), ...);
    };
    using Info = DocumentInfo;
    take(&Info::family_name, &Info::style_name, &Info::weight_class, &Info::width_class, &Info::italic_angle,
         &Info::x_height, &Info::cap_height, &Info::copyright, &Info::license);
    return info;
}

DocumentInfo with_default_names(const DocumentInfo& info) {
    return with_changes({.family_name = "Untitled", .style_name = "Regular"}, info);
}

}  // namespace glyphspline
