#pragma once

#include <string_view>

#include "editor/request.hpp"
#include "editor/sample_text.hpp"
#include "editor/session.hpp"
#include "http/server.hpp"

namespace glyphspline::editor {

/// What the page can ask of a session. Not for two threads at once.
class Api {
public:
    explicit Api(Session& session) : session_(session) {}

    /// Throws Error for a call that does not exist or cannot be carried out.
    [[nodiscard]] http::Response call(std::string_view name, const Fields& fields);

private:
    http::Response describe(const Fields& fields);
    http::Response search(const Fields& fields);
    http::Response thumbnails(const Fields& fields);
    http::Response glyph(const Fields& fields);
    http::Response reach(const Fields& fields);
    http::Response edit(const Fields& fields);
    http::Response undo(const Fields& fields);
    http::Response redo(const Fields& fields);
    http::Response degrees(const Fields& fields);
    http::Response sample(const Fields& fields);
    http::Response save(const Fields& fields);
    http::Response download(const Fields& fields);

    [[nodiscard]] double em() const { return session_.collection().em(); }
    [[nodiscard]] Json history() const;
    [[nodiscard]] Json view(std::size_t index, const Version& version, const Fields& fields) const;
    [[nodiscard]] Json present_view(std::size_t index, const Fields& fields) const;

    Session& session_;
    SampleText sample_text_;
};

}  // namespace glyphspline::editor
