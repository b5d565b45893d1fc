#include <algorithm>
#include <array>
#include <set>

#include "formats/dxf/chains.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/dxf/entities.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/nesting.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline {
namespace {

using namespace dxf;
using Records = std::span<const Record>;

/// Finding which contours are holes takes time with the square of their number.
constexpr std::size_t max_nested_contours = 20'000;

std::optional<double> unit_of(const Record& header) {
    // By the value of $INSUNITS: none, inches, feet, miles, mm, cm, m, km, microinches, mils, yards, Å, nm, µm, dm.
    constexpr std::array millimetres{0.0,     25.4,    304.8, 1609344.0, 1.0,  10.0, 1e3,  1e6,
                                     25.4e-6, 25.4e-3, 914.4, 1e-7,      1e-6, 1e-3, 100.0};
    const auto name = std::ranges::find(header.tags, "$INSUNITS", &Tag::value);
    if (header.tags.end() - name < 2) return std::nullopt;
    const double unit = name[1].number();
    return unit >= 1 && unit < double(millimetres.size()) ? std::optional(millimetres[std::size_t(unit)])
                                                          : std::nullopt;
}

/// Directions mean nothing in CAD, so nesting decides what is a hole. Most of the area keeps the direction it had.
Glyph with_holes(const Glyph& glyph) {
    Glyph oriented = orient_counters(glyph);
    double kept_area = 0;
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
        if (glyph.contours[i].is_center_line()) continue;
        kept_area += std::abs(signed_area(glyph.contours[i])) * (oriented.contours[i] == glyph.contours[i] ? 1 : -1);
    }
    for (std::size_t i = 0; i < glyph.contours.size() && kept_area < 0; ++i) {
        const Contour& source = glyph.contours[i];
        if (!source.is_center_line()) oriented.contours[i] = oriented.contours[i] == source ? reverse(source) : source;
    }
    return oriented;
}

class DxfReader {
public:
    DxfReader(std::string_view text, Remarks& remarks)
        : tags_(parse_tags(text)), records_(to_records(tags_)), remarks_(remarks) {}

    Document read() {
        Document document;
        Records entities;
        for (auto record = records_.cbegin(); record != records_.cend(); ++record) {
            const auto up_to = [&](std::string_view type) {
                const auto first = record + 1;
                record = std::ranges::find(first, records_.cend(), type, &Record::type) - 1;
                return Records(first, record + 1);
            };
            const Record& opening = *record;
            const std::string name = lower_case(opening.text(2));
            if (opening.type() == "BLOCK") {
                blocks_[name] = {opening.point(10), up_to("ENDBLK")};
            } else if (opening.type() == "LAYER") {
                const bool is_frozen = (opening.integer(70) & 1) != 0;
                if (is_frozen || opening.integer(62) < 0) hidden_layers_.insert(name);
            } else if (opening.type() == "SECTION" && name == "entities") {
                entities = up_to("ENDSEC");
            } else if (opening.type() == "SECTION" && name == "header") {
                if (const auto unit = unit_of(opening)) set_millimetres_per_unit(document, *unit);
            }
        }
        add_all(entities, {}, "0");
        if (runs_.empty()) remarks_.refuse_empty();
        Glyph glyph{.contours = chain(std::move(runs_), remarks_)};
        const bool nests = glyph.contours.size() <= max_nested_contours;
        if (!nests)
            remarks_.warn(fmt::format("with more than {} contours, holes are not looked for", max_nested_contours));
        document.glyphs.push_back(nests ? with_holes(glyph) : std::move(glyph));
        return document;
    }

private:
    struct Block {
        Point base;
        Records entities;
        bool is_open = false;
    };

