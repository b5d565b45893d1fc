// The name under which each glyph goes into a UFO.

#include <algorithm>

#include "error/lists.hpp"
#include "formats/reading.hpp"
#include "formats/ufo/glif.hpp"
#include "formats/ufo/glyph_writer.hpp"
#include "spline/glyph_name.hpp"

namespace glyphspline::ufo {
namespace {

/// Empty for a glyph that has nothing to be known by.
std::string wanted_name(const Glyph& glyph) {
    for (std::string_view rest = glyph.name; !rest.empty();) {
        const char32_t character = take_utf8(rest).value_or(0);
        if (character < ' ' || (character >= 0x7F && character < 0xA0) || (character | 1) == 0xFFFF) {
            refuse_unsupported("glyph {}: a name in a UFO must be printable UTF-8", excerpt(glyph.name));
        }
    }
    if (!glyph.name.empty()) return glyph.name;
    if (glyph.unicodes.empty()) return glyph.id ? fmt::format("glyph{}", *glyph.id) : "";
    return unicode_glyph_name(glyph.unicodes[0]);
}

class Namer {
public:
    Namer(const FileSource& old, const Contents& contents, Remarks& remarks)
        : old_(old), contents_(contents), remarks_(remarks), is_new_(contents.names().empty()) {}

    /// A name that says nothing of the glyph, such as a file's or "gid7", is not taken from another character.
    std::string name_for(const Glyph& glyph, bool says_nothing) {
        std::string name = wanted_name(glyph);
        if (name.empty()) {
            name = unused_name();
        } else if (given_.contains(name)) {
            name = name_for_repeat(name);
        } else if (const std::optional<char32_t> other = other_character(name, glyph)) {
            const std::string wanted = excerpt(name);
            if (says_nothing) name = name_from_character(glyph);
            remarks_.warn(says_nothing
                              ? fmt::format("glyph {} stands for {}, so the new one is named {}", wanted,
                                            code_point_name(*other), name)
                              : fmt::format("glyph {} stood for {}, and is replaced", wanted, code_point_name(*other)));
        }
        given_.insert(name);
        return name;
    }

    std::vector<std::string> renamed;  ///< For a message on the names that repeat.

private:
    /// What the UFO's glyph of that name stands for, if it shares no character with `glyph`.
    [[nodiscard]] std::optional<char32_t> other_character(const std::string& name, const Glyph& glyph) const {
        if (!contents_.has(name) || glyph.unicodes.empty()) return std::nullopt;
        const std::vector<char32_t> theirs = code_points(open_glif(old_, contents_.file_of(name)));
        const bool is_other = !theirs.empty() && std::ranges::find_first_of(theirs, glyph.unicodes) == theirs.end();
        return is_other ? std::optional(theirs[0]) : std::nullopt;
    }

    std::string unused_name() {
        next_number_ = std::max(next_number_, given_.size());
        while (contents_.has(fmt::format("glyph{}", next_number_))) ++next_number_;
        std::string name = fmt::format("glyph{}", next_number_);
        if (!is_new_) remarks_.warn(fmt::format("a glyph with no name is added as {}", name));
        return name;
    }

    /// Not with "#" as in a font, since that starts a comment in a feature file.
    std::string name_for_repeat(const std::string& wanted) {
        std::string name = wanted;
        while (given_.contains(name)) name = fmt::format("{}.{}", wanted, ++repeats_[wanted]);
        renamed.push_back(fmt::format("{} is {}", wanted, name));
        return name;
    }

    [[nodiscard]] std::string name_from_character(const Glyph& glyph) const {
        const char32_t character = glyph.unicodes[0];
        const bool is_letter = (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
        const std::string own = is_letter ? to_utf8(character) : unicode_glyph_name(character);
        std::string name = own;
        for (int suffix = 1; given_.contains(name) || other_character(name, glyph); ++suffix)
            name = fmt::format("{}.{}", own, suffix);
        return name;
    }

    const FileSource& old_;
    const Contents& contents_;
    Remarks& remarks_;
    bool is_new_ = false;
    std::size_t next_number_ = 0;
    std::map<std::string, int> repeats_;
    std::set<std::string> given_;
};

}  // namespace

std::vector<std::string> name_glyphs(const Document& document, const FileSource& old, Contents& contents,
                                     bool shares_source, const SaveOptions& options, Remarks& remarks) {
    Namer namer(old, contents, remarks);
    std::vector<std::string> names;
    for (const Glyph& glyph : document.glyphs) {
        const bool is_number = !shares_source && glyph.name == label({.id = glyph.id});
        names.push_back(namer.name_for(glyph, options.provisional_names || is_number));
        if (!contents.has(names.back())) contents.add(names.back(), old);
    }
    if (!namer.renamed.empty()) remarks.warn("glyph names are unique, so " + some_of(namer.renamed));
    return names;
}

}  // namespace glyphspline::ufo
