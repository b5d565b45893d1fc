#include <algorithm>

#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "font/counterpart.hpp"
#include "formats/document_format.hpp"
#include "formats/drawing.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "formats/ufo/header.hpp"
#include "formats/ufo/kerning.hpp"
#include "formats/ufo/layer.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "spline/defaults.hpp"

namespace glyphspline {
namespace {

using namespace ufo;

constexpr std::size_t batch_size = 1024;

/// On whole units if the tolerance allows, else on tenths, hundredths and so on.
GridOutline to_outline(const Glyph& glyph, double tolerance) {
    constexpr double farthest = 1e6;  // Of the grid.
    const Box box = bounds(glyph);
    const double reach = box.empty() ? 0 : std::max(norm(box.min), norm(box.max));
    const Glyph turned = with_direction(glyph, false);
    for (double scale = 1;; scale *= 10) {
        const bool is_finest = 40 * scale * reach > farthest || scale * tolerance > 10 || reach == 0;
        if (scale * tolerance < 0.1 && !is_finest) continue;
        GridOutline outline =
            to_grid(transform(turned, Affine::scaling(scale, scale)), scale * tolerance, Curves::cubic);
        outline.error_bound /= scale;
        if (outline.error_bound > tolerance && !is_finest) continue;
        for (GridContour& contour : outline.contours) {
            for (GridPoint& point : contour.points) point.at = point.at / scale;
        }
        return outline;
    }
}

/// A UFO fills every contour that is closed, so a closed centre line is written as an open one.
Glyph with_open_center_lines(Glyph glyph) {
    for (Contour& contour : glyph.contours) contour.closed = !contour.is_center_line();
    return glyph;
}

std::string unicode_name(char32_t character) {
    return fmt::format("{}{:04X}", character > 0xFFFF ? "u" : "uni", unsigned(character));
}

/// Empty for a glyph that has nothing to be known by.
std::string name_of(const Glyph& glyph) {
    for (std::string_view rest = glyph.name; !rest.empty();) {
        const char32_t character = take_utf8(rest).value_or(0);
        if (character < ' ' || (character >= 0x7F && character < 0xA0) || (character | 1) == 0xFFFF) {
            refuse_unsupported("glyph {}: a name in a UFO must be printable UTF-8", excerpt(glyph.name));
        }
    }
    if (!glyph.name.empty()) return glyph.name;
    if (glyph.unicodes.empty()) return glyph.id ? fmt::format("glyph{}", *glyph.id) : "";
    return unicode_name(glyph.unicodes[0]);
}

bool stand_for_other_characters(const Glyph& a, const Glyph& b) {
    return !a.unicodes.empty() && !b.unicodes.empty() &&
           std::ranges::find_first_of(a.unicodes, b.unicodes) == a.unicodes.end();
}

std::pair<std::string, std::string> family_and_style(const Document& document, const std::string& file) {
    if (!document.source) return {"Untitled", "Regular"};
    try {
        const FontInfo info = Font::open(file, {document.source->face, document.source->variations}).info();
        return {info.family, info.style};
    } catch (const Error&) {
        return {"Untitled", "Regular"};
    }
}

class Writer {
public:
    Writer(const Document& document, const FileSource& old, const SaveOptions& options, Remarks& remarks)
        : document_(document), old_(old), options_(options), remarks_(remarks), contents_(old) {}

