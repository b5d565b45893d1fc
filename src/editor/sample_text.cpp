#include "editor/sample_text.hpp"

#include "editor/views.hpp"
#include "error/refuse.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/text.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline::editor {
namespace {

constexpr std::size_t max_sample_bytes = 2000;
constexpr double sample_tolerance = 5e-4;  // In ems.

}  // namespace

void SampleText::update(const Session& session) {
    const Collection& collection = session.collection();
    std::map<std::size_t, std::optional<double>> advances;
    for (std::size_t index = 0; index < collection.size(); ++index) {
        if (session.is_touched(index)) advances[index] = session.version(index)->glyph.advance;
    }
    if (typeface_ && advances == edited_advances_) return;

    Document skeleton = collection.header();
    if (!collection.font()) skeleton.units_per_em = collection.em();
    for (std::size_t index = 0; index < collection.size(); ++index) {
        const Glyph& known = collection.identity(index);
        std::optional<double> advance = advances.contains(index) ? advances[index] : known.advance;
        if (!advance && !collection.font()) advance = std::max(0.0, bounds(known).max.x);
        skeleton.glyphs.push_back({known.name, known.id, known.unicodes, advance});
    }
    typeface_.emplace(std::move(skeleton), collection.font());
    edited_advances_ = std::move(advances);
}

Json SampleText::view(const Session& session, const std::string& text) {
    if (text.size() > max_sample_bytes) refuse("the sample text may hold {} bytes at most", max_sample_bytes);
    update(session);
    Json glyphs = Json::array();
    Json placements = Json::array();
    std::map<std::uint32_t, std::size_t> listed;
    const auto list = [&](std::uint32_t id) {
        const auto [entry, is_new] = listed.emplace(id, listed.size());
        if (!is_new) return entry->second;
        const std::optional<std::size_t> index = typeface_->data().index_in_document(id);
        const Glyph glyph = index ? session.version(*index)->glyph : typeface_->glyph(id);
        const Json outline = outline_view(glyph, session.collection().em(), sample_tolerance);
        glyphs.push(Json::object({{"index", index}, {"outline", outline}}));
        return entry->second;
    };
    const Layout layout = lay_out(*typeface_, text);
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs) {
                placements.push(Json::object({{"glyph", list(glyph.id)}, {"at", glyph.origin}}));
            }
        }
    }
    return Json::object({{"glyphs", glyphs}, {"placements", placements}, {"width", layout.extent.width()}});
}

}  // namespace glyphspline::editor
