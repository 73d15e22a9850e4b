#pragma once

#include "base/handles.hpp"

#include <pthread.h>
#include <string>

namespace joybridge {

// All are below 50, where the kernel's interrupt threads run. A timed edge cannot wait, and a switch can.
inline constexpr int timing_priority = 45;
inline constexpr int input_priority = 40;
inline constexpr int expander_priority = 35;

/// What to do if realtime priority is refused.
std::string realtime_remedy();

/// Keeps every page in memory once it has been used. Call it before making threads. False if refused.
bool lock_memory();
/// False if refused.
bool make_realtime(pthread_t thread, int priority);
/// Each interrupt can spoil a timed reading. Most of a Pi's arrive on core 0, and the 32-bit kernel of a Pi 3 or a
/// Zero 2 takes those of USB on core 1. This keeps the calling thread off both, as far as it is allowed any other.
void avoid_cores_with_interrupts();
/// Readies the calling thread for work that has deadlines.
void prepare_thread(const char* name);

/// Lends a waiter's priority to the holder, so that a busy machine cannot stall a realtime thread behind a normal
/// one.
class PriorityMutex : public NonCopyable {
public:
    PriorityMutex();
    ~PriorityMutex() override { pthread_mutex_destroy(&mutex_); }

    void lock() { pthread_mutex_lock(&mutex_); }
    void unlock() { pthread_mutex_unlock(&mutex_); }

private:
    pthread_mutex_t mutex_{};
};

} // namespace joybridge