    UfoChanges write(const std::string& source_file) {
        write_frame();
        write_info(source_file);
        const Part lib(old_, "lib.plist");
        Remarks of_old_header;
        shares_source_ = is_new_ || same_instance(stored_header(lib, of_old_header).source, document_.source);
        const std::size_t old_count = contents_.names().size();
        write_glyphs();
        contents_.part().save(changes_.files);
        write_lib(lib, old_count);
        write_kerning(document_.kerning, old_, contents_, changes_.files);
        return std::move(changes_);
    }

private:
    void write_frame() {
        const Part meta(old_, "metainfo.plist");
        is_new_ = !meta.existed();
        if (!is_new_ && meta.number("formatVersion") != 3)
            refuse_input("the UFO there is not of version 3; write a new one");
        if (!is_new_) return;
        set_string(meta.dict(), "creator", "org.glyphspline");
        assign_number(add_value(meta.dict(), "formatVersion", "integer"), 3);
        meta.save(changes_.files);
        Part(
            old_, "layercontents.plist", "plist",
            R"(<plist version="1.0"><array><array><string>public.default</string><string>glyphs</string></array></array></plist>)")
            .save(changes_.files);
        if (document_.source) remarks_.warn("the kerning and features of the source font are not carried into a UFO");
    }

    void write_info(const std::string& source_file) {
        const Part info(old_, "fontinfo.plist");
        const double em = info.number("unitsPerEm").value_or(document_.units_per_em.value_or(usual_units_per_em));
        if (document_.units_per_em.value_or(em) != em) {
            refuse_input("the UFO there has {} units to the em, but the glyphs have {}", em, *document_.units_per_em);
        }
        em_ = em;
        const auto offer = [&](const char* key, double value) {
            const std::optional<double> old = info.number(key);
            if (!old) assign_number(add_value(info.dict(), key, "integer"), value);
            if (old && old != value)
                remarks_.warn(fmt::format("the UFO keeps its own {}, {}, and not {}", key, *old, value));
        };
        if (is_new_) {
            const auto [family, style] = family_and_style(document_, source_file);
            set_string(info.dict(), "familyName", family);
            set_string(info.dict(), "styleName", style);
        }
        if (!options_.family_name.empty()) set_string(info.dict(), "familyName", options_.family_name);
        offer("unitsPerEm", em);
        if (const auto& metrics = document_.metrics) {
            offer("ascender", metrics->ascender);
            offer("descender", metrics->descender);
            if (is_new_ || metrics->line_gap != 0) offer("openTypeHheaLineGap", std::round(metrics->line_gap));
        }
        info.save(changes_.files);
    }

    void write_lib(const Part& lib, std::size_t old_count) {
        xml_node order =
            is_new_ ? add_value(lib.dict(), "public.glyphOrder", "array") : value_of(lib.dict(), "public.glyphOrder");
        const std::vector<std::string> listed = strings_of(order);
        const std::set<std::string> has_place(listed.begin(), listed.end());
        for (const std::string& name : std::span(contents_.names()).subspan(old_count)) {
            if (!has_place.contains(name)) order.append_child("string").text() = name.c_str();
        }
        const Document header{.source = document_.source, .unknown_keys = keys_to_write(document_)};
        if (shares_source_ && header != Document() && (is_new_ || value_of(lib.dict(), header_key))) {
            set_string(lib.dict(), header_key, DocumentFormatter::opening(header).append(DocumentFormatter::closing()));
        }
        lib.save(changes_.files);
    }

    /// A glyph as it is to be written.
    struct Entry {
        Glyph glyph;
        bool is_changed = true;  ///< If not, its old outline stays, with its components and the names of its points.
        GridOutline outline;
    };

    std::string unused_name(std::size_t index) {
        next_number_ = std::max(next_number_, index);
        while (contents_.has(fmt::format("glyph{}", next_number_))) ++next_number_;
        std::string name = fmt::format("glyph{}", next_number_);
        if (!is_new_) remarks_.warn(fmt::format("a glyph with no name is added as {}", name));
        return name;
    }

