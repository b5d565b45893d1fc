// Turning every contour round leaves a non-zero fill as it is, and so does turning a group that is clear of the rest.

#include <numeric>

#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "grid/grid.hpp"
#include "measure/box_tree.hpp"

namespace glyphspline {
namespace {

/// For each box, the index of one that stands for all those that it is linked to by overlaps.
std::vector<std::size_t> groups_of(const std::vector<Box>& boxes) {
    std::vector<std::size_t> group(boxes.size());
    std::iota(group.begin(), group.end(), 0);
    const auto leader = [&](std::size_t i) {
        while (group[i] != i) i = group[i] = group[group[i]];
        return i;
    };
    const BoxTree tree(boxes);
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        tree.for_each_meeting(boxes[i], [&](std::size_t j) {
            if (j < i && overlap(boxes[i], boxes[j])) group[leader(i)] = leader(j);
        });
    }
    for (std::size_t i = 0; i < boxes.size(); ++i) group[i] = leader(i);
    return group;
}

}  // namespace

Glyph with_direction(Glyph glyph, bool clockwise) {
    std::vector<Contour>& contours = glyph.contours;
    if (contours.empty()) return glyph;
    std::vector<Box> boxes;
    for (const Contour& contour : contours) boxes.push_back(contour.is_center_line() ? Box() : bounds(contour));
    const std::vector<std::size_t> group = groups_of(boxes);
    std::vector<double> areas(contours.size());
    for (std::size_t i = 0; i < contours.size(); ++i) {
        if (!boxes[i].empty()) areas[group[i]] += signed_area(contours[i]);
    }
    for (std::size_t i = 0; i < contours.size(); ++i) {
        if (!(clockwise ? areas[group[i]] > 0 : areas[group[i]] < 0)) continue;
        contours[i] = reverse(std::move(contours[i]));
        for (Master& master : glyph.masters) master.contours.at(i) = reverse(std::move(master.contours.at(i)));
    }
    return glyph;
}

}  // namespace glyphspline
