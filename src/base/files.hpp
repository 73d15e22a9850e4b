#pragma once

#include "base/handles.hpp"
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace joybridge {

/// Says why a write failed with this errno, and what to do.
Error cannot_write(const std::string& path, int code);

/// Waits until no other program has the folder locked, and locks it for as long as the result lives. The lock is on
/// a folder, because saving puts a new file in the place of the old one.
Fd lock_folder(const std::string& folder, const std::function<void()>& before_waiting = {});
/// The same with an empty file, which is made if it is not there.
Fd lock_file(const std::string& path);

/// The whole file. Throws Error if it cannot be read, or has more than `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);
/// At most `length` bytes. Throws Error.
std::string read_start(const std::string& path, std::size_t length);

/// Leaves either the old content or the new, even if the power fails. Keeps mode, owner and any symbolic link.
/// Throws Error.
void replace_file(const std::string& path, std::string_view content);

/// The same for root in a folder that the service owns: a link there is replaced, and not followed.
void replace_entry(const std::string& path, std::string_view content);

/// Writes a new file that has the mode and owner of `original`. Throws Error.
void write_like(const std::string& original, const std::string& path, std::string_view content);

/// For the system's own small files. Empty if it cannot be read in full.
std::string read_if_possible(const std::string& path);
/// The paths of a folder's entries, in order. None if it cannot be read.
std::vector<std::string> files_in(const std::string& folder);
/// The last part of a path.
std::string name_in(const std::string& path);

/// Where the path leads if it is a symbolic link, whether or not a file is there. Otherwise the path itself.
std::string behind_links(const std::string& path);

bool path_exists(const std::string& path);
bool is_plain_file(const std::string& path);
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
