#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace joybridge {

/// Reads at most `limit` + 1 bytes, so that the caller can tell that a file is too large. Throws Error.
std::string read_file(const std::string& path, std::size_t limit);

/// Leaves either the old content or the new, even if the power fails. Keeps mode and owner. Throws Error.
void replace_file(const std::string& path, std::string_view content);

bool path_exists(const std::string& path);
bool same_file(const std::string& one, const std::string& other);
std::string absolute_path(const std::string& path);
void make_folders(const std::string& path);
std::string folder_of(const std::string& path);
/// `path`, or if that is taken `path.2`, `path.3` and so on.
std::string unused_path(const std::string& path);

} // namespace joybridge
