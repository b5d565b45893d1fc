#include "formats/limits.hpp"

#include <cmath>

#include "formats/reading.hpp"

namespace glyphspline {

double within_limit(double value) {
    if (!(std::abs(value) <= max_magnitude)) refuse_too_large("{} is past the limit of {}", value, max_magnitude);
    return value;
}

void check_text_size(std::size_t bytes) {
    if (bytes > max_text_file_bytes) refuse_too_large("larger than the limit of {} MiB", max_text_file_bytes >> 20);
}

void check_point_count(std::size_t count) {
    constexpr std::size_t most = 2'000'000;
    if (count > most) refuse_too_large("there are more points than the limit of {} for one glyph or drawing", most);
}

void check_nesting(std::size_t depth, std::string_view things) {
    constexpr std::size_t most = 100;
    if (depth > most) refuse_too_large("{} nest past the limit of {} levels", things, most);
}

void check_name_length(std::string_view name) {
    constexpr std::size_t most = 1024;
    if (name.size() > most) refuse_too_large("the name {} is longer than the limit of {} bytes", excerpt(name), most);
}

void CopyCounter::add(std::size_t bytes) {
    constexpr std::size_t most = std::size_t{64} << 20;
    if ((bytes_ += bytes) > most) refuse_too_large("{} makes copies past the limit of {} MiB", copier_, most >> 20);
}

}  // namespace glyphspline
