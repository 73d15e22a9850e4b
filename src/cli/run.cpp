#include "cli/commands.hpp"
#include "service/service.hpp"

namespace joybridge::cli {

int run(const Paths& paths) {
    // A log reader that goes away must not stop play.
    std::signal(SIGPIPE, SIG_IGN);
    Service(paths).run();
    return 0;
}

} // namespace joybridge::cli
