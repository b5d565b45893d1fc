#include "formats/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <system_error>

#include "formats/interrupts.hpp"
#include "formats/text.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t chunk_size = 1 << 16;
constexpr mode_t new_file_mode = 0666;  // The umask narrows it.
constexpr int max_links = 40;           // The kernel's own limit.

[[noreturn]] void fail(std::string_view action, const std::string& name) {
    const int cause = errno;
    throw Error(cause == ENOENT ? ErrorCode::not_found : ErrorCode::io,
                fmt::format("{}: cannot {}: {}", name, action, std::generic_category().message(cause)));
}

/// With its last slash, ready for a name to follow.
std::string folder_of(const std::string& path) {
    const std::size_t slash = path.rfind('/');
    return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

/// Where `path` leads, even if nothing is there yet.
std::string past_links(std::string path) {
    std::array<char, PATH_MAX> buffer;
    for (int hop = 0; hop < max_links; ++hop) {
        const ssize_t length = readlink(path.c_str(), buffer.data(), buffer.size());
        if (length <= 0) break;
        path = (buffer[0] == '/' ? "" : folder_of(path)) + std::string(buffer.data(), length);
    }
    return path;
}

/// Gives `file` a name that nothing has yet, creating the file if it is not open.
bool claim_name(Descriptor& file, const std::string& name) {
    if (file.is_open()) {
        const std::string nameless = fmt::format("/proc/self/fd/{}", file.get());
        return linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
    }
    file.reset(open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_mode));
    return file.is_open();
}

void copy_permissions(const std::string& from, const Descriptor& to) {
    struct stat old{};
    if (stat(from.c_str(), &old) != 0) return;
    // Only root may give a file away, and some file systems have no permissions: neither is worth a failure.
    [[maybe_unused]] const int owned = fchown(to.get(), geteuid() == 0 ? old.st_uid : uid_t(-1), old.st_gid);
    fchmod(to.get(), old.st_mode & ALLPERMS);
}

}  // namespace

std::string read_file(const std::string& path) {
    const bool is_stream = path == standard_stream;
    const std::string name = is_stream ? "standard input" : path;
    const Descriptor file(is_stream ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status{};
    if (!file.is_open() || fstat(file.get(), &status) != 0) fail("read", name);

    const auto check_size = [&](std::size_t size) {
        if (size <= max_input_bytes) return;
        throw Error(ErrorCode::too_large,
                    fmt::format("{}: larger than the limit of {} GiB", name, max_input_bytes >> 30));
    };
    check_size(status.st_size);
    std::string bytes;
    bytes.reserve(status.st_size);
    std::array<char, chunk_size> chunk;
    while (const ssize_t count = read(file.get(), chunk.data(), chunk.size())) {
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) fail("read", name);
        check_size(bytes.size() + count);
        bytes.append(chunk.data(), count);
    }
    return bytes;
}

std::string read_start(const std::string& path, std::size_t size) {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    std::string bytes(size, '\0');
    bytes.resize(std::max<ssize_t>(read(file.get(), bytes.data(), size), 0));
    return bytes;
}

std::string extension_of(std::string_view path) {
    const std::size_t dot = path.find_last_of("./");
    return dot == std::string_view::npos || path[dot] == '/' ? "" : lower_case(path.substr(dot + 1));
}

bool names_standard_output(std::string_view path) {
    return path == standard_stream || path == "/dev/stdout";
}

bool Descriptor::reset(int number) {
    const bool closed = !is_open() || close(number_) == 0;
    number_ = number;
    return closed;
}

OutputFile::OutputFile(const std::string& path) : name_(path == standard_stream ? "standard output" : path) {
    struct stat status{};
    const bool exists = stat(path.c_str(), &status) == 0;
    if (names_standard_output(path) || (exists && !S_ISREG(status.st_mode))) {
        file_.reset(names_standard_output(path) ? dup(STDOUT_FILENO) : open(path.c_str(), O_WRONLY | O_CLOEXEC));
        check(file_.is_open());
        return;
    }
    check(exists ? access(path.c_str(), W_OK) == 0 : errno == ENOENT && !path.empty());
    target_ = past_links(path);
    const std::string folder = folder_of(target_);
    check(access(folder.c_str(), W_OK) == 0);
    if (access("/proc/self/fd", X_OK) == 0) {
        file_.reset(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode));
    }
}

void OutputFile::write(std::string_view bytes) {
    pending_ += bytes;
    if (pending_.size() >= chunk_size && file_.is_open()) flush();
}

void OutputFile::commit() {
    if (file_.is_open()) flush();
    if (!target_.empty()) replace_target();
    check(file_.reset());
}

void OutputFile::flush() {
    for (std::string_view rest = pending_; !rest.empty();) {
        const ssize_t count = ::write(file_.get(), rest.data(), rest.size());
        check(count >= 0 || errno == EINTR);
        if (count > 0) rest.remove_prefix(count);
    }
    pending_.clear();
}

void OutputFile::replace_target() {
    const HeldInterrupts held;
    std::string temporary;
    for (int attempt = 0;; ++attempt) {
        temporary = fmt::format("{}.glyphspline-{}-{}", folder_of(target_), getpid(), attempt);
        if (claim_name(file_, temporary)) break;
        check(errno == EEXIST);
    }
    try {
        copy_permissions(target_, file_);
        flush();
        check(file_.reset());
        check(rename(temporary.c_str(), target_.c_str()) == 0);
    } catch (...) {
        unlink(temporary.c_str());
        throw;
    }
}

void OutputFile::check(bool succeeded) const {
    if (!succeeded) fail("write", name_);
}

void write_file(const std::string& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace glyphspline
