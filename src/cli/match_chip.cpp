#include "base/error.hpp"
#include "cli/commands.hpp"
#include "config/read/reader.hpp"
#include "gpio/discovery.hpp"
#include "gpio/i2c.hpp"
#include "service/runtime/hardware.hpp"

namespace joybridge::cli {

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
