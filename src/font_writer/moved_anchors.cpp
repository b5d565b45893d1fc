// Glyphs share the anchor tables of GPOS. Where all that share one move alike, it changes in place. Otherwise the
// subtables with moved anchors are written anew after the old table, and a new list of lookups leads to them.
// Anchors that vary in a new way are written anew too, and their deltas are added to the store of GDEF.

#include <algorithm>
#include <map>

#include "error/refuse.hpp"
#include "font/attachments.hpp"
#include "font/data.hpp"
#include "font_writer/layout.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

struct Move {
    Point position;
    std::string table;  ///< Empty if the old deltas still hold.
};

/// Of each anchor that moves, by its cell in the attachment tables.
using Moves = std::map<const std::uint32_t*, Move>;

/// The source's anchor that this one of GPOS is. An instance's GPOS is written anew, and may give it another name.
const Anchor* source_anchor(const std::vector<Anchor>& anchors, const std::string& name, Point position) {
    constexpr double rounding = 1.5;
    const Anchor* found = nullptr;
    for (const Anchor& anchor : anchors) {
        if (distance(anchor.position, position) > rounding || (anchor.name[0] == '_') != (name[0] == '_')) continue;
        if (!found || anchor.name == name) found = &anchor;
    }
    return found;
}

Moves find_moves(const Plan& plan, std::string_view gpos, const std::vector<gpos::NamedAnchor>& anchors,
                 DeltaStore& store) {
    Moves moves;
    for (const gpos::NamedAnchor& anchor : anchors) {
        if (anchor.glyph >= plan.slots.size()) continue;
        const Slot& slot = plan.slots[anchor.glyph];
        const Anchor* old =
            source_anchor(anchors_of(*plan.source, anchor.glyph), anchor.name, gpos::anchor_position(gpos, anchor.at));
        const auto now = old ? std::ranges::find(slot.anchors, old->name, &Anchor::name) : slot.anchors.end();
        if (now == slot.anchors.end()) continue;
        const Point position{std::round(now->position.x), std::round(now->position.y)};
        if (!fits_signed16(position.x) || !fits_signed16(position.y))
            refuse_glyph(slot.name, ErrorCode::too_large, "it has an anchor beyond ±32767, which a font cannot hold");
        if (const auto& masters = slot.anchor_masters) {
            moves[anchor.cell] = {position, anchor_table(now->position, *masters, now - slot.anchors.begin(), store)};
        } else if (position != old->position) {
            moves[anchor.cell] = {position};
        }
    }
    return moves;
}

/// The tables that lead to the deltas of an anchor's x and y. Each is empty if that does not vary.
std::array<std::string, 2> variation_indices(std::string_view gpos, std::size_t at) {
    constexpr int with_devices = 3;
    constexpr int variation_index = 0x8000;
    std::array<std::string, 2> indices;
    for (std::size_t i = 0; at != 0 && read16(gpos, at) == with_devices && i < indices.size(); ++i) {
        const std::size_t device = at + read16(gpos, at + 6 + 2 * i);
        if (device != at && read16(gpos, device + 4) == variation_index) indices.at(i) = slice(gpos, device, 6);
    }
    return indices;
}

bool varies(const std::array<std::string, 2>& indices) {
    return !indices[0].empty() || !indices[1].empty();
}

/// Returns false, and changes nothing, if two glyphs that share an anchor table now need different ones, or if an
/// anchor needs new deltas.
bool move_in_place(std::string& gpos, const std::vector<gpos::NamedAnchor>& anchors, const Moves& moves) {
    if (std::ranges::any_of(moves, [](const auto& move) { return !move.second.table.empty(); })) return false;
    std::map<std::size_t, std::optional<Point>> places;
    for (const gpos::NamedAnchor& anchor : anchors) {
        const auto place = moves.contains(anchor.cell) ? std::optional(moves.at(anchor.cell).position) : std::nullopt;
        if (places.emplace(anchor.at, place).first->second != place) return false;
    }
    for (const auto& [at, place] : places) {
        // Any point or hint that it had is stale, but its deltas stay.
        if (place) set16(gpos, at, {varies(variation_indices(gpos, at)) ? 3 : 1, place->x, place->y});
    }
    return true;
}

/// A table with 16-bit offsets to the tables after it. Equal ones are stored once.
class OffsetTable {
public:
    OffsetTable(std::initializer_list<Word> fields) : bytes_(words16(fields)) {}

    void add(Word field) { append16(bytes_, {field}); }

