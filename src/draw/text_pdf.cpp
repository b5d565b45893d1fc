// Written directly: Cairo would embed our outlines only as a Type 3 font without a name, at twice the size.
//
// A PDF's readers are told what each cluster of glyphs says, and work out words and their order from where the clusters
// lie. They take a cluster to reach from its first glyph to its last, so one with marks or offsets is put between blank
// glyphs on the baseline. They reverse text from right to left character by character, so each is a cluster of its own.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "draw/pdf/graphics.hpp"
#include "draw/pdf/text_object.hpp"
#include "draw/plain.hpp"
#include "draw/view.hpp"
#include "formats/text.hpp"

namespace glyphspline {
namespace {

/// Each character of `text`, the last first.
std::vector<std::string> reversed_characters(std::string_view text) {
    std::vector<std::string> characters;
    while (!text.empty()) characters.push_back(to_utf8(take_utf8(text).value_or(replacement_character)));
    std::ranges::reverse(characters);
    return characters;
}

class PdfWriter {
public:
    PdfWriter(const Scene& scene, const RenderOptions& style, Point page_size)
        : scene_(scene),
          layout_(*scene.text),
          style_(style),
          page_size_(page_size),
          boxes_(ink_boxes(scene, style)),
          placements_(scene.placements),
          forms_(scene.glyphs.size()) {}

    /// Pages must come in the order of their lines.
    void add_page(const Pages::Page& page) {
        to_points_ = Affine{1, 0, 0, -1, 0, page_size_.y} * page.to_pixels;
        for (const Layout::Line& line : page.lines) {
            for (const Layout::Run& run : line.runs) add_run(run);
        }
        std::string content;
        if (style_.background.alpha > 0) {
            content = colors_.use(style_.background) +
                      fmt::format("0 0 {} {} re f\n", pdf::decimal(page_size_.x), pdf::decimal(page_size_.y));
        }
        content += colors_.use(style_.foreground) + std::exchange(text_, pdf::TextObject(font_size())).finish();
        content += std::exchange(drawings_, {});
        pages_.push_back(file_.add(
            fmt::format("<</Type/Page/Parent {}/Contents {}>>", pdf::File::page_tree, file_.add_stream("", content))));
    }

    std::string finish() && {
        std::string fonts;
        for (const auto& [number, subset] : subsets_) fonts += fmt::format("/F{} {}", number, subset.write(file_));
        std::string forms;
        for (std::size_t i = 0; i < forms_.size(); ++i) {
            if (!forms_[i].empty()) forms += fmt::format("/G{} {}", i, forms_[i]);
        }
        return std::move(file_).finish(fmt::format(
            "<</Type/Pages/Count {}/Kids[{}]/MediaBox[0 0 {} {}]/Resources<</Font<<{}>>/XObject<<{}>>{}>>>>",
            pages_.size(), joined(pages_, "\n"), pdf::decimal(page_size_.x), pdf::decimal(page_size_.y), fonts, forms,
            colors_.resources()));
    }

private:
    [[nodiscard]] double font_size() const { return style_.scale * layout_.units_per_em; }

    void add_run(const Layout::Run& run) {
        font_ = run.typeface;
        subset_ = &subsets_.try_emplace(font_, layout_, font_, font_size()).first->second;
        const std::span glyphs = run.glyphs;
        for (std::size_t first = 0, next = 0; first < glyphs.size(); first = next) {
            const std::size_t begin = glyphs[first].cluster;
            while (next < glyphs.size() && glyphs[next].cluster == begin) ++next;
            const std::size_t following = run.right_to_left ? first - 1 : next;  // Past the end if there is none.
            const std::size_t end = following < glyphs.size() ? glyphs[following].cluster : run.end;
            const std::string text = legible(std::string_view(layout_.text).substr(begin, end - begin));
            add_cluster(run.right_to_left && !text.empty() ? reversed_characters(text) : std::vector{text},
                        glyphs.subspan(first, next - first));
        }
    }

