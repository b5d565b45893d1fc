// The sheet: the source, a panel for each degree, and the plot. Of many glyphs, each panel shows its worst.

#include <fmt/format.h>

#include "compare/glyph_panels.hpp"
#include "compare/trade_off.hpp"
#include "compare/wording.hpp"
#include "draw/construction_geometry.hpp"
#include "error/refuse.hpp"
#include "fit/parallel.hpp"
#include "formats/text.hpp"

namespace glyphspline {
namespace {

// The parts of a panel from top to bottom, after its picture.
constexpr double caption_height = 24;
constexpr double runners_up_height = 86;
constexpr double score_height = 54;
constexpr double figures_height = 4 * Page::figure_row_height;

constexpr double lone_plot_height = 400;
constexpr std::size_t runners_up_count = 5;
constexpr std::size_t specimen_size = 48;

Figures source_figures(const Document& document, const Comparison& comparison) {
    std::size_t contours = 0;
    double total_length = 0;
    double area = 0;
    for (const Glyph& glyph : document.glyphs) {
        contours += glyph.contours.size();
        total_length += length(glyph);
        area += std::abs(signed_area(glyph));
    }
    const auto rounded = [](double value) {
        return value < 1e3 || value > 1e10 ? measure_text(value) : count_text(std::lround(value));
    };
    return {{"Bézier segments", count_text(comparison.source_segments)},
            {"Contours", count_text(contours)},
            {"Length", rounded(total_length)},
            {"Area", rounded(area)}};
}

std::string source_degrees(const Document& document) {
    int highest = 1;
    for (const Glyph& glyph : document.glyphs) {
        for_each_spline(glyph, [&](const Spline& spline) { highest = std::max(highest, spline.degree()); });
    }
    return fmt::format("degree {}", highest);
}

Figures figures_of(const RoundTrip& row) {
    return {{"Proved bound", bound_text(row.error_bound)},
            {"RMS error", measure_text(row.rms_error)},
            {"Continuity", continuity_text(row.continuity)},
            {"Time", seconds_text(row.seconds)},
            {"Bézier segments", count_text(row.bezier_segments)},
            {"Bound as Béziers", bound_text(row.total_error_bound)},
            {"Area differs", percent_text(row.area_difference)},
            {"Pixels differ", fmt::format("≤ {}/255", row.pixel_difference)}};
}

class Sheet {
public:
    /// `fits` has the worst glyph of each row.
    Sheet(const Document& document, const Comparison& comparison, std::vector<Glyph> fits, const std::string& title,
          PictureFormat format)
        : document_(document),
          comparison_(comparison),
          fits_(std::move(fits)),
          is_single_(comparison.rows.front().worst.size() == 1),
          glyph_panels_(glyph_panels()),
          page_(
              format,
              {title, "Outline → B-splines → Béziers → pixels: " + conditions_text(document, comparison), fit_legend()},
              body_heights()) {}

    std::string draw(const TradeOff& trade_off) {
        draw_source_panel();
        for (std::size_t row = 0; row < fits_.size(); ++row)
            draw_degree_panel(comparison_.rows[row], fits_[row], glyph_panels_[row + 1]);
        const bool is_sample = spread_sample(document_, trade_off.glyph_count + 1).size() > trade_off.glyph_count;
        const std::string scope =
            is_sample ? "on a sample of " + counted(trade_off.glyph_count, "glyph") : "points against tolerance";
        draw_trade_off(page_.canvas(), page_.next_panel("Trade-off", scope, true), trade_off);
        return page_.canvas().finish();
    }

private:
    [[nodiscard]] const Glyph& worst_of(const RoundTrip& row) const {
        return document_.glyphs.at(row.worst.front().glyph);
    }

    /// Of the source, and then of each degree.
    [[nodiscard]] std::vector<GlyphPanel> glyph_panels() const {
        std::vector<Box> contents{construction_bounds(worst_of(comparison_.rows.front()), {.polygon = true})};
        for (const Glyph& glyph : fits_) contents.push_back(construction_bounds(glyph, {.polygon = true}));
        if (is_single_) return matching_glyph_panels(contents, Page::column_count(contents.size() + 1));
        std::vector<GlyphPanel> squares(contents.size());
        std::ranges::transform(contents, squares.begin(), square_glyph_panel);
        return squares;
    }

    [[nodiscard]] std::vector<double> body_heights() const {
        const double beneath = caption_height + (is_single_ ? 0 : runners_up_height) + score_height + figures_height;
        std::vector<double> heights;
        for (const GlyphPanel& glyph_panel : glyph_panels_) heights.push_back(glyph_panel.height + beneath);
        heights.push_back(lone_plot_height);
        return heights;
    }

