#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace joybridge {

/// Reads at most `limit` + 1 bytes, so that the caller can tell that a file is too large. Throws Error.
std::string read_file(const std::string& path, std::size_t limit);

/// Leaves either the old content or the new, even if the power fails. Keeps mode and owner. Throws Error.
void replace_file(const std::string& path, std::string_view content);

/// The same for root in a folder that the service owns: a link there is replaced, and not followed.
void replace_entry(const std::string& path, std::string_view content);

/// Writes a new file that has the mode and owner of `original`. Throws Error.
void write_like(const std::string& original, const std::string& path, std::string_view content);

/// For the system's own small files. Empty if it cannot be read.
std::string read_if_possible(const std::string& path);
/// The paths of a folder's entries, in order. None if it cannot be read.
std::vector<std::string> files_in(const std::string& folder);
/// The last part of a path.
std::string name_in(const std::string& path);

bool path_exists(const std::string& path);
bool same_file(const std::string& one, const std::string& other);
std::string absolute_path(const std::string& path);
void make_folders(const std::string& path);
/// Both throw Error.
void move_file(const std::string& from, const std::string& to);
void remove_file(const std::string& path);
std::string folder_of(const std::string& path);
/// `path`, or if that is taken `path.2`, `path.3` and so on.
std::string unused_path(const std::string& path);

} // namespace joybridge
