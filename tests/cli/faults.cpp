// Preloaded into the program by test_outputs.py, to bring about what a test cannot time or mount.
//   FAULT_PLAIN   the file system has no nameless files, no hard links and no exchange of names, like FAT
//   FAULT_SIGNAL  this signal arrives halfway through the first write into the folder FAULT_FOLDER

#undef _FORTIFY_SOURCE  // It would define `open` itself.

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <utility>

namespace {

template <class Function>
Function* original(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

bool fails_with(int cause) {
    if (!std::getenv("FAULT_PLAIN")) return false;
    errno = cause;
    return true;
}

/// The signal that a write to this file is to meet, or 0.
int due_signal(int file) {
    static bool is_sent = false;
    const char* signal = std::getenv("FAULT_SIGNAL");
    const char* folder = std::getenv("FAULT_FOLDER");
    if (!signal || !folder) return 0;
    std::error_code ignored;
    const std::string path = std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(file), ignored);
    return path.starts_with(folder) && !std::exchange(is_sent, true) ? std::stoi(signal) : 0;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's names are reserved ones.
extern "C" {

int open(const char* path, int flags, ...) {
    const bool is_nameless = (flags & O_TMPFILE) == O_TMPFILE;
    std::va_list rest;
    va_start(rest, flags);
    const mode_t mode = is_nameless || (flags & O_CREAT) ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return is_nameless && fails_with(EOPNOTSUPP) ? -1 : openat(AT_FDCWD, path, flags, mode);
}

int link(const char* from, const char* to) noexcept {
    return fails_with(EPERM) ? -1 : linkat(AT_FDCWD, from, AT_FDCWD, to, 0);
}

int renameat2(int from_folder, const char* from, int to_folder, const char* to, unsigned flags) noexcept {
    if (fails_with(EINVAL)) return -1;
    return original<int(int, const char*, int, const char*, unsigned)>("renameat2")(from_folder, from, to_folder, to,
                                                                                    flags);
}

ssize_t write(int file, const void* bytes, std::size_t size) {
    const int signal = due_signal(file);
    const ssize_t count =
        original<ssize_t(int, const void*, std::size_t)>("write")(file, bytes, signal ? size / 2 : size);
    if (signal) kill(getpid(), signal);
    return count;
}

std::size_t fwrite(const void* items, std::size_t size, std::size_t count, std::FILE* file) {
    if (const int signal = due_signal(fileno(file))) kill(getpid(), signal);
    return original<std::size_t(const void*, std::size_t, std::size_t, std::FILE*)>("fwrite")(items, size, count, file);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
