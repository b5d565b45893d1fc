// The address holds the editor's secret token, so it is kept in a nameless file in memory. Another editor finds that
// among the open files of the claim's process, which the kernel shows only to their owner.

#include "editor/editor_claim.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <filesystem>

#include "error/refuse.hpp"

namespace glyphspline::editor {
namespace {

constexpr const char* address_file = "glyphspline-address";

/// Empty if it cannot be had.
std::string address_of(pid_t process) {
    namespace fs = std::filesystem;
    constexpr std::size_t longest_address = 100;
    std::error_code failed;
    for (fs::directory_iterator file(fmt::format("/proc/{}/fd", process), failed), end; file != end;
         file.increment(failed)) {
        const std::string target = fs::read_symlink(*file, failed);
        if (target.starts_with(fmt::format("/memfd:{}", address_file)))
            return read_start(file->path(), longest_address);
    }
    return "";
}

}  // namespace

EditorClaim::EditorClaim(const std::string& path) : claim_(path, NameClaim::Purpose::editing) {
    const std::optional<pid_t> other = claim_.try_take();
    if (!other) return;
    const std::string address = address_of(*other);
    throw Error(ErrorCode::io,
                fmt::format("{} is open in another editor{} (process {}); use or stop that one, or name another output",
                            path, address.empty() ? "" : " at " + address, *other));
}

void EditorClaim::publish(const std::string& address) {
    address_.reset(memfd_create(address_file, MFD_CLOEXEC));
    // If it fails, they are still told the process.
    [[maybe_unused]] const ssize_t written = write(address_.get(), address.data(), address.size());
}

}  // namespace glyphspline::editor
