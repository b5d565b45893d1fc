// The masters of each glyph are read side by side, since a segment that has no length in one may have in another.

#include "formats/designspace/sources.hpp"

#include <algorithm>

#include "error/lists.hpp"
#include "formats/reading.hpp"
#include "formats/ufo/contents.hpp"
#include "formats/ufo/glif.hpp"
#include "glyphspline/transform.hpp"
#include "spline/assembly.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::designspace {
namespace {

using ufo::GlifContour;

/// The UFO's files as if the source's layer were its default one.
FileSource files_of_layer(const MasterSource& source) {
    if (source.layer.empty()) return source.files;
    const ufo::Part layers(source.files, "layercontents.plist", "plist", "<plist/>");
    for (const pugi::xml_node entry : layers.root().child("array").children("array")) {
        const std::vector<std::string> names = ufo::strings_of(entry);
        if (names.size() != 2 || names[0] != source.layer) continue;
        if (!names[1].starts_with("glyphs") || names[1].find('/') != std::string::npos)
            layers.refuse(entry, excerpt(names[1]) + " is not the folder of a layer");
        return [files = source.files, folder = names[1]](const std::string& name) {
            return files(name.starts_with("glyphs/") ? folder + name.substr(name.find('/')) : name);
        };
    }
    refuse_missing("the UFO has no layer {}", excerpt(source.layer));
}

/// A glyph in one source, with no contours yet.
struct SourceGlyph {
    const MasterSource* source = nullptr;
    Glyph glyph;
    std::vector<GlifContour> contours;
};

std::optional<std::string> mismatch(const SourceGlyph& a, const SourceGlyph& b) {
    if (a.contours.size() != b.contours.size())
        return fmt::format("it has {} contours in one and {} in the other", a.contours.size(), b.contours.size());
    for (std::size_t c = 0; c < a.contours.size(); ++c) {
        const std::vector<Bezier>& first = a.contours[c].segments;
        const std::vector<Bezier>& second = b.contours[c].segments;
        if (first.size() != second.size())
            return fmt::format("contour {} has {} segments in one and {} in the other", c, first.size(), second.size());
        if (a.contours[c].closed != b.contours[c].closed ||
            !std::ranges::equal(first, second, {}, &Bezier::degree, &Bezier::degree))
            return fmt::format("contour {} has segments of other kinds", c);
    }
    if (!std::ranges::equal(a.glyph.components, b.glyph.components, {}, &Component::glyph, &Component::glyph))
        return "its components differ";
    return std::nullopt;
}

std::vector<Region> regions_at(const std::vector<const SourceGlyph*>& masters) {
    std::vector<Location> locations;
    for (const SourceGlyph* master : masters) locations.push_back(master->source->location);
    return regions_for(locations);
}

/// Gives every master the default's anchors. One that it lacks is interpolated from those that have it.
/// Returns false if some master has others.
bool align_anchors(std::vector<SourceGlyph>& masters) {
    std::vector<std::vector<Anchor>> aligned(masters.size());
    for (const Anchor& anchor : masters[0].glyph.anchors) {
        std::vector<const SourceGlyph*> holders;
        std::vector<Glyph> alone;
        for (SourceGlyph& master : masters) {
            std::vector<Anchor>& own = master.glyph.anchors;
            const auto found = std::ranges::find(own, anchor.name, &Anchor::name);
            if (found == own.end()) continue;
            holders.push_back(&master);
            alone.push_back({.anchors = {*found}});
            if (&master != masters.data()) own.erase(found);
        }
        const bool is_in_all = holders.size() == masters.size();
        const Glyph varying = is_in_all ? Glyph() : join_masters(alone, regions_at(holders));
        for (std::size_t m = 0; m < masters.size(); ++m)
            aligned[m].push_back((is_in_all ? alone[m] : instantiate(varying, masters[m].source->location)).anchors[0]);
        aligned[0].back() = anchor;
    }
    bool keeps_all = true;
    for (std::size_t m = 1; m < masters.size(); ++m)
        keeps_all = std::exchange(masters[m].glyph.anchors, aligned[m]).empty() && keeps_all;
    return keeps_all;
}

bool scales_vary(const std::vector<SourceGlyph>& masters) {
    const auto linear = [](const Component& each) {
        return Affine{each.transform.a, each.transform.b, each.transform.c, each.transform.d};
    };
    return std::ranges::any_of(masters, [&](const SourceGlyph& master) {
        return !std::ranges::equal(master.glyph.components, masters[0].glyph.components, {}, linear, linear);
    });
}

class GlyphMerger {
public:
    /// `defaults` has no cycle of components, and is within the limits on their copies.
    GlyphMerger(std::span<const MasterSource> sources, const std::vector<Glyph>& defaults, Remarks& remarks)
        : remarks_(remarks) {
        for (const Glyph& glyph : defaults) defaults_[glyph.name] = &glyph;
        for (const MasterSource& source : sources) {
            within([&] { return source.label; },
                   [&] {
                       const FileSource files = files_of_layer(source);
                       layers_.push_back({&source, files, ufo::Contents(files)});
                   });
        }
    }

