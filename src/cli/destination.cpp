#include "cli/destination.hpp"

#include <fcntl.h>
#include <unistd.h>

#include "cli/console.hpp"
#include "cli/drawing.hpp"
#include "formats/file.hpp"

namespace glyphspline::cli {
namespace {

/// Debian's WOFF2 encoder writes its statistics to standard error, and has no setting to stop that.
class MutedErrors {
public:
    MutedErrors() { dup2(Descriptor(open("/dev/null", O_WRONLY)).get(), STDERR_FILENO); }
    ~MutedErrors() { dup2(saved_.get(), STDERR_FILENO); }

private:
    Descriptor saved_{dup(STDERR_FILENO)};
};

SaveOptions given_save_options(const Arguments& arguments, const Output& output, const Document& header, double em,
                               const Origin& origin) {
    if (!is_font(output)) {
        refuse_font_options(arguments, output);
        if (!origin.used_source) warn_of_idle(arguments, {"--font"}, "writing a font, or shaping a document's text");
    }
    SaveOptions options = is_font(output) ? given_font_output_options(arguments, header, em, origin.font)
                                          : given_drawing_options(arguments, output, em);
    take_naming_options(arguments, options);
    options.format = output.format;
    options.provisional_names = origin.provisional_names;
    if (origin.simplified_within) {
        options.curve_tolerance = origin.simplified_within;
        options.drop_hints = options.link_accents = true;
    }
    options.execution = given_execution(arguments, "Converting");
    return options;
}

}  // namespace

Destination::Destination(const Arguments& arguments, const std::optional<Output>& output, const Document& header,
                         double em, const Origin& origin)
    : arguments_(arguments) {
    const SaveOptions options = given_save_options(arguments, output.value_or(Output{}), header, em, origin);
    if (!output) return;
    format_ = output->format;
    if (format_ == "dxf" && header.units_per_em && !options.font_size && !millimetres_per_unit(header)) {
        note("a font unit becomes a millimetre; --font-size 20mm sets the size of the em");
    }
    writer_ = open_writer(output->path, header, options);
}

void Destination::add(const Glyph& glyph) {
    if (writer_) writer_->add(glyph);
}

void Destination::finish() {
    if (!writer_) return;
    std::optional<MutedErrors> muted;
    if (format_ == "woff2") muted.emplace();
    report_ = writer_->finish();
    font_report_ = writer_->font_report();
}

void Destination::write(const std::vector<Glyph>& glyphs) {
    for (const Glyph& glyph : glyphs) add(glyph);
    finish();
}

Json Destination::extended(Json report) const {
    if (font_report_) return report.add("font", font_json(*font_report_));
    if (report_.curve_error_bound) report.add("curve_error_bound", *report_.curve_error_bound);
    return report;
}

ExitStatus Destination::tell() const {
    if (!writer_ && !arguments_.has("--json")) note("nothing is written without -o FILE");
    if (font_report_ && !arguments_.has("--json")) report(arguments_, font_text(*font_report_));
    // A font's own report lists what it drops.
    cli::tell(font_report_ ? Report{report_.notes, report_.warnings} : report_);
    return report_.meets_tolerance ? ExitStatus::done : ExitStatus::bound_missed;
}

}  // namespace glyphspline::cli