    void draw_source_panel() {
        const Box body = page_.next_panel("Source", source_degrees(document_));
        if (is_single_) {
            draw_source(glyph_panels_.front().view(page_.canvas(), body), worst_of(comparison_.rows.front()));
        } else {
            const std::vector<const Glyph*> sample = spread_sample(document_, specimen_size);
            const auto columns = std::size_t(std::ceil(std::sqrt(0.7 * double(sample.size()))));
            draw_specimen(page_.canvas(), {body.min, body.max - Point{0, score_height + figures_height + 8}}, sample,
                          columns);
        }
        draw_score(body, comparison_.source_points, palette::ink,
                   is_single_ ? "" : fmt::format("in {} glyphs", count_text(document_.glyphs.size())));
        page_.write_figures({body.min.x, body.max.y - figures_height}, source_figures(document_, comparison_));
    }

    void draw_degree_panel(const RoundTrip& row, const Glyph& fitted, const GlyphPanel& glyph_panel) {
        Canvas& canvas = page_.canvas();
        const Box body = row.degree == automatic_degree ? page_.next_panel("Degree auto", "chosen for each spline")
                                                        : page_.next_panel(fmt::format("Degree {}", row.degree),
                                                                           fmt::format("order {}", row.degree + 1));
        const Box picture = glyph_panel.room(body);
        const View view = glyph_panel.view(canvas, body);
        const double largest = std::ranges::max(comparison_.rows, {}, &RoundTrip::error_bound).error_bound;
        const double magnification = draw_fit(view, picture, worst_of(row), fitted, largest);

        const Lettering caption{12, palette::muted};
        canvas.text(picture.max + Point{0, 16}, magnification > 0 ? "error ×" + number_label(magnification) : "exact",
                    {caption.size, palette::vermilion, Align::right});
        if (!is_single_) {
            const std::string words = "The worst, " + label(worst_of(row));
            canvas.text({picture.min.x, picture.max.y + 16},
                        shortened(words, caption, 170) + ", and the next:", caption);
            draw_runners_up(row, {picture.min.x, picture.max.y + caption_height + 2});
        } else if (const double share = glyph_panel.scale / glyph_panels_.front().scale; share < 1) {
            canvas.text({picture.min.x, picture.max.y + 16}, fmt::format("drawn at {:.0f}%", 100 * share), caption);
        }
        const double change = double(row.control_points) / double(comparison_.source_points) - 1;
        draw_score(body, row.control_points, palette::blue,
                   change == 0 ? "as the source"
                               : fmt::format("{:.0f}% {}", 100 * std::abs(change), change < 0 ? "fewer" : "more"));
        page_.write_figures({body.min.x, body.max.y - figures_height}, figures_of(row));
    }

    void draw_runners_up(const RoundTrip& row, Point corner) {
        std::vector<const Glyph*> glyphs;
        std::vector<std::vector<std::string>> captions;
        for (std::size_t i = 1; i < row.worst.size() && i <= runners_up_count; ++i) {
            glyphs.push_back(&document_.glyphs.at(row.worst[i].glyph));
            captions.push_back({label(*glyphs.back()), bound_text(row.worst[i].total_error_bound)});
        }
        draw_specimen(page_.canvas(), {corner, corner + Point{Page::panel_width, runners_up_height - 6}}, glyphs,
                      runners_up_count, captions);
    }

    /// The number of control points, large and as a bar on one scale for all panels.
    void draw_score(const Box& body, std::size_t points, Color color, const std::string& remark) {
        Canvas& canvas = page_.canvas();
        const Point baseline{body.min.x, body.max.y - figures_height - 24};
        const Lettering large{.size = 24, .color = color, .bold = true};
        canvas.text(baseline, count_text(points), large);
        canvas.text(baseline + Point{text_width(count_text(points), large) + 8, 0}, "control points", {});
        canvas.text({body.max.x, baseline.y}, remark, {13, palette::muted, Align::right});

        const std::size_t most =
            std::max(comparison_.source_points,
                     std::ranges::max(comparison_.rows, {}, &RoundTrip::control_points).control_points);
        const auto bar = [&](std::size_t count, Color fill) {
            const Point from = baseline + Point{0, 9};
            const Point to = from + Point{body.width() * double(count) / double(most), 6};
            canvas.fill(std::array{from, Point{to.x, from.y}, to, Point{from.x, to.y}}, fill);
        };
        bar(comparison_.source_points, palette::rule);
        bar(points, color);
    }

    const Document& document_;
    const Comparison& comparison_;
    std::vector<Glyph> fits_;
    bool is_single_;
    std::vector<GlyphPanel> glyph_panels_;
    Page page_;
};

}  // namespace

std::string render_sheet(const Document& document, const Comparison& comparison, const std::string& title,
                         PictureFormat format, const Execution& execution) {
    if (comparison.rows.empty() || comparison.source_points == 0) {
        refuse("there is nothing to draw: no glyph has an outline");
    }
    std::vector<Glyph> fits(comparison.rows.size());
    for_each_index(fits.size(), {execution.threads}, [&](std::size_t i) {
        FitOptions options = comparison.options.fit;
        options.degree = comparison.rows[i].degree;
        fits[i] = fit(document.glyphs.at(comparison.rows[i].worst.front().glyph), comparison.em, options);
    });
    return Sheet(document, comparison, std::move(fits), title, format)
        .draw(measure_trade_off(document, comparison, execution));
}

}  // namespace glyphspline
