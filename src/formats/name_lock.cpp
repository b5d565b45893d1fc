// Locks on names. A file's own lock would not do, since writing renames a new file over it and the first write finds
// none; a lock file would outlive a killed process. So each name has a range of bytes in its folder, chosen by a hash,
// and the kernel keeps open file description locks (fcntl(2)) on that. A folder takes only shared locks, so a claimant
// sets its own and then looks for another's, as in Dekker's algorithm.

#include "formats/name_lock.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <chrono>
#include <map>
#include <mutex>
#include <random>
#include <thread>

#include "formats/checksum.hpp"
#include "formats/folder.hpp"
#include "formats/paths.hpp"
#include "glyphspline/files.hpp"

namespace glyphspline {
namespace {

/// The length of a lock is its process's id, which has no more bits than this.
constexpr int process_bits = 22;
constexpr off_t range_length = off_t{1} << process_bits;

/// The names that this process is writing, each with the thread that may lock it again.
class Writers {
public:
    [[nodiscard]] bool has_this_thread(const std::string& path) {
        const std::scoped_lock lock(mutex_);
        const auto found = threads_.find(path);
        return found != threads_.end() && found->second == std::this_thread::get_id();
    }
    void add(const std::string& path) {
        const std::scoped_lock lock(mutex_);
        threads_[path] = std::this_thread::get_id();
    }
    void remove(const std::string& path) {
        const std::scoped_lock lock(mutex_);
        threads_.erase(path);
    }

private:
    std::mutex mutex_;
    std::map<std::string, std::thread::id> threads_;
};

Writers writers;

}  // namespace

NameClaim::NameClaim(const std::string& path, Purpose purpose) : path_(real_path(path)) {
    const std::size_t name_start = path_.rfind('/') + 1;
    folder_.reset(open(path_.substr(0, name_start).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    const std::uint64_t hash = fnv1a(char(purpose) + path_.substr(name_start));
    range_start_ = off_t(hash % (std::uint64_t{1} << (62 - process_bits))) * range_length;
}

std::optional<pid_t> NameClaim::try_take() {
    using Range = struct flock;
    Range own{.l_type = F_RDLCK, .l_whence = SEEK_SET, .l_start = range_start_, .l_len = getpid()};
    Range other{.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = range_start_, .l_len = range_length};
    const bool has_locks =
        fcntl(folder_.get(), F_OFD_SETLK, &own) == 0 && fcntl(folder_.get(), F_OFD_GETLK, &other) == 0;
    if (!has_locks || other.l_type == F_UNLCK) return std::nullopt;
    own.l_type = F_UNLCK;
    fcntl(folder_.get(), F_OFD_SETLK, &own);
    return pid_t(other.l_len);
}

struct WriteLock::Claim : NameClaim {
    using NameClaim::NameClaim;
};

WriteLock::WriteLock(const std::string& path, const std::function<void()>& while_waiting) {
    if (names_standard_output(path) || (path_kind(path) == PathKind::other && !is_folder(path))) return;
    auto claim = std::make_unique<Claim>(path, NameClaim::Purpose::writing);
    if (writers.has_this_thread(claim->path())) return;
    // Pauses of random lengths part two that keep trying at once.
    std::minstd_rand random(std::chrono::steady_clock::now().time_since_epoch().count() + gettid());
    while (claim->try_take()) {
        if (while_waiting) while_waiting();
        std::this_thread::sleep_for(std::chrono::microseconds(std::uniform_int_distribution(1'000, 20'000)(random)));
    }
    writers.add(claim->path());
    claim_ = std::move(claim);
}

WriteLock::~WriteLock() {
    if (claim_) writers.remove(claim_->path());
}

}  // namespace glyphspline
