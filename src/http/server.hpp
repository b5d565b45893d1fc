#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// HTTP on loopback. This is all that the program knows of cpp-httplib.

namespace glyphspline::http {

/// Room for a selection of 100,000 points.
inline constexpr std::size_t max_body_bytes = std::size_t{1} << 20;

struct Request {
    std::string method;
    std::string path;
    std::string host;
    std::optional<std::string> origin;
    std::string body;
};

struct Response {
    int status = 200;
    std::string type;
    std::string body;
    std::vector<std::pair<std::string, std::string>> headers;
};

/// A refusal, with its reason as plain text.
inline Response refusal(int status, const std::string& reason) {
    return {status, "text/plain; charset=utf-8", reason + "\n"};
}

class Server {
public:
    Server();
    ~Server();

    /// Takes that port of 127.0.0.1, or any that is free for 0. Gives the port, or nothing if it cannot be had.
    std::optional<int> bind(int port);

    /// Answers requests on threads of its own until it is destroyed, which waits for those under way.
    void start(const std::function<Response(const Request&)>& answer);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace glyphspline::http
