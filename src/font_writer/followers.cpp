// TrueType's composites and the accented letters (seac) of Type 1 and CFF, which follow their parts; and
// accented letters that only hold copies.

#include <algorithm>

#include "font/accent_index.hpp"
#include "font/data.hpp"
#include "font_writer/cff.hpp"
#include "font_writer/plan.hpp"
#include "spline/composites.hpp"

namespace glyphspline::font_writer {
namespace {

/// Matched points, scaled offsets, variations and side bearings all move a part. Where FreeType draws it covers them.
void locate(std::vector<Part>& parts, const Font& font, std::uint32_t id) {
    const std::vector<GridPoint> whole = drawn_points(font, id);
    std::size_t first = 0;
    for (Part& part : parts) {
        const std::vector<GridPoint> own = drawn_points(font, part.id);
        if (!own.empty() && first < whole.size()) {
            part.placement = Affine::translation(whole[first].at - part.placement(own[0].at)) * part.placement;
        }
        first += own.size();
    }
}

void take_advance(const Plan& plan, Slot& slot, const std::vector<Part>& parts) {
    for (const Part& part : parts) {
        const int advance = plan.slots.at(part.id).advance;
        const int before = hb_font_get_glyph_h_advance(plan.source->data().harfbuzz(), part.id);
        if (part.gives_advance && advance != before) slot.advance = advance;
    }
}

class Followers {
public:
    Followers(Plan& plan, bool link_accents)
        : plan_(plan), links_(link_accents), accents_(*plan.source), seen_(plan.slots.size()) {
        if (plan.source->info().format == "CFF" && plan.tables.contains("CFF ")) {
            cff_ = parse_cff(table(plan.tables, "CFF "));
        }
    }

    /// Whether the glyph's outline changes.
    bool settle(std::uint32_t id, int depth = 0) {
        constexpr int deepest = 64;
        if (id >= seen_.size() || depth > deepest) return false;
        Slot& slot = plan_.slots[id];
        if (!seen_[id] && slot.action != GlyphAction::replaced) {
            seen_[id] = true;
            std::vector<Part> parts = cff_ ? scan_charstring(*cff_, id).parts : subglyphs(*plan_.source, id);
            const auto changes = [&](const Part& part) { return settle(part.id, depth + 1); };
            if (parts.empty() && plan_.axes.empty()) follow_accent_base(id, depth);
            if (std::ranges::count_if(parts, changes) > 0) follow(id, std::move(parts));
        }
        if (!seen_[id] && plan_.is_own_source && !slot.is_added && !slot.edited->components.empty()) {
            seen_[id] = true;
            if (slot.advance == hb_font_get_glyph_h_advance(plan_.source->data().harfbuzz(), id))
                take_advance(plan_, slot, subglyphs(*plan_.source, id));
        }
        return slot.action == GlyphAction::replaced || slot.action == GlyphAction::follows;
    }

    std::vector<std::string> unlinked;

private:
    void follow_accent_base(std::uint32_t id, int depth) {
        const auto changes = [&](std::size_t base) { return settle(std::uint32_t(base), depth + 1); };
        const auto [bases, marks] = accents_.candidates(id);
        if (bases.empty() || std::ranges::count_if(bases, changes) + std::ranges::count_if(marks, changes) == 0) return;
        const auto source_glyph = [&](std::size_t i) { return plan_.source->glyph(std::uint32_t(i)); };
        auto [glyph, used] = accents_.link(source_glyph(id), id, source_glyph);
        std::vector<Glyph> parts;
        std::vector<const Glyph*> pointers;
        for (const std::size_t base : used) parts.push_back(outline_as_part(plan_, std::uint32_t(base)));
        for (const Glyph& part : parts) pointers.push_back(&part);
        if (!rebuild_copies(glyph, pointers)) return;
        Slot& slot = plan_.slots[id];
        if (!links_) return unlinked.push_back(slot.name);
        slot.action = GlyphAction::follows;
        slot.edited = std::move(glyph);
    }

    void follow(std::uint32_t id, std::vector<Part> parts) {
        // Drawing it also refuses a composite that holds itself, or a glyph that does not exist.
        cff_ ? (void)drawn_points(*plan_.source, id) : locate(parts, *plan_.source, id);
        Slot& slot = plan_.slots[id];
        take_advance(plan_, slot, parts);
        slot.edited.reset();
        slot.action = GlyphAction::follows;
        slot.parts = std::move(parts);
    }

    Plan& plan_;
    bool links_;
    AccentIndex accents_;
    std::vector<bool> seen_;
    std::optional<Cff> cff_;
};

}  // namespace

void follow_parts(Plan& plan, bool link_accents) {
    if (std::ranges::find(plan.slots, GlyphAction::replaced, &Slot::action) == plan.slots.end()) return;
    Followers followers(plan, link_accents);
    for (std::uint32_t id = 0; id < plan.slots.size(); ++id) followers.settle(id);
    if (!followers.unlinked.empty()) plan.report.warnings.push_back(unlinked_accents_warning(followers.unlinked));
}

}  // namespace glyphspline::font_writer
