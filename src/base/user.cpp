#include "base/user.hpp"

#include "base/files.hpp"
#include "base/handles.hpp"
#include "base/run_command.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <sys/wait.h>

namespace joybridge {

std::optional<User> invoking_user() {
    const char* through_sudo = geteuid() == 0 ? std::getenv("SUDO_USER") : nullptr;
    const passwd* entry = through_sudo != nullptr ? getpwnam(through_sudo) : getpwuid(geteuid());
    if (entry == nullptr)
        return std::nullopt;
    return User{entry->pw_name, entry->pw_uid, entry->pw_gid, this_system().root + entry->pw_dir};
}

bool become(const User& user) {
    return seteuid(0) == 0 && initgroups(user.name.c_str(), user.group) == 0 && setgid(user.group) == 0 &&
           setuid(user.user) == 0;
}

bool run_quietly_as(const User& user, const Strings& command) {
    Strings words{"env", "HOME=" + user.home, "USER=" + user.name};
    words.insert(words.end(), command.begin(), command.end());
    const std::vector<char*> arguments = exec_arguments(words);
    const Fd nowhere(open("/dev/null", O_RDWR | O_CLOEXEC));
    const pid_t child = fork();
    if (child == 0) {
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
            dup2(nowhere.get(), stream);
        // The real user decides whether this process may become another. It may be acting as that person already.
        if (getuid() != 0 || become(user))
            execvp(arguments[0], arguments.data());
        _exit(127);
    }
    int status = -1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

std::unique_ptr<ActingAs> act_as_owner_of(std::string folder) {
    while (!path_exists(folder) && folder != folder_of(folder))
        folder = folder_of(folder);
    const std::optional<User> user = invoking_user();
    struct stat status {};
    if (!user || stat(folder.c_str(), &status) != 0 || status.st_uid != user->user)
        return nullptr;
    return std::make_unique<ActingAs>(user->user, user->group);
}

} // namespace joybridge
