#include "formats/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <list>
#include <optional>
#include <system_error>
#include <utility>
#include <vector>

#include "error/refuse.hpp"
#include "formats/interrupts.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"
#include "glyphspline/files.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t chunk_size = 1 << 16;
constexpr mode_t new_file_mode = 0666;  // The umask narrows it.

[[noreturn]] void fail(std::string_view action, const std::string& name) {
    const int cause = errno;
    throw Error(cause == ENOENT ? ErrorCode::not_found : ErrorCode::io,
                fmt::format("{}: cannot {}: {}", name, action, std::generic_category().message(cause)));
}

/// The descriptor that `path` stands for. To open the path anew would replace a file that the shell appends to.
std::optional<int> inherited_descriptor(std::string_view path) {
    if (path == standard_stream || path == "/dev/stdout") return STDOUT_FILENO;
    if (path == "/dev/stderr") return STDERR_FILENO;
    for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
        if (!path.starts_with(folder)) continue;
        int number = 0;
        const auto [end, error] = std::from_chars(path.begin() + folder.size(), path.end(), number);
        if (error == std::errc() && end == path.end()) return number;
    }
    return std::nullopt;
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

std::string size_text(std::size_t bytes) {
    return bytes >> 30 > 0 ? fmt::format("{} GiB", bytes >> 30) : fmt::format("{} MiB", bytes >> 20);
}

/// Fills `block`, or cuts it short where the file ends.
void read_block(const Descriptor& file, std::string& block, const std::string& name) {
    for (std::size_t filled = 0; filled < block.size();) {
        const ssize_t count = read(file.get(), block.data() + filled, block.size() - filled);
        if (count < 0 && errno != EINTR) fail("read", name);
        if (count == 0) block.resize(filled);
        if (count > 0) filled += count;
    }
}

}  // namespace

std::string input_name(const std::string& path) {
    return path == standard_stream ? "standard input" : path;
}

std::string read_file(const std::string& path, std::size_t max_bytes) {
    const std::string name = input_name(path);
    const Descriptor file(path == standard_stream ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status{};
    if (!file.is_open() || fstat(file.get(), &status) != 0) fail("read", name);

    const bool is_capped = !S_ISREG(status.st_mode) && max_bytes > max_stream_bytes;
    const std::size_t limit = is_capped ? max_stream_bytes : max_bytes;
    const auto check_size = [&](std::size_t size) {
        if (size <= limit) return;
        refuse_too_large("{}: larger than the limit of {}{}", name, size_text(limit),
                         is_capped ? " for a pipe or a device; save it to a file first" : "; split it");
    };
    check_size(status.st_size);
    // In blocks, since a string that doubles would take three times the limit before it passed it.
    std::vector<std::string> blocks;
    std::size_t total = 0;
    for (std::size_t size = status.st_size + chunk_size;; size = 16 * chunk_size) {
        read_block(file, blocks.emplace_back(size, '\0'), name);
        check_size(total += blocks.back().size());
        if (blocks.back().size() < size) break;
    }
    std::string bytes = std::move(blocks.front());
    bytes.reserve(total);
    for (std::size_t i = 1; i < blocks.size(); ++i) bytes += std::exchange(blocks[i], {});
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
    return inherited_descriptor(path) == STDOUT_FILENO;
}

void check_writable(const std::string& path) {
    if (inherited_descriptor(path)) return;
    struct stat status{};
    const bool exists = stat(path.c_str(), &status) == 0;
    if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT || path.empty()) fail("write", path);
    if (exists && !S_ISREG(status.st_mode)) return;
    const std::string target = past_links(path.substr(0, path.find_last_not_of('/') + 1));
    if (access(folder_of(target).c_str(), W_OK) != 0) fail("write", path);
}

std::string staging_name(int attempt) {
    return fmt::format(".glyphspline-{}-{}", getpid(), attempt);
}

bool Descriptor::reset(int number) {
    const bool closed = !is_open() || close(number_) == 0;
    number_ = number;
    return closed;
}

OutputFile::OutputFile(const std::string& path) : name_(path == standard_stream ? "standard output" : path) {
    check_writable(path);
    struct stat status{};
    const bool exists = stat(path.c_str(), &status) == 0;
    if (const std::optional<int> inherited = inherited_descriptor(path);
        inherited || (exists && !S_ISREG(status.st_mode))) {
        file_.reset(inherited ? dup(*inherited) : open(path.c_str(), O_WRONLY | O_CLOEXEC));
        check(file_.is_open());
        return;
    }
    target_ = past_links(path);
    if (access("/proc/self/fd", X_OK) == 0) {
        file_.reset(open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode));
    }
}

void OutputFile::write(std::string_view bytes) {
    pending_ += bytes;
    if (pending_.size() >= chunk_size && file_.is_open()) flush();
}

void OutputFile::commit_all(std::initializer_list<OutputFile*> files) {
    // A pipe may block for good, so this part can still be interrupted.
    for (OutputFile* file : files) {
        if (file->file_.is_open()) file->flush();
    }
    std::list<WriteLock> locks;
    for (const OutputFile* file : files) {
        if (!file->target_.empty()) locks.emplace_back(file->target_);
    }
    const HeldInterrupts held;
    try {
        for (OutputFile* file : files) {
            if (!file->target_.empty()) file->stage();
            file->check(file->file_.reset());
        }
        for (OutputFile* file : files) {
            if (!file->target_.empty()) file->check(rename(file->staged_.c_str(), file->target_.c_str()) == 0);
            file->staged_.clear();
        }
    } catch (...) {
        for (const OutputFile* file : files) {
            if (!file->staged_.empty()) unlink(file->staged_.c_str());
        }
        throw;
    }
}

void OutputFile::flush() {
    for (std::string_view rest = pending_; !rest.empty();) {
        const ssize_t count = ::write(file_.get(), rest.data(), rest.size());
        check(count >= 0 || errno == EINTR);
        if (count > 0) rest.remove_prefix(count);
    }
    pending_.clear();
}

void OutputFile::stage() {
    for (int attempt = 0; staged_.empty(); ++attempt) {
        std::string name = folder_of(target_) + staging_name(attempt);
        if (claim_name(file_, name)) staged_ = std::move(name);
        check(!staged_.empty() || errno == EEXIST);
    }
    copy_permissions(target_, file_);
    flush();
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
