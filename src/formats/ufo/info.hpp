#pragma once

#include "font_writer/style.hpp"
#include "formats/ufo/plist.hpp"

// fontinfo.plist.

namespace glyphspline::ufo {

/// The names that say nothing of a style, with their ids in a font.
inline constexpr std::pair<int, const char*> descriptive_name_keys[] = {{7, "trademark"},
                                                                        {8, "openTypeNameManufacturer"},
                                                                        {9, "openTypeNameDesigner"},
                                                                        {10, "openTypeNameDescription"},
                                                                        {11, "openTypeNameManufacturerURL"},
                                                                        {12, "openTypeNameDesignerURL"},
                                                                        {14, "openTypeNameLicenseURL"},
                                                                        {19, "openTypeNameSampleText"}};

/// The names that are made from the family and the style, where a UFO spells them out.
inline constexpr std::pair<int, const char*> derived_name_keys[] = {{3, "openTypeNameUniqueID"},
                                                                    {6, "postscriptFontName"},
                                                                    {18, "openTypeNameCompatibleFullName"},
                                                                    {21, "openTypeNameWWSFamilyName"},
                                                                    {22, "openTypeNameWWSSubfamilyName"}};

/// If it is "regular", "bold", "italic" or "bold italic", in any case.
[[nodiscard]] std::optional<font_writer::StyleLink> linked_style(const std::string& name);

[[nodiscard]] DocumentInfo read_info(const Part& fontinfo);
[[nodiscard]] std::optional<VerticalMetrics> read_metrics(const Part& fontinfo);

/// Sets the fields that are known and differ from the UFO's, and removes the keys that this makes stale.
/// `style` is the place in the family, if the style's name is not to say that.
void write_info(const Part& fontinfo, const DocumentInfo& given, std::optional<FontStyle> style);

/// If they differ from the UFO's. They hold for every platform, and Windows is told not to clip `ink`.
void write_metrics(const Part& fontinfo, const VerticalMetrics& metrics, const Box& ink);

/// Gives a new UFO the font's info, its other names and its version.
void take_names(const Part& fontinfo, const Font& font);

}  // namespace glyphspline::ufo
