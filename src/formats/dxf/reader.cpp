#include <algorithm>
#include <array>
#include <functional>
#include <set>

#include "formats/dxf/chains.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/dxf/entities.hpp"
#include "formats/dxf/solids.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/boolean.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/nesting.hpp"
#include "glyphspline/transform.hpp"
#include "measure/box_tree.hpp"

namespace glyphspline {
namespace {

using namespace dxf;
using Records = std::span<const Record>;

/// Finding which contours are holes takes time with the square of their number.
constexpr std::size_t max_nested_contours = 20'000;

std::optional<double> unit_of(const Record& header) {
    // By the value of $INSUNITS: none, inches, feet, miles, mm, cm, m, km, microinches, mils, yards, Å, nm, µm, dm,
    // dam, hm, Gm, astronomical units, light years, parsecs, and US survey feet, inches, yards and miles.
    constexpr double foot = 1'200'000.0 / 3937;
    constexpr std::array millimetres{0.0,
                                     25.4,
                                     304.8,
                                     1609344.0,
                                     1.0,
                                     10.0,
                                     1e3,
                                     1e6,
                                     25.4e-6,
                                     25.4e-3,
                                     914.4,
                                     1e-7,
                                     1e-6,
                                     1e-3,
                                     100.0,
                                     1e4,
                                     1e5,
                                     1e12,
                                     1.495978707e14,
                                     9.4607304725808e18,
                                     3.0856775814913673e19,
                                     foot,
                                     foot / 12,
                                     3 * foot,
                                     5280 * foot};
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

/// How far apart rounding may have put ends that meet: a few units of the last decimal that coordinates are given to.
/// Those with all their digits were not rounded, and short ones say nothing of it.
double rounding_of(std::span<const Record> records) {
    constexpr int most_decimals = 6;
    int decimals = 0;
    for (const Record& record : records) {
        if (record.type() != "LINE" && record.type() != "VERTEX" && record.type() != "LWPOLYLINE" &&
            record.type() != "SPLINE" && record.type() != "ARC")
            continue;
        for (const Tag& tag : record.tags) {
            const std::size_t point = tag.value.find_first_of(".,");
            if (tag.code < 10 || tag.code > 21 || point == std::string_view::npos) continue;
            const int given = int(tag.value.find_last_not_of('0') - point);
            if (given <= most_decimals) decimals = std::max(decimals, given);
        }
    }
    return 2.5 * std::pow(10.0, decimals < 2 ? -3 : -decimals);
}

/// Whether the two have the same box and the same area, as a hatch's boundary has with the entities it was made from.
bool is_same_loop(const Contour& a, const Box& box, const Contour& b, const Box& other) {
    const double slack = widest_chain_gap * box.longer_side();
    return distance(box.min, other.min) + distance(box.max, other.max) <= slack &&
           std::abs(std::abs(signed_area(a)) - std::abs(signed_area(b))) <= slack * box.longer_side();
}

void drop_hatch_boundaries(std::vector<Contour>& outlines, const std::vector<Figure>& solids) {
    std::vector<const Contour*> loops;
    std::vector<Box> boxes;
    for (const Figure& solid : solids) {
        for (const Contour& loop : solid.contours) {
            if (loop.is_center_line()) continue;
            loops.push_back(&loop);
            boxes.push_back(bounds(loop));
        }
    }
    if (loops.empty()) return;
    const BoxTree tree(boxes);
    std::erase_if(outlines, [&](const Contour& outline) {
        if (outline.is_center_line()) return false;
        const Box box = bounds(outline);
        bool is_repeat = false;
        tree.for_each_meeting({box.center(), box.center()}, [&](std::size_t i) {
            is_repeat = is_repeat || is_same_loop(outline, box, *loops[i], boxes[i]);
        });
        return is_repeat;
    });
}

/// Whether filling the outlines would swallow a solid, as a frame round it does.
bool swallows(const Glyph& outlines, const std::vector<Figure>& solids) {
    const Box frame = bounds(outlines);
    const auto is_framed = [&](const Figure& solid) {
        return !solid.contours.empty() && contains(frame, bounds(Glyph{.contours = solid.contours}));
    };
    std::vector<Figure> framed;
    std::ranges::copy_if(solids, std::back_inserter(framed), is_framed);
    if (framed.empty() || signed_area(outlines) == 0) return false;
    const Glyph ink{.contours = overlay(std::move(framed))};
    const double size = frame.longer_side();
    return std::abs(signed_area(subtract(ink, outlines, size).glyph)) <
           std::abs(signed_area(intersect(ink, outlines, size).glyph));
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
                if ((opening.integer(70) & 1) != 0) frozen_layers_.insert(name);
                if (opening.integer(62) < 0) layers_off_.insert(name);
            } else if (opening.type() == "SECTION" && name == "entities") {
                entities = up_to("ENDSEC");
            } else if (opening.type() == "SECTION" && name == "header") {
                if (const auto unit = unit_of(opening)) set_millimetres_per_unit(document, *unit);
            }
        }
        add_all(entities, {}, "0");
        document.glyphs.push_back({.contours = all_contours()});
        if (document.glyphs[0].contours.empty()) remarks_.refuse_empty();
        return document;
    }

private:
    struct Block {
        Point base;
        Records entities;
        bool is_open = false;
    };

