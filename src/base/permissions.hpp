#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

namespace joybridge {

/// What the kernel goes by when it lets a process open a file.
struct Credentials {
    uid_t user = 0;
    std::vector<gid_t> groups;

    /// Those that this user would have after logging in. Nothing if there is no such user.
    static std::optional<Credentials> of(const char* name);

    /// Whether the file's mode and ACL allow all of `access`, which is made of R_OK and W_OK. The kernel answers
    /// that only for the process that asks, and the service cannot become another user.
    [[nodiscard]] bool may_open(const std::string& path, unsigned access) const;
};

} // namespace joybridge
