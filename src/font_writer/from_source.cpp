// Which glyph of the source font each glyph of a document stands for.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "fit/parallel.hpp"
#include "font/counterpart.hpp"
#include "font/data.hpp"
#include "font_writer/plan.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::font_writer {
namespace {

std::uint32_t id_in(const Font& font, const Glyph& glyph, const std::optional<Source>& origin) {
    if (const std::optional<std::uint32_t> id = counterpart(glyph, origin, font)) return *id;
    refuse_glyph(label(glyph), ErrorCode::not_found,
                 "the source font has no glyph of that name or character, and only a document's own source takes new "
                 "glyphs; --no-source builds a font from the document alone");
}

std::vector<Slot> slots_of(const Font& font, GlyphAction action) {
    std::vector<Slot> slots;
    const CharacterMap& characters = font.data().characters();
    const Font::Data::Lease face(font.data());
    for (std::uint32_t id = 0; id < font.info().glyph_count; ++id) {
        slots.push_back({action, label({.name = face->glyph_name(id), .id = id}), characters.characters(id),
                         hb_font_get_glyph_h_advance(font.data().harfbuzz(), id)});
    }
    return slots;
}

/// How a glyph differs from a variable source's, at the masters of either.
struct MasterChanges {
    bool outline = false;
    bool advances = false;
    bool anchors = false;  ///< Other than by one move for all masters.
};

MasterChanges master_changes(const Glyph& glyph, const Glyph& original) {
    constexpr double noise = 1e-4;
    MasterChanges changes;
    for (const Glyph* owner : {&glyph, &original}) {
        for (const Master& master : owner->masters) {
            const Glyph now = instantiate(glyph, peak_of(master.region));
            const Glyph old = instantiate(original, peak_of(master.region));
            changes.outline |= !same_outline(now.contours, old.contours, noise);
            changes.advances |= std::abs(now.advance.value_or(0) - old.advance.value_or(0)) > noise;
            for (std::size_t i = 0; i < now.anchors.size(); ++i) {
                const auto same = std::ranges::find(old.anchors, now.anchors[i].name, &Anchor::name);
                if (same == old.anchors.end()) continue;
                const Point old_delta = same->position - original.anchors[same - old.anchors.begin()].position;
                changes.anchors |= distance(now.anchors[i].position - glyph.anchors[i].position, old_delta) > noise;
            }
        }
    }
    return changes;
}

/// The same as `replace`, but a glyph whose masters are the source's stays even if it has a bound.
void replace_masters(Slot& slot, Glyph glyph, const Glyph& original) {
    slot.anchors = glyph.anchors;
    const MasterChanges changes = master_changes(glyph, original);
    if (changes.anchors) {
        std::vector<Master>& masters = slot.anchor_masters.emplace();
        for (const Master& master : glyph.masters)
            masters.push_back({.region = master.region, .anchors = master.anchors});
    }
    const bool has_new_advance = glyph.advance && glyph.advance != original.advance;
    slot.has_new_advances = has_new_advance || changes.advances;
    const bool has_other_parts = glyph.reshaped && glyph.components.size() != original.components.size();
    if (slot.has_new_advances || changes.outline || has_other_parts ||
        !same_outline(glyph.contours, original.contours, 1e-6)) {
        if (has_new_advance) slot.advance = checked_advance(glyph, *glyph.advance);
        slot.action = GlyphAction::replaced;
        slot.edited = std::move(glyph);
    }
}

/// A glyph that was imported and then neither fitted nor edited keeps its hints, and stays a composite if it is one.
void replace(Slot& slot, std::uint32_t id, Glyph glyph, const Font& source) {
    slot.anchors = glyph.anchors;
    const bool may_differ = glyph.advance && *glyph.advance != slot.advance;
    const Glyph original = may_differ || !glyph.error_bound ? source.glyph(id) : Glyph();
    const bool has_new_advance = may_differ && glyph.advance != original.advance;
    // The first release stored the copies in scaled composites as FreeType rounds them.
    const double slack = original.components.empty() ? 0 : 1.0 / 32;
    const bool may_stay = !glyph.error_bound && !has_new_advance && glyph.masters.empty();
    if (may_stay && same_outline(glyph.contours, original.contours, slack)) {
        if (slot.action == GlyphAction::converted && !glyph.components.empty()) slot.edited = std::move(glyph);
        return;
    }
    if (has_new_advance) slot.advance = checked_advance(glyph, *glyph.advance);
    slot.action = GlyphAction::replaced;
    slot.edited = std::move(glyph);
}

/// Moves the glyphs that were added to a document of the source into slots of their own.
void add_new_glyphs(Plan& plan, std::vector<Glyph>& glyphs, const std::optional<Source>& origin) {
    for (Glyph& glyph : std::exchange(glyphs, {})) {
        if (counterpart(glyph, origin, *plan.source)) {
            glyphs.push_back(std::move(glyph));
            continue;
        }
        Slot& slot = add_slot(plan, std::move(glyph));
        slot.anchors = slot.edited->anchors;
        slot.is_added = slot.has_new_advances = true;
        plan.report.added.push_back(slot.name);
    }
    if (!plan.report.added.empty()) keep_valid_characters(plan);
}

}  // namespace

void plan_from_source(Plan& plan, std::vector<Glyph> glyphs, const std::optional<Source>& origin,
                      const Execution& execution) {
    plan.slots = slots_of(*plan.source, plan.in_place ? GlyphAction::kept : GlyphAction::converted);
    if (plan.is_own_source) add_new_glyphs(plan, glyphs, origin);
    std::vector<std::uint32_t> ids;
    std::vector<bool> taken(plan.slots.size());
    std::vector<std::string> recoded;
    for (const Glyph& glyph : glyphs) {
        const std::uint32_t id = ids.emplace_back(id_in(*plan.source, glyph, origin));
        if (taken[id]) {
            refuse_glyph(label(glyph), ErrorCode::bad_input,
                         fmt::format("an earlier glyph already replaces {} of the source font", plan.slots[id].name));
        }
        taken[id] = true;
        const auto is_mapped = [&](char32_t character) { return plan.source->find_character(character) == id; };
        if (!std::ranges::all_of(glyph.unicodes, is_mapped)) recoded.push_back(label(glyph));
    }
    if (!recoded.empty()) {
        plan.report.warnings.push_back("the source's character map stays, without new code points of " +
                                       some_of(recoded));
    }
    for_each_index(glyphs.size(), {execution.threads}, [&](std::size_t i) {
        Slot& slot = plan.slots[ids[i]];
        if (!plan.keeps_variations) return replace(slot, ids[i], std::move(glyphs[i]), *plan.source);
        replace_masters(slot, std::move(glyphs[i]), plan.source->glyph(ids[i]));
    });
    for (std::uint32_t id = 0; id < plan.slots.size() && plan.curves == Curves::quadratic; ++id) {
        Slot& slot = plan.slots[id];  // The composites of a variable font stay composites in its instance.
        if (slot.action == GlyphAction::converted && !slot.edited && !subglyphs(*plan.source, id).empty())
            slot.edited = plan.source->glyph(id);
    }
}

}  // namespace glyphspline::font_writer