    /// The runs as contours, and then the solids.
    std::vector<Contour> all_contours() {
        Glyph outlines{.contours = chain(std::move(runs_), rounding_of(records_), remarks_)};
        drop_hatch_boundaries(outlines.contours, solids_);
        if (outlines.contours.size() <= max_nested_contours) {
            outlines = with_holes(outlines);
        } else {
            remarks_.warn(fmt::format("with more than {} contours, holes are not looked for", max_nested_contours));
        }
        if (solids_.empty()) return std::move(outlines.contours);
        if (swallows(outlines, solids_)) {
            remarks_.warn(
                "closed outlines are read as centre lines, since filling them would hide hatches or wide lines");
            for (Contour& contour : outlines.contours) contour.filled = !contour.closed;
        }
        std::vector<Contour> filled;
        std::vector<Contour> lines;
        for (Contour& contour : outlines.contours)
            (contour.is_center_line() ? lines : filled).push_back(std::move(contour));
        solids_.insert(solids_.begin(), {{std::move(filled)}, {std::move(lines)}});
        return overlay(std::move(solids_));
    }

    /// Freezing a layer hides the blocks that are inserted on it. Turning it off hides only their entities on layer 0.
    [[nodiscard]] bool is_hidden(const Record& entity, const std::string& layer) const {
        return entity.integer(60) == 1 || frozen_layers_.contains(layer) ||
               (layers_off_.contains(layer) && entity.type() != "INSERT");
    }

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
            } else if (is_hidden(entity, layer)) {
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
        std::optional<std::vector<Figure>> solid = solid_of(entity, vertices, map, remarks_);
        std::optional<std::vector<Spline>> curves = solid ? std::nullopt : curves_of(entity, vertices);
        if (!solid && !curves) return remarks_.ignore(std::string(entity.type().substr(0, 40)));
        const auto has_height = [](const Tag& tag) {
            return (tag.code == 30 || tag.code == 31 || tag.code == 38) && tag.number() != 0;
        };
        const auto is_raised = [&](const Record& record) { return std::ranges::any_of(record.tags, has_height); };
        if (is_raised(entity) || std::ranges::any_of(vertices, is_raised)) remarks_.ignore("heights above the plane");
        if (solid) return add_solid(std::move(*solid));
        Contour run = placed({.splines = std::move(*curves), .filled = layer != lower_case(center_line_layer)}, map);
        check_point_count(point_count_ += control_point_count(run));
        if (bounds(run).longer_side() > 0) runs_.push_back(std::move(run));
    }

    void add_solid(std::vector<Figure> figures) {
        for (Figure& figure : figures) {
            std::erase_if(figure.contours, [](const Contour& contour) { return bounds(contour).longer_side() == 0; });
            for (const Contour& contour : figure.contours)
                check_point_count(point_count_ += control_point_count(contour));
            if (!figure.contours.empty()) solids_.push_back(std::move(figure));
        }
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
    std::set<std::string> frozen_layers_;
    std::set<std::string> layers_off_;
    std::vector<Contour> runs_;
    std::vector<Figure> solids_;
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
