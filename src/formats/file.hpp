#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace glyphspline {

/// As a path: standard input or standard output.
inline constexpr std::string_view standard_stream = "-";

/// The most that is read from one file, and from one pipe or device, which may never end.
inline constexpr std::size_t max_input_bytes = std::size_t{2} << 30;
inline constexpr std::size_t max_stream_bytes = std::size_t{512} << 20;

/// `path`, or "standard input" for "-".
[[nodiscard]] std::string input_name(const std::string& path);

/// All the bytes of a file, or of standard input for "-". Throws Error with the path and the cause.
[[nodiscard]] std::string read_file(const std::string& path, std::size_t max_bytes = max_input_bytes);

/// No more than the first `size` bytes of a file; none if it cannot be read.
[[nodiscard]] std::string read_start(const std::string& path, std::size_t size);

/// The extension of `path` in lower case, without its dot; empty if it has none.
[[nodiscard]] std::string extension_of(std::string_view path);

[[nodiscard]] bool names_standard_output(std::string_view path);

/// Throws Error where an OutputFile would for want of a folder or of permission, but touches nothing.
void check_writable(const std::string& path);

/// A hidden name for what is written beside its target.
[[nodiscard]] std::string staging_name(int attempt);

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { reset(); }

    [[nodiscard]] int get() const { return number_; }
    [[nodiscard]] bool is_open() const { return number_ >= 0; }

    /// Takes another in place of this one. False if closing this one failed.
    bool reset(int number = -1);

private:
    int number_;
};

/// A file that appears whole or not at all. Until `commit`, a failure or an interrupt leaves the old file as it was
/// and nothing beside it. A symbolic link is followed, and an old file's permissions are kept.
/// It waits for any WriteLock on the file. Devices, pipes and "-" are written directly. Every call throws Error with
/// the path and the cause.
class OutputFile {
public:
    explicit OutputFile(const std::string& path);

    void write(std::string_view bytes);
    void commit() { commit_all({this}); }

    /// No file takes its place until all are written.
    static void commit_all(std::initializer_list<OutputFile*> files);

private:
    void flush();
    void stage();
    void check(bool succeeded) const;

    std::string name_;    ///< For messages.
    std::string target_;  ///< Past any links. Empty when writing directly.
    std::string staged_;  ///< Beside the target, while it is committed.
    std::string pending_;
    Descriptor file_;  ///< Not open where the file system has no nameless files: then all stays pending.
};

/// Writes `bytes` as one OutputFile.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace glyphspline
