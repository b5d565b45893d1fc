#include "formats/dxf/repeats.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "glyphspline/transform.hpp"

namespace glyphspline::dxf {
namespace {

/// Alike for a run and its reverse, and seldom for any other.
auto signature_of(const Contour& run) {
    Box box;
    for (const Spline& spline : run.splines) {
        for (const Point point : spline.points()) box.include(point);
    }
    const Point first = run.splines.front().points().front();
    const Point last = run.splines.back().points().back();
    const auto [low, high] = std::minmax({std::pair(first.x, first.y), std::pair(last.x, last.y)});
    return std::tuple(low, high, box.min.x, box.min.y, box.max.x, box.max.y);
}

}  // namespace

std::vector<std::size_t> find_originals(const std::vector<Contour>& runs) {
    std::map<decltype(signature_of(runs.front())), std::size_t> firsts;
    std::vector<std::size_t> originals;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const std::size_t first = firsts.emplace(signature_of(runs[i]), i).first->second;
        const bool is_repeat = first != i && (runs[i] == runs[first] || runs[i] == reverse(runs[first]));
        originals.push_back(is_repeat ? first : i);
    }
    return originals;
}

std::vector<Contour> without_repeats(std::vector<Chained> chains, Remarks& remarks) {
    std::set<std::size_t> used;
    for (const auto& [contour, originals] : chains) {
        if (contour.closed) used.insert(originals.begin(), originals.end());
    }
    std::set<std::set<std::size_t>> loops;
    std::vector<Contour> contours;
    for (auto& [contour, originals] : chains) {
        const std::size_t known = used.size();
        used.insert(originals.begin(), originals.end());
        if (contour.closed ? loops.insert(std::move(originals)).second : used.size() > known) {
            contours.push_back(std::move(contour));
        } else {
            remarks.ignore("repeats of entities");
        }
    }
    return contours;
}

}  // namespace glyphspline::dxf
