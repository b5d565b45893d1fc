#include "formats/output.hpp"

#include <fmt/ranges.h>

#include "design/strokes.hpp"
#include "font_writer/source.hpp"
#include "formats/bspline_file.hpp"
#include "formats/designspace/designspace.hpp"
#include "formats/document_format.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/file.hpp"
#include "formats/font_keys.hpp"
#include "formats/font_output.hpp"
#include "formats/limits.hpp"
#include "formats/losses.hpp"
#include "formats/paths.hpp"
#include "formats/reading.hpp"
#include "formats/svg/svg.hpp"
#include "formats/ufo/font_export.hpp"
#include "formats/ufo/header.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "formats/ufo/ufo.hpp"
#include "formats/variation_keys.hpp"
#include "glyphspline/edit.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// A document that is written must open again.
void check_readable(const Glyph& glyph) {
    constexpr std::size_t points_for_a_spline = 6;  // Its keys, its further knots, and a contour of its own.
    if (control_point_count(glyph) + points_for_a_spline * spline_count(glyph) < max_document_points) return;
    refuse_too_large("glyph {} is past the limit of about {} control points for a document; split it", label(glyph),
                     max_document_points);
}

/// `header` as the file at `path` states it.
Document header_for(const std::string& path, const Document& document, Report& report) {
    Document header = without_glyphs(document);
    if (!header.source) return header;
    header.source->file = for_document(header.source->file, path);
    if (!is_utf8(header.source->file)) {
        report.warnings.emplace_back(
            "the source font's path is not UTF-8, and cannot be recorded; rename it, or name it later with --font");
    }
    return header;
}

class DocumentWriter final : public OutlineWriter {
public:
    DocumentWriter(const std::string& path, const Document& header, const SaveOptions& options)
        : file_(path), formatter_(header.axes) {
        Document stated = header_for(path, header, report_);
        if (const auto ufo = source_ufo(header))
            set_source_ufo(stated, is_plain_ufo(*ufo) ? std::nullopt : std::optional(for_document(*ufo, path)));
        stated.info = font_writer::restyled(stated.info, restyle_of(options));
        if (font_writer::link_of(stated.info.style_name, options.style) != font_writer::link_of(stated.info.style_name))
            report_.dropped.emplace_back("--style: a document links its styles by their names; give it with the font");
        file_.write(DocumentFormatter::opening(stated));
    }

    void add(const Glyph& glyph) override {
        check_readable(glyph);
        if (masters_match(glyph)) return file_.write(formatter_.glyph(glyph));
        Glyph alone = glyph;
        alone.masters.clear();
        stale_.push_back(label(glyph));
        file_.write(formatter_.glyph(alone));
    }

    Report finish() override {
        file_.write(DocumentFormatter::closing());
        file_.commit();
        if (!stale_.empty()) report_.warnings.push_back(stale_masters_warning(stale_));
        return report_;
    }

private:
    OutputFile file_;
    DocumentFormatter formatter_;
    std::vector<std::string> stale_;
    Report report_;
};

/// For the formats that need all the glyphs at once.
class WholeWriter : public OutlineWriter {
public:
    WholeWriter(const Document& header, SaveOptions options)
        : options_(std::move(options)), document_(without_glyphs(header)) {
        read_font_keys(document_);
        read_variation_keys(document_, of_masters_);
    }

    void add(const Glyph& glyph) final { read_font_keys(document_.glyphs.emplace_back(glyph)); }

    Report finish() final {
        read_masters(document_.glyphs, document_.axes, of_masters_);
        if (document_.axes.empty() || !holds_masters()) drop_masters(document_, of_masters_);
        return write(std::move(document_)) += of_masters_;
    }

protected:
    SaveOptions options_;

private:
    virtual Report write(Document document) = 0;
    [[nodiscard]] virtual bool holds_masters() const { return false; }

    Report of_masters_;
    Document document_;
};

template <bool with_weights>
DrawingFile format_spline_file(const Document& document, const SaveOptions& /*options*/) {
    std::vector<const Spline*> splines;
    for (const Glyph& glyph : document.glyphs) {
        for (const Contour& contour : glyph.contours) {
            for (const Spline& spline : contour.splines) splines.push_back(&spline);
        }
    }
    if (splines.size() == 1) return {format_bspline_file(*splines[0], with_weights)};
    refuse_unsupported(
        "a .{} file holds one spline, but {}", with_weights ? "nurbs" : "bspline",
        splines.empty() ? "there is none" : "there are more; write .json, or make a contour one with refine --join");
}

