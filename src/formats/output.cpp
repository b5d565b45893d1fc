#include "formats/output.hpp"

#include <fmt/core.h>

#include "formats/bspline_file.hpp"
#include "formats/document_format.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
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

template <class Writer>
std::unique_ptr<OutlineWriter> open(const std::string& path, const Document& header) {
    return std::make_unique<Writer>(path, header);
}

struct Format {
    std::string_view extension;
    std::unique_ptr<OutlineWriter> (*open)(const std::string& path, const Document& header);
};

constexpr Format formats[] = {
    {"json", open<DocumentWriter>},
    {"bspline", open<SplineFileWriter<false>>},
    {"nurbs", open<SplineFileWriter<true>>},
};

}  // namespace

std::vector<std::string_view> outline_formats() {
    std::vector<std::string_view> extensions;
    for (const Format& format : formats) extensions.push_back(format.extension);
    return extensions;
}

std::unique_ptr<OutlineWriter> open_writer(const std::string& path, std::string_view format, const Document& header) {
    for (const Format& known : formats) {
        if (known.extension == format) return known.open(path, header);
    }
    throw Error(ErrorCode::unsupported, fmt::format("{}: outlines cannot be written as '{}'", path, format));
}

void save_outlines(const Document& document, const std::string& path, std::string_view format) {
    const auto writer = open_writer(path, format, document);
    for (const Glyph& glyph : document.glyphs) writer->add(glyph);
    writer->finish();
}

}  // namespace glyphspline