    /// An empty child is a null offset.
    void link(std::string child) {
        if (!child.empty()) children_.emplace_back(bytes_.size(), std::move(child));
        add(0);
    }

    [[nodiscard]] std::string bytes() const {
        std::string all = bytes_;
        std::map<std::string_view, std::size_t> places;
        for (const auto& [field, child] : children_) {
            const auto [place, is_new] = places.emplace(child, all.size());
            if (place->second > UINT16_MAX) refuse_too_large("an offset in GPOS passes 16 bits");
            if (is_new) all += child;
            set16(all, field, {place->second});
        }
        return all;
    }

private:
    std::string bytes_;
    std::vector<std::pair<std::size_t, std::string>> children_;
};

class SubtableWriter {
public:
    using Rows = std::span<const gpos::AnchorRow>;

    SubtableWriter(std::string_view gpos, const gpos::Attachments& table, const Moves& moves)
        : gpos_(gpos), table_(table), moves_(moves) {}

    /// One subtable, or as many as the offsets need, each for some of the bases.
    [[nodiscard]] std::vector<std::string> subtables(Rows bases) const {
        try {
            return {table_.type == gpos::cursive ? cursive(bases) : marks_on(bases)};
        } catch (const Error&) {
            if (table_.type == gpos::cursive || bases.size() < 2) throw;
        }
        std::vector<std::string> both = subtables(bases.first(bases.size() / 2));
        std::ranges::move(subtables(bases.subspan(bases.size() / 2)), std::back_inserter(both));
        return both;
    }

private:
    static std::string coverage(Rows rows) {
        std::string bytes = words16({1, rows.size()});
        for (const gpos::AnchorRow& row : rows) append16(bytes, {row.glyph});
        return bytes;
    }

    void link_anchors(OffsetTable& parent, const gpos::AnchorRow& row) const {
        for (const std::uint32_t& at : row.anchors) {
            const bool moves = moves_.contains(&at);
            if (moves && !moves_.at(&at).table.empty()) {
                parent.link(moves_.at(&at).table);
                continue;
            }
            const auto [x, y] = moves ? moves_.at(&at).position : gpos::anchor_position(gpos_, at);
            if (const auto indices = variation_indices(gpos_, at); varies(indices)) {
                OffsetTable anchor{3, x, y};
                for (const std::string& index : indices) anchor.link(index);
                parent.link(anchor.bytes());
                continue;
            }
            const bool keeps_point = at != 0 && !moves && read16(gpos_, at) == 2;
            parent.link(at == 0 ? "" : keeps_point ? std::string(slice(gpos_, at, 8)) : words16({1, x, y}));
        }
    }

    [[nodiscard]] std::string cursive(Rows rows) const {
        OffsetTable subtable{1};
        subtable.link(coverage(rows));
        subtable.add(rows.size());
        for (const gpos::AnchorRow& row : rows) link_anchors(subtable, row);
        return subtable.bytes();
    }

    [[nodiscard]] std::string marks_on(Rows bases) const {
        OffsetTable mark_array{table_.marks.size()};
        for (const gpos::AnchorRow& mark : table_.marks) {
            mark_array.add(mark.mark_class);
            link_anchors(mark_array, mark);
        }
        OffsetTable base_array{bases.size()};
        for (const gpos::AnchorRow& base : bases) {
            const bool is_ligature = table_.type == gpos::mark_to_ligature;
            OffsetTable ligature{base.anchors.size() / table_.classes};
            link_anchors(is_ligature ? ligature : base_array, base);
            if (is_ligature) base_array.link(ligature.bytes());
        }
        OffsetTable subtable{1};
        subtable.link(coverage(table_.marks));
        subtable.link(coverage(bases));
        subtable.add(table_.classes);
        subtable.link(mark_array.bytes());
        subtable.link(base_array.bytes());
        return subtable.bytes();
    }

    std::string_view gpos_;
    const gpos::Attachments& table_;
    const Moves& moves_;
};

