#include "editor/api.hpp"

#include <algorithm>

#include "editor/design_space.hpp"
#include "editor/downloads.hpp"
#include "editor/font_edits.hpp"
#include "editor/glyph_view.hpp"
#include "editor/messages.hpp"
#include "editor/operations.hpp"
#include "editor/refit.hpp"
#include "editor/search.hpp"
#include "editor/views.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::editor {
namespace {

constexpr int conflict = 409;
constexpr std::size_t max_thumbnails = 1000;
constexpr double thumbnail_tolerance = 2e-3;  // In ems.

http::Response reply(const Json& json) {
    return {200, "application/json", json.text()};
}

/// Fit for a header, whatever names the text quotes.
std::string percent_encoded(std::string_view text) {
    std::string encoded;
    for (const char byte : text) encoded += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    return encoded;
}

constexpr const char* edited_elsewhere = "the last edit was made in another window";

/// Whether the caller would undo or redo another step than the one that it knows of.
bool is_behind(const Fields& fields, const Session& session) {
    return fields.has("history") && fields.index("history") != session.revision();
}

}  // namespace

http::Response Api::call(std::string_view name, const Fields& fields) {
    using Call = http::Response (Api::*)(const Fields&);
    static constexpr std::pair<std::string_view, Call> calls[] = {
        {"describe", &Api::describe}, {"search", &Api::search},       {"thumbnails", &Api::thumbnails},
        {"glyph", &Api::glyph},       {"reach", &Api::reach},         {"edit", &Api::edit},
        {"copy", &Api::copy},         {"add-glyph", &Api::add_glyph}, {"edit-font", &Api::edit_font},
        {"undo", &Api::undo},         {"redo", &Api::redo},           {"degrees", &Api::degrees},
        {"sample", &Api::sample},     {"save", &Api::save},           {"download", &Api::download},
    };
    if (name == "cancel") cancel();
    if (name == "cancel" || name == "progress") return reply(progress_.view());
    const std::scoped_lock lock(mutex_);
    progress_.reset();
    session_.check_unsaved();
    for (const auto& [known, answer] : calls) {
        if (known == name) return (this->*answer)(fields);
    }
    refuse_missing("there is no call {}", excerpt(name));
}

Location Api::location(const Fields& fields) const {
    return location_in(fields, session_.collection().header());
}

Json Api::present_view(std::size_t index, const Fields& fields) const {
    return glyph_view(session_, index, *session_.linked_version(index), fields);
}

/// Of the subject of a step if it is still there, or else of the glyph that the caller shows, or of the last.
Json Api::view_after(std::optional<std::size_t> subject, const Fields& fields) const {
    for (const auto index : {subject, fields.has("glyph") ? std::optional(fields.index("glyph")) : std::nullopt}) {
        if (index && session_.exists(*index)) return present_view(*index, fields);
    }
    return present_view(session_.indices().back(), fields);
}

http::Response Api::describe(const Fields& /*fields*/) {
    const Collection& collection = session_.collection();
    const auto& font = collection.font();
    return reply(Json::object({{"title", font ? font->info().family + " " + font->info().style : ""},
                               {"output", session_.store().path()},
                               {"em", em()},
                               {"count", session_.indices().size()},
                               {"guides", guides_view(collection, {})},
                               {"axes", axes_view(collection.header())},
                               {"hasSource", font.has_value()},
                               {"isPartlySaved", collection.is_partly_saved()},
                               {"recovered", session_.recovered_count()},
                               {"warnings", losses_of(session_.opening())}}));
}

http::Response Api::search(const Fields& fields) {
    constexpr std::size_t max_query_bytes = 1000;
    if (fields.text("query").size() > max_query_bytes) refuse("a query may hold {} bytes at most", max_query_bytes);
    return reply(search_glyphs(session_, sample_text_, fields.text("query")));
}

http::Response Api::thumbnails(const Fields& fields) {
    const std::vector<std::size_t> indices = fields.indices("glyphs");
    if (indices.size() > max_thumbnails) refuse("ask for {} thumbnails at most", max_thumbnails);
    const Location here = location(fields);
    Json all = Json::array();
    for (const std::size_t index : indices) {
        Json thumbnail = identity_view(index, session_.collection().identity(index));
        Json outline;
        try {
            outline = outline_view(instantiate(session_.version(index)->glyph, here), em(), thumbnail_tolerance);
        } catch (const Error&) {
            outline = outline_view({}, em(), thumbnail_tolerance);  // Opening a damaged glyph tells what is wrong.
        }
        all.push(thumbnail.add("outline", outline).add("unsaved", session_.is_unsaved(index)));
    }
    return reply(all);
}

