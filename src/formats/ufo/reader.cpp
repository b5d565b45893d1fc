#include "formats/reading.hpp"
#include "formats/ufo/header.hpp"
#include "formats/ufo/kerning.hpp"
#include "formats/ufo/layer.hpp"

namespace glyphspline {
namespace {

using namespace ufo;

void read_metrics(const Part& info, Document& document) {
    document.units_per_em = info.number("unitsPerEm").value_or(1000);
    if (document.units_per_em <= 0) refuse_input("fontinfo.plist: unitsPerEm must be positive");
    const std::optional<double> ascender = info.number("ascender");
    const std::optional<double> descender = info.number("descender");
    if (ascender && descender)
        document.metrics = {*ascender, *descender, info.number("openTypeHheaLineGap").value_or(0)};
}

}  // namespace

Document parse_ufo(const FileSource& files, Remarks& remarks) {
    const Part meta(files, "metainfo.plist");
    if (!meta.existed()) refuse_input("the folder is not a UFO: it has no metainfo.plist");
    const double version = meta.number("formatVersion").value_or(0);
    if (version < 1 || version > 3) refuse_input("the UFO is of version {}, but only 3 and earlier are read", version);
    const Contents contents(files);
    if (!contents.part().existed()) refuse_input("the UFO has no glyphs/contents.plist");

    const Part lib(files, "lib.plist");
    Document document = stored_header(lib, remarks);
    read_metrics(Part(files, "fontinfo.plist"), document);
    document.kerning = read_kerning(files, contents);

    std::vector<std::string> order = strings_of(value_of(lib.dict(), "public.glyphOrder"));
    order.insert(order.end(), contents.names().begin(), contents.names().end());
    Layer layer(files, contents, remarks);
    for (const std::string& name : contents.names()) layer.read(name);
    std::set<std::string> seen;
    for (const std::string& name : order) {
        if (contents.has(name) && seen.insert(name).second) document.glyphs.push_back(layer.get(name).glyph);
    }
    if (!files("features.fea").value_or("").empty()) remarks.ignore("features.fea");
    const Part layers(files, "layercontents.plist", "plist", "<plist/>");
    if (layers.root().child("array").child("array").next_sibling("array"))
        remarks.ignore("layers other than the default");
    return document;
}

}  // namespace glyphspline
