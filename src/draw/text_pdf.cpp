// A PDF's readers are told what each cluster of glyphs says, and work out words and their order from where the clusters
// lie. They take a cluster to reach from its first glyph to its last, so one with marks or offsets is put between blank
// glyphs on the baseline. They reverse text from right to left character by character, so each is a cluster of its own.

#include <algorithm>
#include <utility>

#include "draw/canvas.hpp"
#include "draw/font_face.hpp"
#include "draw/plain.hpp"
#include "draw/view.hpp"
#include "formats/text.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline {
namespace {

/// Each character of `text`, the last first.
std::vector<std::string_view> reversed_characters(std::string_view text) {
    std::vector<std::string_view> characters;
    while (!text.empty()) {
        const char* const start = text.data();
        take_utf8(text);
        characters.emplace_back(start, text.data());
    }
    std::ranges::reverse(characters);
    return characters;
}

/// The arguments of cairo_show_text_glyphs, gathered from left to right.
class ShownText {
public:
    ShownText(const Frame& frame, std::size_t blank) : frame_(frame), blank_(blank) {}

    /// The `parts` of a cluster's text share the way from the pen of its first glyph to that after its last.
    void add(std::span<const std::string_view> parts, std::span<const Layout::Glyph> glyphs,
             std::span<const Placement> placements) {
        const Point start = glyphs.front().pen;
        const Point end = glyphs.back().pen + glyphs.back().advance;
        const bool is_plain = parts.size() == 1 && glyphs.size() == 1 && glyphs.front().origin == start;
        const auto add_blank = [&](std::size_t part) {
            if (!is_plain) add_glyph({blank_, lerp(start, end, double(part) / double(parts.size()))});
        };
        for (std::size_t part = 0; part < parts.size(); ++part) {
            const std::string clean = legible(parts[part]);
            text_ += clean;
            clusters_.push_back({int(clean.size()), 0});
            add_blank(part);
            for (const Placement& placement : std::exchange(placements, {})) add_glyph(placement);
            add_blank(part + 1);
        }
    }

    void show(cairo_t* context) const {
        cairo_show_text_glyphs(context, text_.data(), int(text_.size()), glyphs_.data(), int(glyphs_.size()),
                               clusters_.data(), int(clusters_.size()), cairo_text_cluster_flags_t{});
    }

private:
    void add_glyph(const Placement& placement) {
        const Point origin = frame_.to_pixels(placement.origin);
        glyphs_.push_back({placement.glyph, origin.x, origin.y});
        ++clusters_.back().num_glyphs;
    }

    const Frame& frame_;
    std::size_t blank_;
    std::string text_;
    std::vector<cairo_glyph_t> glyphs_;
    std::vector<cairo_text_cluster_t> clusters_;
};

/// `placements` are those of the run's glyphs.
void add_run(ShownText& shown, std::string_view text, const Layout::Run& run, std::span<const Placement> placements) {
    const std::span glyphs = run.glyphs;
    for (std::size_t first = 0, next = 0; first < glyphs.size(); first = next) {
        const std::size_t begin = glyphs[first].cluster;
        while (next < glyphs.size() && glyphs[next].cluster == begin) ++next;
        const std::size_t following = run.right_to_left ? first - 1 : next;  // Past the end if there is none.
        const std::size_t end = following < glyphs.size() ? glyphs[following].cluster : run.end;
        const std::string_view characters = text.substr(begin, end - begin);
        shown.add(run.right_to_left ? reversed_characters(characters) : std::vector{characters},
                  glyphs.subspan(first, next - first), placements.subspan(first, next - first));
    }
}

/// Cairo takes the box of a font's glyph modulo 16,384 points, and rounds its outline to a thousandth of the em.
bool is_too_large_for_a_font(const Glyph& glyph, double scale) {
    constexpr double farthest = 2048;  // In points.
    const Box box = bounds(glyph);
    return !box.empty() && scale * std::max(norm(box.min), norm(box.max)) > farthest;
}

}  // namespace

std::string text_pdf(const Scene& scene, const RenderOptions& style, const Frame& frame) {
    const Layout& layout = *scene.text;
    Document document{.units_per_em = layout.units_per_em, .glyphs = scene.glyphs};
    const bool as_paths = std::ranges::any_of(
        scene.glyphs, [&](const Glyph& glyph) { return is_too_large_for_a_font(glyph, style.scale); });
    // The text is then there only to be selected. Cairo would leave out what has no ink at all.
    constexpr double speck_scale = 1.0 / 256;
    constexpr Color unseen{.alpha = 0.005};
    for (Glyph& glyph : document.glyphs) {
        if (as_paths) glyph = transform(std::move(glyph), Affine::scaling(speck_scale, speck_scale));
    }
    document.glyphs.push_back({.name = "blank", .advance = 0});
    const FontFace face = create_font_face(
        Typeface(std::move(document)),
        {style.curve_tolerance.value_or(unseen_distance / style.scale), style.line_width / style.scale});

    Canvas canvas(PictureFormat::pdf, frame.size, style.background);
    for (const Placement& placement : as_paths ? scene.placements : std::span<const Placement>()) {
        const View view{canvas, frame.at(placement), style.curve_tolerance};
        view.ink(scene.glyphs[placement.glyph], {style.foreground, style.line_width});
    }
    cairo_set_font_face(canvas.context(), face.get());
    cairo_set_font_size(canvas.context(), style.scale * layout.units_per_em);
    canvas.use(as_paths ? unseen : style.foreground);
    std::span<const Placement> placements = scene.placements;
    for (const Layout::Line& line : layout.lines) {
        ShownText shown(frame, scene.glyphs.size());
        for (const Layout::Run& run : line.runs) {
            add_run(shown, layout.text, run, placements);
            placements = placements.subspan(run.glyphs.size());
        }
        shown.show(canvas.context());
    }
    return canvas.finish();
}

}  // namespace glyphspline
