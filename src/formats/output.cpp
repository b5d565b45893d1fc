#include "formats/output.hpp"

#include <fmt/ranges.h>

#include "formats/bspline_file.hpp"
#include "formats/document_format.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/file.hpp"
#include "formats/limits.hpp"
#include "formats/paths.hpp"
#include "formats/reading.hpp"
#include "formats/svg/svg.hpp"
#include "formats/ufo/ufo.hpp"
#include "glyphspline/edit.hpp"

namespace glyphspline {
namespace {

/// A document that is written must open again.
void check_readable(const Glyph& glyph) {
    constexpr std::size_t points_for_a_spline = 6;  // Its keys, its further knots, and a contour of its own.
    if (control_point_count(glyph) + points_for_a_spline * spline_count(glyph) < max_document_points) return;
    refuse_too_large("glyph {} is past the limit of about {} control points for a document; split it", label(glyph),
                     max_document_points);
}

class DocumentWriter final : public OutlineWriter {
public:
    DocumentWriter(const std::string& path, const Document& document) : file_(path) {
        Document header{document.units_per_em, document.metrics, document.source, document.kerning, {},
                        document.unknown_keys};
        if (header.source) header.source->file = for_document(header.source->file, path);
        file_.write(DocumentFormatter::opening(header));
    }

    void add(const Glyph& glyph) override {
        check_readable(glyph);
        file_.write(formatter_.glyph(glyph));
    }

    void finish() override {
        file_.write(DocumentFormatter::closing());
        file_.commit();
    }

private:
    OutputFile file_;
    DocumentFormatter formatter_;
};

template <bool with_weights>
class SplineFileWriter final : public OutlineWriter {
public:
    SplineFileWriter(const std::string& path, const Document&) : file_(path) {}

    void add(const Glyph& glyph) override {
        for (const Contour& contour : glyph.contours) {
            for (const Spline& spline : contour.splines) {
                if (!text_.empty()) refuse("there are more; write .json, or make a contour one with refine --join");
                text_ = format_bspline_file(spline, with_weights);
            }
        }
    }

    void finish() override {
        if (text_.empty()) refuse("there is none");
        file_.write(text_);
        file_.commit();
    }

private:
    [[noreturn]] static void refuse(std::string_view cause) {
        refuse_unsupported("a .{} file holds one spline, but {}", with_weights ? "nurbs" : "bspline", cause);
    }

    OutputFile file_;
    std::string text_;
};

/// For the formats that need all the glyphs at once.
class WholeWriter : public OutlineWriter {
public:
    WholeWriter(Document header, WriteOptions options) : document_(std::move(header)), options_(std::move(options)) {
        document_.glyphs.clear();
    }

    void add(const Glyph& glyph) final { document_.glyphs.push_back(glyph); }
    void finish() final { report_ = write(std::move(document_), options_); }
    [[nodiscard]] WriteReport report() const final { return report_; }

private:
    virtual WriteReport write(Document document, const WriteOptions& options) = 0;

    Document document_;
    WriteOptions options_;
    WriteReport report_;
};

template <DrawingFile (*format)(const Document&, const DrawingOptions&)>
class DrawingWriter final : public WholeWriter {
public:
    DrawingWriter(const std::string& path, const Document& header, const WriteOptions& options)
        : WholeWriter(header, options), file_(path) {}

private:
    WriteReport write(Document document, const WriteOptions& options) override {
        const DrawingFile drawing = format(document, options.drawing);
        file_.write(drawing.bytes);
        file_.commit();
        return {drawing.error_bound};
    }

    OutputFile file_;
};

class UfoWriter final : public WholeWriter {
public:
    UfoWriter(std::string path, const Document& header, const WriteOptions& options)
        : WholeWriter(header, options), path_(std::move(path)) {
        if (names_standard_output(path_)) refuse_input("a UFO is a folder, and cannot go to standard output");
        if (is_occupied(path_) && path_kind(path_ + "/metainfo.plist") != PathKind::regular) {
            refuse_input("{}: something is there that is not a UFO; choose another name", path_);
        }
    }

private:
    WriteReport write(Document document, const WriteOptions& options) override {
        UfoOptions ufo{options.drawing.curve_tolerance, options.family_name, options.threads};
        if (document.source) {
            ufo.source_file = document.source->file;
            document.source->file = for_document(ufo.source_file, path_ + "/lib.plist");
        }
        return within([&] { return path_; },
                      [&] {
                          Remarks remarks;
                          const UfoChanges changes = format_ufo(document, files_in(path_), ufo, remarks);
                          update_folder(path_, changes.files);
                          return WriteReport{changes.error_bound, changes.meets_tolerance, remarks.warnings()};
                      });
    }

    std::string path_;
};

template <class Writer>
std::unique_ptr<OutlineWriter> open(const std::string& path, const Document& header, const WriteOptions& options) {
    if constexpr (std::is_constructible_v<Writer, std::string, Document, WriteOptions>) {
        return std::make_unique<Writer>(path, header, options);
    } else {
        return std::make_unique<Writer>(path, header);
    }
}

struct Format {
    std::string_view extension;
    std::unique_ptr<OutlineWriter> (*open)(const std::string& path, const Document& header,
                                           const WriteOptions& options);
};

constexpr Format formats[] = {
    {"json", open<DocumentWriter>},
    {"svg", open<DrawingWriter<format_svg>>},
    {"dxf", open<DrawingWriter<format_dxf>>},
    {"ufo", open<UfoWriter>},
    {"bspline", open<SplineFileWriter<false>>},
    {"nurbs", open<SplineFileWriter<true>>},
};

}  // namespace

std::vector<std::string_view> outline_formats() {
    std::vector<std::string_view> extensions;
    for (const Format& format : formats) extensions.push_back(format.extension);
    return extensions;
}

std::unique_ptr<OutlineWriter> open_writer(const std::string& path, std::string_view format, const Document& header,
                                           const WriteOptions& options) {
    for (const Format& known : formats) {
        if (known.extension == format) return known.open(path, header, options);
    }
    refuse_unsupported("{}: outlines cannot be written as '{}', only as {}", path, format,
                       fmt::join(outline_formats(), ", "));
}

WriteReport save_outlines(const Document& document, const std::string& path, std::string_view format) {
    const auto writer = open_writer(path, format, document);
    for (const Glyph& glyph : document.glyphs) writer->add(glyph);
    writer->finish();
    return writer->report();
}

void save_document(const Document& document, const std::string& path) {
    save_outlines(document, path, extension_of(path));
}

std::string format_document(const Document& document) {
    std::string text = DocumentFormatter::opening(document);
    DocumentFormatter formatter;
    for (const Glyph& glyph : document.glyphs) text += formatter.glyph(glyph);
    return text.append(DocumentFormatter::closing());
}

}  // namespace glyphspline
