#include "operations/styles.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/offset.hpp"
#include "glyphspline/transform.hpp"
#include "paths/style.hpp"

namespace glyphspline::operations {
namespace {

/// Finds a character's glyph among some of a font's glyphs, or else in the font.
class LetterFinder {
public:
    LetterFinder(std::span<const Glyph> glyphs, const std::optional<Source>& source, double em)
        : glyphs_(glyphs), em_(em) {
        try {
            if (source) font_ = open_source(*source);
        } catch (const Error&) {
            font_.reset();  // Whatever writes a font tells of that.
        }
    }

    [[nodiscard]] Glyph operator()(char32_t character) const {
        for (const Glyph& glyph : glyphs_) {
            if (std::ranges::count(glyph.unicodes, character) > 0) return glyph;
        }
        const std::optional<std::uint32_t> id = font_ ? font_->find_character(character) : std::nullopt;
        if (!id) return {};
        const double scale = em_ / font_->info().units_per_em;
        Glyph glyph = transform(font_->glyph(*id), Affine::scaling(scale, scale));
        glyph.advance = scale * glyph.advance.value_or(0);
        return glyph;
    }

    /// The advance that both have.
    [[nodiscard]] std::optional<double> common_advance(char32_t first, char32_t second) const {
        const std::optional<double> advance = (*this)(first).advance;
        return advance == (*this)(second).advance ? advance : std::nullopt;
    }

private:
    std::span<const Glyph> glyphs_;
    std::optional<Font> font_;
    double em_;
};

double shear_of(const Call& call) {
    return std::tan(radians(call.number("degrees")));
}

}  // namespace

design::Proportions proportions_of(std::span<const Glyph> glyphs, const Document& header, double em) {
    const LetterFinder letter(glyphs, header.source, em);
    const double x_top = bounds(letter('x')).max.y;
    const std::optional<double> ideograph = letter.common_advance(U'一', U'人');
    return {.x_height = x_top > 0                  ? x_top
                        : header.info.x_height > 0 ? header.info.x_height
                                                   : std::nullopt,
            .line = header.metrics ? Interval{header.metrics->descender, header.metrics->ascender}
                                   : design::Proportions().line,
            .is_monospaced = letter.common_advance('i', 'm') || letter.common_advance('I', 'M'),
            .ideograph_advance = ideograph ? ideograph : letter.common_advance(U'가', U'이'),
            .figure_advance = letter.common_advance('0', '1')};
}

Changed emboldened(const Glyph& glyph, std::span<const Glyph* const> bases, const Call& call) {
    const std::vector<double>& gain = call.numbers("gain");
    if (gain.size() > 2) refuse("gain must be X or X,Y, not {} numbers", gain.size());
    if (paths::has_strokes(glyph)) {
        const Call half = call.with_tolerance(call.tolerance() / 2);
        const auto [ink, of_ink] = expand_strokes(glyph, call.em(), {half.tolerance()});
        Changed result = emboldened(ink, {}, half);
        result.error_bound = result.error_bound.value_or(0) + of_ink;
        result.missed_tolerance = result.error_bound > call.tolerance();
        return result;
    }
    auto [bold, bound] = design::embolden(glyph, bases, {gain[0], gain.size() == 2 ? gain[1] : gain[0] / 2},
                                          call.proportions, call.em(), call.tolerance(), call.pen_offset);
    return {std::move(bold), bound, bound > call.tolerance()};
}

Changed slanting(Glyph glyph, const Call& call) {
    return {transform(std::move(glyph), {.c = shear_of(call)})};
}

void update_info(DocumentInfo& info, const Call& call) {
    if (call.operation().name != "slant") return;
    const double before = info.italic_angle.value_or(0);
    info.italic_angle =
        before == 0 ? 0 - call.number("degrees") : degrees(std::atan(std::tan(radians(before)) - shear_of(call)));
}

}  // namespace glyphspline::operations

namespace glyphspline {

Document embolden(Document document, const EmboldenOptions& options, Report& report, const Execution& execution) {
    Step step{"embolden", {{"gain", StepValue{options.x, options.y.value_or(options.x / 2)}}}};
    if (options.tolerance) step.values.emplace("tolerance", *options.tolerance);
    return refine(std::move(document), {step}, report, execution);
}

Document slant(Document document, double angle, Report& report, const Execution& execution) {
    return refine(std::move(document), {{"slant", {{"degrees", angle}}}}, report, execution);
}

}  // namespace glyphspline
