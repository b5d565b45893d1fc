#pragma once

#include <string>
#include <string_view>

#include "glyphspline/box.hpp"

namespace glyphspline::dxf {

inline constexpr std::string_view outline_layer = "OUTLINES";

/// Writes a DXF file's pairs of a group code and a value.
class TagWriter {
public:
    TagWriter& tag(int code, std::string_view value);
    TagWriter& tag(int code, double value);
    TagWriter& handle(int code, unsigned value);

    /// Its x under `code`, its y under the tenth after that, and so on to z.
    TagWriter& point(int code, Point at);

    /// Starts an entity in model space.
    TagWriter& entity(std::string_view type, std::string_view layer, std::string_view subclass);

    /// The entities so far as a whole file, amid the tables, blocks and objects that AutoCAD 2000 requires.
    [[nodiscard]] std::string to_file(const Box& extent) const;

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
    unsigned entity_count_ = 0;
};

}  // namespace glyphspline::dxf
