#pragma once

#include "base/handles.hpp"

#include <sys/signalfd.h>

#include <csignal>
#include <optional>

namespace joybridge {

/// Turns the signals that end or reload a program into a descriptor, so that destructors run and pins are let go.
/// Make it before any thread.
class SignalFd : public NonCopyable {
public:
    SignalFd() {
        sigset_t caught;
        sigemptyset(&caught);
        for (const int number : {SIGINT, SIGTERM, SIGQUIT, SIGHUP, SIGPIPE})
            sigaddset(&caught, number);
        pthread_sigmask(SIG_BLOCK, &caught, &before_);
        fd_ = Fd(signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC));
    }
    ~SignalFd() override {
        while (take()) {
        }
        pthread_sigmask(SIG_SETMASK, &before_, nullptr);
    }

    [[nodiscard]] int fd() const { return fd_.get(); }

    /// The next signal that has come, without waiting.
    std::optional<int> take() {
        signalfd_siginfo info{};
        if (read(fd_.get(), &info, sizeof(info)) != sizeof(info))
            return std::nullopt;
        return static_cast<int>(info.ssi_signo);
    }

private:
    sigset_t before_{};
    Fd fd_;
};

} // namespace joybridge
