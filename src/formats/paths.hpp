#pragma once

#include <string>

namespace glyphspline {

enum class PathKind {
    missing,  ///< Nothing is there.
    regular,
    other,  ///< Standard input, a pipe, a device, a folder, or something that cannot be reached.
};

[[nodiscard]] PathKind path_kind(const std::string& path);

/// With its last slash, ready for a name to follow.
[[nodiscard]] std::string folder_of(const std::string& path);

/// Where `path` leads if it is a link, even if nothing is there yet.
[[nodiscard]] std::string past_links(std::string path);

/// Absolute, past all links, and with no slash at its end.
[[nodiscard]] std::string real_path(const std::string& path);

/// Whether both paths lead to one file that exists.
[[nodiscard]] bool is_same_file(const std::string& first, const std::string& second);

/// `file` as the document at `document_path` names it, as a path from the current folder. An absolute one stays so.
[[nodiscard]] std::string from_document(const std::string& file, const std::string& document_path);

/// The reverse. A document that goes to a pipe may end up anywhere, so it gets an absolute path.
[[nodiscard]] std::string for_document(const std::string& file, const std::string& document_path);

}  // namespace glyphspline
