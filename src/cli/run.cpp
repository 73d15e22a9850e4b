#include "base/log.hpp"
#include "cli/commands.hpp"
#include "config/read/reader.hpp"
#include "service/service.hpp"

namespace joybridge::cli {

int run(const Paths& paths) {
    // A log reader that goes away must not stop play.
    std::signal(SIGPIPE, SIG_IGN);
    const Config config = load_and_warn(paths.config);
    // The signals and the memory must be dealt with before there is a second thread.
    SignalFd signals;
    const bool memory_locked = lock_memory();
    const BackgroundLog log;
    KernelHardware hardware;
    Service(paths, config, hardware, memory_locked).run(signals);
    return 0;
}

} // namespace joybridge::cli
