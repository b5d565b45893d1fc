#include "glyphspline/font.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <system_error>

#include "error/lists.hpp"
#include "error/refuse.hpp"
#include "font/color.hpp"
#include "font/data.hpp"
#include "font/design_space.hpp"
#include "font/direct_outlines.hpp"
#include "font/document_info.hpp"
#include "font/installed.hpp"
#include "font/subglyphs.hpp"
#include "font/threads.hpp"
#include "font/unrounded_outline.hpp"
#include "font/variable_font.hpp"

namespace glyphspline {
namespace {

constexpr std::string_view id_prefix = "gid";

/// `error`, said of the font's file if it has one.
Error in_file(const std::string& path, const Error& error) {
    return path.empty() ? error : Error(error.code(), fmt::format("{}: {}", path, error.what()));
}

std::shared_ptr<const Font::Data> open_file(const std::string& path, const FontOptions& options, int named_instance = 0,
                                            const Report& report = {}) {
    try {
        // HarfBuzz would take the low 32 bits of the size.
        if (struct stat status{}; stat(path.c_str(), &status) == 0) check_font_size(status.st_size);
        Blob file(hb_blob_create_from_file_or_fail(path.c_str()));
        if (!file) {
            throw Error(errno == ENOENT ? ErrorCode::not_found : ErrorCode::io,
                        "cannot read: " + std::generic_category().message(errno));
        }
        return std::make_shared<const Font::Data>(std::move(file), path, options, named_instance, report);
    } catch (const Error& error) {
        throw in_file(path, error);
    }
}

/// FreeType decides what the outline is. Another reader supplies the fractions that it drops, if the two agree.
Outline unrounded(Outline rounded, const Font::Data& data, const Face& face, std::uint32_t id) {
    constexpr double most_rounding = 2;  // In font units: under 1 for a point, and 0.5 for each level of components.
    const FontInfo& info = data.info();
    if (FT_IS_TRICKY(face) || (info.format == "TrueType" && info.variations.empty())) return rounded;
    Outline exact = info.format == "Type 1" ? type1_outline(face, id) : harfbuzz_outline(data.harfbuzz(), id);
    return exact.agrees_with(rounded, most_rounding) ? std::move(exact) : std::move(rounded);
}

}  // namespace

Font Font::open(const std::string& path, const FontOptions& options) {
    return Font(open_file(path, options));
}

Font Font::from_memory(std::string bytes, const FontOptions& options) {
    return Font(std::make_shared<const Data>(to_blob(std::move(bytes)), "", options));
}

Font Font::installed(const std::string& name, const FontOptions& options) {
    const auto with_options = [&](const InstalledFont& found) {
        FontOptions both{options.face.value_or(found.face), found.variations, options.variable};
        std::ranges::copy(options.variations, std::back_inserter(both.variations));
        return both;
    };
    const auto has_the_axes = [&](const InstalledFont& found) {
        const std::vector<Variation> wanted = with_options(found).variations;
        if (wanted.empty() && !options.variable) return true;
        const std::vector<Axis> axes = open(found.path, {found.face}).info().axes;
        return !axes.empty() &&
               std::ranges::all_of(wanted, [&](const Variation& each) { return find_axis(axes, each.axis); });
    };
    const std::optional<InstalledFont> found = find_installed_font(name, has_the_axes);
    if (!found) refuse_missing("no installed font is called '{}'", name);
    return Font(open_file(found->path, with_options(*found),
                          options.face || options.variable ? 0 : found->named_instance, found->report));
}

Font Font::as_variable() const {
    if (info().opened_as_variable || info().axes.empty()) return *this;
    const FontOptions options{info().face, info().variations, true};
    return Font(std::make_shared<const Data>(data_->file(), info().file, options, 0, report()));
}

Font Font::with_variations(std::span<const Variation> variations) const try {
    return Font(std::make_shared<const Data>(*data_, variations));
} catch (const Error& error) {
    throw in_file(info().file, error);
}

const FontInfo& Font::info() const {
    return data_->info();
}

const Report& Font::report() const {
    return data_->report();
}

Report Font::color_report(std::span<const std::uint32_t> ids) const {
    std::vector<std::string> names;
    for (const std::uint32_t id : color_glyphs(*this, ids)) {
        names.push_back(label({.name = Data::Lease(*data_)->glyph_name(id), .id = id}));
    }
    if (names.empty()) return {};
    return {.warnings = {fmt::format(
                "colour is not read, so only the plain outline, which may be blank, is taken of {}", some_of(names))}};
}

Source Font::source() const {
    return {info().file, data_->sha256(), info().face, info().variations};
}

std::optional<std::uint32_t> Font::find_character(char32_t character) const {
    return data_->characters().glyph(character);
}

std::optional<std::uint32_t> Font::find_name(std::string_view name) const {
    const auto& named = data_->ids_by_name();
    if (const auto found = named.find(std::string(name)); found != named.end()) return found->second;

    if (!name.starts_with(id_prefix)) return std::nullopt;
    std::uint32_t id = 0;
    const auto [end, error] = std::from_chars(name.data() + id_prefix.size(), name.data() + name.size(), id);
    const bool is_id = error == std::errc() && end == name.data() + name.size() && id < info().glyph_count;
    return is_id ? std::optional(id) : std::nullopt;
}

Glyph plain_glyph_of(const Font& font, std::uint32_t id) {
    const FontInfo& info = font.info();
    if (id >= info.glyph_count) {
        const std::string message = fmt::format("there is no glyph {}: the ids end at {}", id, info.glyph_count - 1);
        throw in_file(info.file, Error(ErrorCode::not_found, message));
    }
    Glyph glyph = identity_of(font, id);
    const Font::Data::Lease face(font.data());
    try {
        Face::Loaded loaded = face->load(id);
        glyph.advance = loaded.advance;
        glyph.contours = unrounded(std::move(loaded.outline), font.data(), *face, id).to_contours();
    } catch (const Error& error) {
        throw in_file(info.file, Error(error.code(), fmt::format("glyph {} {}", glyph.name, error.what())));
    }
    return glyph;
}

bool draw_directly(const Font& font, std::uint32_t id, Path& path) try {
    const DirectOutlines* const outlines = font.data().direct_outlines();
    path.clear();
    return outlines && id < font.info().glyph_count && outlines->draw(id, font.data().location(), path);
} catch (const Error&) {
    return false;
}

Glyph Font::glyph(std::uint32_t id) const {
    if (info().opened_as_variable) return variable_glyph(*this, id);
    Glyph glyph = with_components(plain_glyph_of(*this, id), *this);
    glyph.anchors = anchors_of(*this, id);
    return glyph;
}

std::vector<Glyph> Font::glyphs(std::span<const std::uint32_t> ids, int threads) const {
    constexpr std::size_t worth_threads = 128;  // Fewer are read before another thread has opened its face.
    std::vector<Glyph> glyphs(ids.size());
    const auto read = [&](std::size_t i) { glyphs[i] = glyph(ids[i]); };
    if (ids.size() < worth_threads) {
        for (std::size_t i = 0; i < ids.size(); ++i) read(i);
    } else {
        in_parallel(ids.size(), threads, read);
    }
    return glyphs;
}

Font open_source(const Source& source) {
    Font font = Font::open(source.file, {source.face, source.variations});
    if (!source.sha256.empty() && font.source().sha256 != source.sha256) {
        refuse_input("{}: it has changed since the document was made (its sha256 differs)", source.file);
    }
    return font;
}

Document to_document(const Font& font, std::span<const std::uint32_t> ids, int threads) {
    Document document{.units_per_em = font.info().units_per_em,
                      .metrics = font.info().metrics,
                      .source = font.source(),
                      .glyphs = font.glyphs(ids, threads),
                      .info = document_info(font)};
    try {
        if (font.info().opened_as_variable) add_design_space(font, document);
    } catch (const Error& error) {
        throw in_file(font.info().file, error);
    }
    return document;
}

}  // namespace glyphspline
