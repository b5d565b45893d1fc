#pragma once

#include <memory>

namespace glyphspline {

/// The calling thread's own working memory of that type. It lies on the heap because a shared library finds a
/// thread's variables by a call, which compilers repeat within loops.
template <class Memory>
Memory& thread_scratch() {
    thread_local const auto memory = std::make_unique<Memory>();
    return *memory;
}

}  // namespace glyphspline
