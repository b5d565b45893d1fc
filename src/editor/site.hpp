#pragma once

#include <mutex>
#include <string>

#include "editor/api.hpp"

namespace glyphspline::editor {

/// Serves the page and a session on loopback, from its making to its destruction, to those who have the token.
class Site {
public:
    /// `port` may be 0 for any. Throws Error if it cannot be had.
    Site(Session& session, int port);
    ~Site() { api_.cancel(); }

    [[nodiscard]] std::string address() const { return address_of(token_); }

    /// An address that leads to the editor once. A browser's command line is no secret, so it gets this one.
    [[nodiscard]] std::string invitation();

private:
    [[nodiscard]] std::string address_of(const std::string& token) const;
    [[nodiscard]] bool is_own_host(const std::string& host) const;
    [[nodiscard]] bool takes_invitation(std::string_view token);
    [[nodiscard]] http::Response answer(const http::Request& request);
    [[nodiscard]] http::Response route(const http::Request& request, std::string_view name);

    Api api_;
    std::string token_;
    std::mutex mutex_;  ///< Of the invitation.
    std::string invitation_;
    int port_ = 0;
    http::Server server_;  ///< Last, so that it stops first.
};

}  // namespace glyphspline::editor