template <DrawingFile (*format)(const Document&, const SaveOptions&)>
class DrawingWriter final : public WholeWriter {
public:
    DrawingWriter(const std::string& path, const Document& header, const SaveOptions& options)
        : WholeWriter(header, options), file_(path) {}

private:
    Report write(Document document) override {
        const DrawingFile drawing = format(document, options_);
        file_.write(drawing.bytes);
        file_.commit();
        Report report{.curve_error_bound = drawing.error_bound};
        if (!document.kerning.empty()) report.dropped.emplace_back("kerning: a drawing has no place for it");
        if (!document.source) report_lost_parts(document, format == format_svg, report);
        if (format != format_svg) report_lost_strokes(document, report);
        report_unknown_keys(document, report);
        return report;
    }

    OutputFile file_;
};

class UfoWriter final : public WholeWriter {
public:
    UfoWriter(std::string path, const Document& header, const SaveOptions& options)
        : WholeWriter(header, options), path_(std::move(path)) {
        if (names_standard_output(path_)) refuse_input("a UFO is a folder, and cannot go to standard output");
        if (is_occupied(path_) && path_kind(path_ + "/metainfo.plist") != PathKind::regular) {
            refuse_input("{}: something is there that is not a UFO; choose another name", path_);
        }
    }

private:
    Report write(Document document) override {
        Report report;
        design::expand_all_strokes(document, options_.curve_tolerance, options_.execution, report.dropped);
        const std::string source_file = document.source ? document.source->file : "";
        document.source = header_for(path_ + "/lib.plist", document, report).source;
        const WriteLock lock(path_);
        return within([&] { return path_; }, [&] { return update_ufo(document, source_file, report); });
    }

    /// A new UFO starts as a copy of the one that the document came from.
    Report update_ufo(const Document& document, const std::string& source_file, Report report) {
        Remarks remarks;
        const std::optional<std::string> folder = usable_source_ufo(document, report);
        SourceUfo source{folder ? files_in(*folder) : FileSource(), folder && !is_occupied(path_)};
        source.is_target = source.is_copied || (folder && is_same_file(*folder, path_));
        Files files = source.is_copied ? copy_of_ufo(*folder, document, remarks) : Files();
        const FileSource old = source.is_copied ? files_in(files) : files_in(path_);
        UfoChanges changes = format_ufo(document, old, options_, source_file, remarks, source);
        changes.files.merge(files);
        update_folder(path_, changes.files);
        report += {{}, remarks.warnings(), {}, changes.error_bound, changes.meets_tolerance};
        if (source.is_target && changes.redraws)
            report.notes.emplace_back(
                "the UFO's guidelines, hints, features and other layers do not follow the new outlines");
        if (!changes.meets_tolerance) {
            report.warnings.push_back(
                fmt::format("the curves move by up to {:.3g} units, above the curve tolerance", changes.error_bound));
        }
        return report;
    }

    std::string path_;
};

class DesignspaceOutput final : public WholeWriter {
public:
    DesignspaceOutput(const std::string& path, const Document& header, const SaveOptions& options)
        : WholeWriter(header, options), path_(path), file_(path) {
        if (names_standard_output(path))
            refuse_input("a designspace comes with UFOs, and cannot go to standard output");
        if (header.axes.empty() && !find_key(header.unknown_keys, axes_key))
            refuse_unsupported("{}: a designspace needs a variable input; 'morph --axis' makes one of static fonts",
                               path);
    }

private:
    [[nodiscard]] bool holds_masters() const override { return true; }

    Report write(Document document) override {
        Report report;
        design::expand_all_strokes(document, options_.curve_tolerance, options_.execution, report.dropped);
        const std::string name = path_.substr(path_.rfind('/') + 1);
        DesignspaceFiles files = within(
            [&] { return path_; },
            [&] { return format_designspace(std::move(document), name.substr(0, name.rfind('.')), options_, report); });
        for (auto& [ufo, contents] : files.ufos) prepare_to_replace(folder_of(path_) + ufo, contents);
        for (const auto& [ufo, contents] : files.ufos) {
            const WriteLock lock(folder_of(path_) + ufo);
            update_folder(folder_of(path_) + ufo, contents);
        }
        file_.write(files.text);
        file_.commit();
        return report;
    }

    /// The user has not named the masters' folders, so only those that this program wrote are replaced.
    static void prepare_to_replace(const std::string& folder, Files& contents) {
        if (!is_occupied(folder)) return;
        if (!is_folder(folder) || ufo::Part(files_in(folder), "metainfo.plist").text("creator") != ufo::creator)
            refuse_input("{}: a master would replace what is there; choose another name", folder);
        contents.emplace("features.fea", "");
    }

    std::string path_;
    OutputFile file_;
};

template <FontFormat format>
class FontWriter final : public WholeWriter {
public:
    FontWriter(const std::string& path, const Document& header, const SaveOptions& options)
        : WholeWriter(header, options),
          font_(font_options_for(path, format, header, options, report_)),
          path_(path),
          file_(path) {}

