#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glyphspline {

/// Bytes by their path within a folder.
using Files = std::map<std::string, std::string>;

/// Gives the bytes of a folder's file, such as "glyphs/a.glif", or nothing if it has none of that name.
using FileSource = std::function<std::optional<std::string>(const std::string& name)>;

[[nodiscard]] bool is_folder(const std::string& path);

/// Whether anything but an empty folder is there.
[[nodiscard]] bool is_occupied(const std::string& path);

/// It throws Error for what is not a plain file, and for a file of a subfolder that is reached through a link.
[[nodiscard]] FileSource files_in(std::string folder);

/// It refers to `files`.
[[nodiscard]] FileSource files_in(const Files& files);

/// All the files of a UFO. `skipped` gets the names of hidden folders, and of links to what is not one of its lists.
[[nodiscard]] Files read_folder(const std::string& folder, std::vector<std::string>& skipped);

/// `write_file`, into folders that are made if need be, and removed again if it fails.
void write_making_folders(const std::string& path, std::string_view bytes);

/// Adds or replaces `files` and keeps all else, in a copy of the folder that then takes its place in one step.
/// A failure or an interrupt leaves the old folder as it was, and nothing beside it. The caller holds its WriteLock.
void update_folder(const std::string& path, const Files& files);

}  // namespace glyphspline
