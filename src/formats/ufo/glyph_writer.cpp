#include "formats/ufo/glyph_writer.hpp"

#include <algorithm>

#include "error/lists.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "formats/reading.hpp"
#include "formats/ufo/layer.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "grid/pieces.hpp"
#include "spline/composites.hpp"
#include "spline/defaults.hpp"

namespace glyphspline::ufo {
namespace {

/// Of an outline that was never fitted, and is lines and cubics on whole units. Masters stay compatible that way.
std::optional<GridOutline> outline_as_drawn(const Glyph& glyph) {
    if (glyph.error_bound) return std::nullopt;
    GridOutline outline;
    for (const Contour& contour : glyph.contours) {
        const std::vector<Bezier> segments = to_beziers(contour);
        const auto breaks = [](const Bezier& a, const Bezier& b) { return a.end() != b.start(); };
        if (segments.empty() || !contour.closed || breaks(segments.back(), segments.front()) ||
            std::ranges::adjacent_find(segments, breaks) != segments.end()) {
            return std::nullopt;
        }
        std::optional<std::vector<GridPoint>> points = grid::points_as_drawn(segments, true, Curves::cubic);
        if (!points) return std::nullopt;
        outline.contours.push_back({std::move(*points)});
    }
    return outline;
}

/// On whole units if the tolerance allows, else on tenths, hundredths and so on.
GridOutline to_outline(Glyph glyph, double tolerance) {
    constexpr double farthest = 1e6;  // Of the grid.
    // A UFO fills every contour that is closed, so a closed centre line is written as an open one.
    for (Contour& contour : glyph.contours) contour.closed = !contour.is_center_line();
    const Box box = bounds(glyph);
    const double reach = box.empty() ? 0 : std::max(norm(box.min), norm(box.max));
    const Glyph turned = with_direction(std::move(glyph), false);
    if (std::optional<GridOutline> drawn = reach < farthest ? outline_as_drawn(turned) : std::nullopt) return *drawn;
    for (double scale = 1;; scale *= 10) {
        const bool is_finest = 40 * scale * reach > farthest || scale * tolerance > 10 || reach == 0;
        if (scale * tolerance < 0.1 && !is_finest) continue;
        GridOutline outline =
            to_grid(transform(turned, Affine::scaling(scale, scale)), scale * tolerance, Curves::cubic);
        outline.error_bound /= scale;
        if (outline.error_bound > tolerance && !is_finest) continue;
        for (GridContour& contour : outline.contours) {
            for (GridPoint& point : contour.points) point.at = point.at / scale;
        }
        return outline;
    }
}

/// The glyphs that a UFO had before anything was written.
struct OldGlyphs {
    explicit OldGlyphs(const FileSource& files) : contents(files), layer(files, contents, unheard) {}

    [[nodiscard]] const Glif* find(const std::string& name) { return contents.has(name) ? &layer.get(name) : nullptr; }

    Contents contents;
    Remarks unheard;
    Layer layer;
};

bool same_placements(const std::vector<Component>& a, const std::vector<Component>& b) {
    return std::ranges::equal(a, b, [](auto& p, auto& q) { return p.glyph == q.glyph && p.transform == q.transform; });
}

class GlyphWriter {
public:
    GlyphWriter(const Document& document, const GlyphTarget& target, const SaveOptions& options, Remarks& remarks)
        : document_(document),
          target_(target),
          options_(options),
          remarks_(remarks),
          graph_(document.glyphs),
          old_(target.old) {
        if (target.source.files && !target.source.is_target) source_.emplace(target.source.files);
    }

    void write(UfoChanges& changes) {
        constexpr std::size_t batch_size = 1024;
        const double tolerance = options_.curve_tolerance.value_or(default_tolerance_for(em_size(document_)));
        for (std::size_t next = 0; next < document_.glyphs.size();) {
            std::vector<Entry> batch;
            while (batch.size() < batch_size && next < document_.glyphs.size()) batch.push_back(entry_for(next++));
            for_each_index(batch.size(), {options_.execution.threads}, [&](std::size_t i) {
                if (batch[i].contours != Contours::drawn) return;
                batch[i].outline = within([&] { return "glyph " + batch[i].own.name; },
                                          [&] { return to_outline(batch[i].own, tolerance); });
            });
            for (const Entry& entry : batch) {
                save(entry, changes.files);
                changes.redraws = changes.redraws || entry.contours == Contours::drawn;
                changes.error_bound = std::max(changes.error_bound, entry.outline.error_bound);
            }
        }
        changes.meets_tolerance = changes.error_bound <= tolerance;
        if (!decomposed_.empty()) remarks_.warn("the components give way to an outline in " + glyph_list(decomposed_));
        if (!relabelled_.empty())
            remarks_.warn("the names of points go with the old outline in " + glyph_list(relabelled_));
    }

private:
    enum class Contours { kept, from_source, drawn };

