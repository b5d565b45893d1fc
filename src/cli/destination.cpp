#include "cli/destination.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/drawing.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {

std::vector<std::string_view> destination_formats() {
    return with_font_formats(outline_formats());
}

Destination::Destination(const Arguments& arguments, const std::optional<Output>& output, const Document& header,
                         double em, const Origin& origin)
    : arguments_(arguments) {
    if (output && is_font(*output)) {
        font_file_.emplace(arguments, *output, header, em, origin.font);
        for_font_ = header;
        for_font_.glyphs.clear();
        return;
    }
    refuse_font_options(arguments, output.value_or(Output{}));
    if (!origin.used_source) warn_of_idle(arguments, {"--font"}, "writing a font, or shaping a document's text");
    const WriteOptions options{.drawing = given_drawing_options(arguments, output.value_or(Output{}), em),
                               .family_name = arguments.text("--family-name").value_or(""),
                               .threads = given_threads(arguments)};
    if (!output) return;
    if (output->format == "dxf" && header.units_per_em && !options.drawing.font_size && !millimetres_per_unit(header)) {
        note("a font unit becomes a millimetre; --font-size 20mm sets the size of the em");
    }
    if (header.source && (output->format == "json" || output->format == "ufo") &&
        !is_utf8(for_document(header.source->file, output->path))) {
        warn("the source font's path is not UTF-8, and cannot be recorded; rename it, or name it later with --font");
    }
    writer_ = open_writer(output->path, output->format, header, options);
}

void Destination::add(const Glyph& glyph) {
    if (writer_) writer_->add(glyph);
    if (font_file_) for_font_.glyphs.push_back(glyph);
}

void Destination::finish() {
    if (writer_) writer_->finish();
    if (font_file_) font_report_ = font_file_->write(std::move(for_font_));
}

void Destination::write(const std::vector<Glyph>& glyphs) {
    for (const Glyph& glyph : glyphs) add(glyph);
    finish();
}

Json Destination::extended(Json report) const {
    if (font_report_) report.add("font", font_json(*font_report_));
    if (!writer_) return report;
    if (const auto bound = writer_->report().curve_error_bound) report.add("curve_error_bound", *bound);
    return report;
}

ExitStatus Destination::tell() const {
    if (font_report_) return tell_of_font(arguments_, *font_report_);
    if (!writer_) {
        if (!arguments_.has("--json")) note("nothing is written without -o FILE");
        return ExitStatus::done;
    }
    const WriteReport written = writer_->report();
    for (const std::string& message : written.warnings) warn(message);
    if (written.meets_tolerance) return ExitStatus::done;
    warn(fmt::format("the curves move by up to {:.3g} units, above the curve tolerance",
                     written.curve_error_bound.value_or(0)));
    return ExitStatus::bound_missed;
}

}  // namespace glyphspline::cli
