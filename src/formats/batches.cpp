#include "formats/batches.hpp"

#include <future>
#include <unordered_map>
#include <utility>

#include "font/subglyphs.hpp"
#include "formats/output.hpp"
#include "glyphspline/accents.hpp"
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

void Batches::link_accents() {
    if (font_) waiting_ = font_->glyphs(std::span(ids_).subspan(taken_), threads_);
    font_.reset();
    waiting_ = glyphspline::link_accents({.glyphs = std::move(waiting_)}).glyphs;
}

void Batches::keep_composites_with_bases() {
    if (!font_ || font_->info().format != "TrueType") return;
    std::unordered_map<std::uint32_t, std::size_t> indices;
    for (std::size_t i = 0; i < ids_.size(); ++i) indices.emplace(ids_[i], i);
    last_linked_.resize(ids_.size());
    for (std::size_t i = 0; i < ids_.size(); ++i) {
        for (const Subglyph& part : subglyphs(*font_, ids_[i])) {
            const auto base = indices.find(part.id);
            if (base == indices.end()) continue;
            const auto [first, last] = std::minmax(i, base->second);
            last_linked_[first] = std::max(last_linked_[first], last);
        }
    }
}

std::vector<Glyph> Batches::next() {
    if (!font_) return std::exchange(waiting_, {});
    constexpr std::size_t batch_size = 1024;  // Enough to keep many cores busy, in some tens of megabytes.
    std::size_t end = std::min(taken_ + batch_size, ids_.size());
    for (std::size_t i = taken_; i < end && !last_linked_.empty(); ++i) end = std::max(end, last_linked_[i] + 1);
    const auto batch = std::span(ids_).subspan(taken_, end - taken_);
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
    if (!keeps_tables) report += font.color_report(ids);
    Batches batches(font, {ids.begin(), ids.end()}, options.execution.threads);
    if (options.link_accents) batches.link_accents();
    const WriteLock lock(path);
    const auto writer = open_writer(path, batches.header(), options);
    batches.stream(
        [&](Document batch, const Execution&) { return change ? change(std::move(batch)) : std::move(batch); },
        [&](const Glyph& glyph) { writer->add(glyph); }, options.execution);
    report += writer->finish();
}

}  // namespace glyphspline
