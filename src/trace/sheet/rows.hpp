#pragma once

#include "trace/sheet/blobs.hpp"
#include "trace/sheet/characters.hpp"

namespace glyphspline::tracing {

/// Blobs that belong together.
struct Letter {
    std::vector<Blob> blobs;
    std::size_t row = 0;

    /// With the slant taken out, and y from where most of its row stands. Only for telling letters apart.
    Box upright;

    const Character* character = nullptr;

    [[nodiscard]] Box box() const;
    [[nodiscard]] bool has_counter() const;
    void take(Letter other);
};

/// Whether so small a mark, among letters that are `size` tall, may as well be dirt as a full stop.
inline bool is_tiny(const Box& box, double size) {
    return box.longer_side() < 0.25 * size;
}

/// In the order of reading, with blobs that lie above one another in a row as one. The rows must be roughly horizontal.
/// Takes the blobs, and counts those that belong to no row as specks.
std::vector<Letter> find_letters(Blobs& blobs, double slant);

}  // namespace glyphspline::tracing
