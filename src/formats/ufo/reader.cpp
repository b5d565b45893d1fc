#include "font/document_info.hpp"
#include "formats/reading.hpp"
#include "formats/ufo/header.hpp"
#include "formats/ufo/info.hpp"
#include "formats/ufo/kerning.hpp"
#include "formats/ufo/layer.hpp"

namespace glyphspline {
namespace {

using namespace ufo;

void read_font_info(const Part& info, Document& document) {
    document.units_per_em = info.number("unitsPerEm").value_or(1000);
    if (document.units_per_em <= 0) refuse_input("fontinfo.plist: unitsPerEm must be positive");
    document.metrics = read_metrics(info);
    document.info = with_changes(document.info, read_info(info));
}

}  // namespace

Document parse_ufo_header(const FileSource& files, Remarks& remarks) {
    const Part meta(files, "metainfo.plist");
    if (!meta.existed())
        refuse_input("the folder is not a UFO: it has no metainfo.plist, and no .svg or .dxf file either");
    const double version = meta.number("formatVersion").value_or(0);
    if (version < 1 || version > 3) refuse_input("the UFO is of version {}, but only 3 and earlier are read", version);
    const Contents contents(files);
    if (!contents.part().existed()) refuse_input("the UFO has no glyphs/contents.plist");

    const Part lib(files, "lib.plist");
    Document document = stored_header(lib, remarks);
    read_font_info(Part(files, "fontinfo.plist"), document);
    document.kerning = read_kerning(files, contents);
    return document;
}

Document parse_ufo(const FileSource& files, Remarks& remarks) {
    Document document = parse_ufo_header(files, remarks);
    const Contents contents(files);
    const Part lib(files, "lib.plist");
    Layer layer(files, contents, remarks);
    for (const std::string& name : contents.names()) layer.read(name);
    for (const std::string& name : glyph_order(lib, contents)) document.glyphs.push_back(layer.get(name).glyph);
    return document;
}

}  // namespace glyphspline
