#pragma once

#include <mutex>
#include <string_view>

#include "editor/request.hpp"
#include "editor/sample_text.hpp"
#include "editor/session.hpp"
#include "http/server.hpp"

namespace glyphspline::editor {

/// What the page can ask of a session. Calls from several threads take turns, but for "progress" and "cancel".
class Api {
public:
    explicit Api(Session& session) : session_(session) {}

    /// Throws Error for a call that does not exist or cannot be carried out.
    [[nodiscard]] http::Response call(std::string_view name, const Fields& fields);

    /// Gives up the call that is under way, if it is long and changes nothing until its end.
    void cancel() { progress_.cancel(); }

private:
    http::Response describe(const Fields& fields);
    http::Response search(const Fields& fields);
    http::Response thumbnails(const Fields& fields);
    http::Response glyph(const Fields& fields);
    http::Response reach(const Fields& fields);
    http::Response edit(const Fields& fields);
    http::Response copy(const Fields& fields);
    http::Response add_glyph(const Fields& fields);
    http::Response edit_font(const Fields& fields);
    http::Response undo(const Fields& fields);
    http::Response redo(const Fields& fields);
    http::Response degrees(const Fields& fields);
    http::Response sample(const Fields& fields);
    http::Response save(const Fields& fields);
    http::Response download(const Fields& fields);

    [[nodiscard]] double em() const { return session_.collection().em(); }
    [[nodiscard]] Location location(const Fields& fields) const;
    [[nodiscard]] Json present_view(std::size_t index, const Fields& fields) const;
    [[nodiscard]] Json view_after(std::optional<std::size_t> subject, const Fields& fields) const;

    std::mutex mutex_;
    Progress progress_;
    Session& session_;
    SampleText sample_text_;
    Glyph clipboard_;
};

}  // namespace glyphspline::editor
