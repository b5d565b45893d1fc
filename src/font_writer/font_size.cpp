#include <numeric>

#include "fit/parallel.hpp"
#include "font/data.hpp"
#include "font_writer/outlines.hpp"

namespace glyphspline::font_writer {

std::size_t stored_points(const Font& font, std::uint32_t id) {
    const Font::Data::Lease face(font.data());
    if (FT_Load_Glyph(face->get(), id, FT_LOAD_NO_RECURSE) != 0) return 0;
    return (*face)->glyph->format == FT_GLYPH_FORMAT_OUTLINE ? (*face)->glyph->outline.n_points : 0;
}

void count_stored_points(Plan& plan, const Font& written, const Execution& execution) {
    std::vector<std::size_t> before(plan.slots.size());
    std::vector<std::size_t> after(plan.slots.size());
    for_each_index(plan.slots.size(), {execution.threads}, [&](std::size_t id) {
        after[id] = stored_points(written, id);
        if (plan.source)
            before[id] = plan.slots[id].action == GlyphAction::kept ? after[id] : stored_points(*plan.source, id);
    });
    plan.report.size.stored_points = std::reduce(after.begin(), after.end());
    if (!plan.source) return;
    plan.report.source_size = {std::reduce(before.begin(), before.end()), plan.source->data().file_bytes().size()};
}

}  // namespace glyphspline::font_writer