http::Response Api::glyph(const Fields& fields) {
    return reply(present_view(fields.index("glyph"), fields));
}

/// The spans that an edit would change, as they are now.
http::Response Api::reach(const Fields& fields) {
    const std::size_t index = fields.index("glyph");
    const auto version = session_.linked_version(index);
    const Glyph edited = apply(session_, index, *version, fields, clipboard_).version.glyph;
    const Location here = location(fields);
    return reply(changed_view(instantiate(edited, here), instantiate(version->glyph, here), em()));
}

/// A preview changes nothing, so each step of a drag starts from the same glyph and the last alone is an edit.
http::Response Api::edit(const Fields& fields) {
    const std::size_t index = fields.index("glyph");
    const auto before = session_.linked_version(index);
    if (fields.index("revision") != session_.revision(index)) {
        return http::refusal(conflict, "the glyph has been changed in another window");
    }
    Edit result = apply(session_, index, *before, fields, clipboard_);
    const Location here = location(fields);
    const Json changed = changed_view(instantiate(before->glyph, here), instantiate(result.version.glyph, here), em());
    // Worked out first, so that an outline which cannot be shown is never kept.
    Json shown = glyph_view(session_, index, result.version, fields);
    if (!fields.flag("preview") && result.version != *before) {
        result.followers[index] = std::move(result.version);
        session_.commit({std::string(result.label), std::move(result.followers), index});
        shown = present_view(index, fields);
    }
    return reply(shown.add("changed", changed).add("note", result.note));
}

http::Response Api::copy(const Fields& fields) {
    clipboard_ = copy_selection(session_.linked_version(fields.index("glyph"))->glyph, fields);
    return reply(clipboard_.contours.size());
}

http::Response Api::add_glyph(const Fields& fields) {
    return reply(present_view(session_.add(new_glyph(session_, fields)), fields));
}

http::Response Api::edit_font(const Fields& fields) {
    Report report;
    Change change = change_font(session_, fields, progress_, report);
    std::vector<std::string> notes = losses_of(report);
    notes.insert(notes.begin(), "Changed " + counted(change.versions.size(), "glyph"));
    session_.commit(std::move(change));
    return reply(view_after(std::nullopt, fields).add("note", joined(notes, "; ") + "."));
}

http::Response Api::undo(const Fields& fields) {
    if (is_behind(fields, session_)) return http::refusal(conflict, edited_elsewhere);
    return reply(view_after(session_.undo(), fields));
}

http::Response Api::redo(const Fields& fields) {
    if (is_behind(fields, session_)) return http::refusal(conflict, edited_elsewhere);
    return reply(view_after(session_.redo(), fields));
}

http::Response Api::degrees(const Fields& fields) {
    const std::size_t index = fields.index("glyph");
    const auto version = session_.linked_version(index);
    const auto basis = fit_basis(session_.collection(), index, *version);
    Json fits = Json::array();
    for (int degree = 2; degree <= max_degree; ++degree) {
        Version fitted = refit(*version, {basis, degree, tolerance_in(fields, em())}, em());
        fitted.glyph = instantiate(fitted.glyph, location(fields));
        fits.push(construction_view(fitted, em()));
    }
    return reply(fits);
}

http::Response Api::sample(const Fields& fields) {
    return reply(sample_text_.view(session_, fields));
}

http::Response Api::save(const Fields& fields) {
    const std::vector<std::size_t> glyphs =
        fields.flag("changedOnly") ? session_.changed_indices() : session_.indices();
    const std::optional<std::string> objection = session_.save(glyphs, fields.flag("overwrite"), progress_);
    return objection ? http::refusal(conflict, *objection) : reply(history_view(session_));
}

http::Response Api::download(const Fields& fields) {
    Download file = make_download(session_, fields, progress_);
    http::Response response{200, "application/octet-stream", std::move(file.bytes)};
    const std::string losses = joined(losses_of(file.report), "; ");
    if (!losses.empty()) response.headers.emplace_back("Glyphspline-Warnings", percent_encoded(losses));
    return response;
}

}  // namespace glyphspline::editor
