#include "formats/output.hpp"

#include <fmt/core.h>

#include "formats/bspline_file.hpp"
#include "formats/document_format.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
#include "formats/svg/svg.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline {
namespace {

class DocumentWriter final : public OutlineWriter {
public:
    DocumentWriter(const std::string& path, const Document& document) : file_(path) {
        Document header{document.units_per_em, document.metrics, document.source, document.kerning, {},
                        document.unknown_keys};
        if (header.source) header.source->file = for_document(header.source->file, path);
        file_.write(DocumentFormatter::opening(header));
    }

    void add(const Glyph& glyph) override { file_.write(formatter_.glyph(glyph)); }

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
        throw Error(ErrorCode::unsupported,
                    fmt::format("a .{} file holds one spline, but {}", with_weights ? "nurbs" : "bspline", cause));
    }

    OutputFile file_;
    std::string text_;
};

/// It waits for all the glyphs, which decide the size of the page.
template <DrawingFile (*format)(const Document&, const DrawingOptions&)>
class DrawingWriter final : public OutlineWriter {
public:
    DrawingWriter(const std::string& path, Document header, const WriteOptions& options)
        : file_(path), document_(std::move(header)), options_(options.drawing) {
        document_.glyphs.clear();
    }

    void add(const Glyph& glyph) override { document_.glyphs.push_back(glyph); }

    void finish() override {
        const DrawingFile drawing = format(document_, options_);
        report_.curve_error_bound = drawing.error_bound;
        file_.write(drawing.bytes);
        file_.commit();
    }

    [[nodiscard]] WriteReport report() const override { return report_; }

private:
    OutputFile file_;
    Document document_;
    DrawingOptions options_;
    WriteReport report_;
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
    {"json", open<DocumentWriter>},           {"svg", open<DrawingWriter<format_svg>>},
    {"dxf", open<DrawingWriter<format_dxf>>}, {"bspline", open<SplineFileWriter<false>>},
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
    throw Error(ErrorCode::unsupported, fmt::format("{}: outlines cannot be written as '{}'", path, format));
}

void save_outlines(const Document& document, const std::string& path, std::string_view format) {
    const auto writer = open_writer(path, format, document);
    for (const Glyph& glyph : document.glyphs) writer->add(glyph);
    writer->finish();
}

}  // namespace glyphspline
