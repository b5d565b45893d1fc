#include "editor/api.hpp"

#include <algorithm>
#include <future>

#include "editor/downloads.hpp"
#include "editor/operations.hpp"
#include "editor/refit.hpp"
#include "editor/views.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::editor {
namespace {

constexpr int conflict = 409;
constexpr std::size_t max_thumbnails = 1000;

// In ems.
constexpr double thumbnail_tolerance = 2e-3;
constexpr double ghost_tolerance = 2e-5;
constexpr double resting_accuracy = 1e-5;
constexpr double moving_accuracy = 1e-4;

http::Response reply(const Json& json) {
    return {200, "application/json", json.text()};
}

/// Fit for a header, whatever names the text quotes.
std::string percent_encoded(std::string_view text) {
    std::string encoded;
    for (const char byte : text) encoded += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    return encoded;
}

Json identity_view(std::size_t index, const Glyph& glyph) {
    const std::vector<std::uint32_t> unicodes(glyph.unicodes.begin(), glyph.unicodes.end());
    return Json::object({{"index", index}, {"name", label(glyph)}, {"unicodes", unicodes}});
}

/// The lines that a designer aligns to. The heights of letters are read off the source's x and H.
Json guides_view(const Collection& collection) {
    Json guides = Json::array();
    const auto add = [&](const char* name, double y) { guides.push(Json::object({{"name", name}, {"y", y}})); };
    add("baseline", 0);
    for (const auto& [name, character] : {std::pair("x-height", U'x'), std::pair("cap height", U'H')}) {
        const auto id = collection.font() ? collection.font()->find_character(character) : std::nullopt;
        const Box box = id ? bounds(collection.font()->glyph(*id)) : Box();
        if (!box.empty()) add(name, box.max.y * collection.em() / collection.font()->info().units_per_em);
    }
    if (const auto& metrics = collection.header().metrics) {
        add("ascender", metrics->ascender);
        add("descender", metrics->descender);
    }
    return guides;
}

/// The spline that the field "focus" names if the glyph has it, or else the one with the most points.
std::optional<SplineAddress> focus_in(const Fields& fields, const Glyph& glyph) {
    const auto wanted = fields.has("focus") ? std::optional(address_in(fields, "focus")) : std::nullopt;
    std::optional<SplineAddress> richest;
    for (std::size_t c = 0; c < glyph.contours.size(); ++c) {
        for (std::size_t s = 0; s < glyph.contours[c].splines.size(); ++s) {
            if (wanted == SplineAddress{c, s}) return wanted;
            const std::size_t count = glyph.contours[c].splines[s].points().size();
            if (!richest || count > spline_at(glyph, *richest).points().size()) richest = {c, s};
        }
    }
    return richest;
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
        {"describe", &Api::describe}, {"search", &Api::search}, {"thumbnails", &Api::thumbnails},
        {"glyph", &Api::glyph},       {"reach", &Api::reach},   {"edit", &Api::edit},
        {"undo", &Api::undo},         {"redo", &Api::redo},     {"degrees", &Api::degrees},
        {"sample", &Api::sample},     {"save", &Api::save},     {"download", &Api::download},
    };
    session_.check_unsaved();
    for (const auto& [known, answer] : calls) {
        if (known == name) return (this->*answer)(fields);
    }
    refuse_missing("there is no call {}", excerpt(name));
}

Json Api::history() const {
    return Json::object({{"undo", session_.undo_label()},
                         {"redo", session_.redo_label()},
                         {"revision", session_.revision()},
                         {"unsaved", session_.unsaved_count()},
                         {"warning", session_.warning()},
                         {"lostMasters", session_.lost_masters()},
                         {"outputChanged", session_.store().has_changed()}});
}

Json Api::view(std::size_t index, const Version& version, const Fields& fields) const {
    const Glyph& shown = version.glyph;
    const Glyph source = session_.collection().source_glyph(index);
    const double accuracy = fields.flag("preview") ? moving_accuracy : resting_accuracy;
    // It takes about as long as all the rest.
    auto error = std::async(std::launch::async, [&] { return error_view(shown, source, em(), accuracy); });
    Json json = construction_view(version, em()).add("comb", fields.flag("comb") ? comb_view(shown, em()) : Json());
    json.add("error", error.get());
    if (fields.flag("brief")) return json;  // All that a drag of points can change.
    const std::optional<SplineAddress> focus = focus_in(fields, shown);
    return json.add("glyph", identity_view(index, shown))
        .add("revision", session_.revision(index))
        .add("source", outline_view(source, em(), ghost_tolerance))
        .add("sourcePoints", control_point_count(source))
        .add("ruler", focus ? ruler_view(shown, *focus) : Json())
        .add("history", history());
}

