// The commands by which the system starts the service.
#include "base/error.hpp"
#include "base/log.hpp"
#include "cli/commands.hpp"
#include "config/read/reader.hpp"
#include "diagnosis/access.hpp"
#include "gpio/discovery.hpp"
#include "gpio/i2c.hpp"
#include "gpio/pin_functions.hpp"
#include "service/runtime/hardware.hpp"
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

/// For the service's unit, which runs this as root.
int note_pins(const Paths& paths) {
    let_service_reach_expanders(paths.config);
    PinFunctions::leave_note();
    return 0;
}

/// For the udev rules and scripts/run: succeeds if the service would use `node`, which is a GPIO chip or an I2C
/// bus. With no node, it succeeds if there is a GPIO chip that the service would use.
int match_chip(const Paths& paths, const std::string& node) {
    Strings wanted{""};
    try {
        const Config config = load_config(paths.config);
        if (config.has_expanders() && node == KernelI2cBus::node_of(kernel_bus_of(config)))
            return 0;
        wanted.push_back(config.chip);
    } catch (const UsageError&) {
        // The service itself will say what is wrong with the config.
    }
    for (const std::string& label : wanted) {
        if (node.empty()) {
            const ChipSearchResult search = search_for_chip(label);
            if (search.chip || !search.forbidden_paths.empty())
                return 0;
        } else if (const auto chip = open_chip(node); chip && is_wanted_chip(chip->label(), label)) {
            return 0;
        }
    }
    return 1;
}

} // namespace joybridge::cli