    /// The `parts` of its text share the way from the pen of its first glyph to that after its last.
    void add_cluster(std::span<const std::string> parts, std::span<const Layout::Glyph> glyphs) {
        const std::span placements = placements_.first(glyphs.size());
        placements_ = placements_.subspan(glyphs.size());
        const Point start = glyphs.front().pen;
        const Point share = (glyphs.back().pen + glyphs.back().advance - start) / double(parts.size());
        const bool starts_at_pen = layout_.vertical || glyphs.front().origin == start;
        if (parts.size() == 1 && glyphs.size() == 1 && starts_at_pen &&
            subset_->map(code_of(placements.front().glyph), parts.front())) {
            return place(placements.front());
        }
        text_.begin_actual_text(parts.front());
        if (!starts_at_pen) show(subset_->blank("", 0), start);
        for (const Placement& placement : placements) place(placement);
        if (!layout_.vertical && distance(text_.pen(), to_points_(start + share)) > font_size() / 1000)
            show(subset_->blank("", 0), start + share);
        text_.end_actual_text();
        for (std::size_t i = 1; i < parts.size(); ++i)
            show(subset_->blank(parts[i], share.x), start + double(i) * share);
    }

    void show(pdf::Subset::Code code, Point origin) {
        text_.show(font_, code, subset_->width(code), to_points_(origin));
    }

    void place(const Placement& placement) {
        show(code_of(placement.glyph), placement.origin);
        if (forms_[placement.glyph].empty()) return;
        const Point at = to_points_(placement.origin);
        drawings_ +=
            fmt::format("q 1 0 0 1 {} {} cm /G{} Do Q\n", pdf::decimal(at.x), pdf::decimal(at.y), placement.glyph);
    }

    /// A glyph that is drawn as a form is blank in the font, where it still stands for its text.
    pdf::Subset::Code code_of(std::size_t index) {
        const auto [entry, is_new] = codes_.try_emplace({font_, index});
        if (!is_new) return entry->second;
        const std::optional<Path> path = path_for_font(index);
        if (!path && !boxes_[index].empty())
            forms_[index] = pdf::write_form(file_, scene_, index, boxes_[index], style_);
        return entry->second = subset_->add(scene_.glyphs[index], path.value_or(Path()));
    }

    /// Nothing for what a font cannot hold, or only on a grid so coarse that it would show.
    [[nodiscard]] std::optional<Path> path_for_font(std::size_t index) const {
        constexpr double farthest_points = 2048;
        constexpr double farthest_ems = 16;
        constexpr std::size_t most_segments = 3000;  // A charstring has at most 65,535 bytes.
        const Glyph& glyph = scene_.glyphs[index];
        const double reach = boxes_[index].empty() ? 0 : std::max(norm(boxes_[index].min), norm(boxes_[index].max));
        if (scene_.colors.contains(index) || std::ranges::any_of(glyph.contours, &Contour::is_center_line) ||
            style_.scale * reach > farthest_points || reach > farthest_ems * layout_.units_per_em) {
            return std::nullopt;
        }
        Path path = to_path(glyph, style_.curve_tolerance.value_or(unseen_distance / style_.scale)).path;
        return path.segment_count() <= most_segments ? std::optional(std::move(path)) : std::nullopt;
    }

    const Scene& scene_;
    const Layout& layout_;
    const RenderOptions& style_;
    Point page_size_;
    std::vector<Box> boxes_;
    std::span<const Placement> placements_;  ///< Those still to come.

    pdf::File file_;
    pdf::Colors colors_;
    std::vector<std::string> pages_;
    std::vector<std::string> forms_;              ///< For each of the scene's glyphs, a reference or nothing.
    std::map<std::size_t, pdf::Subset> subsets_;  ///< By typeface.
    std::map<std::pair<std::size_t, std::size_t>, pdf::Subset::Code> codes_;  ///< By typeface and glyph.

    // Of the current page and run.
    Affine to_points_;
    pdf::TextObject text_{font_size()};
    std::string drawings_;
    std::size_t font_ = 0;
    pdf::Subset* subset_ = nullptr;
};

}  // namespace

std::string text_pdf(const Scene& scene, const RenderOptions& style, const Pages& pages) {
    PdfWriter writer(scene, style, pages.size);
    for (const Pages::Page& page : pages.pages) writer.add_page(page);
    return std::move(writer).finish();
}

}  // namespace glyphspline
