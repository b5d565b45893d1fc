#pragma once

#include <vector>

#include "glyphspline/glyphspline.h"
#include "glyphspline/report.hpp"

/// It never moves, since its messages point into it.
struct gsp_report {
    explicit gsp_report(glyphspline::Report lines);
    gsp_report(const gsp_report&) = delete;
    gsp_report& operator=(const gsp_report&) = delete;

    glyphspline::Report report;
    std::vector<gsp_message> messages;
};
