#include "base/run_command.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/user.hpp"

#include <csignal>
#include <sys/wait.h>
#include <unistd.h>

namespace joybridge {
namespace {

/// Puts back what sudo took away or replaced, as far as a game needs it.
void restore_environment(const User& user) {
    setenv("HOME", user.home.c_str(), 1);
    setenv("USER", user.name.c_str(), 1);
    setenv("LOGNAME", user.name.c_str(), 1);
    for (const char* name : {"SUDO_USER", "SUDO_UID", "SUDO_GID", "SUDO_COMMAND", "MAIL"})
        unsetenv(name);
    // A game finds the sound server and the screen there.
    if (const std::string folder = "/run/user/" + std::to_string(user.user); path_exists(folder))
        setenv("XDG_RUNTIME_DIR", folder.c_str(), 1);
    if (const char* path = std::getenv("PATH"))
        setenv("PATH", (path + std::string(":/usr/local/games:/usr/games")).c_str(), 1);
}

/// Returns false, with errno set, if this process is still root and should not be.
bool leave_sudo() {
    const std::optional<User> user = invoking_user();
    if (geteuid() != 0 || (user ? user->user == 0 : std::getenv("SUDO_USER") == nullptr))
        return true;
    errno = EPERM;
    if (!user)
        return false;
    restore_environment(*user);
    return become(*user);
}

int wait_for(pid_t child, const sigset_t& blocked, const std::function<void()>& meanwhile) {
    const timespec period{.tv_nsec = 500'000'000};
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        siginfo_t info{};
        // The terminal sends Ctrl-C to the child too, and it must not get that twice.
        if (sigtimedwait(&blocked, &info, &period) < 0)
            meanwhile();
        else if (info.si_signo != SIGCHLD && info.si_code != SI_KERNEL)
            kill(child, info.si_signo);
    }
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

} // namespace

std::vector<char*> exec_arguments(Strings& command) {
    std::vector<char*> arguments;
    for (std::string& word : command)
        arguments.push_back(word.data());
    arguments.push_back(nullptr);
    return arguments;
}

int run_command(Strings command, const std::function<void()>& meanwhile) {
    const std::vector<char*> arguments = exec_arguments(command);
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    for (const int number : {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM})
        sigaddset(&blocked, number);
    // If our own parent ignores this signal, the child's status would be thrown away.
    std::signal(SIGCHLD, SIG_DFL);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);

    const pid_t child = fork();
    if (child == 0) {
        pthread_sigmask(SIG_SETMASK, &before, nullptr);
        if (leave_sudo())
            execvp(arguments[0], arguments.data());
        const int code = errno;
        log_error(Error("cannot run " + printable(command[0]) + ": " + errno_text(code),
                        "Check its name and its permissions.")
                      .what());
        _exit(code == ENOENT ? 127 : 126);
    }
    const int code = errno;
    const int status = child > 0 ? wait_for(child, blocked, meanwhile) : 0;
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (child < 0)
        throw Error("cannot start " + printable(command[0]) + ": " + errno_text(code),
                    "Close some other programs.");
    return status;
}

} // namespace joybridge
