#include "base/error.hpp"
#include "cli/commands.hpp"
#include "config/reader.hpp"
#include "gpio/discovery.hpp"

namespace joybridge::cli {

/// For the udev rules and scripts/run: succeeds if `node`, or with none any chip, is one that the service would
/// use.
int match_chip(const Paths& paths, const std::string& node) {
    Names wanted{""};
    try {
        wanted.push_back(load_config(paths.config).chip);
    } catch (const UsageError&) {
        // The service itself will say what is wrong with the config.
    }
    for (const std::string& label : wanted) {
        if (node.empty()) {
            const ChipSearch search(label);
            if (search.chip || !search.forbidden_paths.empty())
                return 0;
        } else if (const auto chip = open_chip(node); chip && is_wanted_chip(chip->label(), label)) {
            return 0;
        }
    }
    return 1;
}

} // namespace joybridge::cli
