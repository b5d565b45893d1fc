#include "editor/downloads.hpp"

#include "editor/design_space.hpp"
#include "error/refuse.hpp"
#include "font/data.hpp"
#include "formats/document_format.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
#include "formats/svg/svg.hpp"
#include "formats/text.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "glyphspline/render.hpp"
#include "glyphspline/write_font.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::editor {
namespace {

constexpr double pixels_per_em = 1024;

std::string drawing(const Collection& collection, Glyph glyph, const Location& location) {
    Document alone = instantiate_header(collection.header(), location);
    alone.glyphs = {std::move(glyph)};
    return format_svg(alone).bytes;
}

std::string picture(const Collection& collection, Glyph glyph) {
    const Scene scene{.glyphs = {std::move(glyph)}, .placements = {{}}};
    return render(scene, {.scale = pixels_per_em / collection.em()}, PictureFormat::png);
}

Download glyph_file(const Session& session, const Fields& fields) {
    const Collection& collection = session.collection();
    const std::size_t index = fields.index("glyph");
    const Location location = location_in(fields, collection.header());
    Glyph glyph = instantiate(session.version(index)->glyph, location);
    const std::optional<std::uint32_t> id = collection.font_id(index);
    return {fields.text("format") == "svg" ? drawing(collection, std::move(glyph), location)
                                           : picture(collection, std::move(glyph)),
            id ? collection.font()->color_report(std::array{*id}) : Report()};
}

/// Without its masters, a variable font is written as the instance that is being edited, which may be its default.
Font instance_of(const Font& font) {
    const FontInfo& info = font.info();
    if (info.axes.empty() || info.opened_as_variable || !info.variations.empty()) return font;
    const FontOptions options{info.face, {{info.axes[0].tag, info.axes[0].default_value}}};
    return Font::from_memory(std::string(font.data().file_bytes()), options);
}

/// Glyphs that are as the source has them are left to it, and so keep their hints and their parts.
Download font_file(const Session& session, FontFormat format, Progress& progress) {
    const Collection& collection = session.collection();
    WriteFontOptions options{format};
    options.link_accents = true;
    if (collection.font()) options.source = instance_of(*collection.font());
    Document changed = collection.header();
    for (const std::size_t i : session.changed_indices()) changed.glyphs.push_back(session.version(i)->glyph);
    auto font = write_font(std::move(changed), options, progress.execution());
    return {std::move(font.bytes), to_report(font.report)};
}

std::string document(const Session& session) {
    Document header = session.collection().header();
    if (header.source) header.source->file = for_document(header.source->file, std::string(standard_stream));
    if (const auto ufo = source_ufo(header)) set_source_ufo(header, real_path(*ufo));
    std::string text = DocumentFormatter::opening(header);
    DocumentFormatter formatter(header.axes);
    for (const std::size_t i : session.indices()) text += formatter.glyph(session.version(i)->glyph);
    return text.append(DocumentFormatter::closing());
}

}  // namespace

Download make_download(const Session& session, const Fields& fields, Progress& progress) {
    const std::string& format = fields.text("format");
    if (format == "png" || format == "svg") return glyph_file(session, fields);
    if (format == "ttf") return font_file(session, FontFormat::truetype, progress);
    if (format == "otf") return font_file(session, FontFormat::cff, progress);
    if (format == "json") return {document(session)};
    refuse("there is no format {}", excerpt(format));
}

}  // namespace glyphspline::editor
