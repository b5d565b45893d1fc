#include <array>

#include "glyphspline/glyphspline.h"

const char* gsp_version() {
    return GLYPHSPLINE_VERSION;
}

const char* gsp_status_name(gsp_status status) {
    constexpr std::array names{"ok",        "invalid argument",       "bad input",     "not found",     "unsupported",
                               "too large", "input or output failed", "out of memory", "internal error"};
    static_assert(names.size() == GSP_INTERNAL_ERROR + 1);
    return std::size_t(status) < names.size() ? names[status] : "unknown status";
}
