#include <utility>

#include "error/refuse.hpp"
#include "glyphspline/render.hpp"
#include "text/glyph_key.hpp"

namespace glyphspline {
namespace {

class SceneMaker {
public:
    SceneMaker(const Typeface& typeface, const Layout& layout) : typeface_(typeface), layout_(layout) {}

    void place(const Layout::Run& run, const Layout::Glyph& glyph) {
        const auto [entry, is_new] = placed_.try_emplace({run, glyph.id});
        if (is_new) entry->second = add_with_colors(run, glyph.id);
        if (!is_new && scene.colors.contains(entry->second)) count_layers(scene.colors.at(entry->second));
        scene.placements.push_back({entry->second, glyph.origin});
    }

    [[nodiscard]] Report colors_not_drawn() const {
        Report report;
        for (const auto& [number, ids] : plain_)
            report += (number == 0 ? typeface_ : layout_.typefaces[number]).color_report(ids);
        return report;
    }

    std::size_t add_outline(const Layout::Run& run, std::uint32_t id) {
        const auto [entry, is_new] = outlines_.try_emplace({run, id}, scene.glyphs.size());
        if (is_new) scene.glyphs.push_back(glyph_as_set(id, run, layout_, typeface_));
        return entry->second;
    }

    std::size_t add_with_colors(const Layout::Run& run, std::uint32_t id) {
        const std::size_t index = add_outline(run, id);
        ColorGlyph colored = typeface_of(run, layout_, typeface_).color_glyph(id);
        if (colored.empty()) {
            plain_[run.typeface].push_back(id);
            return index;
        }
        count_layers(colored);
        for (ColorGlyph::Layer& layer : colored.layers) layer.glyph = std::uint32_t(add_outline(run, layer.glyph));
        if (!colored.png.empty()) {
            const Affine map = layout_.glyph_transform(run);
            const auto [low, high] = std::exchange(colored.png_box, {});
            for (const Point corner : {low, high}) colored.png_box.include(map(corner));
        }
        scene.colors[index] = std::move(colored);
        return index;
    }

    Scene scene;

private:
    void count_layers(const ColorGlyph& glyph) {
        constexpr std::size_t max_layers = 10'000'000;
        layers_ += glyph.layers.size();
        if (layers_ > max_layers)
            refuse_too_large("there are more colour layers to paint than the limit of {}", max_layers);
    }

    std::size_t layers_ = 0;
    const Typeface& typeface_;
    const Layout& layout_;
    std::map<GlyphKey, std::size_t> outlines_;
    std::map<GlyphKey, std::size_t> placed_;                   ///< Those that are not only layers.
    std::map<std::size_t, std::vector<std::uint32_t>> plain_;  ///< By typeface, the ids that are drawn without colour.
};

}  // namespace

Scene to_scene(const Typeface& typeface, Layout layout, Report& report) {
    SceneMaker maker(typeface, layout);
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs) maker.place(run, glyph);
        }
    }
    report += layout.fallback_report;
    report += maker.colors_not_drawn();
    maker.scene.extent = layout.extent;
    maker.scene.text = std::move(layout);
    return std::move(maker.scene);
}

Scene to_scene(const Typeface& typeface, std::span<const std::uint32_t> ids, Report& report) {
    const Layout no_text;
    SceneMaker maker(typeface, no_text);
    for (const std::uint32_t id : ids) maker.add_outline({}, id);
    for (const std::uint32_t id : ids) maker.add_with_colors({}, id);
    report += maker.colors_not_drawn();
    return std::move(maker.scene);
}

Scene to_scene(const Typeface& typeface, Layout layout) {
    Report unread;
    return to_scene(typeface, std::move(layout), unread);
}

}  // namespace glyphspline
