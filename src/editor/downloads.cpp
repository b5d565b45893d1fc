#include "editor/downloads.hpp"

#include "error/refuse.hpp"
#include "font/counterpart.hpp"
#include "font/data.hpp"
#include "formats/document_format.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
#include "formats/svg/svg.hpp"
#include "formats/text.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "glyphspline/render.hpp"
#include "glyphspline/write_font.hpp"

namespace glyphspline::editor {
namespace {

constexpr double pixels_per_em = 1024;

std::string drawing(const Session& session, std::size_t index) {
    Document alone = session.collection().header();
    alone.glyphs = {session.version(index)->glyph};
    return format_svg(alone).bytes;
}

std::string picture(const Session& session, std::size_t index) {
    const Scene scene{.glyphs = {session.version(index)->glyph}, .placements = {{}}};
    return render(scene, {.scale = pixels_per_em / session.collection().em()}, PictureFormat::png);
}

Report color_report(const Session& session, std::size_t index) {
    const Collection& collection = session.collection();
    const std::optional<Font>& font = collection.font();
    const auto id = font ? counterpart(collection.identity(index), collection.header().source, *font) : std::nullopt;
    return id ? font->report(std::array{*id}) : Report();
}

/// A variable font is written as the instance that is being edited, which may be its default.
Font instance_of(const Font& font) {
    const FontInfo& info = font.info();
    if (info.axes.empty() || !info.variations.empty()) return font;
    const FontOptions options{info.face, {{info.axes[0].tag, info.axes[0].default_value}}};
    return Font::from_memory(std::string(font.data().file_bytes()), options);
}

/// Glyphs that are as the source has them are left to it, and so keep their hints and their parts.
Download font_file(const Session& session, FontFormat format) {
    const Collection& collection = session.collection();
    Document changed = collection.header();
    for (std::size_t i = 0; i < collection.size(); ++i) {
        if (!session.is_touched(i) && collection.is_left_in_font(i)) continue;
        const auto version = session.version(i);
        if (!collection.font() || version->glyph != collection.font_glyph(i)) changed.glyphs.push_back(version->glyph);
    }
    WriteFontOptions options{format};
    options.link_accents = true;
    if (collection.font()) options.source = instance_of(*collection.font());
    auto font = write_font(std::move(changed), options);
    return {std::move(font.bytes), to_report(font.report)};
}

std::string document(const Session& session) {
    Document header = session.collection().header();
    if (header.source) header.source->file = for_document(header.source->file, std::string(standard_stream));
    if (const auto ufo = source_ufo(header)) set_source_ufo(header, real_path(*ufo));
    std::string text = DocumentFormatter::opening(header);
    DocumentFormatter formatter(header.axes);
    for (std::size_t i = 0; i < session.collection().size(); ++i) text += formatter.glyph(session.version(i)->glyph);
    return text.append(DocumentFormatter::closing());
}

}  // namespace

Download make_download(const Session& session, const std::string& format, std::size_t index) {
    if (format == "png") return {picture(session, index), color_report(session, index)};
    if (format == "svg") return {drawing(session, index), color_report(session, index)};
    if (format == "ttf") return font_file(session, FontFormat::truetype);
    if (format == "otf") return font_file(session, FontFormat::cff);
    if (format == "json") return {document(session)};
    refuse("there is no format {}", excerpt(format));
}

}  // namespace glyphspline::editor
