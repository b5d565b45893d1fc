#include "font/attachments.hpp"

#include "font/bytes.hpp"

namespace glyphspline::gpos {
namespace {

using namespace sfnt;

/// Offsets that all lead to the same records can make a small table take for ever.
class RecordBudget {
public:
    void spend(std::size_t records) {
        constexpr std::size_t most = 5'000'000;
        if ((spent_ += records) > most) refuse_damaged();
    }

private:
    std::size_t spent_ = 0;
};

class AttachmentReader {
public:
    explicit AttachmentReader(std::string_view gpos) : gpos_(gpos) {}

    Attachments read_subtable(Subtable subtable) {
        const auto [type, at] = subtable;
        Attachments table{type, type == cursive ? 2 : std::size_t(read16(gpos_, at + 6))};
        for (const std::uint32_t glyph : covered_glyphs(child(at, 2))) {
            if (type == cursive) {
                table.bases.push_back(row(glyph, at, 6 + 4 * table.bases.size(), 2));
                continue;
            }
            const std::size_t array = child(at, 8);
            const std::size_t field = 2 + 4 * table.marks.size();
            table.marks.push_back(row(glyph, array, field + 2, 1));
            table.marks.back().mark_class = read16(gpos_, array + field);
        }
        if (type == cursive || table.classes == 0) return table;
        const std::size_t array = child(at, 10);
        for (const std::uint32_t glyph : covered_glyphs(child(at, 4))) {
            const std::size_t i = table.bases.size();
            if (type != mark_to_ligature) {
                table.bases.push_back(row(glyph, array, 2 + 2 * table.classes * i, table.classes));
                continue;
            }
            const std::size_t ligature = child(array, 2 + 2 * i);
            const std::size_t components = ligature == array ? 0 : read16(gpos_, ligature);
            table.bases.push_back(row(glyph, ligature, 2, table.classes * components));
        }
        return table;
    }

private:
    [[nodiscard]] std::size_t child(std::size_t parent, std::size_t field) const {
        return parent + read16(gpos_, parent + field);
    }

    std::vector<std::uint32_t> covered_glyphs(std::size_t coverage) {
        const bool has_ranges = read16(gpos_, coverage) == 2;
        std::vector<std::uint32_t> glyphs;
        for (int i = 0; i < read16(gpos_, coverage + 2); ++i) {
            const std::size_t at = coverage + 4 + (has_ranges ? 6 : 2) * i;
            for (int id = read16(gpos_, at); id <= read16(gpos_, has_ranges ? at + 2 : at); ++id) glyphs.push_back(id);
            if (glyphs.size() > UINT16_MAX) refuse_damaged();
        }
        budget_.spend(glyphs.size() + read16(gpos_, coverage + 2));
        return glyphs;
    }

    /// `parent` has `count` offsets to anchors, from `field` on.
    AnchorRow row(std::uint32_t glyph, std::size_t parent, std::size_t field, std::size_t count) {
        budget_.spend(count);
        AnchorRow found{glyph};
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t anchor = child(parent, field + 2 * i);
            found.anchors.push_back(anchor == parent ? 0 : std::uint32_t(anchor));
        }
        return found;
    }

    std::string_view gpos_;
    RecordBudget budget_;
};

}  // namespace

std::vector<Lookup> lookups_of(std::string_view gpos) {
    const std::size_t list = gpos.empty() ? 0 : read16(gpos, 8);
    std::vector<Lookup> lookups;
    RecordBudget budget;
    for (int i = 0; list != 0 && i < read16(gpos, list); ++i) {
        Lookup& lookup = lookups.emplace_back(Lookup{list + read16(gpos, list + 2 + 2 * i)});
        for (int j = 0; j < read16(gpos, lookup.at + 4); ++j) {
            const int type = read16(gpos, lookup.at);
            const std::size_t at = lookup.at + read16(gpos, lookup.at + 6 + 2 * j);
            lookup.subtables.push_back(type == extension ? Subtable{read16(gpos, at + 2), at + read(gpos, at + 4, 4)}
                                                         : Subtable{type, at});
        }
        budget.spend(lookup.subtables.size());
    }
    return lookups;
}

AttachmentTables attachments_of(std::string_view gpos) {
    AttachmentReader reader(gpos);
    AttachmentTables tables;
    for (const Lookup& lookup : lookups_of(gpos)) {
        for (const Subtable& subtable : lookup.subtables) {
            if (subtable.type >= cursive && subtable.type <= mark_to_mark && !tables.contains(subtable.at))
                tables[subtable.at] = reader.read_subtable(subtable);
        }
    }
    return tables;
}

Point anchor_position(std::string_view gpos, std::size_t at) {
    return Point(read_signed16(gpos, at + 2), read_signed16(gpos, at + 4));
}

}  // namespace glyphspline::gpos
