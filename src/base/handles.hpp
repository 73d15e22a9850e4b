#pragma once

#include "base/error.hpp"

#include <sys/eventfd.h>
#include <unistd.h>

#include <memory>
#include <utility>

namespace joybridge {

template <auto Free> struct FreeWith {
    template <typename T> void operator()(T* object) const { Free(object); }
};

/// Owns an object of a C library.
template <typename T, auto Free> using Handle = std::unique_ptr<T, FreeWith<Free>>;

/// Owns a file descriptor.
class Fd {
public:
    Fd() = default;
    explicit Fd(int fd) : fd_(fd) {}
    Fd(Fd&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Fd& operator=(Fd&& other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~Fd() {
        if (fd_ >= 0)
            close(fd_);
    }

    [[nodiscard]] int get() const { return fd_; }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_ = -1;
};

/// Wakes a thread that sleeps in poll(), with no lock or allocation.
class EventFd {
public:
    EventFd() : fd_(eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC)) {
        if (!fd_)
            throw Error("cannot make an eventfd: " + errno_text(), "Raise the limit on open files.");
    }

    void signal() const { eventfd_write(fd_.get(), 1); }
    void clear() const {
        eventfd_t count = 0;
        eventfd_read(fd_.get(), &count);
    }
    [[nodiscard]] int fd() const { return fd_.get(); }

private:
    Fd fd_;
};

/// Base of objects that others point to, or that are used through an interface.
class NonCopyable {
public:
    NonCopyable() = default;
    NonCopyable(const NonCopyable&) = delete;
    NonCopyable& operator=(const NonCopyable&) = delete;
    virtual ~NonCopyable() = default;
};

} // namespace joybridge
