#include "base/run_command.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <csignal>
#include <sys/wait.h>
#include <unistd.h>

namespace joybridge {
namespace {

int wait_for(pid_t child, const sigset_t& blocked) {
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        siginfo_t info{};
        // The terminal sends Ctrl-C to the child too, and it must not get that twice.
        if (sigwaitinfo(&blocked, &info) > 0 && info.si_signo != SIGCHLD && info.si_code != SI_KERNEL)
            kill(child, info.si_signo);
    }
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

} // namespace

int run_command(Strings command) {
    std::vector<char*> arguments;
    for (std::string& word : command)
        arguments.push_back(word.data());
    arguments.push_back(nullptr);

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
        execvp(arguments[0], arguments.data());
        const int code = errno;
        log_error(Error("cannot run " + printable(command[0]) + ": " + errno_text(code),
                        "Check its name and its permissions.")
                      .what());
        _exit(code == ENOENT ? 127 : 126);
    }
    const int code = errno;
    const int status = child > 0 ? wait_for(child, blocked) : 0;
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (child < 0)
        throw Error("cannot start " + printable(command[0]) + ": " + errno_text(code),
                    "Close some other programs.");
    return status;
}

} // namespace joybridge
