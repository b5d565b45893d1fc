#include "python/bindings.hpp"

#include <chrono>
#include <thread>

#include "error/utf8.hpp"

namespace glyphspline::python {

void check_signals() {
    const py::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

/// Only the calling thread can be the one that has signals, and it asks seldom, since taking the interpreter's lock may
/// mean a wait.
Execution interruptible(int threads) {
    using Clock = std::chrono::steady_clock;
    return {threads, [caller = std::this_thread::get_id(), asked = Clock::now()](std::size_t, std::size_t) mutable {
                if (std::this_thread::get_id() != caller || Clock::now() - asked < std::chrono::milliseconds(100))
                    return;
                check_signals();
                asked = Clock::now();
            }};
}

void deliver(const Report& report, py::handle to) {
    const auto texts = [](const std::vector<std::string>& lines) {
        py::list list;
        for (const std::string& line : lines) list.append(printable(line));
        return list;
    };
    const py::module_ reports = py::module_::import("glyphspline._report");
    reports.attr("deliver")(reports.attr("Report")(texts(report.notes), texts(report.warnings), texts(report.dropped),
                                                   report.curve_error_bound, report.meets_tolerance),
                            to);
}

}  // namespace glyphspline::python
