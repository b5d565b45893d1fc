// Whole jobs: the table of operations, blending, tracing and conics.

#include "glyphspline/operations.hpp"

#include <cstring>
#include <numeric>

#include "error/refuse.hpp"
#include "formats/file.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/check.hpp"
#include "glyphspline/conics.hpp"
#include "glyphspline/trace_sheet.hpp"
#include "operations/table.hpp"
#include "python/bindings.hpp"

namespace glyphspline::python {
namespace {

/// For each operation its name, its summary, its required parameters, and the others with their help.
py::list operation_table() {
    py::list rows;
    for (const operations::Operation& operation : operations::all_operations()) {
        py::list required;
        py::dict optional;
        for (const operations::Parameter& parameter : operation.parameters()) {
            if (parameter.help.empty()) {
                required.append(parameter.name);
            } else {
                optional[py::str(parameter.name)] = parameter.help;
            }
        }
        rows.append(py::make_tuple(operation.name, operation.summary, required, optional));
    }
    return rows;
}

using PythonSteps = std::vector<std::pair<std::string, std::map<std::string, py::object>>>;

Document refine_document(const Document& document, const PythonSteps& given, int threads, py::handle to) {
    std::vector<Step> steps;
    for (const auto& [operation, values] : given) {
        Step& step = steps.emplace_back(Step{operation});
        for (const auto& [name, value] : values) {
            step.values.emplace(name, py::isinstance<py::str>(value) ? StepValue(to_bytes(value).c_str())
                                                                     : StepValue(to_numbers(value)));
        }
    }
    Report report;
    Document refined = unlocked([&] { return refine(document, steps, report, interruptible(threads)); });
    deliver(report, to);
    return refined;
}

template <class Second>
Document morph_documents(const Document& first, const Second& second, const MorphOptions& options, int threads,
                         py::handle to) {
    Report report;
    Document blends = unlocked([&] { return morph(first, second, options, report, interruptible(threads)).blends; });
    deliver(report, to);
    return blends;
}

Document morph_masters(std::vector<Document> inputs, const VariableMorphOptions& options, int threads, py::handle to) {
    Report report;
    Document variable = unlocked([&] { return morph(std::move(inputs), options, report, interruptible(threads)); });
    deliver(report, to);
    return variable;
}

/// From the bytes of a file, its path, or an array of rows of grey, RGB or RGBA bytes.
Image to_image(py::handle picture) {
    if (py::isinstance<py::bytes>(picture))
        return unlocked([bytes = picture.cast<std::string>()] { return decode_image(bytes); });
    if (!py::isinstance<py::buffer>(picture)) {
        return unlocked([path = path_of(picture)] {
            const std::string bytes = read_file(path);
            return within([&] { return path; }, [&] { return decode_image(bytes); });
        });
    }
    const py::buffer array = py::module_::import("numpy").attr("ascontiguousarray")(picture);
    const py::buffer_info rows = array.request();
    const auto channels = rows.ndim == 3 ? rows.shape[2] : rows.ndim == 2 ? 1 : 0;
    if (rows.format != "B" || (channels != 1 && channels != 3 && channels != 4)) {
        refuse("a picture's array must be of uint8, with the shape (height, width), or that and 3 or 4 channels");
    }
    check_image_size(double(rows.shape[1]), double(rows.shape[0]));
    Image image(int(rows.shape[1]), int(rows.shape[0]), PixelFormat(channels));
    std::memcpy(image.bytes().data(), rows.ptr, image.bytes().size());
    return image;
}

std::optional<Ink> to_ink(std::optional<bool> is_light) {
    return is_light ? std::optional(*is_light ? Ink::light : Ink::dark) : std::nullopt;
}

py::tuple trace_picture(py::handle picture, std::optional<bool> ink_is_light, Length baseline, Length units_per_pixel,
                        double default_height, Length side_bearing, Length speck, Length tolerance, int degree) {
    const Image image = to_image(picture);
    const std::optional<Ink> ink = to_ink(ink_is_light);
    const Trace found = unlocked([&] {
        return trace(image, {ink, baseline, units_per_pixel, default_height, side_bearing, speck, tolerance, degree});
    });
    return py::make_tuple(SizedGlyph{found.glyph}, found.error_bound, found.specks);
}

Document trace_picture_of_sheet(py::handle picture, const py::str& text, TraceSheetOptions options, py::handle found,
                                int threads, py::handle to) {
    const Image image = to_image(picture);
    if (!found.is_none())
        options.show_found = [path = path_of(found)](const std::string& svg) { write_file(path, svg); };
    Report report;
    TracedSheet sheet = unlocked(
        [&, bytes = to_bytes(text)] { return trace_sheet(image, bytes, options, report, interruptible(threads)); });
    report.curve_error_bound = sheet.error_bound;
    deliver(report, to);
    return std::move(sheet.document);
}

py::list to_rows(const std::vector<Finding>& findings) {
    py::list rows;
    for (const auto& [glyph, kind, at, detail] : findings)
        rows.append(py::make_tuple(to_str(glyph), to_string(kind), py::make_tuple(at.x, at.y), detail));
    return rows;
}

py::list check_document(const Document& document, int threads) {
    return to_rows(unlocked([&] { return check(document, interruptible(threads)); }));
}

py::list check_font(const Font& font, int threads) {
    std::vector<std::uint32_t> ids(font.info().glyph_count);
    std::iota(ids.begin(), ids.end(), 0);
    return to_rows(unlocked([&] { return check(font, ids, interruptible(threads)); }));
}

Spline make_conic(std::array<double, 2> center, std::array<double, 2> radii, double rotation,
                  std::optional<std::array<double, 2>> angles) {
    const Ellipse ellipse{{center[0], center[1]}, {radii[0], radii[1]}, radians(rotation)};
    return angles ? arc(ellipse, radians((*angles)[0]), radians((*angles)[1] - (*angles)[0])) : to_spline(ellipse);
}

}  // namespace

void bind_operations(py::module_& module) {
    py::class_<MorphOptions>(module, "MorphOptions").def(py::init<std::vector<double>, Length, bool, bool, bool>());
    py::class_<AxisValues>(module, "AxisValues").def(py::init<std::string, std::vector<double>>());
    py::class_<VariableMorphOptions>(module, "VariableMorphOptions")
        .def(py::init<std::vector<AxisValues>, Length, bool, bool>());
    module.def("morph_masters", morph_masters);
    module.def("operations", operation_table);
    module.def("refine", refine_document);
    module.def("morph", morph_documents<Document>);
    module.def("morph", morph_documents<Font>);
    module.def("trace", trace_picture);
    py::class_<TraceSheetOptions>(module, "TraceSheetOptions")
        .def(py::init([](std::optional<bool> ink_is_light, double em, Length units_per_pixel, Length side_bearing,
                         Length speck, Length tolerance, int degree) {
            return TraceSheetOptions{to_ink(ink_is_light), em, units_per_pixel, side_bearing, speck, tolerance, degree};
        }));
    module.def("trace_sheet", trace_picture_of_sheet);
    module.def("check", check_document);
    module.def("check", check_font);
    module.def("conic", make_conic);
}

}  // namespace glyphspline::python
