// A glyph at the peak of each of its regions. Outlines come from `gvar` or CFF2, and the advance and the anchors from
// item variation stores, whose regions may be others.

#include <algorithm>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/data.hpp"
#include "font/gvar.hpp"
#include "font/subglyphs.hpp"
#include "font/unrounded_outline.hpp"
#include "font/variable_font.hpp"
#include "font/variation_tables.hpp"
#include "glyphspline/transform.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// The default's, and then each region's.
std::vector<Location> master_peaks(std::span<const Region> regions) {
    std::vector<Location> locations(1);
    std::ranges::transform(regions, std::back_inserter(locations), peak_of);
    return locations;
}

/// A region on no axis adds its delta everywhere, and so to the default too. It is no master.
std::vector<Region> master_regions(std::vector<Region> regions) {
    std::erase_if(regions, [](const Region& region) { return region == Region(region.size()); });
    return common_regions(regions);
}

Glyph joined_outlines(std::span<const Outline> outlines, std::span<const Region> regions) {
    std::vector<Glyph> masters;
    for (std::vector<Contour>& contours : Outline::to_compatible_contours(outlines))
        masters.push_back({.contours = std::move(contours)});
    return join_masters(std::move(masters), regions);
}

Glyph cff2_masters(const Font& font, std::uint32_t id) {
    constexpr double one = 16384;
    const std::vector<Region> regions = master_regions(variation_tables(font).cff2_regions());
    std::vector<Outline> outlines;
    for (const Location& location : master_peaks(regions)) {
        const auto instance = created(hb_font_create(hb_font_get_face(font.data().harfbuzz())));
        std::vector<int> coordinates;
        for (const double coordinate : location) coordinates.push_back(int(std::lround(coordinate * one)));
        hb_font_set_var_coords_normalized(instance.get(), coordinates.data(), coordinates.size());
        outlines.push_back(harfbuzz_outline(instance.get(), id));
    }
    constexpr double most_rounding = 2;
    if (!outlines[0].agrees_with(Font::Data::Lease(font.data())->load(id).outline, most_rounding))
        refuse_unsupported("its masters cannot be read, as the font has a matrix of its own; use --variations");
    return joined_outlines(outlines, regions);
}

/// A glyph of `glyf` with its deltas. FreeType has drawn it, so its bases exist and do not lead back to it.
class TrueTypeMasters {
public:
    TrueTypeMasters(const Font& font, std::uint32_t id) : font_(font), id_(id), parts_(subglyphs(font, id)) {
        for (const Subglyph& part : parts_) {
            if (part.matches_points)
                refuse_unsupported("it places a component by matching points, which masters cannot; use --variations");
            bases_.emplace_back(font, part.id);
            points_.push_back({part.placement.e, part.placement.f});
        }
        if (parts_.empty()) read_points();
        tuples_ =
            gvar_deltas(variation_tables(font).table("gvar"), font.info().axes.size(), id, points_, contour_ends_);
    }

    /// Contours and components only.
    [[nodiscard]] Glyph outline() const { return parts_.empty() ? simple_outline() : composite_outline(); }

    [[nodiscard]] Deltas advance() const {
        if (const TrueTypeMasters* base = metrics_base()) return base->advance();
        Deltas deltas;
        for (const auto& [region, moves] : tuples_) {
            deltas.regions.push_back(region);
            deltas.values.push_back(moves[points_.size() + 1].x - moves[points_.size()].x);
        }
        return deltas;
    }

private:
    /// FreeType has already moved them by the default's origin.
    void read_points() {
        const Font::Data::Lease face(font_.data());
        check_freetype(FT_Load_Glyph(face->get(), id_, FT_LOAD_NO_RECURSE), "its points cannot be read");
        const FT_Outline& outline = (*face)->glyph->outline;
        for (int i = 0; i < outline.n_points; ++i) {
            points_.push_back(Point(outline.points[i].x, outline.points[i].y));
            tags_.push_back(char(outline.tags[i]));
        }
        for (const int last : std::span(outline.contours, outline.n_contours)) contour_ends_.push_back(last + 1);
    }

    [[nodiscard]] Point delta(std::size_t point, const Location& location) const {
        Point sum;
        for (const auto& [region, moves] : tuples_) sum += scalar(region, location) * moves[point];
        return sum;
    }

    [[nodiscard]] const TrueTypeMasters* metrics_base() const {
        for (std::size_t i = parts_.size(); i-- > 0;) {
            if (parts_[i].gives_advance) return &bases_[i];
        }
        return nullptr;
    }

    /// The first phantom point, from which the glyph is drawn: its stated xMin less its left side bearing.
    [[nodiscard]] Point origin(const Location& location) const {
        using namespace sfnt;
        if (const TrueTypeMasters* base = metrics_base()) return base->origin(location);
        const VariationTables& tables = variation_tables(font_);
        const std::size_t id = id_;
        const std::size_t full = read16(tables.table("hhea"), 34);
        const std::size_t at = id < full ? 4 * id + 2 : 4 * full + 2 * (id - full);
        const int bearing = at + 2 <= tables.table("hmtx").size() ? read_signed16(tables.table("hmtx"), at) : 0;
        const std::size_t start = read16(tables.table("head"), 50) != 0 ? read(tables.table("loca"), 4 * id, 4)
                                                                        : 2 * read16(tables.table("loca"), 2 * id);
        const int x_min = points_.empty() ? 0 : read_signed16(tables.table("glyf"), start + 2);
        return {x_min - bearing + delta(points_.size(), location).x, 0};
    }

