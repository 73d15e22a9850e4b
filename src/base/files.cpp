#include "base/files.hpp"

#include "base/handles.hpp"
#include "base/system.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <sys/file.h>

namespace joybridge {
namespace {

bool write_all(int fd, std::string_view content) {
    while (!content.empty()) {
        const ssize_t written = write(fd, content.data(), content.size());
        if (written < 0)
            return false;
        content.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

/// FAT and exFAT have no modes and no owners. On a file of our own, nothing else gives these errors.
bool worked_or_is_unknown_here(int result) {
    return result == 0 || errno == EPERM || errno == ENOSYS || errno == EOPNOTSUPP;
}

/// The new file takes the mode and owner of `old`, if there is one.
void swap_in(const std::string& path, std::string_view content, const struct stat* old) {
    std::string draft = path + ".XXXXXX";
    const Fd file(mkostemp(draft.data(), O_CLOEXEC));
    if (!file)
        throw cannot_write(path, errno);

    const bool give_back = old != nullptr && geteuid() == 0;
    if ((give_back && !worked_or_is_unknown_here(fchown(file.get(), old->st_uid, old->st_gid))) ||
        !worked_or_is_unknown_here(fchmod(file.get(), old != nullptr ? old->st_mode & 0777U : 0644U)) ||
        !write_all(file.get(), content) || fsync(file.get()) != 0 || rename(draft.c_str(), path.c_str()) != 0) {
        const int code = errno;
        unlink(draft.c_str());
        throw cannot_write(path, code);
    }
    if (const Fd folder{open(folder_of(path).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)})
        fsync(folder.get());
}

} // namespace

Error cannot_write(const std::string& path, int code) {
    const std::string cause = "cannot write " + path + ": " + errno_text(code);
    if (code == EROFS)
        return {cause, "Its disk is read-only. Make it writable, for example by switching off the overlay file "
                       "system, and try again."};
    return {cause, code == EACCES || code == EPERM
                       ? advice("{be_root}, or name a place that this user may write to.")
                       : "Check that the folder exists, on a disk that is writable and has room."};
}

Fd lock_folder(const std::string& folder, const std::function<void()>& before_waiting) {
    Fd lock(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (lock && flock(lock.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (before_waiting)
            before_waiting();
        flock(lock.get(), LOCK_EX);
    }
    return lock;
}

Fd lock_file(const std::string& path) {
    // Root and the service both take this lock, so each must be able to open a file that the other has made.
    if (const Fd made{open(path.c_str(), O_RDONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644)})
        fchmod(made.get(), 0644);
    Fd lock(open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    if (lock)
        flock(lock.get(), LOCK_EX);
    return lock;
}

std::string read_start(const std::string& path, std::size_t length) {
    const Fd file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    std::string content;
    std::array<char, 4096> block{};
    ssize_t got = file ? 1 : -1;
    while (got > 0 && content.size() < length) {
        got = read(file.get(), block.data(), std::min(block.size(), length - content.size()));
        content.append(block.data(), static_cast<std::size_t>(std::max<ssize_t>(got, 0)));
    }
    if (got < 0)
        throw Error("cannot read " + path + ": " + errno_text(), "Check its name and permissions.");
    return content;
}

std::string read_file(const std::string& path, std::size_t limit) {
    std::string content = read_start(path, limit + 1);
    if (content.size() > limit)
        throw Error(fmt::format("{} is larger than {} MiB, which is the most that joybridge reads of such a file",
                                path, limit >> 20U),
                    "It is left as it is. Check that it is the right file, or make it smaller.");
    return content;
}

std::string behind_links(const std::string& path) {
    constexpr int most_links = 40;
    std::filesystem::path target = path;
    std::error_code no_link;
    for (int link = 0; link < most_links && std::filesystem::is_symlink(target, no_link); ++link)
        target = target.parent_path() / std::filesystem::read_symlink(target, no_link);
    return target;
}

void replace_file(const std::string& path, std::string_view content) {
    struct stat old {};
    const bool existed = stat(path.c_str(), &old) == 0;
    if (!existed && errno != ENOENT)
        throw cannot_write(path, errno);
    // A device or a pipe, such as /dev/null, must stay what it is.
    if (existed && !S_ISREG(old.st_mode)) {
        if (const Fd stream(open(path.c_str(), O_WRONLY | O_CLOEXEC)); !stream || !write_all(stream.get(), content))
            throw cannot_write(path, errno);
        return;
    }
    swap_in(behind_links(path), content, existed ? &old : nullptr);
}

void replace_entry(const std::string& path, std::string_view content) { swap_in(path, content, nullptr); }

void write_like(const std::string& original, const std::string& path, std::string_view content) {
    struct stat model {};
    swap_in(path, content, stat(original.c_str(), &model) == 0 ? &model : nullptr);
}

std::string read_if_possible(const std::string& path) {
    try {
        return read_file(path, std::size_t{1} << 20U);
    } catch (const Error&) {
        return "";
    }
}

std::vector<std::string> files_in(const std::string& folder) {
    std::vector<std::string> paths;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; entry != end; entry.increment(failure))
        paths.push_back(entry->path());
    std::ranges::sort(paths);
    return paths;
}

std::string name_in(const std::string& path) { return std::filesystem::path(path).filename(); }

bool path_exists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

bool same_file(const std::string& one, const std::string& other) {
    std::error_code missing;
    return std::filesystem::equivalent(one, other, missing);
}

bool is_plain_file(const std::string& path) {
    std::error_code unreachable;
    return std::filesystem::is_regular_file(path, unreachable);
}

std::string absolute_path(const std::string& path) {
    std::error_code no_present_folder;
    const std::string absolute = std::filesystem::absolute(path, no_present_folder);
    return no_present_folder ? path : absolute;
}

void make_folders(const std::string& path) {
    std::error_code failure;
    std::filesystem::create_directories(path, failure);
    if (failure)
        throw cannot_write(path, failure.value());
}

std::string folder_of(const std::string& path) {
    const std::string parent = std::filesystem::path(path).parent_path();
    return parent.empty() ? "." : parent;
}

std::string unused_path(const std::string& path) {
    std::string candidate = path;
    for (int number = 2; path_exists(candidate); ++number)
        candidate = path + "." + std::to_string(number);
    return candidate;
}

void move_file(const std::string& from, const std::string& to) {
    if (rename(from.c_str(), to.c_str()) != 0)
        throw cannot_write(to, errno);
}

void remove_file(const std::string& path) {
    if (unlink(path.c_str()) != 0 && errno != ENOENT)
        throw cannot_write(path, errno);
}

} // namespace joybridge
