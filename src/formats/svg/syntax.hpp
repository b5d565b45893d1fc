#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/box.hpp"

// The small languages of SVG's attributes.

namespace glyphspline::svg {

/// Takes numbers, flags and letters off a text, with the blanks and the comma that may follow a number.
class Scanner {
public:
    explicit Scanner(std::string_view text);

    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] bool done() const { return rest_.empty(); }

    /// Each takes nothing if that is not what comes next.
    std::optional<double> number();
    std::optional<bool> flag();
    std::optional<char> letter();
    bool take(std::string_view word);

    /// As many as follow.
    std::vector<double> numbers();

private:
    void advance(std::size_t count, bool past_comma);

    std::string_view rest_;
};

/// Whether `word` is one of `words`, which have a blank on either side.
[[nodiscard]] bool is_among(std::string_view word, std::string_view words);

/// Nothing unless all of `text` is a list of transforms.
[[nodiscard]] std::optional<Affine> parse_transform(std::string_view text);

/// In user units. `whole` is what 100% stands for.
[[nodiscard]] std::optional<double> parse_length(std::string_view text, double whole);

/// In millimetres, if `text` is a length in a unit of the real world.
[[nodiscard]] std::optional<double> parse_real_length(std::string_view text);

/// Nothing unless it has an area.
[[nodiscard]] std::optional<Box> parse_view_box(std::string_view text);

/// The map that shows `view` in a viewport of `size`, as the value of `preserveAspectRatio` asks.
[[nodiscard]] Affine fit_view(const Box& view, Point size, std::string_view aspect);

}  // namespace glyphspline::svg
