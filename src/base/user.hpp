#pragma once

#include "base/acting_as.hpp"
#include <memory>
#include <optional>
#include <string>
#include <sys/types.h>
#include <vector>

namespace joybridge {

struct User {
    std::string name;
    uid_t user;
    gid_t group;
    std::string home;
};

/// Whoever typed the command, even if they used sudo. Nothing if that is not known.
std::optional<User> invoking_user();

/// For a child process of root: takes that user's id and all of their groups for good. Returns whether it worked.
bool become(const User& user);

/// Runs a program as that person, with its output thrown away, and returns whether it succeeded.
bool run_quietly_as(const User& user, const std::vector<std::string>& command);

/// Under sudo, files in the person's own folders must still be theirs. Null for any other folder.
std::unique_ptr<ActingAs> act_as_owner_of(std::string folder);

} // namespace joybridge
