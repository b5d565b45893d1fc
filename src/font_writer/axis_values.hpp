#pragma once

#include "glyphspline/document.hpp"

namespace glyphspline::font_writer {

/// A name that STAT gives to a value on one axis, or to a combination of values.
struct AxisValue {
    std::string name;
    bool is_elidable = false;
    std::vector<std::pair<std::size_t, double>> location;  ///< By the indices of the axes.
};

[[nodiscard]] double value_on(const DesignAxis& axis, const NamedInstance& instance);

/// Names from which those of the instances can be put together again.
[[nodiscard]] std::vector<AxisValue> axis_values(const std::vector<DesignAxis>& axes,
                                                 const std::vector<NamedInstance>& instances);

}  // namespace glyphspline::font_writer
