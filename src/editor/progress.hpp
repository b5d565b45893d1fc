#pragma once

#include <atomic>

#include "error/refuse.hpp"
#include "formats/json.hpp"
#include "glyphspline/fit.hpp"

namespace glyphspline::editor {

/// How far the call that is under way has come. Other threads may ask, and may cancel it.
class Progress {
public:
    void reset() {
        total_ = 0;
        can_cancel_ = false;
        is_cancelled_ = false;
    }

    void report(std::size_t done, std::size_t total) {
        done_ = done;
        total_ = total;
    }

    /// The same for work that can be given up. Throws Error once it has been cancelled.
    void report_or_stop(std::size_t done, std::size_t total) {
        can_cancel_ = true;
        report(done, total);
        if (is_cancelled_) refuse("cancelled, so nothing changed");
    }

    [[nodiscard]] Execution execution() {
        return {.progress = [this](std::size_t done, std::size_t total) { report_or_stop(done, total); }};
    }

    void cancel() { is_cancelled_ = true; }

    [[nodiscard]] Json view() const {
        return Json::object({{"done", done_.load()}, {"total", total_.load()}, {"canCancel", can_cancel_.load()}});
    }

private:
    std::atomic<std::size_t> done_ = 0;
    std::atomic<std::size_t> total_ = 0;
    std::atomic<bool> can_cancel_ = false;
    std::atomic<bool> is_cancelled_ = false;
};

}  // namespace glyphspline::editor
