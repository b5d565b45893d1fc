#include "editor/session.hpp"

#include <algorithm>

#include "error/lists.hpp"
#include "error/refuse.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::editor {
namespace {

/// Days of work, in some hundred megabytes. The oldest steps are forgotten.
constexpr std::size_t max_steps = 20'000;

}  // namespace

Session::Session(Collection collection, Store store, Report opening)
    : collection_(std::move(collection)), store_(std::move(store)), opening_(std::move(opening)) {
    for (KeptGlyph& kept : store_.recover(collection_.header())) recover(std::move(kept));
    recovered_count_ = touched_.size();
}

void Session::recover(KeptGlyph kept) {
    const std::size_t known = collection_.size();
    const std::size_t index = collection_.index_of(kept.glyph, kept.index);
    const Glyph found = collection_.glyph(index);
    if (kept.glyph == found) return;
    if (index < known && !kept.ancestry.contains(outline_checksum(found))) {
        // The glyph has been changed elsewhere. That is newer than an edit which was saved.
        if (kept.ancestry.contains(outline_checksum(kept.glyph))) return;
        store_.refuse_unsaved();
    }
    const bool is_decomposed = kept.glyph.components.empty() && kept.glyph.contours != found.contours;
    record(index, {.glyph = std::move(kept.glyph), .is_decomposed = is_decomposed}, "Recover edits");
    touched_.at(index).ancestry.merge(kept.ancestry);
}

std::shared_ptr<const Version> Session::version(std::size_t index) const {
    return following_bases(index, 0);
}

std::shared_ptr<const Version> Session::following_bases(std::size_t index, int depth) const {
    constexpr int deepest = 8;  // Links that are found anew could lead in a circle, and no font nests so deep.
    const auto stored =
        is_touched(index) ? touched_.at(index).current : std::make_shared<Version>(Version{collection_.glyph(index)});
    if (depth == deepest) return stored;
    const auto is_edited = [&](std::size_t base) { return !stored->is_decomposed && is_touched(base); };
    Glyph glyph = collection_.with_accents_linked(stored->glyph, index, is_edited);
    std::vector<std::shared_ptr<const Version>> versions;
    std::vector<const Glyph*> bases;
    for (const Component& component : glyph.components) {
        const std::optional<std::size_t> base = collection_.accents().find(component.glyph);
        bases.push_back(base ? &versions.emplace_back(following_bases(*base, depth + 1))->glyph : nullptr);
    }
    return rebuild_copies(glyph, bases) ? std::make_shared<Version>(Version{std::move(glyph)}) : stored;
}

std::size_t Session::revision(std::size_t index) const {
    return is_touched(index) ? touched_.at(index).revision : 0;
}

bool Session::is_unsaved(std::size_t index) const {
    return is_touched(index) && touched_.at(index).current != touched_.at(index).saved;
}

std::size_t Session::unsaved_count() const {
    return std::ranges::count_if(touched_, [&](const auto& entry) { return is_unsaved(entry.first); });
}

std::string Session::lost_masters() const {
    std::vector<std::string> names;
    for (const auto& [index, touched] : touched_) {
        if (touched.had_masters && touched.current->glyph.masters.empty())
            names.push_back(label(touched.current->glyph));
    }
    if (names.empty()) return "";
    return "An edit changes only the default master, so the others are dropped in " + glyph_list(names);
}

void Session::commit(std::size_t index, Version next, std::string label) {
    const auto current = version(index);
    // An edit is of the default alone.
    if (!masters_match(next.glyph) ||
        (next.glyph.masters == current->glyph.masters && !same_outline(next.glyph.contours, current->glyph.contours)))
        next.glyph.masters.clear();
    if (next.glyph == current->glyph && next.corners == current->corners && next.fit == current->fit) return;
    record(index, std::move(next), std::move(label));
    keep_unsaved();
}

void Session::record(std::size_t index, Version next, std::string label) {
    const auto current = version(index);
    if (!is_touched(index))
        touched_[index] = {current, current, {outline_checksum(current->glyph)}, !current->glyph.masters.empty()};
    done_.push_back({index, std::make_shared<Version>(std::move(next)), std::move(label)});
    exchange(done_.back());
    if (done_.size() > max_steps) done_.pop_front();
    undone_.clear();
}

void Session::exchange(Step& step) {
    Touched& touched = touched_.at(step.index);
    std::swap(touched.current, step.version);
    ++touched.revision;
    ++revision_;
}

std::size_t Session::step(Steps& from, Steps& to, std::string_view verb) {
    if (from.empty()) refuse("there is nothing to {}", verb);
    to.push_back(std::move(from.back()));
    from.pop_back();
    exchange(to.back());
    keep_unsaved();
    return to.back().index;
}

std::optional<std::string> Session::label_of(const Steps& steps) {
    return steps.empty() ? std::nullopt : std::optional(steps.back().label);
}

void Session::keep_unsaved() {
    // Saved edits are kept too, since the next run may start from the input again rather than from the output.
    std::vector<KeptGlyph> glyphs;
    if (unsaved_count() > 0) {
        for (const auto& [index, touched] : touched_)
            glyphs.push_back({index, version(index)->glyph, touched.ancestry});
    }
    try {
        store_.keep_unsaved(collection_.header(), std::move(glyphs));
        warning_.clear();
    } catch (const Error& error) {
        warning_ = error.what();
    }
}

void Session::check_unsaved() {
    if (unsaved_count() > 0 && !store_.has_kept_unsaved()) keep_unsaved();
}

std::optional<std::string> Session::save(bool overwrite) {
    const WriteLock lock(store_.path());
    const auto objection = [&] { return overwrite ? std::nullopt : store_.objection(); };
    if (auto reason = objection()) return reason;
    const auto writer = open_writer(store_.path(), collection_.header(), {.format = "json"});
    for (std::size_t index = 0; index < collection_.size(); ++index) writer->add(version(index)->glyph);
    if (auto reason = objection()) return reason;  // A large font takes seconds, and not all programs lock.
    store_.finish(*writer);
    for (auto& [index, touched] : touched_) {
        touched.saved = touched.current;
        touched.ancestry.insert(outline_checksum(touched.saved->glyph));
    }
    keep_unsaved();
    return std::nullopt;
}

}  // namespace glyphspline::editor
