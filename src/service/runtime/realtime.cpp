#include "service/runtime/realtime.hpp"
#include "base/system.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include <array>
#include <csignal>
#include <cstring>

// The linker marks the ends of this program's code.
extern "C" const char __executable_start, __etext; // NOLINT(bugprone-reserved-identifier)

namespace joybridge {

bool lock_memory() {
    // The limit on locked memory counts address space, of which each thread would otherwise take 72 MB.
    mallopt(M_ARENA_MAX, 1);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, std::size_t{512} * 1024);
    pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
    // Without MCL_ONFAULT, all of every shared library would become resident.
    // Our own code is read in now, so that a first press cannot wait for the disk.
    return mlockall(MCL_CURRENT | MCL_FUTURE | MCL_ONFAULT) == 0 &&
           mlock(&__executable_start, static_cast<std::size_t>(&__etext - &__executable_start)) == 0;
}

bool make_realtime(pthread_t thread, int priority) {
    const sched_param parameters{.sched_priority = priority};
    return pthread_setschedparam(thread, SCHED_FIFO, &parameters) == 0;
}

void avoid_cores_with_interrupts() {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof(cores), &cores) != 0)
        return;
    for (const std::size_t core : {0U, 1U})
        if (CPU_COUNT(&cores) > 1)
            CPU_CLR(core, &cores);
    sched_setaffinity(0, sizeof(cores), &cores);
}

void prepare_thread(const char* name) {
    pthread_setname_np(pthread_self(), name);
    // A signal must reach the thread that can let go of the pins.
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, nullptr);
    // A thread that was refused realtime priority would otherwise wake 50 µs late.
    prctl(PR_SET_TIMERSLACK, 1UL);
    // Touch the stack now, and not in the middle of a measurement.
    std::array<char, std::size_t{32} * 1024> stack{};
    explicit_bzero(stack.data(), stack.size());
}

PriorityMutex::PriorityMutex() {
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setprotocol(&attributes, PTHREAD_PRIO_INHERIT);
    if (pthread_mutex_init(&mutex_, &attributes) != 0)
        pthread_mutex_init(&mutex_, nullptr);
    pthread_mutexattr_destroy(&attributes);
}

std::string realtime_remedy() {
    return advice("Run it as the installed service, as root, or with `ulimit -r 45`. On a kernel built with "
                  "RT_GROUP_SCHED, also run `{sudo}sysctl kernel.sched_rt_runtime_us=-1`.");
}

} // namespace joybridge
