#include "editor/session.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "spline/composites.hpp"

namespace glyphspline::editor {
namespace {

/// Days of work, in some hundred megabytes. The oldest steps are forgotten.
constexpr std::size_t max_steps = 20'000;

/// The header with the italic angles of another, which are all that an edit changes there. Nothing if they agree.
std::optional<Document> with_angles_of(const Document& header, const Document& other) {
    if (!other.info.italic_angle || other.info.italic_angle == header.info.italic_angle) return std::nullopt;
    Document slanted = header;
    slanted.info.italic_angle = other.info.italic_angle;
    for (std::size_t m = 0; m < std::min(header.masters.size(), other.masters.size()); ++m)
        slanted.masters[m].info.italic_angle = other.masters[m].info.italic_angle;
    return slanted;
}

}  // namespace

Session::Session(Collection collection, Store store, Report opening)
    : collection_(std::move(collection)), store_(std::move(store)), opening_(std::move(opening)) {
    recover(store_.recover(collection_.header()));
    recovered_count_ = touched_.size();
}

void Session::recover(UnsavedEdits edits) {
    Change change{.label = "Recover edits", .header = with_angles_of(collection_.header(), edits.header)};
    const std::size_t known = collection_.size();
    for (KeptGlyph& kept : edits.glyphs) {
        const std::size_t index = collection_.index_of(kept.glyph, kept.index);
        const Glyph found = collection_.glyph(index);
        const bool is_new = index >= known;
        if (!is_new && kept.glyph == found) continue;
        if (!is_new && !kept.ancestry.contains(outline_checksum(found))) {
            // The glyph has been changed elsewhere. That is newer than an edit which was saved.
            if (kept.ancestry.contains(outline_checksum(kept.glyph))) continue;
            store_.refuse_unsaved();
        }
        touch(index, is_new);
        ancestries_[index].merge(kept.ancestry);
        const bool is_decomposed =
            kept.glyph.components.empty() && (kept.glyph.reshaped || kept.glyph.contours != found.contours);
        change.versions[index] = {.glyph = std::move(kept.glyph), .is_decomposed = is_decomposed};
    }
    if (change.versions.size() == 1) change.subject = change.versions.begin()->first;
    if (!change.versions.empty()) record(std::move(change));
}

std::shared_ptr<const Version> Session::version(std::size_t index) const {
    return following_bases(index, false, 0);
}

std::shared_ptr<const Version> Session::linked_version(std::size_t index) const {
    auto linked = following_bases(index, true, 0);
    if (linked->is_absent) refuse_missing("the adding of glyph {} has been undone", label(linked->glyph));
    return linked;
}

std::shared_ptr<const Version> Session::following_bases(std::size_t index, bool always_links, int depth) const {
    constexpr int deepest = 8;  // Links that are found anew could lead in a circle, and no font nests so deep.
    auto stored =
        is_touched(index) ? touched_.at(index).current : std::make_shared<Version>(Version{collection_.glyph(index)});
    const bool is_composite = !stored->glyph.components.empty();
    if (depth == deepest || (stored->is_decomposed && !is_composite)) return stored;
    // What the font still stands in for must also follow the edits that an earlier run saved.
    const auto is_edited = [&](std::size_t base) {
        return always_links || is_touched(base) ||
               (collection_.is_left_in_font(index) && !collection_.is_left_in_font(base));
    };
    if (!is_composite && !collection_.may_hold_copy(index, is_edited)) return stored;

    Glyph glyph = collection_.with_accents_linked(stored->glyph, index);
    const bool is_newly_linked = !is_composite && !glyph.components.empty();
    std::vector<std::shared_ptr<const Version>> versions;
    std::vector<const Glyph*> bases;
    for (const Component& component : glyph.components) {
        const std::optional<std::size_t> base = find(component.glyph);
        bases.push_back(base ? &versions.emplace_back(following_bases(*base, false, depth + 1))->glyph : nullptr);
    }
    const bool has_changed = rebuild_copies(glyph, bases) || (always_links && is_newly_linked);
    return has_changed ? std::make_shared<Version>(Version{std::move(glyph)}) : stored;
}

bool Session::exists(std::size_t index) const {
    return is_touched(index) ? !touched_.at(index).current->is_absent : index < collection_.size();
}

std::vector<std::size_t> Session::indices() const {
    std::vector<std::size_t> all;
    for (std::size_t index = 0; index < collection_.size(); ++index) {
        if (exists(index)) all.push_back(index);
    }
    return all;
}

std::optional<std::size_t> Session::find(const std::string& name) const {
    const std::optional<std::size_t> index = collection_.accents().find(name);
    return index && exists(*index) ? index : std::nullopt;
}

std::vector<std::size_t> Session::changed_indices() const {
    std::vector<std::size_t> chosen = indices();
    if (!collection_.font()) return chosen;
    const auto is_left = [&](std::size_t index) { return !is_touched(index) && collection_.is_left_in_font(index); };
    std::erase_if(chosen, is_left);
    std::vector<bool> differs(collection_.size());
    for (const std::size_t index : chosen) differs[index] = version(index)->glyph != collection_.font_glyph(index);
    // A letter that has stayed behind its base would follow it if it were left to the font.
    const auto has_changed = [&](std::size_t index) { return bool(differs[index]); };
    std::erase_if(chosen, [&](std::size_t index) {
        const bool stays_behind = is_touched(index) && version(index)->is_decomposed;
        return !differs[index] && !stays_behind && !collection_.may_hold_copy(index, has_changed);
    });
    return chosen;
}

std::size_t Session::revision(std::size_t index) const {
    return is_touched(index) ? touched_.at(index).revision : 0;
}

void Session::commit(Change change) {
    record(std::move(change));
    keep_unsaved();
}

std::size_t Session::add(Glyph glyph) {
    const std::size_t index = collection_.add(glyph);
    touch(index, true);
    commit({"New glyph", {{index, {.glyph = std::move(glyph), .is_decomposed = true}}}, index});
    return index;
}

void Session::touch(std::size_t index, bool is_new) {
    if (is_touched(index)) return;
    const auto first = std::make_shared<Version>(Version{.glyph = collection_.glyph(index), .is_absent = is_new});
    ancestries_[index].insert(outline_checksum(first->glyph));
    touched_[index] = {first, first};
}

void Session::record(Change change) {
    Step step{std::move(change.label), {}, change.subject};
    if (change.header) step.header = std::make_unique<Document>(std::move(*change.header));
    for (auto& [index, next] : change.versions) {
        touch(index, false);
        step.versions.emplace_back(index, std::make_shared<Version>(std::move(next)));
    }
    exchange(done_.emplace_back(std::move(step)));
    if (done_.size() > max_steps) done_.pop_front();
    undone_.clear();
}

void Session::exchange(Step& step) {
    for (auto& [index, version] : step.versions) {
        Touched& touched = touched_.at(index);
        std::swap(touched.current, version);
        ++touched.revision;
        unsaved_.erase(index);
        if (touched.current != touched.saved) unsaved_.insert(index);
    }
    if (step.header) collection_.exchange_header(*step.header);
    ++revision_;
}

std::optional<std::size_t> Session::step(Steps& from, Steps& to, std::string_view verb) {
    if (from.empty()) refuse("there is nothing to {}", verb);
    to.push_back(std::move(from.back()));
    from.pop_back();
    exchange(to.back());
    keep_unsaved();
    return to.back().subject;
}

std::optional<std::string> Session::label_of(const Steps& steps) {
    return steps.empty() ? std::nullopt : std::optional(steps.back().label);
}

void Session::keep_unsaved() {
    try {
        std::vector<KeptGlyph> glyphs;
        for (const std::size_t index : unsaved_) {
            if (exists(index)) glyphs.push_back({index, version(index)->glyph, ancestries_[index]});
        }
        store_.keep_unsaved(collection_.header(), std::move(glyphs));
        warning_.clear();
    } catch (const Error& error) {
        warning_ = error.what();
    }
}

void Session::check_unsaved() {
    if (unsaved_count() > 0 && !store_.has_kept_unsaved()) keep_unsaved();
}

std::optional<std::string> Session::save(const std::vector<std::size_t>& glyphs, bool overwrite, Progress& progress) {
    const WriteLock lock(store_.path());
    const auto objection = [&] { return overwrite ? std::nullopt : store_.objection(); };
    if (auto reason = objection()) return reason;
    const auto writer = open_writer(store_.path(), collection_.header(), {.format = "json"});
    std::vector<std::pair<std::size_t, std::string>> checksums;  // Of those that may differ from how they were found.
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const auto saved = version(glyphs[i]);
        writer->add(saved->glyph);
        if (is_touched(glyphs[i]) || !saved->glyph.components.empty())
            checksums.emplace_back(glyphs[i], outline_checksum(saved->glyph));
        progress.report(i + 1, glyphs.size());
    }
    if (auto reason = objection()) return reason;  // A large font takes seconds, and not all programs lock.
    store_.finish(*writer);
    for (auto& [index, checksum] : checksums) ancestries_[index].insert(std::move(checksum));
    for (auto& [index, touched] : touched_) touched.saved = touched.current;
    unsaved_.clear();
    recovered_count_ = 0;
    keep_unsaved();
    return std::nullopt;
}

}  // namespace glyphspline::editor
