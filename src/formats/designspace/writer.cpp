// Each master's UFO comes from the usual writer, but for its outlines and its kerning: those must correspond from one
// master to the next, and so are made for all together.

#include <algorithm>

#include "error/lists.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "font/detach.hpp"
#include "font/document_info.hpp"
#include "font/kerning.hpp"
#include "font_writer/source.hpp"
#include "formats/designspace/description.hpp"
#include "formats/designspace/designspace.hpp"
#include "formats/designspace/placement.hpp"
#include "formats/font_output.hpp"
#include "formats/losses.hpp"
#include "formats/reading.hpp"
#include "formats/ufo/features.hpp"
#include "formats/ufo/info.hpp"
#include "formats/ufo/kerning.hpp"
#include "formats/ufo/layer.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "glyphspline/measure.hpp"
#include "grid/masters.hpp"
#include "spline/composites.hpp"

#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

using designspace::SourceEntry;

/// A glyph as one UFO or layer has it.
struct MasterGlif {
    std::size_t index = 0;  ///< In the document.
    Glyph glyph;            ///< With no contours.
    GridOutline outline;
};

struct GlifsOfGlyph {
    std::map<Location, MasterGlif> at;
    double deviation = 0;
    bool is_decomposed = false;
};

class DesignspaceWriter {
public:
    DesignspaceWriter(Document document, const SaveOptions& options, Report& report)
        : document_(std::move(document)),
          options_(options),
          report_(report),
          graph_(document_.glyphs),
          full_(designspace::full_locations(document_)),
          tolerance_(options.curve_tolerance.value_or(default_tolerance_for(em_size(document_)))) {}

    DesignspaceFiles write(const std::string& stem) {
        document_.info = font_writer::restyled(document_.info, restyle_of(options_));
        draw_glyphs();
        std::vector<SourceEntry> sources;
        std::vector<Files> ufos;
        for (const Location& location : full_) {
            sources.push_back({location, fmt::format("{}-{}.ufo", stem, short_label(location)), style_at(location)});
            ufos.push_back(ufo_of(header_at(location, sources.back().style_name), masters_.at(location)));
        }
        add_kerning(ufos);
        for (const auto& [location, glifs] : masters_) {
            if (std::ranges::count(full_, location) > 0) continue;
            sources.push_back({location, sources[0].file_name, "", short_label(location)});
            add_layer(ufos[0], sources.back().layer, glifs);
        }
        keep_features(ufos);
        name_rule_glyphs();
        DesignspaceFiles files{designspace::describe(document_, sources)};
        for (std::size_t m = 0; m < ufos.size(); ++m) {
            if (!files.ufos.emplace(sources[m].file_name, std::move(ufos[m])).second)
                refuse("two masters are at {}", location_label(document_.axes, full_[m]));
        }
        std::ranges::copy(remarks_.warnings(), std::back_inserter(report_.warnings));
        return files;
    }

private:
    /// As "wght700-slnt0", and safe in a file's name.
    [[nodiscard]] std::string short_label(const Location& location) const {
        std::string text = location_label(document_.axes, location);
        std::ranges::replace(text, ',', '_');
        std::erase_if(text, [](unsigned char c) { return !std::isalnum(c) && c != '_' && c != '-' && c != '.'; });
        return text;
    }

    [[nodiscard]] std::string style_at(const Location& location) const {
        if (location == full_[0]) return with_default_names(document_.info).style_name;
        for (const DocumentMaster& master : document_.masters) {
            if (peak_of(master.region) == location && !master.name.empty()) return master.name;
        }
        for (const NamedInstance& instance : document_.instances) {
            if (instance.location == denormalize(document_.axes, location)) return instance.name;
        }
        return short_label(location);
    }

    [[nodiscard]] Document header_at(const Location& location, const std::string& style) const {
        Document header = instantiate_header(document_, location);
        header.info.style_name = style;
        for (const auto& [tag, value] : denormalize(document_.axes, location)) {
            if (tag == "wght" && value >= 1 && value <= 1000) header.info.weight_class = int(std::lround(value));
        }
        return {.units_per_em = header.units_per_em, .metrics = header.metrics, .info = header.info};
    }

