#pragma once

#include <cstddef>

namespace joybridge::test {

/// How often the calling thread has asked for memory through `new`.
std::size_t allocations_here();
/// The same for all the threads whose names are jb-input and jb-timing.
std::size_t realtime_allocations();

} // namespace joybridge::test
