#include "formats/batches.hpp"

#include <future>
#include <utility>

#include "formats/output.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline {

Batches::Batches(Font font, std::vector<std::uint32_t> ids, int threads)
    : header_(to_document(font, {})),
      font_(std::move(font)),
      ids_(std::move(ids)),
      glyph_count_(ids_.size()),
      em_(em_size(header_)),
      threads_(threads) {}

Batches::Batches(Document whole)
    : header_(std::move(whole)), glyph_count_(header_.glyphs.size()), em_(em_size(header_)) {
    waiting_ = std::exchange(header_.glyphs, {});
}

std::vector<Glyph> Batches::next() {
    if (!font_) return std::exchange(waiting_, {});
    constexpr std::size_t batch_size = 1024;  // Enough to keep many cores busy, in some tens of megabytes.
    const auto batch = std::span(ids_).subspan(taken_, std::min(batch_size, ids_.size() - taken_));
    taken_ += batch.size();
    return font_->glyphs(batch, threads_);
}

void Batches::stream(const Change& change, const std::function<void(const Glyph&)>& take, const Execution& execution) {
    const std::launch policy = execution.threads == 1 || !font_ ? std::launch::deferred : std::launch::async;
    std::future<void> taking = std::async(std::launch::deferred, [] {});
    std::size_t finished = 0;
    for (std::vector<Glyph> glyphs = next(); !glyphs.empty(); glyphs = next()) {
        const std::size_t size = glyphs.size();
        const auto progress = [&](std::size_t done, std::size_t all) {
            if (execution.progress) execution.progress(finished + size * done / all, glyph_count_);
        };
        if (change)
            glyphs = change({.units_per_em = em_, .glyphs = std::move(glyphs)}, {execution.threads, progress}).glyphs;
        progress(1, 1);
        finished += size;
        taking.get();
        taking = std::async(policy, [&take, batch = std::move(glyphs)] {
            for (const Glyph& glyph : batch) take(glyph);
        });
    }
    taking.get();
}

void save_font(const Font& font, std::span<const std::uint32_t> ids, const std::string& path, Report& report,
               SaveOptions options, const std::function<Document(Document)>& change) {
    if (!options.source && !options.no_source) options.source = font;
    const bool keeps_tables =
        options.source && is_font_format(options.format.empty() ? format_of(path) : options.format);
    if (!keeps_tables) report += font.report(ids);
    Batches batches(font, {ids.begin(), ids.end()}, options.execution.threads);
    const WriteLock lock(path);
    const auto writer = open_writer(path, batches.header(), options);
    batches.stream(
        [&](Document batch, const Execution&) { return change ? change(std::move(batch)) : std::move(batch); },
        [&](const Glyph& glyph) { writer->add(glyph); }, options.execution);
    report += writer->finish();
}

}  // namespace glyphspline