    [[nodiscard]] bool keeps_components(std::size_t index) const {
        const Glyph& glyph = document_.glyphs[index];
        for (std::size_t i = 0; i < glyph.components.size(); ++i) {
            const std::optional<std::size_t> base = graph_.bases(index)[i];
            if (!base || !is_copy_of(glyph, i, document_.glyphs[*base])) return false;
        }
        return !ufo::has_opposed_parts(glyph);
    }

    [[nodiscard]] GlifsOfGlyph draw_glyph(std::size_t index) const {
        const Glyph& whole = document_.glyphs[index];
        const bool is_linked = keeps_components(index);
        const Glyph own = for_each_master(is_linked ? whole : decompose(whole), [](Glyph master) {
            std::erase_if(master.contours, [](const Contour& contour) { return contour.component.has_value(); });
            for (Contour& contour : master.contours)
                contour.closed = !contour.is_center_line();  // A UFO fills the rest.
            return master;
        });
        const auto [placed, deviation] = designspace::place_masters(with_direction(own, false), full_);
        std::vector<GridOutline> outlines = masters_to_grid(decompose(placed), tolerance_, Curves::cubic);
        const std::vector<Glyph> masters = split_masters(placed);
        GlifsOfGlyph glifs{{}, deviation, !is_linked};
        for (std::size_t m = 0; m < masters.size(); ++m) {
            const Location location = m == 0 ? full_[0] : peak_of(placed.masters[m - 1].region);
            glifs.at[location] = {index, with_contours(masters[m], {}), std::move(outlines[m])};
        }
        return glifs;
    }

    void draw_glyphs() {
        std::vector<GlifsOfGlyph> all(document_.glyphs.size());
        for_each_index(all.size(), options_.execution, [&](std::size_t i) {
            all[i] = within([&] { return "glyph " + label(document_.glyphs[i]); }, [&] { return draw_glyph(i); });
        });
        for (const Location& location : full_) masters_[location] = {};
        double bound = 0;
        std::vector<std::string> decomposed;
        std::vector<std::string> missed;
        for (std::size_t i = 0; i < all.size(); ++i) {
            const double own_bound = all[i].at.begin()->second.outline.error_bound + all[i].deviation;
            bound = std::max(bound, own_bound);
            if (own_bound > tolerance_) missed.push_back(label(document_.glyphs[i]));
            if (all[i].is_decomposed) decomposed.push_back(label(document_.glyphs[i]));
            for (auto& [location, glif] : all[i].at) masters_[location].push_back(std::move(glif));
        }
        report_ += {{}, {}, {}, bound, missed.empty()};
        if (!missed.empty()) {
            remarks_.warn(
                fmt::format("rounding, or the way that a designspace interpolates, moves the curves by up to {:.3g} "
                            "units, above the curve tolerance, in {}",
                            bound, glyph_list(missed)));
        }
        if (!decomposed.empty()) remarks_.warn("the components give way to an outline in " + glyph_list(decomposed));
    }

    /// The first call, for the default master, settles the glyphs' names.
    Files ufo_of(Document header, const std::vector<MasterGlif>& glifs) {
        const std::optional<VerticalMetrics> metrics = std::exchange(header.metrics, {});
        for (const MasterGlif& glif : glifs) {
            Glyph& glyph = header.glyphs.emplace_back(decompose(glif.glyph));
            if (!names_.empty()) glyph.name = names_[glif.index];
        }
        const Files none;
        Files files = format_ufo(header, files_in(none), {.execution = {1}}, "", remarks_).files;
        const FileSource written = files_in(files);
        const ufo::Contents contents(written);
        if (names_.empty()) names_ = contents.names();
        for (const MasterGlif& glif : glifs) {
            const ufo::Part part = ufo::open_glif(written, contents.file_of(names_[glif.index]));
            std::vector<Component> components = glif.glyph.components;
            for (std::size_t i = 0; i < components.size(); ++i)
                components[i].glyph = names_[graph_.bases(glif.index)[i].value()];
            part.root().remove_child("lib");
            ufo::write_contours(part, glif.outline);
            ufo::write_components(part, components);
            part.save(files);
        }
        if (metrics) {
            const ufo::Part info(written, "fontinfo.plist");
            ufo::write_metrics(info, *metrics, ink());
            info.save(files);
        }
        return files;
    }

