// TrueType's composites and the accented letters (seac) of Type 1 and CFF, which follow their parts.

#include <algorithm>

#include "font/data.hpp"
#include "font_writer/cff.hpp"
#include "font_writer/plan.hpp"

namespace glyphspline::font_writer {
namespace {

std::vector<Part> freetype_parts(const Font& font, std::uint32_t id) {
    const Font::Data::Lease face(font.data());
    const FT_GlyphSlot glyph = (*face)->glyph;
    std::vector<Part> parts;
    if (FT_Load_Glyph(face->get(), id, FT_LOAD_NO_RECURSE) != 0) return parts;  // A damaged glyph stays as it is.
    FT_Int part = 0;
    FT_UInt flags = 0;
    FT_Int x = 0;
    FT_Int y = 0;
    FT_Matrix m{};
    for (FT_UInt i = 0; FT_Get_SubGlyph_Info(glyph, i, &part, &flags, &x, &y, &m) == 0; ++i) {
        constexpr double one = 65536;
        const bool is_truetype = font.info().format == "TrueType";
        const Affine linear = is_truetype ? Affine{m.xx / one, m.yx / one, m.xy / one, m.yy / one} : Affine{};
        const bool has_offset = (flags & FT_SUBGLYPH_FLAG_ARGS_ARE_XY_VALUES) != 0;
        parts.push_back({std::uint32_t(part), Affine::translation(has_offset ? Point(x, y) : Point()) * linear,
                         is_truetype && (flags & FT_SUBGLYPH_FLAG_USE_MY_METRICS) != 0});
    }
    return parts;
}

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

class Followers {
public:
    explicit Followers(Plan& plan) : plan_(plan), seen_(plan.slots.size()) {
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
            std::vector<Part> parts = cff_ ? scan_charstring(*cff_, id).parts : freetype_parts(*plan_.source, id);
            const auto changes = [&](const Part& part) { return settle(part.id, depth + 1); };
            if (std::ranges::count_if(parts, changes) > 0) follow(id, std::move(parts));
        }
        return slot.action == GlyphAction::replaced || slot.action == GlyphAction::follows;
    }

private:
    void follow(std::uint32_t id, std::vector<Part> parts) {
        // Drawing it also refuses a composite that holds itself, or a glyph that does not exist.
        cff_ ? (void)drawn_points(*plan_.source, id) : locate(parts, *plan_.source, id);
        Slot& slot = plan_.slots[id];
        for (const Part& part : parts) {
            const int advance = plan_.slots.at(part.id).advance;
            const int before = hb_font_get_glyph_h_advance(plan_.source->data().harfbuzz(), part.id);
            if (part.gives_advance && advance != before) slot.advance = advance;
        }
        slot.action = GlyphAction::follows;
        slot.parts = std::move(parts);
    }

    Plan& plan_;
    std::vector<bool> seen_;
    std::optional<Cff> cff_;
};

}  // namespace

void follow_parts(Plan& plan) {
    if (std::ranges::find(plan.slots, GlyphAction::replaced, &Slot::action) == plan.slots.end()) return;
    Followers followers(plan);
    for (std::uint32_t id = 0; id < plan.slots.size(); ++id) followers.settle(id);
}

}  // namespace glyphspline::font_writer
