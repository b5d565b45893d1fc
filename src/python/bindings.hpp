#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <span>

#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/raster.hpp"

// The extension glyphspline._core: the library's values as Python classes. What reads better in Python is in
// glyphspline/*.py, and the types of both are in glyphspline/_core.pyi.

namespace glyphspline::python {

namespace py = pybind11;
using namespace py::literals;

/// In font units; None for the default.
using Length = std::optional<double>;

/// For calls that touch no Python object, so that other threads run meanwhile.
using Unlocked = py::call_guard<py::gil_scoped_release>;

decltype(auto) unlocked(const auto& action) {
    const py::gil_scoped_release release;
    return action();
}

/// A glyph that remembers its em, so that it can be fitted and drawn on its own.
struct SizedGlyph : Glyph {
    std::optional<double> units_per_em;
};

/// A font's names need not be UTF-8. Other bytes become lone surrogates and back, as in Python's file names.
[[nodiscard]] inline py::str to_str(const std::string& text) {
    return py::bytes(text).attr("decode")("utf-8", "surrogateescape");
}
[[nodiscard]] inline std::string to_bytes(const py::str& text) {
    return py::bytes(text.attr("encode")("utf-8", "surrogateescape"));
}

/// As `open` takes a path: a NUL, which would cut it short, is a ValueError.
[[nodiscard]] inline std::string path_of(py::handle path) {
    PyObject* bytes = nullptr;
    if (!PyUnicode_FSConverter(path.ptr(), static_cast<void*>(&bytes))) throw py::error_already_set();
    return py::reinterpret_steal<py::bytes>(bytes);
}

/// Copies of anything that NumPy takes for numbers, or for pairs of them. None is empty.
[[nodiscard]] std::vector<double> to_numbers(py::handle values);
[[nodiscard]] std::vector<Point> to_points(py::handle values);

[[nodiscard]] py::object to_array(std::span<const double> numbers);
[[nodiscard]] py::object to_array(std::span<const Point> points);
[[nodiscard]] py::object to_tuple(const Box& box);

/// Calls of a fontTools pen, as a RecordingPen holds them.
[[nodiscard]] py::list to_pen_calls(const Path& path);

/// The pixels of `box`, by default those that the ink touches, with its left and top.
[[nodiscard]] py::tuple draw_mask(const PreparedGlyph& ink, const Affine& to_pixels, const MaskOptions& options,
                                  std::optional<PixelBox> box = std::nullopt);

/// A method whose body is `function` in the package's `module`.
[[nodiscard]] inline auto written_in_python(const char* module, const char* function) {
    return [=](const py::object& self, const py::args& arguments, const py::kwargs& keywords) {
        return py::module_::import(module).attr(function)(self, *arguments, **keywords);
    };
}

/// Throws if Python has a signal to handle, such as Ctrl-C. For a thread that has released the interpreter's lock.
void check_signals();

/// Lets Ctrl-C end a long call.
[[nodiscard]] Execution interruptible(int threads);

/// Hands the report to the caller's `glyphspline.Report` or, if that is None, to `warnings`.
void deliver(const Report& report, py::handle to = py::none());

void bind_atlas(py::module_& module);
void bind_boolean(py::module_& module);
void bind_files(py::module_& module, py::class_<Document>& document);
void bind_fonts(py::module_& module);
void bind_operations(py::module_& module);
void bind_paths(py::module_& module);
void bind_text(py::module_& module);
void bind_splines(py::module_& module);
void bind_glyphs(py::module_& module);

}  // namespace glyphspline::python