    /// A name that says nothing of the glyph, such as a file's or "gid7", is not taken from another character.
    void avoid_other_character(Glyph& glyph, Layer& layer) {
        const auto is_taken = [&] {
            return written_.contains(glyph.name) ||
                   (contents_.has(glyph.name) && stand_for_other_characters(layer.get(glyph.name).glyph, glyph));
        };
        if (!is_taken()) return;
        const std::string wanted = excerpt(glyph.name);
        const std::string theirs = code_point_name(layer.get(glyph.name).glyph.unicodes[0]);
        if (!options_.provisional_names && (shares_source_ || glyph.name != label({.id = glyph.id}))) {
            return remarks_.warn(fmt::format("glyph {} stood for {}, and is replaced", wanted, theirs));
        }
        const char32_t character = glyph.unicodes[0];
        const bool is_letter = (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
        const std::string own = is_letter ? to_utf8(character) : unicode_name(character);
        glyph.name = own;
        for (int suffix = 1; is_taken(); ++suffix) glyph.name = fmt::format("{}.{}", own, suffix);
        remarks_.warn(fmt::format("glyph {} stands for {}, so the new one is named {}", wanted, theirs, glyph.name));
    }

    Entry entry_for(std::size_t index, Layer& layer) {
        Entry entry{document_.glyphs[index]};
        Glyph& glyph = entry.glyph;
        glyph.name = name_of(glyph);
        if (glyph.name.empty()) glyph.name = unused_name(index);
        if (!written_.contains(glyph.name)) avoid_other_character(glyph, layer);
        if (!shares_source_) glyph.id.reset();  // It would mean another glyph there.
        if (!written_.insert(glyph.name).second) refuse_input("two glyphs have the name {}", excerpt(glyph.name));
        if (!contents_.has(glyph.name)) {
            contents_.add(glyph.name, old_);
            if (!glyph.advance) glyph.advance = std::round(usual_advance(bounds(glyph), em_));
        } else {
            const Glif& old = layer.get(glyph.name);
            entry.is_changed = old.glyph.contours != glyph.contours || (old.from_lib && options_.curve_tolerance);
            if (entry.is_changed && !old.components.empty()) {
                remarks_.warn(
                    fmt::format("the components of glyph {} give way to its new outline", excerpt(glyph.name)));
            }
        }
        if (entry.is_changed && std::ranges::any_of(glyph.contours, &Contour::is_center_line)) {
            remarks_.warn("centre lines become open contours, which a font cannot hold; see refine --stroke");
        }
        return entry;
    }

    void write_glyphs() {
        const double tolerance = options_.curve_tolerance.value_or(default_tolerance_for(em_size(document_)));
        Remarks of_old_glyphs;
        Layer layer(old_, contents_, of_old_glyphs);
        for (std::size_t next = 0; next < document_.glyphs.size();) {
            std::vector<Entry> batch;
            while (batch.size() < batch_size && next < document_.glyphs.size())
                batch.push_back(entry_for(next++, layer));
            for_each_index(batch.size(), {options_.execution.threads}, [&](std::size_t i) {
                const Glyph& glyph = batch[i].glyph;
                if (!batch[i].is_changed) return;
                batch[i].outline = within([&] { return "glyph " + glyph.name; },
                                          [&] { return to_outline(with_open_center_lines(glyph), tolerance); });
            });
            for (const auto& [glyph, is_changed, outline] : batch) {
                const Part part = open_glif(old_, contents_.file_of(glyph.name));
                write_identity(part, glyph);
                if (is_changed) write_outline(part, glyph, outline);
                part.save(changes_.files);
                changes_.error_bound = std::max(changes_.error_bound, outline.error_bound);
            }
        }
        changes_.meets_tolerance = changes_.error_bound <= tolerance;
    }

    const Document& document_;
    const FileSource& old_;
    const SaveOptions& options_;
    Remarks& remarks_;
    Contents contents_;
    double em_ = 0;
    bool is_new_ = false;
    bool shares_source_ = true;  ///< Whether the UFO and the document come from the same font, or both from none.
    std::size_t next_number_ = 0;
    std::set<std::string> written_;
    UfoChanges changes_;
};

}  // namespace

UfoChanges format_ufo(const Document& document, const FileSource& old, const SaveOptions& options,
                      const std::string& source_file, Remarks& remarks) {
    return Writer(document, old, options, remarks).write(source_file);
}

}  // namespace glyphspline
