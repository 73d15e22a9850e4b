#include "base/permissions.hpp"

#include <grp.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <pwd.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <algorithm>
#include <array>

namespace joybridge {

std::optional<Credentials> Credentials::of(const char* name) {
    const passwd* entry = getpwnam(name);
    if (entry == nullptr)
        return std::nullopt;
    Credentials found{entry->pw_uid, std::vector<gid_t>(1024)};
    int count = static_cast<int>(found.groups.size());
    const int listed = getgrouplist(name, entry->pw_gid, found.groups.data(), &count);
    found.groups.resize(static_cast<std::size_t>(std::max(listed, 0)));
    return found;
}

/// These are the steps of acl(5).
bool Credentials::may_open(const std::string& path, unsigned access) const {
    struct stat file {};
    if (stat(path.c_str(), &file) != 0)
        return false;
    const auto grants = [&](unsigned bits) { return (bits & access) == access; };
    if (user == 0 || user == file.st_uid)
        return user == 0 || grants(file.st_mode >> 6U);

    struct {
        posix_acl_xattr_header header;
        std::array<posix_acl_xattr_entry, 256> entries;
    } acl{};
    if (getxattr(path.c_str(), "system.posix_acl_access", &acl, sizeof(acl)) < 0) {
        if (errno == ERANGE)
            return false;
        acl.entries[0] = {htole16(ACL_GROUP_OBJ), htole16(ACL_READ | ACL_WRITE), 0};
    }
    // The group's bits of the mode are the mask of every entry.
    std::optional<bool> by_a_group;
    for (const posix_acl_xattr_entry& entry : acl.entries) {
        const int tag = le16toh(entry.e_tag);
        const unsigned id = tag == ACL_GROUP_OBJ ? file.st_gid : le32toh(entry.e_id);
        const bool allows = grants(le16toh(entry.e_perm) & file.st_mode >> 3U);
        if (tag == ACL_USER && id == user)
            return allows;
        if ((tag == ACL_GROUP_OBJ || tag == ACL_GROUP) && std::ranges::count(groups, id) != 0)
            by_a_group = by_a_group.value_or(false) || allows;
    }
    return by_a_group.value_or(grants(file.st_mode));
}

} // namespace joybridge
