#include "formats/folder.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <vector>

#include "formats/file.hpp"
#include "formats/interrupts.hpp"
#include "formats/limits.hpp"
#include "formats/paths.hpp"
#include "formats/reading.hpp"

namespace glyphspline {
namespace {

namespace fs = std::filesystem;

void check(bool succeeded) {
    if (!succeeded) throw std::system_error(errno, std::generic_category());
}

/// A name that must stay inside `folder`.
fs::path path_within(const fs::path& folder, const fs::path& name) {
    fs::path path = folder;
    for (const fs::path& part : name) {
        path /= part;
        std::error_code ignored;
        if (name.is_absolute() || part == ".." || (name.has_parent_path() && fs::is_symlink(path, ignored))) {
            refuse_input("{} is a link, or leads out of the folder; put the file itself there", name.string());
        }
    }
    return path;
}

std::optional<std::string> read_within(const std::string& folder, const std::string& name) {
    const fs::path path = path_within(folder, name);
    std::error_code ignored;
    const fs::file_type type = fs::status(path, ignored).type();
    if (type == fs::file_type::not_found) return std::nullopt;
    if (type != fs::file_type::regular) refuse_input("{} is not a file that can be read", name);
    return read_file(path, max_text_file_bytes);
}

/// Files are shared with the original where the file system can do that, so they must never be written in place.
void copy_tree(const fs::path& from, const fs::path& to) {
    for (const fs::directory_entry& entry : fs::directory_iterator(from)) {
        const fs::path copy = to / entry.path().filename();
        if (entry.is_symlink()) {
            fs::copy_symlink(entry, copy);
        } else if (entry.is_directory()) {
            fs::create_directory(copy, entry);
            copy_tree(entry, copy);
        } else if (link(entry.path().c_str(), copy.c_str()) != 0) {
            fs::copy_file(entry, copy);
        }
    }
}

void put(const fs::path& path, std::string_view bytes) {
    fs::create_directories(path.parent_path());
    const fs::file_status old = fs::symlink_status(path);
    fs::remove(path);
    std::FILE* file = std::fopen(path.c_str(), "wbx");
    check(file != nullptr);
    const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
    check(std::fclose(file) == 0 && written);
    if (fs::is_regular_file(old)) fs::permissions(path, old.permissions());
}

/// Afterwards `staged` is the old folder, or nothing.
void swap_in(const fs::path& staged, const fs::path& target) {
    if (!fs::exists(target)) return fs::rename(staged, target);
    fs::permissions(staged, fs::status(target).permissions());
    if (renameat2(AT_FDCWD, staged.c_str(), AT_FDCWD, target.c_str(), RENAME_EXCHANGE) == 0) return;
    // Some file systems cannot exchange two names, and need three steps.
    const fs::path aside = staged.string() + "-old";
    fs::rename(target, aside);
    std::error_code failed;
    fs::rename(staged, target, failed);
    fs::rename(aside, failed ? target : staged);
    if (failed) throw std::system_error(failed);
}

void update(const fs::path& target, const Files& files) {
    if (fs::exists(target)) check(access(target.c_str(), W_OK) == 0);
    const HeldInterrupts held;
    fs::path staged;
    for (int attempt = 0; staged.empty() || !fs::create_directory(staged); ++attempt) {
        staged = target.parent_path() / staging_name(attempt);
    }
    std::error_code ignored;
    try {
        if (fs::exists(target)) copy_tree(target, staged);
        for (const auto& [name, bytes] : files) put(path_within(staged, name), bytes);
        swap_in(staged, target);
    } catch (...) {
        fs::remove_all(staged, ignored);
        throw;
    }
    fs::remove_all(staged, ignored);
}

}  // namespace

bool is_folder(const std::string& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool is_occupied(const std::string& path) {
    std::error_code ignored;
    return fs::exists(path, ignored) && !(is_folder(path) && fs::is_empty(path, ignored));
}

FileSource files_in(std::string folder) {
    return [folder = std::move(folder)](const std::string& name) { return read_within(folder, name); };
}

FileSource files_in(const Files& files) {
    return [&files](const std::string& name) {
        const auto found = files.find(name);
        return found == files.end() ? std::nullopt : std::optional(found->second);
    };
}

Files read_folder(const std::string& folder, std::vector<std::string>& skipped) {
    Files files;
    try {
        for (fs::recursive_directory_iterator entry(folder); entry != fs::recursive_directory_iterator(); ++entry) {
            const std::string name = entry->path().lexically_relative(folder);
            const bool is_plain = !entry->is_symlink();
            if (entry->is_directory() && is_plain && !entry->path().filename().string().starts_with('.')) continue;
            entry.disable_recursion_pending();
            // Masters often share their features through a link. Any other could bring in a file that is not the UFO's.
            if (entry->is_regular_file() &&
                (is_plain || name == "features.fea" || (entry.depth() == 0 && name.ends_with(".plist")))) {
                files[name] = read_file(entry->path());
            } else {
                skipped.push_back(name);
            }
        }
    } catch (const std::system_error& error) {
        throw Error(ErrorCode::io, folder + ": cannot read: " + error.code().message());
    }
    std::ranges::sort(skipped);
    return files;
}

void write_making_folders(const std::string& path, std::string_view bytes) {
    const fs::path folder = fs::path(path).parent_path();
    if (folder.empty() || is_folder(folder)) return write_file(path, bytes);
    const HeldInterrupts held;
    std::error_code failed;
    std::vector<fs::path> missing;
    for (fs::path above = folder; above.has_filename() && !fs::exists(fs::symlink_status(above, failed));
         above = above.parent_path()) {
        missing.push_back(above);
    }
    try {
        fs::create_directories(folder, failed);
        if (failed) throw Error(ErrorCode::io, folder.string() + ": cannot make the folder: " + failed.message());
        write_file(path, bytes);
    } catch (...) {
        for (const fs::path& made : missing) rmdir(made.c_str());
        throw;
    }
}

void update_folder(const std::string& path, const Files& files) {
    try {
        update(real_path(path), files);
    } catch (const std::system_error& error) {
        throw Error(ErrorCode::io, "cannot write: " + error.code().message());
    }
}

}  // namespace glyphspline
