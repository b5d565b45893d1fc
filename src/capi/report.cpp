#include "capi/report.hpp"

#include "capi/boundary.hpp"
#include "error/utf8.hpp"

using namespace glyphspline;
using namespace glyphspline::capi;

gsp_report::gsp_report(Report lines) : report(std::move(lines)) {
    for (const auto& [kind, texts] : {std::pair(GSP_MESSAGE_NOTE, &report.notes),
                                      {GSP_MESSAGE_WARNING, &report.warnings},
                                      {GSP_MESSAGE_DROPPED, &report.dropped}}) {
        for (std::string& text : *texts) messages.push_back({(text = printable(text)).c_str(), kind});
    }
}

gsp_status gsp_report_get_data(const gsp_report* report, gsp_report_data* data, gsp_error* error) {
    return guarded(error, [&] {
        const gsp_report& held = required(report, "report");
        write_struct(data, "data",
                     {.messages = held.messages.data(),
                      .message_count = held.messages.size(),
                      .curve_error_bound = held.report.curve_error_bound.value_or(0),
                      .meets_tolerance = held.report.meets_tolerance});
    });
}

void gsp_report_destroy(gsp_report* report) {
    delete report;
}
