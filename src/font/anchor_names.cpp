#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "font/attachments.hpp"
#include "font/bytes.hpp"
#include "font/data.hpp"
#include "font/variation_store.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline::gpos {
namespace {

/// One class of one subtable.
struct MarkClass {
    std::size_t subtable = 0;
    std::size_t index = 0;
    std::vector<const AnchorRow*> marks;
    std::vector<NamedAnchor> bases;  ///< Named with only the ending of a ligature's component.
};

std::vector<MarkClass> classes_of(std::size_t at, const Attachments& table) {
    std::map<std::size_t, MarkClass> classes;
    for (const AnchorRow& mark : table.marks) {
        if (mark.anchors[0] != 0) classes[mark.mark_class].marks.push_back(&mark);
    }
    for (const AnchorRow& base : table.bases) {
        for (std::size_t i = 0; i < base.anchors.size(); ++i) {
            if (base.anchors[i] == 0) continue;
            const std::string ending = table.type == mark_to_ligature ? fmt::format("_{}", i / table.classes + 1) : "";
            classes[i % table.classes].bases.push_back({base.glyph, ending, base.anchors[i], at, &base.anchors[i]});
        }
    }
    std::vector<MarkClass> found;
    for (auto& [index, each] : classes) found.push_back({at, index, std::move(each.marks), std::move(each.bases)});
    return found;
}

/// Classes with the same marks share a name, unless a base would then have it twice.
class ClassNamer {
public:
    ClassNamer(std::string_view gpos, const Font& font) : gpos_(gpos), font_(font) {}

    std::string name(const MarkClass& of) {
        Marks marks;
        for (const AnchorRow* mark : of.marks) {
            const auto [x, y] = anchor_position(gpos_, mark->anchors[0]);
            marks.emplace_back(mark->glyph, x, y);
        }
        std::string& name = names_[marks];
        const auto is_taken = [&](const NamedAnchor& base) { return taken_.contains({base.glyph, name + base.name}); };
        if (name.empty() || std::ranges::any_of(of.bases, is_taken)) {
            const std::string side = lie_above(marks) ? "top" : "bottom";
            const int number = ++counts_[side];
            name = number == 1 ? side : side + std::to_string(number);
        }
        for (const NamedAnchor& base : of.bases) taken_.emplace(base.glyph, name + base.name);
        return name;
    }

private:
    using Marks = std::vector<std::tuple<std::uint32_t, double, double>>;

    [[nodiscard]] bool lie_above(const Marks& marks) const {
        constexpr std::size_t sample = 9;  // Measuring a CFF glyph means drawing it.
        int votes = 0;
        for (std::size_t i = 0; i < marks.size(); i += 1 + marks.size() / sample) {
            const auto& [glyph, x, y] = marks[i];
            hb_glyph_extents_t box{};
            hb_font_get_glyph_extents(font_.data().harfbuzz(), glyph, &box);
            votes += box.y_bearing + box.height / 2.0 >= std::min(y, font_.info().units_per_em / 3) ? 1 : -1;
        }
        return votes >= 0;
    }

    std::string_view gpos_;
    const Font& font_;
    std::map<Marks, std::string> names_;
    std::map<std::string, int> counts_;
    std::set<std::pair<std::uint32_t, std::string>> taken_;
};

Point varied_position(std::string_view gpos, std::size_t at, const VariationStore& store) {
    constexpr int with_devices = 3;
    const auto delta = [&](std::size_t field) {
        const int device = sfnt::read16(gpos, at) == with_devices ? sfnt::read16(gpos, at + field) : 0;
        return device == 0 ? 0 : std::round(store.delta(sfnt::from(gpos, at + device)));
    };
    return anchor_position(gpos, at) + Point(delta(6), delta(8));
}

}  // namespace

std::vector<NamedAnchor> named_anchors(std::string_view gpos, const AttachmentTables& tables, const Font& font) {
    std::vector<NamedAnchor> anchors;
    std::vector<MarkClass> classes;
    int cursive_count = 0;
    for (const auto& [at, table] : tables) {
        if (table.type != cursive) {
            std::ranges::move(classes_of(at, table), std::back_inserter(classes));
            continue;
        }
        const std::string ending = ++cursive_count == 1 ? "" : fmt::format(".{}", cursive_count);
        for (const AnchorRow& row : table.bases) {
            for (const std::uint32_t& cell : row.anchors) {
                const std::string name = (&cell == row.anchors.data() ? "entry" : "exit") + ending;
                if (cell != 0) anchors.push_back({row.glyph, name, cell, at, &cell});
            }
        }
    }
    // The class that most glyphs have gets the plain name.
    std::ranges::sort(classes, {}, [](const MarkClass& each) {
        return std::tuple(-std::ssize(each.bases), each.subtable, each.index);
    });
    ClassNamer namer(gpos, font);
    for (MarkClass& each : classes) {
        const std::string name = namer.name(each);
        for (const AnchorRow* mark : each.marks)
            anchors.push_back({mark->glyph, "_" + name, mark->anchors[0], each.subtable, mark->anchors.data()});
        for (NamedAnchor& base : each.bases) anchors.emplace_back(std::move(base)).name.insert(0, name);
    }
    return anchors;
}

std::vector<NamedAnchor> distinct_anchors(std::string_view gpos, const Font& font) try {
    std::vector<NamedAnchor> anchors;
    std::set<std::pair<std::uint32_t, std::string>> marks;
    for (NamedAnchor& anchor : named_anchors(gpos, attachments_of(gpos), font)) {
        anchor.cell = nullptr;
        if (!anchor.name.starts_with('_') || marks.emplace(anchor.glyph, anchor.name).second)
            anchors.push_back(std::move(anchor));
    }
    return anchors;
} catch (const Error&) {
    return {};
}

std::map<std::uint32_t, std::vector<Anchor>> read_anchors(const Font& font) {
    const Blob table(hb_face_reference_table(hb_font_get_face(font.data().harfbuzz()), HB_TAG('G', 'P', 'O', 'S')));
    const std::string_view gpos = bytes_of(table);
    std::map<std::uint32_t, std::vector<Anchor>> anchors;
    try {
        const VariationStore store(font);
        for (NamedAnchor& anchor : distinct_anchors(gpos, font)) {
            anchors[anchor.glyph].push_back({std::move(anchor.name), varied_position(gpos, anchor.at, store)});
        }
    } catch (const Error&) {
        anchors.clear();  // The outlines are still of use, and a font that is written on this one says what is wrong.
    }
    return anchors;
}

}  // namespace glyphspline::gpos
