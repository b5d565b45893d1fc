// The token is the first part of every path. A cookie would not do: browsers send those to every port of a host.

#include "editor/site.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>

#include "editor/messages.hpp"
#include "editor/page_files.hpp"
#include "error/refuse.hpp"
#include "formats/file.hpp"
#include "formats/text.hpp"

namespace glyphspline::editor {
namespace {

constexpr int forbidden = 403;

std::string random_token() {
    std::array<unsigned char, 16> bytes{};
    if (getentropy(bytes.data(), bytes.size()) != 0) throw Error(ErrorCode::io, "the system gives no random numbers");
    std::string token;
    for (const unsigned char byte : bytes) token += fmt::format("{:02x}", byte);
    return token;
}

/// In a time that does not tell how much of a guess was right.
bool is_secret(std::string_view guess, std::string_view secret) {
    if (guess.size() != secret.size() || secret.empty()) return false;
    unsigned difference = 0;
    for (std::size_t i = 0; i < secret.size(); ++i) difference |= unsigned(guess[i] ^ secret[i]);
    return difference == 0;
}

std::string media_type(std::string_view file) {
    const std::string extension = extension_of(file);
    if (extension == "svg") return "image/svg+xml";
    return fmt::format("text/{}; charset=utf-8", extension == "js" ? "javascript" : extension);
}

int status_of(ErrorCode code) {
    if (code == ErrorCode::io) return 507;
    if (code == ErrorCode::not_found) return 404;
    return code == ErrorCode::bad_input ? 400 : 422;
}

http::Response hardened(http::Response response) {
    response.headers.insert(response.headers.end(),
                            {{"Content-Security-Policy",
                              "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
                              "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
                             {"X-Content-Type-Options", "nosniff"},
                             {"Referrer-Policy", "same-origin"},
                             {"Cross-Origin-Resource-Policy", "same-origin"},
                             {"Cache-Control", "no-store"}});
    return response;
}

}  // namespace

Site::Site(Session& session, int port) : api_(session), token_(random_token()) {
    const std::optional<int> bound = server_.bind(port);
    if (!bound)
        throw Error(ErrorCode::io, fmt::format("port {} is in use or not allowed; choose another with --port", port));
    port_ = *bound;
    server_.start([this](const http::Request& request) { return hardened(answer(request)); });
}

std::string Site::address_of(const std::string& token) const {
    return fmt::format("http://127.0.0.1:{}/{}/", port_, token);
}

std::string Site::invitation() {
    const std::scoped_lock lock(mutex_);
    invitation_ = random_token();
    return address_of(invitation_);
}

bool Site::is_own_host(const std::string& host) const {
    const std::string port = port_ == 80 ? "" : fmt::format(":{}", port_);  // Browsers leave out HTTP's default.
    return host == "127.0.0.1" + port || host == "localhost" + port;
}

bool Site::takes_invitation(std::string_view token) {
    const std::scoped_lock lock(mutex_);
    const bool is_invited = is_secret(token, invitation_);
    if (is_invited) invitation_.clear();
    return is_invited;
}

http::Response Site::answer(const http::Request& request) {
    if (!is_own_host(request.host)) return http::refusal(forbidden, "the Host is not this editor's");
    if (request.origin && *request.origin != "http://" + request.host) {
        return http::refusal(forbidden, "the Origin is not this editor's");
    }
    std::string_view path = request.path;
    if (path.starts_with('/')) path.remove_prefix(1);
    const std::size_t slash = path.find('/');
    const std::string_view token = path.substr(0, slash);

    const bool is_invited = takes_invitation(token);
    if (!is_invited && !is_secret(token, token_)) {
        return http::refusal(forbidden, "the token is missing or wrong: open the address that the editor printed");
    }
    if (is_invited || slash == std::string_view::npos) return {303, "text/plain", "", {{"Location", address()}}};
    try {
        return route(request, path.substr(slash + 1));
    } catch (const Error& error) {
        return http::refusal(status_of(error.code()), without_advice(error.what()));
    } catch (const std::exception& error) {
        return http::refusal(500, error.what());
    }
}

http::Response Site::route(const http::Request& request, std::string_view name) {
    constexpr std::string_view api_prefix = "api/";
    const bool is_call = name.starts_with(api_prefix);
    if (request.method != (is_call ? "POST" : "GET")) return http::refusal(405, "calls take POST, and files GET");
    if (is_call) return api_.call(name.substr(api_prefix.size()), Fields(request.body));
    for (const PageFile& file : page_files()) {
        if (file.name == (name.empty() ? "index.html" : name))
            return {200, media_type(file.name), std::string(file.content)};
    }
    return http::refusal(404, "there is no file " + excerpt(name));
}

}  // namespace glyphspline::editor
