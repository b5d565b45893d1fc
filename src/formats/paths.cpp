#include "formats/paths.hpp"

#include <filesystem>

#include "formats/file.hpp"

namespace glyphspline {
namespace {

namespace fs = std::filesystem;

/// Past any links, since ".." leads on from where a folder really is.
fs::path resolved(const fs::path& path) {
    std::error_code failed;
    const fs::path real = fs::weakly_canonical(fs::absolute(path, failed), failed);
    return failed ? path : real;
}

bool needs_no_change(const std::string& file) {
    return file.empty() || file.starts_with('/');
}

}  // namespace

PathKind path_kind(const std::string& path) {
    if (names_standard_output(path) || path == "/dev/stdin") return PathKind::other;
    std::error_code failed;
    const fs::file_type type = fs::status(path, failed).type();
    if (type == fs::file_type::not_found) return PathKind::missing;
    return type == fs::file_type::regular ? PathKind::regular : PathKind::other;
}

std::string folder_of(const std::string& path) {
    const std::size_t slash = path.rfind('/');
    return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

std::string past_links(std::string path) {
    constexpr int max_links = 40;  // The kernel's own limit.
    for (int hop = 0; hop < max_links; ++hop) {
        std::error_code no_link;
        const fs::path target = fs::read_symlink(path, no_link);
        if (no_link) break;
        path = (target.is_absolute() ? "" : folder_of(path)) + target.string();
    }
    return path;
}

std::string real_path(const std::string& path) {
    const fs::path real = resolved(past_links(path));
    return real.has_filename() ? real : real.parent_path();
}

bool is_same_file(const std::string& first, const std::string& second) {
    std::error_code failed;
    return fs::equivalent(first, second, failed);
}

std::string from_document(const std::string& file, const std::string& document_path) {
    if (needs_no_change(file) || path_kind(document_path) == PathKind::other) return file;
    return resolved(resolved(document_path).parent_path() / file).lexically_proximate(resolved("."));
}

std::string for_document(const std::string& file, const std::string& document_path) {
    if (needs_no_change(file)) return file;
    if (path_kind(document_path) == PathKind::other) return resolved(file);
    return resolved(file).lexically_proximate(resolved(document_path).parent_path());
}

}  // namespace glyphspline
