#pragma once

#include <map>

#include "formats/svg/painting.hpp"
#include "formats/svg/shapes.hpp"
#include "formats/svg/viewports.hpp"

namespace glyphspline::svg {

/// The marks that shapes make: their fills and strokes, in their paint.
class Canvas {
public:
    Canvas(Tree& tree, Remarks& remarks) : tree_(tree), remarks_(remarks) {}

    /// Throws Error past the limit on a glyph's points.
    void add_shape(xml_node element, std::string_view type, const Properties& properties, const Context& context);

    Page page;
    std::vector<Mark> marks;              ///< From the bottom up.
    std::vector<ObjectBox> object_boxes;  ///< Each grows to hold the shapes that are added.

private:
    Shape shape_of(xml_node element, std::string_view type, Closing closing, const Context& context);
    Shape read_shape(xml_node element, std::string_view type, Closing closing, const Context& context);
    void count_points(const Contour& contour, const Context& context);
    Paint paint_of_server(xml_node server);
    Paint paint_of(xml_node element, const PaintValue& value, double opacity, const Context& context);
    void add_mark(Figure figure, const Affine& map, const Paint& paint, const Context& context);
    void add_stroke(xml_node element, std::string_view type, const Properties& properties, const Paint& paint,
                    const Context& context);
    [[nodiscard]] bool is_for_display(xml_node element, const Context& context) const;

    Tree& tree_;
    Remarks& remarks_;
    std::map<xml_node, Paint> servers_;
    std::map<std::size_t, std::size_t> point_counts_;  ///< By glyph.
    std::size_t copied_points_ = 0;
};

}  // namespace glyphspline::svg
