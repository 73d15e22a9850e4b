#pragma once

#include "base/handles.hpp"

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace joybridge {

using Job = std::function<void()>;

/// A thread for jobs that may wait for a disk. It does them in order, and all of them before it ends.
class Worker : public NonCopyable {
public:
    explicit Worker(const char* name);

    /// The job must not throw.
    void post(Job job);
    [[nodiscard]] std::size_t backlog();

private:
    Job next(const std::stop_token& stop);

    std::mutex mutex_;
    std::condition_variable_any posted_;
    std::deque<Job> jobs_;
    std::jthread thread_;
};

/// Takes jobs back to a thread that sleeps in poll().
class JobQueue : public NonCopyable {
public:
    void post(Job job);
    void run_all();
    [[nodiscard]] int fd() const { return wakeup_.fd(); }

private:
    std::mutex mutex_;
    std::deque<Job> jobs_;
    EventFd wakeup_;
};

} // namespace joybridge
