#include "http/server.hpp"

#include <httplib.h>

namespace glyphspline::http {
namespace {

constexpr const char* loopback = "127.0.0.1";

void send(Response response, httplib::Response& to) {
    to.status = response.status;
    to.body = std::move(response.body);
    to.set_header("Content-Type", response.type);
    for (const auto& [name, value] : response.headers) to.set_header(name, value);
}

constexpr std::size_t max_header_bytes = 65'536;

/// cpp-httplib limits only the bodies that state their length, and would inflate a compressed one without limit.
std::optional<Response> refuse_framing(const httplib::Request& request) {
    std::size_t header_bytes = 0;
    for (const auto& [name, value] : request.headers) header_bytes += name.size() + value.size();
    if (header_bytes > max_header_bytes) {
        return refusal(431, "a request's headers may hold " + std::to_string(max_header_bytes) + " bytes at most");
    }
    if (request.method == "GET") return std::nullopt;
    if (request.method != "POST") return refusal(405, "only GET and POST are served");
    if (request.has_header("Transfer-Encoding") || !request.has_header("Content-Length")) {
        return refusal(411, "a request must state its Content-Length");
    }
    if (request.has_header("Content-Encoding")) return refusal(415, "a request must not be compressed");
    return std::nullopt;
}

httplib::Server::HandlerResponse screen(const httplib::Request& request, httplib::Response& response) {
    // Replies go whole and as they are: Brotli would take longer than a frame. There is no setting for either.
    auto& own = const_cast<httplib::Request&>(request);
    own.headers.erase("Accept-Encoding");
    own.ranges.clear();

    std::optional<Response> refused = refuse_framing(request);
    if (!refused) return httplib::Server::HandlerResponse::Unhandled;
    refused->headers.emplace_back("Connection", "close");  // The body is left unread.
    send(std::move(*refused), response);
    return httplib::Server::HandlerResponse::Handled;
}

/// Gives a reason to the refusals that cpp-httplib makes by itself.
void explain(const httplib::Request& request, httplib::Response& response) {
    if (!response.body.empty()) return;
    const_cast<httplib::Request&>(request).ranges.clear();
    const std::string too_large = "a request may hold " + std::to_string(max_body_bytes) + " bytes at most";
    send(refusal(response.status, response.status == 413 ? too_large : "the request is not sound HTTP"), response);
}

}  // namespace

struct Server::State {
    httplib::Server server;
    std::thread listener;
    std::atomic<bool> has_ended = false;
};

Server::Server() : state_(std::make_unique<State>()) {
    httplib::Server& server = state_->server;
    server.set_tcp_nodelay(true);
    server.set_payload_max_length(max_body_bytes);
    server.set_keep_alive_max_count(100'000);
    server.set_keep_alive_timeout(1);  // Stopping waits as long for idle connections.
    // Not the default, SO_REUSEPORT, which would let another process share the port.
    server.set_socket_options([](int socket) {
        const int on = 1;
        setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    });
    server.set_pre_routing_handler(screen);
    server.set_error_handler(httplib::Server::Handler(explain));
}

Server::~Server() {
    auto& [server, listener, has_ended] = *state_;
    if (!listener.joinable()) return;
    while (!server.is_running() && !has_ended) std::this_thread::yield();  // Until then, `stop` does nothing.
    server.stop();
    listener.join();
}

std::optional<int> Server::bind(int port) {
    if (port == 0)
        port = state_->server.bind_to_any_port(loopback);
    else if (!state_->server.bind_to_port(loopback, port))
        port = -1;
    return port > 0 ? std::optional(port) : std::nullopt;
}

void Server::start(const std::function<Response(const Request&)>& answer) {
    const auto handle = [answer](const httplib::Request& request, httplib::Response& response) {
        Request plain{request.method, request.path, request.get_header_value("Host"), {}, request.body};
        if (request.has_header("Origin")) plain.origin = request.get_header_value("Origin");
        send(answer(plain), response);
    };
    state_->server.Get(".*", handle);
    state_->server.Post(".*", handle);
    state_->listener = std::thread([this] {
        state_->server.listen_after_bind();
        state_->has_ended = true;
    });
}

}  // namespace glyphspline::http
