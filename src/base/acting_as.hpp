#pragma once

#include "base/handles.hpp"

#include <grp.h>

#include <algorithm>
#include <vector>

namespace joybridge {

/// While this lives, root has only another user's rights. New files then belong to that user, and a link in that
/// user's folders cannot lead root to overwrite something else. For anyone but root it does nothing.
class ActingAs : public NonCopyable {
public:
    /// Throws Error.
    ActingAs(uid_t user, gid_t group) {
        if (!was_root_)
            return;
        groups_.resize(
            static_cast<std::size_t>(std::max(getgroups(static_cast<int>(groups_.size()), groups_.data()), 0)));
        if (setgroups(1, &group) != 0 || setegid(group) != 0 || seteuid(user) != 0)
            throw Error("cannot act as user " + std::to_string(user) + ": " + errno_text(),
                        "Run this as that user.");
    }
    ~ActingAs() override {
        if (was_root_ &&
            (seteuid(0) != 0 || setegid(group_) != 0 || setgroups(groups_.size(), groups_.data()) != 0))
            std::abort();
    }

private:
    bool was_root_ = geteuid() == 0;
    gid_t group_ = getegid();
    std::vector<gid_t> groups_ = std::vector<gid_t>(1024);
};

} // namespace joybridge
