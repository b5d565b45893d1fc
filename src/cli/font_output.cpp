#include "cli/font_output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/overwrite.hpp"
#include "cli/source.hpp"
#include "font_writer/source.hpp"
#include "formats/file.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

/// In the order of FontFormat.
constexpr std::array<std::string_view, 3> extensions{"ttf", "otf", "woff2"};

/// Debian's WOFF2 encoder writes its statistics to standard error, and has no setting to stop that.
class MutedErrors {
public:
    MutedErrors() { dup2(Descriptor(open("/dev/null", O_WRONLY)).get(), STDERR_FILENO); }
    ~MutedErrors() { dup2(saved_.get(), STDERR_FILENO); }

private:
    Descriptor saved_{dup(STDERR_FILENO)};
};

std::vector<double> axis_values(const FontInfo& font) {
    std::vector<double> values;
    for (const Axis& axis : font.axes) {
        values.push_back(axis.default_value);
        for (const auto& [tag, value] : font.variations) {
            if (tag == axis.tag) values.back() = value;
        }
    }
    return values;
}

/// The document's source, at the instance that `--variations` chooses.
std::optional<Font> source_of(const Arguments& arguments, const Document& document) {
    std::string why_not;
    std::optional<Font> font = source_font(arguments, document, why_not);
    if (font && arguments.has("--variations") && !arguments.has("--font")) {
        Font chosen = Font::open(font->info().file, {font->info().face, given_font_options(arguments).variations});
        if (axis_values(chosen.info()) != axis_values(font->info()))
            warn(
                "the document's glyphs come from another instance than --variations chooses, and will not match the "
                "rest");
        return chosen;
    }
    if (font || !document.source) return font;
    if (is_output(arguments, document.source->file)) {
        refuse("{}, and would be lost; name it with --font to use it all the same", why_not);
    }
    warn(why_not + ", so the font is built from the document alone; --font names a source");
    return std::nullopt;
}

std::string to_text(const FontReport& font) {
    const std::size_t kept = font.glyphs - font.replaced - font.converted - font.followed;
    std::vector<std::string> fates;
    for (const auto& [count, fate] : {std::pair{font.replaced, "from the document"},
                                      {font.followed, "following their parts"},
                                      {font.converted, "converted"},
                                      {kept, "unchanged"}}) {
        if (count > 0) fates.push_back(fmt::format("{} {}", count, fate));
    }
    std::vector<std::vector<std::string>> rows;
    const auto add_bound = [&](const char* name, double bound) {
        rows.push_back({name, fmt::format("{:.3f} units", bound), fmt::format("{:.6f} em", bound / font.units_per_em)});
    };
    if (font.error_bound > 0) add_bound("fit", font.error_bound);
    add_bound("curves and rounding", font.curve_error_bound);
    add_bound("the whole way", font.total_error_bound);
    std::string text = fmt::format("{}: {}\n", counted(font.glyphs, "glyph"), joined(fates)) + table(rows, "l");
    for (const std::string& item : font.dropped) text += fmt::format("dropped {}\n", printable(item));
    return text;
}

/// A font is replaced only by one that is built on it and has all that it had.
void check_font_update(const Arguments& arguments, const Document& header, const std::optional<Font>& source) {
    const std::string file = source ? source->info().file : "";
    if (header.source && !is_output(arguments, file)) refuse_to_replace(arguments, header.source->file, "the font");
    if (source && source->info().face_count > 1) refuse_to_replace(arguments, file, "its other faces");
    if (source && !source->info().axes.empty()) refuse_to_replace(arguments, file, "its other instances");
}

WriteFontOptions given_write_options(const Arguments& arguments, const Output& output, const Document& header,
                                     double em, const std::optional<Font>& input_font) {
    arguments.refuse_together("--font", {"--no-source"});
    if (!input_font && header.source) arguments.refuse_together("--variations", {"--no-source"});
    arguments.refuse_any({"--flatten", "--font-size"}, ".svg and .dxf, and has no use in a font");
    WriteFontOptions options{FontFormat(std::ranges::find(extensions, output.format) - extensions.begin())};
    if (const Argument* family = arguments.find("--family-name")) {
        options.family_name = trimmed(family->text);
        if (options.family_name.empty()) family->refuse("a name");
    }
    options.curve_tolerance = given_curve_tolerance(arguments, em);
    if (!arguments.has("--no-source")) {
        options.source = input_font && !arguments.has("--font") ? input_font : source_of(arguments, header);
    }
    check_font_update(arguments, header, options.source);
    if (options.source) check_static(*options.source);
    if (const Argument* style = arguments.find("--style")) {
        if (options.source) refuse("a font keeps the style of its source; --style needs --no-source");
        options.style = FontStyle(style->choice({"regular", "bold", "italic", "bold-italic"}));
    }
    return options;
}

}  // namespace

std::vector<std::string_view> with_font_formats(std::vector<std::string_view> formats) {
    formats.insert(formats.end(), extensions.begin(), extensions.end());
    return formats;
}

bool is_font(const Output& output) {
    return std::ranges::count(extensions, output.format) > 0;
}

OptionGroup font_group() {
    return {"Fonts",
            {font_option,
             {"--no-source", "", "Build a font of the written glyphs alone"},
             {"--family-name", "NAME", "Rename the font, as many licences require"},
             {"--style", "NAME", "Of a font without a source: regular, bold, italic or bold-italic"},
             curve_tolerance_option}};
}

void refuse_font_options(const Arguments& arguments, const Output& output) {
    arguments.refuse_any({"--no-source", "--style"}, "writing .ttf, .otf or .woff2");
    if (output.format != "ufo") arguments.refuse_any({"--family-name"}, "writing .ttf, .otf, .woff2 or .ufo");
}

FontFile::FontFile(const Arguments& arguments, const Output& output, const Document& header, double em,
                   const std::optional<Font>& input_font)
    : arguments_(arguments),
      options_(given_write_options(arguments, output, header, em, input_font)),
      file_(output.path) {}

FontReport FontFile::write(Document document) {
    const Execution execution = given_execution(arguments_, "Converting");
    const auto encode = [&] {
        std::optional<MutedErrors> muted;
        if (options_.format == FontFormat::woff2) muted.emplace();
        return write_font(std::move(document), options_, execution);
    };
    const WrittenFont font = within([&] { return input_name(arguments_.operands().front()); }, encode);
    file_.write(font.bytes);
    file_.commit();
    return font.report;
}

Json font_json(const FontReport& font) {
    return Json::object({{"glyphs", font.glyphs},
                         {"replaced", font.replaced},
                         {"converted", font.converted},
                         {"followed", font.followed},
                         {"control_points", font.control_points},
                         {"units_per_em", font.units_per_em},
                         {"curve_tolerance", font.curve_tolerance},
                         {"error_bound", font.error_bound},
                         {"curve_error_bound", font.curve_error_bound},
                         {"total_error_bound", font.total_error_bound},
                         {"dropped", font.dropped},
                         {"warnings", font.warnings}});
}

ExitStatus tell_of_font(const Arguments& arguments, const FontReport& font) {
    for (const std::string& message : font.warnings) warn(message);
    if (!arguments.has("--json")) report(arguments, to_text(font));
    if (font.meets_tolerance()) return ExitStatus::done;
    warn(
        fmt::format("glyph {} moves by up to {:.3g} units, above the curve tolerance {:.3g}: a grid of {} units to "
                    "the em is too coarse for it",
                    font.worst_glyph, font.curve_error_bound, font.curve_tolerance, font.units_per_em));
    return ExitStatus::bound_missed;
}

}  // namespace glyphspline::cli
