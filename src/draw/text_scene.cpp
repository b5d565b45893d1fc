#include <unordered_map>

#include "glyphspline/render.hpp"

namespace glyphspline {

Scene to_scene(const Typeface& typeface, Layout layout) {
    Scene scene{.extent = layout.extent};
    std::unordered_map<std::uint32_t, std::size_t> indices;
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs) {
                const auto [entry, is_new] = indices.emplace(glyph.id, scene.glyphs.size());
                if (is_new) scene.glyphs.push_back(typeface.glyph(glyph.id));
                scene.placements.push_back({entry->second, glyph.origin});
            }
        }
    }
    scene.text = std::move(layout);
    return scene;
}

}  // namespace glyphspline
