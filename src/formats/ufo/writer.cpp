#include <algorithm>

#include "font/counterpart.hpp"
#include "font/document_info.hpp"
#include "font/kerning.hpp"
#include "formats/font_output.hpp"
#include "formats/reading.hpp"
#include "formats/ufo/features.hpp"
#include "formats/ufo/glyph_writer.hpp"
#include "formats/ufo/header.hpp"
#include "formats/ufo/info.hpp"
#include "formats/ufo/kerning.hpp"
#include "glyphspline/measure.hpp"
#include "spline/defaults.hpp"

namespace glyphspline {
namespace {

using namespace ufo;

class Writer {
public:
    Writer(const Document& document, const FileSource& old, const SaveOptions& options, const SourceUfo& source,
           Remarks& remarks)
        : document_(document), old_(old), options_(options), source_(source), remarks_(remarks), contents_(old) {}

    UfoChanges write(const std::string& source_file) {
        write_frame();
        if (is_new_ && document_.source && !source_.files) open_font(source_file);
        const Part lib(old_, "lib.plist");
        Remarks of_old_header;
        const bool shares_source = is_new_ || same_instance(stored_header(lib, of_old_header).source, document_.source);
        const std::size_t old_count = contents_.names().size();
        names_ = name_glyphs(document_, old_, contents_, shares_source, options_, remarks_);
        const double em = write_font_info();
        write_glyphs(document_, {old_, contents_, names_, source_, em, shares_source}, options_, changes_, remarks_);
        contents_.part().save(changes_.files);
        write_order(lib, old_count);
        if (shares_source && (is_new_ || value_of(lib.dict(), header_key))) store_header(lib, document_);
        if (lib.existed() || lib.dict().first_child()) lib.save(changes_.files);
        write_kerning(kerning(), source_.is_copied, right_to_left(), old_, contents_, changes_.files);
        if (is_new_ && !source_.is_copied) write_language_systems(document_, changes_.files);
        if (source_.files && !is_new_ && has_features(source_.files) &&
            source_.files("features.fea").value_or("") != old_("features.fea").value_or(""))
            remarks_.warn("the UFO keeps its own features.fea");
        return std::move(changes_);
    }

private:
    void write_frame() {
        const Part meta(old_, "metainfo.plist");
        is_new_ = !meta.existed() || source_.is_copied;
        if (meta.existed() && meta.number("formatVersion") != 3)
            refuse_input("the UFO there is not of version 3; write a new one");
        if (meta.existed()) return;
        set_string(meta.dict(), "creator", creator);
        set_number(meta.dict(), "formatVersion", 3);
        meta.save(changes_.files);
        Part(
            old_, "layercontents.plist", "plist",
            R"(<plist version="1.0"><array><array><string>public.default</string><string>glyphs</string></array></array></plist>)")
            .save(changes_.files);
    }

    void open_font(const std::string& file) {
        Source source = *document_.source;
        source.file = file;
        try {
            font_ = open_source(source);
            if (document_.kerning.empty()) font_kerning_ = kerning_from(*font_, document_, options_.execution.threads);
            remarks_.warn("of the source font's kerning and features, a UFO takes only pair kerning and anchors");
        } catch (const Error& error) {
            remarks_.warn(fmt::format("the kerning and features of the source font are lost: {}", error.what()));
        }
    }

    /// The info of a few glyphs that go into another font is not that font's.
    [[nodiscard]] DocumentInfo info_to_write(const Part& fontinfo) const {
        const font_writer::Restyle restyle = restyle_of(options_);
        const DocumentInfo old = read_info(fontinfo);
        const DocumentInfo own = font_writer::restyled(with_changes(old, document_.info), restyle);
        const bool replaces_all = names_.size() == contents_.names().size() && own.family_name == old.family_name;
        if (is_new_ || source_.is_target || replaces_all) return own;
        if (own.italic_angle.value_or(0) != old.italic_angle.value_or(0))
            remarks_.warn("the UFO keeps its own italicAngle");
        return font_writer::restyled(old, restyle);
    }

