#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace glyphspline {

/// Calls `work` with each index below `count`. 0 threads is every core.
void in_parallel(std::size_t count, int threads, const auto& work) {
    const int cores = tbb::this_task_arena::max_concurrency();
    tbb::task_arena arena(threads > 0 ? std::min(threads, cores) : cores);
    arena.execute([&] { tbb::parallel_for(std::size_t{0}, count, work); });
}

}  // namespace glyphspline