Json Api::present_view(std::size_t index, const Fields& fields) const {
    return view(index, *session_.version(index), fields);
}

http::Response Api::describe(const Fields& /*fields*/) {
    const Collection& collection = session_.collection();
    const auto& font = collection.font();
    return reply(Json::object({{"title", font ? font->info().family + " " + font->info().style : ""},
                               {"output", session_.store().path()},
                               {"em", em()},
                               {"count", collection.size()},
                               {"guides", guides_view(collection)},
                               {"recovered", session_.recovered_count()},
                               {"warnings", session_.opening().losses()}}));
}

http::Response Api::search(const Fields& fields) {
    constexpr std::size_t max_query_bytes = 1000;
    if (fields.text("query").size() > max_query_bytes) refuse("a query may hold {} bytes at most", max_query_bytes);
    return reply(session_.collection().search(fields.text("query")));
}

http::Response Api::thumbnails(const Fields& fields) {
    const std::vector<std::size_t> indices = fields.indices("glyphs");
    if (indices.size() > max_thumbnails) refuse("ask for {} thumbnails at most", max_thumbnails);
    Json all = Json::array();
    for (const std::size_t index : indices) {
        Json thumbnail = identity_view(index, session_.collection().identity(index));
        Json outline;
        try {
            outline = outline_view(session_.version(index)->glyph, em(), thumbnail_tolerance);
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
    const auto version = session_.version(index);
    return reply(
        changed_view(apply(session_.collection(), index, *version, fields).version.glyph, version->glyph, em()));
}

/// A preview changes nothing, so each step of a drag starts from the same glyph and the last alone is an edit.
http::Response Api::edit(const Fields& fields) {
    const std::size_t index = fields.index("glyph");
    const auto before = session_.version(index);
    if (fields.index("revision") != session_.revision(index)) {
        return http::refusal(conflict, "the glyph has been changed in another window");
    }
    Edit result = apply(session_.collection(), index, *before, fields);
    const Json changed = changed_view(before->glyph, result.version.glyph, em());
    // Worked out first, so that an outline which cannot be shown is never kept.
    Json shown = view(index, result.version, fields);
    if (!fields.flag("preview")) {
        session_.commit(index, std::move(result.version), std::string(result.label));
        shown = present_view(index, fields);
    }
    return reply(shown.add("changed", changed).add("note", result.note));
}

http::Response Api::undo(const Fields& fields) {
    if (is_behind(fields, session_)) return http::refusal(conflict, edited_elsewhere);
    return reply(present_view(session_.undo(), fields));
}

http::Response Api::redo(const Fields& fields) {
    if (is_behind(fields, session_)) return http::refusal(conflict, edited_elsewhere);
    return reply(present_view(session_.redo(), fields));
}

http::Response Api::degrees(const Fields& fields) {
    const std::size_t index = fields.index("glyph");
    const auto version = session_.version(index);
    const auto basis = fit_basis(session_.collection(), index, *version);
    Json fits = Json::array();
    for (int degree = 2; degree <= max_degree; ++degree) {
        fits.push(construction_view(refit(*version, {basis, degree, tolerance_in(fields, em())}, em()), em()));
    }
    return reply(fits);
}

http::Response Api::sample(const Fields& fields) {
    return reply(sample_text_.view(session_, fields.text("text")));
}

http::Response Api::save(const Fields& fields) {
    const std::optional<std::string> objection = session_.save(fields.flag("overwrite"));
    return objection ? http::refusal(conflict, *objection) : reply(history());
}

http::Response Api::download(const Fields& fields) {
    Download file = make_download(session_, fields.text("format"), fields.index("glyph"));
    http::Response response{200, "application/octet-stream", std::move(file.bytes)};
    const std::string losses = joined(file.report.losses(), "; ");
    if (!losses.empty()) response.headers.emplace_back("Glyphspline-Warnings", percent_encoded(losses));
    return response;
}

}  // namespace glyphspline::editor
