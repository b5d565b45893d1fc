#include "formats/dxf/skeleton.hpp"

#include <fmt/format.h>

#include "formats/dxf/dxf.hpp"
#include "formats/text.hpp"

namespace glyphspline::dxf {
namespace {

/// The handles of what others refer to, and where the rest start.
enum Handle : unsigned {  // NOLINT(performance-enum-size): they are counted on from.
    root_dictionary = 1,
    group_dictionary,
    plot_styles,
    normal_plot_style,
    model_space,
    paper_space,
    first_of_tables,
    first_of_blocks = 0x80,
    first_of_entities = 0x100,
};

constexpr std::pair<Handle, std::string_view> spaces[] = {{model_space, "*Model_Space"}, {paper_space, "*Paper_Space"}};

void write_header(TagWriter& out, const Box& extent, unsigned next_handle) {
    constexpr int millimetres = 4;
    out.tag(0, "SECTION").tag(2, "HEADER");
    out.tag(9, "$ACADVER").tag(1, "AC1015").tag(9, "$DWGCODEPAGE").tag(3, "ANSI_1252");
    out.tag(9, "$EXTMIN").point(10, extent.min).tag(9, "$EXTMAX").point(10, extent.max);
    out.tag(9, "$INSUNITS").tag(70, millimetres).tag(9, "$MEASUREMENT").tag(70, 1);
    out.tag(9, "$HANDSEED").handle(5, next_handle).tag(0, "ENDSEC");
}

void write_tables(TagWriter& out, const Box& extent) {
    unsigned next = first_of_tables;
    unsigned owner = 0;
    std::string_view type;
    const auto table = [&](std::string_view name, int count) -> TagWriter& {
        if (!type.empty()) out.tag(0, "ENDTAB");
        type = name;
        owner = next++;
        return out.tag(0, "TABLE")
            .tag(2, name)
            .handle(5, owner)
            .handle(330, 0)
            .tag(100, "AcDbSymbolTable")
            .tag(70, count);
    };
    const auto record = [&](std::string_view kind, std::string_view name, unsigned handle) -> TagWriter& {
        out.tag(0, type).handle(type == "DIMSTYLE" ? 105 : 5, handle).handle(330, owner);
        return out.tag(100, "AcDbSymbolTableRecord").tag(100, fmt::format("AcDb{}TableRecord", kind)).tag(2, name);
    };

    out.tag(0, "SECTION").tag(2, "TABLES");
    table("VPORT", 1);
    record("Viewport", "*Active", next++).tag(70, 0).tag(10, 0).tag(20, 0).tag(11, 1).tag(21, 1);
    out.tag(12, extent.center().x).tag(22, extent.center().y).tag(40, std::max(1.0, 1.1 * extent.longer_side()));
    table("LTYPE", 3);
    for (const char* name : {"ByBlock", "ByLayer", "Continuous"}) {
        record("Linetype", name, next++).tag(70, 0).tag(3, "").tag(72, 65).tag(73, 0).tag(40, 0);
    }
    table("LAYER", 3);
    constexpr int black = 7;
    constexpr int blue = 5;  // Lasers choose between cutting and scoring by colour.
    for (const std::string_view name : {std::string_view("0"), outline_layer, center_line_layer}) {
        record("Layer", name, next++).tag(70, 0).tag(62, name == center_line_layer ? blue : black);
        out.tag(6, "Continuous").handle(390, normal_plot_style);
    }
    table("STYLE", 1);
    record("TextStyle", "Standard", next++).tag(70, 0).tag(40, 0).tag(41, 1).tag(3, "txt");
    table("VIEW", 0);
    table("UCS", 0);
    table("APPID", 1);
    record("RegApp", "ACAD", next++).tag(70, 0);
    table("DIMSTYLE", 1).tag(100, "AcDbDimStyleTable");
    record("DimStyle", "Standard", next++).tag(70, 0);
    table("BLOCK_RECORD", 2);
    for (const auto& [handle, name] : spaces) record("Block", name, handle);
    out.tag(0, "ENDTAB").tag(0, "ENDSEC");
}

void write_blocks(TagWriter& out) {
    unsigned next = first_of_blocks;
    out.tag(0, "SECTION").tag(2, "BLOCKS");
    for (const auto& space : spaces) {
        const auto mark = [&](std::string_view type, std::string_view subclass) -> TagWriter& {
            out.tag(0, type).handle(5, next++).handle(330, space.first);
            return out.tag(100, "AcDbEntity").tag(8, "0").tag(100, subclass);
        };
        mark("BLOCK", "AcDbBlockBegin").tag(2, space.second).tag(70, 0).point(10, {}).tag(3, space.second).tag(1, "");
        mark("ENDBLK", "AcDbBlockEnd");
    }
    out.tag(0, "ENDSEC");
}

void write_objects(TagWriter& out) {
    const auto dictionary = [&](std::string_view type, Handle handle, unsigned owner) -> TagWriter& {
        return out.tag(0, type).handle(5, handle).handle(330, owner).tag(100, "AcDbDictionary").tag(281, 1);
    };
    out.tag(0, "SECTION").tag(2, "OBJECTS");
    dictionary("DICTIONARY", root_dictionary, 0).tag(3, "ACAD_GROUP").handle(350, group_dictionary);
    out.tag(3, "ACAD_PLOTSTYLENAME").handle(350, plot_styles);
    dictionary("DICTIONARY", group_dictionary, root_dictionary);
    dictionary("ACDBDICTIONARYWDFLT", plot_styles, root_dictionary).tag(3, "Normal").handle(350, normal_plot_style);
    out.tag(100, "AcDbDictionaryWithDefault").handle(340, normal_plot_style);
    out.tag(0, "ACDBPLACEHOLDER").handle(5, normal_plot_style).handle(330, plot_styles).tag(0, "ENDSEC");
}

}  // namespace

TagWriter& TagWriter::tag(int code, std::string_view value) {
    text_ += fmt::format("{:3}\n{}\n", code, value);
    return *this;
}

TagWriter& TagWriter::tag(int code, double value) {
    return tag(code, format_number(value));
}

TagWriter& TagWriter::handle(int code, unsigned value) {
    return tag(code, fmt::format("{:X}", value));
}

TagWriter& TagWriter::point(int code, Point at) {
    return tag(code, at.x).tag(code + 10, at.y).tag(code + 20, 0);
}

TagWriter& TagWriter::entity(std::string_view type, std::string_view layer, std::string_view subclass) {
    tag(0, type).handle(5, first_of_entities + entity_count_++).handle(330, model_space);
    return tag(100, "AcDbEntity").tag(8, layer).tag(100, subclass);
}

std::string TagWriter::to_file(const Box& extent) const {
    TagWriter out;
    write_header(out, extent, first_of_entities + entity_count_);
    out.tag(0, "SECTION").tag(2, "CLASSES").tag(0, "ENDSEC");
    write_tables(out, extent);
    write_blocks(out);
    out.tag(0, "SECTION").tag(2, "ENTITIES").text_ += text_;
    out.tag(0, "ENDSEC");
    write_objects(out);
    return std::move(out.tag(0, "EOF").text_);
}

}  // namespace glyphspline::dxf
