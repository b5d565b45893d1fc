// .bspline and .nurbs files, under each name that they may have.

#include "formats/bspline_file.hpp"
#include "harness/harness.hpp"

void glyphspline::fuzz::run(std::string_view bytes) {
    for (const std::string_view extension : {"bspline", "nurbs", "txt"}) {
        attempt([&] {
            const std::optional<PointList> list = parse_bspline_file(bytes, extension);
            if (!list) return;
            Notes notes;
            const Spline spline = to_spline(*list, {}, notes);
            const std::string text = format_bspline_file(spline, true);
            const PointList again = required("it opens", [&] { return parse_bspline_file(text, "nurbs").value(); });
            require(again.points == list->points && again.knots == spline.knots(), "it reads back equal", text);
            require(list->weights.empty() || again.weights == list->weights, "its weights read back equal", text);
            require_sound(to_document({*list}, {}, notes));
        });
    }
}