    /// A glyph as it is to be written.
    struct Entry {
        Glyph own;  ///< Without its components.
        std::vector<Component> components;
        bool keeps_outline = false;  ///< Its old contours and components stay, and so it follows any base that changes.
        Contours contours = Contours::kept;
        bool stores_splines = false;
        GridOutline outline;
    };

    /// Whether each component will draw what the glyph has as its copies. They get the names of their bases in the UFO.
    bool link_components(std::size_t index, Glyph& glyph, const Glif* old) {
        for (std::size_t i = 0; i < glyph.components.size(); ++i) {
            std::string& name = glyph.components[i].glyph;
            if (const std::optional<std::size_t> base = graph_.bases(index)[i]) {
                if (!is_copy_of(glyph, i, document_.glyphs[*base])) return false;
                name = target_.names[*base];
                continue;
            }
            // A new link to a composite of the UFO could close a cycle.
            const Glif* base = old_.find(name);
            const bool was_linked = old && std::ranges::count(old->glyph.components, name, &Component::glyph) > 0;
            if (!base || !(was_linked || base->glyph.components.empty()) || !is_copy_of(glyph, i, base->glyph))
                return false;
        }
        return !has_opposed_parts(glyph);
    }

    /// Stored splines are drawn again for a tolerance that is asked for.
    [[nodiscard]] bool has_contours(const Glif* glif, const Glyph& own) const {
        return glif && !(glif->from_lib && options_.curve_tolerance) &&
               part_of(glif->glyph, std::nullopt).contours == own.contours;
    }

    /// A document of the first release has no components, though its UFO may.
    [[nodiscard]] bool is_unchanged(const Glyph& glyph, const Glif& old) const {
        if (old.from_lib && options_.curve_tolerance) return false;
        if (old.glyph.components.empty()) return glyph.components.empty() && glyph.contours == old.glyph.contours;
        const bool is_silent = glyph.components.empty() && !target_.source.files;
        return (is_silent || same_placements(glyph.components, old.glyph.components)) &&
               same_outline(glyph.contours, old.glyph.contours);
    }

    Entry entry_for(std::size_t index) {
        Glyph glyph = document_.glyphs[index];
        glyph.name = target_.names[index];
        if (!target_.shares_source) glyph.id.reset();  // It would mean another glyph there.
        const Glif* old = old_.find(glyph.name);
        if (!old && !glyph.advance) glyph.advance = std::round(usual_advance(bounds(glyph), target_.em));
        if (old && is_unchanged(glyph, *old)) return {.own = std::move(glyph), .keeps_outline = true};

        const bool had_components = !glyph.components.empty() || (old && !old->glyph.components.empty());
        if (!link_components(index, glyph, old)) glyph = decompose(std::move(glyph));
        if (had_components && glyph.components.empty()) decomposed_.push_back(glyph.name);
        Entry entry{part_of(glyph, std::nullopt), glyph.components};
        const Glif* like = old;
        if (!has_contours(old, entry.own)) {
            like = source_ ? source_->find(glyph.name) : nullptr;
            entry.contours = has_contours(like, entry.own) ? Contours::from_source : Contours::drawn;
        }
        entry.stores_splines = entry.contours == Contours::drawn || like->from_lib || glyph.error_bound;
        if (entry.contours == Contours::drawn && std::ranges::any_of(entry.own.contours, &Contour::is_center_line))
            remarks_.warn("centre lines become open contours, which a font cannot hold; see refine --stroke");
        return entry;
    }

    void save(const Entry& entry, Files& files) {
        const std::string& name = entry.own.name;
        const Part part = open_glif(target_.old, target_.contents.file_of(name));
        write_identity(part, entry.own);
        write_anchors(part, entry.own.anchors, target_.source.is_target);
        if (entry.contours == Contours::from_source)
            copy_contours(part, open_glif(target_.source.files, source_->contents.file_of(name)));
        if (entry.contours == Contours::drawn && has_named_points(part)) relabelled_.push_back(name);
        if (entry.contours == Contours::drawn) write_contours(part, entry.outline);
        if (!entry.keeps_outline) write_components(part, entry.components);
        if (entry.stores_splines) store_splines(part, entry.own);
        part.save(files);
    }

    const Document& document_;
    const GlyphTarget& target_;
    const SaveOptions& options_;
    Remarks& remarks_;
    ComponentGraph graph_;
    OldGlyphs old_;
    std::optional<OldGlyphs> source_;
    std::vector<std::string> decomposed_;
    std::vector<std::string> relabelled_;
};

}  // namespace

void write_glyphs(const Document& document, const GlyphTarget& target, const SaveOptions& options, UfoChanges& changes,
                  Remarks& remarks) {
    GlyphWriter(document, target, options, remarks).write(changes);
}

}  // namespace glyphspline::ufo
