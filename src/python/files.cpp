#include "glyphspline/files.hpp"

#include <pybind11/functional.h>

#include "python/bindings.hpp"

namespace glyphspline::python {
namespace {

SaveOptions make_save_options(std::string format, Length curve_tolerance, Length font_size, bool in_pixels,
                              bool flatten, std::optional<Font> source, bool no_source, std::string family_name,
                              std::optional<int> style, int threads, std::string style_name,
                              std::optional<int> weight_class) {
    return {.format = std::move(format),
            .curve_tolerance = curve_tolerance,
            .font_size = font_size,
            .in_pixels = in_pixels,
            .flatten = flatten,
            .source = std::move(source),
            .no_source = no_source,
            .family_name = std::move(family_name),
            .style = style ? std::optional(FontStyle(*style)) : std::nullopt,
            .execution = interruptible(threads),
            .style_name = std::move(style_name),
            .weight_class = weight_class};
}

Document load(py::handle path, py::handle to, bool variable) {
    Report report;
    Document document =
        unlocked([&, name = path_of(path)] { return load_document(name, report, {.variable = variable}); });
    deliver(report, to);
    return document;
}

void save(const Document& document, py::handle path, const SaveOptions& options, py::handle to) {
    Report report;
    unlocked([&, name = path_of(path)] {
        const WriteLock lock(name, check_signals);
        save_document(document, name, report, options);
    });
    deliver(report, to);
}

void save_all(const Font& font, const std::vector<std::uint32_t>& ids, py::handle path, const SaveOptions& options,
              const std::function<Document(Document)>& change, py::handle to) {
    Report report;
    unlocked([&, name = path_of(path)] {
        const WriteLock lock(name, check_signals);
        save_font(font, ids, name, report, options, change);
    });
    deliver(report, to);
}

/// Python says when it ends, and not the collector.
struct HeldLock {
    std::unique_ptr<WriteLock> lock;
};

HeldLock take_lock(py::handle path) {
    return unlocked([name = path_of(path)] { return HeldLock{std::make_unique<WriteLock>(name, check_signals)}; });
}

}  // namespace

void bind_files(py::module_& module, py::class_<Document>& document) {
    py::class_<SaveOptions>(module, "SaveOptions")
        .def(py::init(&make_save_options))
        .def_readwrite("link_accents", &SaveOptions::link_accents)
        .def_readwrite("drop_hints", &SaveOptions::drop_hints);
    py::class_<HeldLock>(module, "WriteLock").def(py::init(&take_lock)).def("release", [](HeldLock& held) {
        held.lock.reset();
    });
    module.def("save", save);
    module.def("save_font", save_all);
    document
        .def_static("load", load, "path"_a, py::kw_only(), "report"_a = py::none(), "variable"_a = false,
                    "The outlines in any file that the program reads. With `variable`, a font keeps every master.")
        .def("save", written_in_python("glyphspline._files", "save"),
             "Writes the format that the extension names: json, svg, dxf, ufo, designspace, bspline, nurbs, ttf, otf "
             "or woff2.");
}

}  // namespace glyphspline::python