    /// Entities on layer 0 take `outer_layer`, that of the INSERT.
    void add_all(Records entities, const Affine& map, const std::string& outer_layer) {
        for (auto next = entities.begin(); next != entities.end();) {
            const Record& entity = *next++;
            const auto is_vertex = [](const Record& record) { return record.type() == "VERTEX"; };
            const auto first_vertex = std::exchange(next, std::find_if_not(next, entities.end(), is_vertex));
            if (depth_ > 0) count_copy(entity, next[-1], outer_layer);
            const std::string layer = entity.text(8) == "0" ? outer_layer : lower_case(entity.text(8));
            if (entity.type() == "SEQEND" || entity.type() == "VIEWPORT") continue;
            if (entity.integer(67) == 1) {
                remarks_.ignore("entities in paper space");
            } else if (hidden_layers_.contains(layer) || entity.integer(60) == 1) {
                remarks_.ignore("hidden entities");
            } else if (entity.type() == "INSERT") {
                insert(entity, map, layer);
            } else {
                within([&] { return place_of(entity); }, [&] { add(entity, {first_vertex, next}, map, layer); });
            }
        }
    }

    void count_copy(const Record& first, const Record& last, const std::string& layer) {
        constexpr std::size_t least = 32;
        copies_.add(least + (last.tags.back().value.end() - first.type().begin()) + layer.size());
    }

    void add(const Record& entity, Records vertices, const Affine& map, const std::string& layer) {
        std::optional<std::vector<Spline>> curves = curves_of(entity, vertices);
        if (!curves) return remarks_.ignore(std::string(entity.type().substr(0, 40)));
        const auto has_height = [](const Tag& tag) {
            return (tag.code == 30 || tag.code == 31 || tag.code == 38) && tag.number() != 0;
        };
        const auto is_raised = [&](const Record& record) { return std::ranges::any_of(record.tags, has_height); };
        if (is_raised(entity) || std::ranges::any_of(vertices, is_raised)) remarks_.ignore("heights above the plane");
        Contour run = placed({.splines = std::move(*curves), .filled = layer != lower_case(center_line_layer)}, map);
        check_point_count(point_count_ += control_point_count(run));
        if (bounds(run).longer_side() > 0) runs_.push_back(std::move(run));
    }

    void insert(const Record& entity, const Affine& map, const std::string& layer) {
        const std::string_view name = entity.text(2);
        const auto found = blocks_.find(lower_case(name));
        if (found == blocks_.end() || found->second.entities.empty()) {
            return remarks_.warn(
                fmt::format("{}: the block {} has nothing in this file", place_of(entity), excerpt(name)));
        }
        Block& block = found->second;
        if (block.is_open) refuse_input("{}: the block {} holds itself", place_of(entity), excerpt(name));
        check_nesting(++depth_, "blocks");
        block.is_open = true;
        const Affine insertion = map * entity.from_own_plane(entity.number(30)) *
                                 Affine::translation(entity.point(10)) * Affine::rotation(radians(entity.number(50)));
        const Affine size =
            Affine::scaling(entity.number(41, 1), entity.number(42, 1)) * Affine::translation(-block.base);
        const int columns = std::max(1, entity.integer(70));
        const int rows = std::max(1, entity.integer(71));
        const Point spacing{entity.number(44), entity.number(45)};
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < columns; ++column) {
                add_all(block.entities, insertion * Affine::translation({column * spacing.x, row * spacing.y}) * size,
                        layer);
            }
        }
        block.is_open = false;
        --depth_;
    }

    static std::string place_of(const Record& entity) {
        return fmt::format("line {}, {}", entity.tags.front().line, entity.type());
    }

    std::vector<Tag> tags_;
    std::vector<Record> records_;
    Remarks& remarks_;
    CopyCounter copies_{"INSERT"};
    std::size_t point_count_ = 0;
    std::size_t depth_ = 0;
    std::map<std::string, Block> blocks_;
    std::set<std::string> hidden_layers_;
    std::vector<Contour> runs_;
};

}  // namespace

bool is_dxf(std::string_view text) {
    std::vector<std::string_view> lines = split(text.substr(0, 4096), "\n");
    return lines.size() > 1 && ((lines[0] == "0" && lines[1] == "SECTION") ||
                                (lines[0] == "999" && std::ranges::count(lines, "SECTION") > 0));
}

Document parse_dxf(std::string_view text, Remarks& remarks) {
    return DxfReader(text, remarks).read();
}

}  // namespace glyphspline