    [[nodiscard]] std::optional<FontReport> font_report() const override { return font_report_; }

private:
    [[nodiscard]] bool holds_masters() const override { return true; }

    Report write(Document document) override {
        Report lost;
        report_unknown_keys(document, lost);
        const font_writer::Restyle restyle = restyle_of(options_);
        font_writer::Overrides overrides = overrides_from_ufo(document, restyle, lost);
        WrittenFont font = within(
            [&] { return path_; },
            [&] { return write_font(std::move(document), font_, restyle, options_.execution, std::move(overrides)); });
        file_.write(font.bytes);
        file_.commit();
        std::ranges::copy(lost.dropped, std::back_inserter(font.report.dropped));
        std::ranges::copy(lost.warnings, std::back_inserter(font.report.warnings));
        font_report_ = std::move(font.report);
        return report_ += to_report(*font_report_);
    }

    /// A source font has its own tables.
    font_writer::Overrides overrides_from_ufo(Document& document, const font_writer::Restyle& restyle,
                                              Report& report) const {
        const std::optional<std::string> folder = usable_source_ufo(document, report);
        if (!folder) return {};
        return within([&] { return *folder; },
                      [&] {
                          if (std::ranges::count(unread_parts_of_ufo(*folder), "features.fea") > 0)
                              report.warnings.emplace_back(
                                  "features.fea is not compiled; write a UFO, and build that with fontmake");
                          return font_.source ? font_writer::Overrides()
                                              : prepare_export(document, files_in(*folder), restyle, report);
                      });
    }

    Report report_;
    WriteFontOptions font_;
    std::string path_;
    OutputFile file_;
    std::optional<FontReport> font_report_;
};

template <class Writer>
std::unique_ptr<OutlineWriter> open(const std::string& path, const Document& header, const SaveOptions& options) {
    return std::make_unique<Writer>(path, header, options);
}

struct Format {
    std::string_view extension;
    std::unique_ptr<OutlineWriter> (*open)(const std::string& path, const Document& header, const SaveOptions& options);
    bool is_font = false;
};

constexpr Format formats[] = {
    {"json", open<DocumentWriter>},
    {"svg", open<DrawingWriter<format_svg>>},
    {"dxf", open<DrawingWriter<format_dxf>>},
    {"ufo", open<UfoWriter>},
    {"designspace", open<DesignspaceOutput>},
    {"bspline", open<DrawingWriter<format_spline_file<false>>>},
    {"nurbs", open<DrawingWriter<format_spline_file<true>>>},
    {"ttf", open<FontWriter<FontFormat::truetype>>, true},
    {"otf", open<FontWriter<FontFormat::cff>>, true},
    {"woff2", open<FontWriter<FontFormat::woff2>>, true},
};

}  // namespace

std::vector<std::string_view> output_formats() {
    std::vector<std::string_view> extensions;
    for (const Format& format : formats) extensions.push_back(format.extension);
    return extensions;
}

bool is_font_format(std::string_view format) {
    const auto* const known = std::ranges::find(formats, format, &Format::extension);
    return known != std::end(formats) && known->is_font;
}

std::string format_of(const std::string& path) {
    return path.ends_with(".ufo/") ? "ufo" : extension_of(path);
}

std::unique_ptr<OutlineWriter> open_writer(const std::string& path, const Document& header,
                                           const SaveOptions& options) {
    for (const std::optional<double> length : {options.curve_tolerance, options.font_size}) {
        if (length && !(*length > 0 && std::isfinite(*length))) {
            refuse("a curve tolerance and a font size must be positive, and one is {}", *length);
        }
    }
    (void)font_writer::restyled({}, restyle_of(options));  // It refuses what no font can have.
    const std::string format = options.format.empty() ? format_of(path) : lower_case(options.format);
    for (const Format& known : formats) {
        if (known.extension == format) return known.open(path, header, options);
    }
    refuse_unsupported("{}: outlines cannot be written as '{}', only as {}", path, format,
                       fmt::join(output_formats(), ", "));
}

void save_document(const Document& document, const std::string& path, Report& report, const SaveOptions& options) {
    const WriteLock lock(path);  // Before a font that is to be updated is opened.
    const auto writer = open_writer(path, document, options);
    for (const Glyph& glyph : document.glyphs) writer->add(glyph);
    report += writer->finish();
}

void save_document(const Document& document, const std::string& path) {
    Report unread;
    save_document(document, path, unread);
}

std::string format_document(const Document& document) {
    std::string text = DocumentFormatter::opening(document);
    DocumentFormatter formatter(document.axes);
    for (const Glyph& glyph : document.glyphs) text += formatter.glyph(glyph);
    return text.append(DocumentFormatter::closing());
}

}  // namespace glyphspline
