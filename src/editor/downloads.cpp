#include "editor/downloads.hpp"

#include "formats/document_format.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
#include "formats/svg/svg.hpp"
#include "formats/text.hpp"
#include "glyphspline/render.hpp"
#include "spline/refuse.hpp"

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

std::string document(const Session& session) {
    Document header = session.collection().header();
    if (header.source) header.source->file = for_document(header.source->file, std::string(standard_stream));
    std::string text = DocumentFormatter::opening(header);
    DocumentFormatter formatter;
    for (std::size_t i = 0; i < session.collection().size(); ++i) text += formatter.glyph(session.version(i)->glyph);
    return text.append(DocumentFormatter::closing());
}

}  // namespace

std::string download_bytes(const Session& session, const std::string& format, std::size_t index) {
    if (format == "png") return picture(session, index);
    if (format == "svg") return drawing(session, index);
    if (format == "json") return document(session);
    refuse("there is no format {}", excerpt(format));
}

}  // namespace glyphspline::editor
