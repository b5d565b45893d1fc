#include "formats/font_output.hpp"

#include "error/refuse.hpp"
#include "font_writer/source.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"

namespace glyphspline {
namespace {

bool replaces(const std::string& path, const std::string& file) {
    return !names_standard_output(path) && is_same_file(file, path);
}

std::optional<Font> own_source(const std::string& path, const Source& source, Report& report) {
    try {
        return open_source(source);
    } catch (const Error& error) {
        const std::string why_not = fmt::format("the source font cannot be used ({})", error.what());
        if (replaces(path, source.file)) {
            refuse("{}, and would be lost; name it with --font to use it all the same", why_not);
        }
        report.warnings.push_back(why_not + ", so the font is built from the document alone; --font names a source");
        return std::nullopt;
    }
}

/// A font is replaced only by one that is built on it and has all that it had.
void check_font_update(const std::string& path, const Document& header, const std::optional<Font>& source) {
    const auto refuse_loss = [&](std::string_view loss) {
        refuse("{} is also an input, and {} would be lost; name another output", path, loss);
    };
    if (!source || !replaces(path, source->info().file)) {
        if (header.source && replaces(path, header.source->file)) refuse_loss("the font");
        return;
    }
    if (source->info().face_count > 1) refuse_loss("its other faces");
    const bool stays_variable = !header.axes.empty() && source->info().variations.empty();
    if (!source->info().axes.empty() && !stays_variable) refuse_loss("its other instances");
}

}  // namespace

WriteFontOptions font_options_for(const std::string& path, FontFormat format, const Document& header,
                                  const SaveOptions& options, Report& report) {
    if (options.no_source && options.source) refuse("a font cannot be built both on a source and without one");
    std::optional<Font> source = options.source;
    if (!source && header.source && !options.no_source) source = own_source(path, *header.source, report);
    check_font_update(path, header, source);
    WriteFontOptions font{format, source, options.curve_tolerance};
    font.link_accents = options.link_accents;
    font.drop_hints = options.drop_hints;
    check_variations(header, font);
    return font;
}

font_writer::Restyle restyle_of(const SaveOptions& options) {
    return {options.family_name, options.style, options.style_name, options.weight_class};
}

}  // namespace glyphspline