    const Glyph& merged(const std::string& name, std::size_t depth = 0) {
        if (const auto found = merged_.find(name); found != merged_.end()) return found->second;
        check_nesting(depth, "components");
        std::vector<SourceGlyph> masters = read(name);
        if (!align_anchors(masters)) with_other_anchors_.push_back(name);
        add_contours(masters);
        std::vector<const Glyph*> bases;
        for (const Component& component : masters[0].glyph.components)
            bases.push_back(&merged(component.glyph, depth + 1));
        if (scales_vary(masters)) {
            for (SourceGlyph& master : masters) decompose_at(master, bases, masters[0].glyph.components);
            for (SourceGlyph& master : masters) master.glyph.components.clear();
            bases.clear();
            decomposed_.push_back(name);
        }
        std::vector<const SourceGlyph*> all;
        std::vector<Glyph> glyphs;
        for (const SourceGlyph& master : masters) {
            all.push_back(&master);
            glyphs.push_back(master.glyph);
        }
        Glyph glyph = join_masters(std::move(glyphs), regions_at(all));
        rebuild_copies(glyph, bases);
        return merged_[name] = std::move(glyph);
    }

    void tell_losses() const {
        std::set<std::string> strays;
        for (const SourceLayer& layer : layers_) {
            for (const std::string& name : layer.contents.names()) {
                if (!defaults_.contains(name)) strays.insert(name);
            }
        }
        if (!strays.empty())
            remarks_.warn("what the default master lacks is left out: " + glyph_list({strays.begin(), strays.end()}));
        if (!with_other_anchors_.empty())
            remarks_.warn("anchors that the default master lacks are left out of " + glyph_list(with_other_anchors_));
        if (!decomposed_.empty())
            remarks_.warn("components whose scale varies are decomposed in " + glyph_list(decomposed_));
    }

private:
    struct SourceLayer {
        const MasterSource* source;
        FileSource files;
        ufo::Contents contents;
    };

    std::vector<SourceGlyph> read(const std::string& name) {
        std::vector<SourceGlyph> masters;
        for (const SourceLayer& layer : layers_) {
            if (!layer.contents.has(name)) continue;
            masters.push_back(within([&] { return layer.source->label; }, [&] { return read(name, layer); }));
            if (const std::optional<std::string> why = mismatch(masters[0], masters.back())) {
                refuse_input("glyph {} is not compatible between {} and {}: {}", excerpt(name),
                             masters[0].source->label, layer.source->label, *why);
            }
        }
        return masters;
    }

    SourceGlyph read(const std::string& name, const SourceLayer& layer) {
        const ufo::Part part = ufo::open_glif(layer.files, layer.contents.file_of(name));
        if (!part.existed()) refuse_input("glyph {} lacks its file {}", excerpt(name), layer.contents.file_of(name));
        Remarks unheard;  // They are of stored splines, which say nothing of the other masters.
        Glyph glyph = with_contours(ufo::read_glif(part, name, unheard).glyph, {});
        std::erase_if(glyph.components,
                      [&](const Component& component) { return !defaults_.contains(component.glyph); });
        return {layer.source, std::move(glyph), ufo::read_segments(part)};
    }

    static void add_contours(std::vector<SourceGlyph>& masters) {
        for (std::size_t c = 0; c < masters[0].contours.size(); ++c) {
            std::vector<std::vector<Bezier>> segments;
            for (const SourceGlyph& master : masters) segments.push_back(master.contours[c].segments);
            std::vector<Contour> contours = to_compatible_contours(segments, masters[0].contours[c].closed, 0);
            for (std::size_t m = 0; m < contours.size(); ++m)
                masters[m].glyph.contours.push_back(std::move(contours[m]));
        }
    }

    static void decompose_at(SourceGlyph& master, std::span<const Glyph* const> bases,
                             const std::vector<Component>& of_default) {
        for (std::size_t i = 0; i < bases.size(); ++i) {
            Glyph base = decompose(instantiate(*bases[i], master.source->location));
            if (of_default[i].transform.determinant() < 0) base = reverse(std::move(base));
            for (const Contour& contour : base.contours)
                master.glyph.contours.push_back(transform(contour, master.glyph.components[i].transform));
        }
    }

    Remarks& remarks_;
    std::vector<SourceLayer> layers_;
    std::map<std::string, const Glyph*> defaults_;
    std::map<std::string, Glyph> merged_;
    std::vector<std::string> with_other_anchors_;
    std::vector<std::string> decomposed_;
};

/// Layers have no kerning or metrics of their own.
void add_document_masters(std::span<const MasterSource> sources, Document& document) {
    std::vector<Location> locations;
    for (const MasterSource& source : sources.subspan(1)) {
        if (!source.layer.empty()) continue;
        Remarks unheard;
        Document header = within([&] { return source.label; }, [&] { return parse_ufo_header(source.files, unheard); });
        if (header.units_per_em != document.units_per_em) {
            refuse_input("{} has {} units to the em, but {} has {}", source.label, header.units_per_em.value_or(0),
                         sources[0].label, document.units_per_em.value_or(0));
        }
        const DocumentInfo info{.italic_angle = header.info.italic_angle,
                                .x_height = header.info.x_height,
                                .cap_height = header.info.cap_height};
        document.masters.push_back({{},
                                    source.name.empty() ? header.info.style_name : source.name,
                                    header.metrics,
                                    info,
                                    std::move(header.kerning)});
        locations.push_back(source.location);
    }
    const std::vector<Region> regions = regions_for(locations);
    for (std::size_t m = 0; m < regions.size(); ++m) document.masters[m].region = regions[m];
}

}  // namespace

Document merge_sources(std::span<const MasterSource> sources, Remarks& remarks) {
    Document document =
        within([&] { return sources[0].label; }, [&] { return parse_ufo(files_of_layer(sources[0]), remarks); });
    document.source.reset();  // It would be one master's.
    add_document_masters(sources, document);
    const std::vector<Glyph> defaults = std::exchange(document.glyphs, {});
    GlyphMerger merger(sources, defaults, remarks);
    for (const Glyph& glyph : defaults) document.glyphs.push_back(merger.merged(glyph.name));
    merger.tell_losses();
    return document;
}

}  // namespace glyphspline::designspace