    /// Returns the em.
    double write_font_info() {
        const Part info(old_, "fontinfo.plist");
        const double em = info.number("unitsPerEm").value_or(document_.units_per_em.value_or(usual_units_per_em));
        if (document_.units_per_em.value_or(em) != em) {
            refuse_input("the UFO there has {} units to the em, but the glyphs have {}", em, *document_.units_per_em);
        }
        const auto offer = [&](const char* key, double value) {
            const std::optional<double> old = info.number(key);
            if (!old) set_number(info.dict(), key, value);
            if (old && old != value)
                remarks_.warn(fmt::format("the UFO keeps its own {}, {}, and not {}", key, *old, value));
        };
        if (is_new_ && !info.existed()) {
            const DocumentInfo unnamed = with_default_names({});
            set_string(info.dict(), "familyName", unnamed.family_name);
            set_string(info.dict(), "styleName", unnamed.style_name);
        }
        if (font_) take_names(info, *font_);
        write_info(info, info_to_write(info), options_.style);
        if (!source_.is_copied || em != usual_units_per_em) offer("unitsPerEm", em);
        if (const auto& metrics = document_.metrics; metrics && is_new_) {
            Box ink;
            for (const Glyph& glyph : document_.glyphs) ink.include(bounds(glyph));
            write_metrics(info, *metrics, ink);
        } else if (metrics) {
            offer("ascender", metrics->ascender);
            offer("descender", metrics->descender);
            if (metrics->line_gap != 0) offer("openTypeHheaLineGap", std::round(metrics->line_gap));
        }
        info.save(changes_.files);
        return em;
    }

    void write_order(const Part& lib, std::size_t old_count) {
        std::span<const std::string> added = std::span(contents_.names()).subspan(old_count);
        if (is_new_ && (!source_.is_copied || glyph_order(lib, contents_) != names_)) {
            remove_value(lib.dict(), glyph_order_key);
            add_value(lib.dict(), glyph_order_key, "array");
            added = names_;
        }
        xml_node order = value_of(lib.dict(), glyph_order_key);
        const std::vector<std::string> listed = strings_of(order);
        const std::set<std::string> has_place(listed.begin(), listed.end());
        for (const std::string& name : added) {
            if (!has_place.contains(name)) order.append_child("string").text() = name.c_str();
        }
    }

    [[nodiscard]] std::set<std::string> right_to_left() const {
        std::set<std::string> names;
        for (std::size_t i = 0; i < names_.size(); ++i) {
            if (runs_right_to_left(document_.glyphs[i].unicodes)) names.insert(names_[i]);
        }
        return names;
    }

    /// With the names that the glyphs have in the UFO.
    [[nodiscard]] std::vector<KerningPair> kerning() const {
        std::vector<KerningPair> pairs = document_.kerning.empty() ? font_kerning_ : document_.kerning;
        std::map<std::string, std::string> names;
        for (std::size_t i = 0; i < names_.size(); ++i) names.emplace(label(document_.glyphs[i]), names_[i]);
        std::erase_if(names, [](const auto& name) { return name.first == name.second; });
        for (KerningPair& pair : pairs) {
            for (std::string* side : {&pair.left, &pair.right}) {
                if (const auto renamed = names.find(*side); renamed != names.end()) *side = renamed->second;
            }
        }
        return pairs;
    }

    const Document& document_;
    const FileSource& old_;
    const SaveOptions& options_;
    const SourceUfo& source_;
    Remarks& remarks_;
    Contents contents_;
    bool is_new_ = false;
    std::optional<Font> font_;  ///< That a new UFO is made from.
    std::vector<KerningPair> font_kerning_;
    std::vector<std::string> names_;
    UfoChanges changes_;
};

}  // namespace

UfoChanges format_ufo(const Document& document, const FileSource& old, const SaveOptions& options,
                      const std::string& source_file, Remarks& remarks, const SourceUfo& source) {
    return Writer(document, old, options, source, remarks).write(source_file);
}

}  // namespace glyphspline