/// A header and a list of extension lookups, before `body`: the old table and what was added to it.
std::string with_new_lookups(const std::string& body, const std::vector<gpos::Lookup>& lookups) {
    constexpr int has_mark_set = 0x10;
    const std::size_t list = read16(body, 2) >= 1 ? 14 : 10;
    std::size_t shift = list + 2;
    for (const gpos::Lookup& lookup : lookups) shift += 10 + 10 * lookup.subtables.size();
    const auto shifted = [&](std::size_t field, std::size_t size) {
        return read(body, field, size) == 0 ? 0 : read(body, field, size) + shift;
    };
    if (std::max({shift, shifted(4, 2), shifted(6, 2)}) > UINT16_MAX) refuse_too_large("GPOS has too many lookups");
    std::string head = words16({1, read16(body, 2), shifted(4, 2), shifted(6, 2), list});
    if (list == 14) append(head, shifted(10, 4), 4);
    append16(head, {lookups.size()});
    head.resize(head.size() + 2 * lookups.size());
    for (std::size_t i = 0; i < lookups.size(); ++i) {
        const auto& [at, subtables] = lookups[i];
        set16(head, list + 2 + 2 * i, {head.size() - list});
        const int flags = read16(body, at + 2);
        append16(head, {subtables.empty() ? read16(body, at) : gpos::extension, flags, subtables.size()});
        for (std::size_t j = 0; j < subtables.size(); ++j) append16(head, {8 + 2 * subtables.size() + 8 * j});
        append16(head, {flags & has_mark_set ? read16(body, at + 6 + 2 * read16(body, at + 4)) : 0});
        for (const gpos::Subtable& subtable : subtables) {
            const std::size_t offset = shift + subtable.at - head.size();
            append16(head, {1, subtable.type, offset >> 16, offset});
        }
    }
    return head + body;
}

std::string with_new_subtables(std::string_view gpos, const gpos::AttachmentTables& tables,
                               const std::vector<gpos::NamedAnchor>& anchors, const Moves& moves) {
    std::string body(gpos);
    body.resize(body.size() + body.size() % 2);
    std::map<std::size_t, std::vector<gpos::Subtable>> successors;
    for (const gpos::NamedAnchor& anchor : anchors) {
        if (!moves.contains(anchor.cell) || successors.contains(anchor.subtable)) continue;
        const gpos::Attachments& table = tables.at(anchor.subtable);
        for (const std::string& subtable : SubtableWriter(gpos, table, moves).subtables(table.bases)) {
            successors[anchor.subtable].push_back({table.type, body.size()});
            body += subtable;
        }
    }
    std::vector<gpos::Lookup> lookups = gpos::lookups_of(gpos);
    for (gpos::Lookup& lookup : lookups) {
        for (const gpos::Subtable& old : std::exchange(lookup.subtables, {})) {
            const std::vector<gpos::Subtable> now = successors.contains(old.at) ? successors[old.at] : std::vector{old};
            lookup.subtables.insert(lookup.subtables.end(), now.begin(), now.end());
        }
    }
    return with_new_lookups(body, lookups);
}

/// Warns of the document's anchors that GPOS has no place for. Returns whether any of the others has moved.
bool compare_anchors(Plan& plan) {
    std::vector<std::string> placeless;
    bool moves = false;
    for (std::uint32_t id = 0; id < plan.slots.size(); ++id) {
        const Slot& slot = plan.slots[id];
        for (const Anchor& anchor : slot.anchors) {
            const std::vector<Anchor>& known = anchors_of(*plan.source, id);
            const auto old = std::ranges::find(known, anchor.name, &Anchor::name);
            const bool stays = old != known.end() && old->position == anchor.position;
            // The names of another font's classes only happen to be the same.
            const bool has_place = old != known.end() && plan.is_own_source;
            if (!stays && !has_place) placeless.push_back(anchor.name + " of " + slot.name);
            moves = moves || (has_place && (!stays || slot.anchor_masters));
        }
    }
    if (!placeless.empty())
        plan.report.dropped.push_back("anchors that are not those of the source's GPOS: " + some_of(placeless));
    return moves;
}

}  // namespace

void move_anchors(Plan& plan) {
    if (!plan.source || !compare_anchors(plan) || !plan.tables.contains("GPOS")) return;
    std::string& gpos = plan.tables["GPOS"];
    const gpos::AttachmentTables tables = gpos::attachments_of(gpos);
    const std::vector<gpos::NamedAnchor> anchors = gpos::named_anchors(gpos, tables, *plan.source);
    DeltaStore store = plan.keeps_variations ? gdef_store(plan) : DeltaStore(0);
    const std::string old_store = store.bytes();
    const Moves moves = find_moves(plan, gpos, anchors, store);
    if (move_in_place(gpos, anchors, moves)) return;
    try {
        if (store.bytes() != old_store) set_gdef_store(plan, store);
        gpos = with_new_subtables(gpos, tables, anchors, moves);
    } catch (const Error& error) {
        plan.report.warnings.push_back(fmt::format("anchors stay where the source has them: {}", error.what()));
    }
}

}  // namespace glyphspline::font_writer