    const Box& ink() {
        if (!ink_.empty()) return ink_;
        for (const Glyph& glyph : document_.glyphs) {
            for (const Glyph& master : split_masters(glyph)) ink_.include(bounds(master));
        }
        return ink_;
    }

    void add_layer(Files& ufo, const std::string& name, const std::vector<MasterGlif>& glifs) {
        const std::string folder = "glyphs." + name;
        for (auto& [path, bytes] : ufo_of({.units_per_em = document_.units_per_em}, glifs)) {
            if (path.starts_with("glyphs/")) ufo[folder + path.substr(path.find('/'))] = std::move(bytes);
        }
        const ufo::Part layers(files_in(ufo), "layercontents.plist", "plist", "");
        pugi::xml_node entry = layers.root().child("array").append_child("array");
        for (const std::string& text : {name, folder}) entry.append_child("string").text() = text.c_str();
        layers.save(ufo);
    }

    [[nodiscard]] std::map<std::string, std::string> names_by_label() const {
        std::map<std::string, std::string> names;
        for (std::size_t i = 0; i < names_.size(); ++i) names.emplace(label(document_.glyphs[i]), names_[i]);
        return names;
    }

    void add_kerning(std::vector<Files>& ufos) const {
        const std::map<std::string, std::string> names = names_by_label();
        ufo::MasterKerning kerning;
        for (std::size_t m = 0; m < full_.size(); ++m) {
            for (const auto& [left, right, adjustment] : instantiate_header(document_, full_[m]).kerning) {
                if (!names.contains(left) || !names.contains(right)) continue;
                kerning.try_emplace({names.at(left), names.at(right)}, full_.size()).first->second[m] = adjustment;
            }
        }
        std::set<std::string> right_to_left;
        for (std::size_t i = 0; i < names_.size(); ++i) {
            if (runs_right_to_left(document_.glyphs[i].unicodes)) right_to_left.insert(names_[i]);
        }
        ufo::write_master_kerning(kerning, right_to_left, ufos);
    }

    void keep_features(std::vector<Files>& ufos) {
        const std::optional<std::string> folder = usable_source_ufo(document_, report_);
        if (!folder) return;
        const FileSource source = files_in(*folder);
        const bool has_all_glyphs = std::ranges::is_permutation(ufo::Contents(source).names(), names_);
        if (ufo::has_features(source) && has_all_glyphs) {
            for (Files& files : ufos) files["features.fea"] = source("features.fea").value_or("");
        } else if (ufo::has_features(source)) {
            report_.dropped.emplace_back("features.fea: it may name glyphs that are not written");
        }
        report_.dropped.emplace_back(
            "any guidelines, lib keys, other layers and further font info: the masters are new UFOs");
    }

    void name_rule_glyphs() {
        const std::map<std::string, std::string> names = names_by_label();
        for (SubstitutionRule& rule : document_.rules) {
            const auto lacks_glyph = [&](const auto& pair) {
                return !names.contains(pair.first) || !names.contains(pair.second);
            };
            if (std::erase_if(rule.substitutions, lacks_glyph) > 0)
                report_.dropped.push_back(
                    fmt::format("substitutions of rule {}: their glyphs are not written", excerpt(rule.name)));
            for (auto& pair : rule.substitutions) pair = {names.at(pair.first), names.at(pair.second)};
        }
        std::erase_if(document_.rules, [](const SubstitutionRule& rule) { return rule.substitutions.empty(); });
    }

    Document document_;
    const SaveOptions& options_;
    Report& report_;
    Remarks remarks_;
    ComponentGraph graph_;
    std::vector<Location> full_;
    double tolerance_;
    std::map<Location, std::vector<MasterGlif>> masters_;
    std::vector<std::string> names_;  ///< Of the glyphs, in the UFOs.
    Box ink_;
};

}  // namespace

DesignspaceFiles format_designspace(Document document, const std::string& stem, const SaveOptions& options,
                                    Report& report) {
    if (document.axes.empty()) refuse_unsupported("a designspace needs a document with axes");
    check_axes(document.axes);
    report += detach_from_source(document, options.execution.threads);
    report_unknown_keys(document, report);
    return DesignspaceWriter(std::move(document), options, report).write(stem);
}

}  // namespace glyphspline
