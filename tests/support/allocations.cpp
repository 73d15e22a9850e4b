// Counts allocations, by replacing the program's `new`.
#include "support/allocations.hpp"

#include <pthread.h>

#include <array>
#include <atomic>
#include <cstdlib>
#include <new>
#include <string_view>
#include <thread>

namespace {

thread_local std::size_t made_here = 0;
std::atomic<std::size_t> made_in_realtime = 0;

bool is_realtime_thread() {
    static const std::thread::id first = std::this_thread::get_id();
    std::array<char, 16> name{};
    if (std::this_thread::get_id() != first)
        pthread_getname_np(pthread_self(), name.data(), name.size());
    const std::string_view own = name.data();
    return own == "jb-input" || own == "jb-timing" || own == "jb-expanders";
}

} // namespace

// These are kept out of line, so that the compiler does not see free() paired with `new`.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    ++made_here;
    made_in_realtime += is_realtime_thread() ? 1 : 0;
    return std::malloc(size + 1);
}
[[gnu::noinline]] void* operator new(std::size_t size) {
    if (void* memory = operator new(size, std::nothrow))
        return memory;
    throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace joybridge::test {

std::size_t allocations_here() { return made_here; }
std::size_t realtime_allocations() { return made_in_realtime; }

} // namespace joybridge::test
