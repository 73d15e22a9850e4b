#pragma once

#include <mutex>

#ifdef __SANITIZE_THREAD__
extern "C" {
void AnnotateIgnoreSyncBegin(const char* file, int line);
void AnnotateIgnoreSyncEnd(const char* file, int line);
void AnnotateIgnoreWritesBegin(const char* file, int line);
void AnnotateIgnoreWritesEnd(const char* file, int line);
}
#endif

namespace joybridge {

#ifdef __SANITIZE_THREAD__
/// A mutex that ThreadSanitizer does not see, together with all that is done under it. Real pins order no thread's
/// work, so the simulated board's lock must not hide a race in the code that reads it.
class UnseenMutex {
public:
    void lock() {
        AnnotateIgnoreSyncBegin(__FILE__, __LINE__);
        AnnotateIgnoreWritesBegin(__FILE__, __LINE__);
        mutex_.lock();
    }
    void unlock() {
        mutex_.unlock();
        AnnotateIgnoreWritesEnd(__FILE__, __LINE__);
        AnnotateIgnoreSyncEnd(__FILE__, __LINE__);
    }

private:
    std::mutex mutex_;
};
#else
using UnseenMutex = std::mutex;
#endif

} // namespace joybridge
