#include "fit/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <mutex>

namespace glyphspline {

void for_each_index(std::size_t count, const Execution& execution, const std::function<void(std::size_t)>& work) {
    std::mutex mutex;
    std::size_t done = 0;
    std::atomic<std::size_t> first_failed = count;
    std::exception_ptr failure;
    const auto run = [&](std::size_t index) {
        if (index > first_failed) return;
        try {
            work(index);
            const std::lock_guard lock(mutex);
            if (execution.progress) execution.progress(++done, count);
        } catch (...) {
            const std::lock_guard lock(mutex);
            if (index > first_failed) return;
            first_failed = index;
            failure = std::current_exception();
        }
    };
    if (count == 1) {
        run(0);  // Starting threads would take longer than most glyphs do.
    } else {
        const int cores = tbb::this_task_arena::max_concurrency();
        tbb::task_arena arena(execution.threads > 0 ? std::min(execution.threads, cores) : cores);
        arena.execute([&] { tbb::parallel_for(std::size_t{0}, count, run); });
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace glyphspline
