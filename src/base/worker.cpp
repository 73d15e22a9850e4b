#include "base/worker.hpp"

#include <pthread.h>

namespace joybridge {

Worker::Worker(const char* name)
    : thread_([this](const std::stop_token& stop) {
          while (const Job job = next(stop))
              job();
      }) {
    pthread_setname_np(thread_.native_handle(), name);
}

void Worker::post(Job job) {
    const std::scoped_lock lock(mutex_);
    jobs_.push_back(std::move(job));
    posted_.notify_one();
}

std::size_t Worker::backlog() {
    const std::scoped_lock lock(mutex_);
    return jobs_.size();
}

Job Worker::next(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    if (!posted_.wait(lock, stop, [this] { return !jobs_.empty(); }))
        return {};
    Job job = std::move(jobs_.front());
    jobs_.pop_front();
    return job;
}

void JobQueue::post(Job job) {
    const std::scoped_lock lock(mutex_);
    jobs_.push_back(std::move(job));
    wakeup_.signal();
}

void JobQueue::run_all() {
    wakeup_.clear();
    std::deque<Job> jobs;
    {
        const std::scoped_lock lock(mutex_);
        jobs.swap(jobs_);
    }
    for (const Job& job : jobs)
        job();
}

} // namespace joybridge