    [[nodiscard]] std::vector<Region> own_regions() const {
        std::vector<Region> regions;
        for (const PointDeltas& tuple : tuples_) regions.push_back(tuple.region);
        return regions;
    }

    [[nodiscard]] Glyph simple_outline() const {
        const std::vector<Region> regions = master_regions(own_regions());
        std::vector<Outline> outlines;
        for (const Location& location : master_peaks(regions)) {
            std::vector<Point> points = points_;
            for (const auto& [region, moves] : tuples_) {
                const double share = scalar(region, location);
                const Point of_origin{moves[points.size()].x, 0};
                for (std::size_t i = 0; i < points.size() && share != 0; ++i)
                    points[i] += share * (moves[i] - of_origin);
            }
            Outline& outline = outlines.emplace_back();
            std::size_t begin = 0;
            for (const std::size_t end : contour_ends_) {
                if (end > begin) draw_contour(std::span(points).subspan(begin, end - begin), &tags_[begin], outline);
                begin = end;
            }
        }
        return joined_outlines(outlines, regions);
    }

    /// A base's outline is already drawn from its own origin, which a component does not heed.
    [[nodiscard]] Component component(std::size_t i, const Location& location) const {
        const Affine& stored = parts_[i].placement;
        Affine map{stored.a, stored.b, stored.c, stored.d};
        const Point offset = points_[i] + delta(i, location);
        const Point whole =
            (parts_[i].scales_offset ? map(offset) : offset) + map(bases_[i].origin(location)) - origin(location);
        map.e = whole.x;
        map.f = whole.y;
        const std::string name = identity_of(font_, parts_[i].id).name;
        return {font_.find_name(name) == parts_[i].id ? name : label({.id = parts_[i].id}), map};
    }

    [[nodiscard]] Glyph composite_outline() const {
        std::vector<Region> regions = own_regions();
        std::vector<Glyph> outlines;
        for (const TrueTypeMasters& base : bases_)
            std::ranges::copy(regions_of(outlines.emplace_back(base.outline())), std::back_inserter(regions));
        regions = master_regions(std::move(regions));
        const std::vector<Location> locations = master_peaks(regions);
        std::vector<Glyph> masters(locations.size());
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            const std::vector<Glyph> base = split_masters(outlines[i], regions);
            for (std::size_t m = 0; m < masters.size(); ++m) {
                const Affine map = masters[m].components.emplace_back(component(i, locations[m])).transform;
                for (const Contour& contour : base[m].contours)
                    masters[m].contours.emplace_back(transform(contour, map)).component = i;
            }
        }
        return join_masters(std::move(masters), regions);
    }

    const Font& font_;
    std::uint32_t id_;
    std::vector<Subglyph> parts_;
    std::vector<TrueTypeMasters> bases_;
    std::vector<Point> points_;  ///< Of a composite, its offsets.
    std::vector<char> tags_;
    std::vector<std::size_t> contour_ends_;
    std::vector<PointDeltas> tuples_;
};

/// `glyph` is the default, with its advance and its anchors.
Glyph with_masters_of(const Font& font, std::uint32_t id, const Glyph& glyph) {
    const VariationTables& tables = variation_tables(font);
    std::optional<TrueTypeMasters> truetype;
    if (font.info().format == "TrueType") truetype.emplace(font, id);
    const Glyph outline = truetype ? truetype->outline() : cff2_masters(font, id);
    const Deltas advance = tables.advance(id).value_or(truetype ? truetype->advance() : Deltas());
    const std::vector<Deltas> anchors = tables.anchors(id);

    std::vector<Region> regions = regions_of(outline);
    std::ranges::copy(advance.regions, std::back_inserter(regions));
    for (const Deltas& deltas : anchors) std::ranges::copy(deltas.regions, std::back_inserter(regions));
    regions = master_regions(std::move(regions));
    const std::vector<Location> locations = master_peaks(regions);
    std::vector<Glyph> masters = split_masters(outline, regions);
    for (std::size_t m = 0; m < masters.size(); ++m) {
        Glyph master = glyph;
        master.contours = std::move(masters[m].contours);
        master.components = std::move(masters[m].components);
        master.advance = glyph.advance.value_or(0) + advance.at(locations[m]);
        for (std::size_t i = 0; i < std::min(master.anchors.size(), anchors.size() / 2); ++i)
            master.anchors[i].position += {anchors[2 * i].at(locations[m]), anchors[2 * i + 1].at(locations[m])};
        masters[m] = std::move(master);
    }
    if (std::ranges::count(masters, masters[0]) == std::ssize(masters)) return masters[0];
    return join_masters(std::move(masters), regions);
}

}  // namespace

Glyph variable_glyph(const Font& font, std::uint32_t id) {
    Glyph glyph = plain_glyph_of(font, id);
    glyph.contours.clear();
    glyph.anchors = anchors_of(font, id);
    const std::string& file = font.info().file;
    return within([&] { return (file.empty() ? "" : file + ": ") + "glyph " + glyph.name; },
                  [&] { return with_masters_of(font, id, glyph); });
}

}  // namespace glyphspline
