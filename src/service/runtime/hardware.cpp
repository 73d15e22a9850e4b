#include "service/runtime/hardware.hpp"

#include "base/files.hpp"
#include "service/runtime/threaded_engine.hpp"

#include <fmt/core.h>

namespace joybridge {

std::unique_ptr<Engine> Hardware::start_engine(const Config& config, Chip& chip, Pipeline& pipeline,
                                               PriorityMutex& mutex) {
    return std::make_unique<ThreadedEngine>(config, chip, open_bus(kernel_bus_of(config)), clock(), pipeline,
                                            mutex);
}

ChipSearchResult Hardware::require_chip(const std::string& label) {
    ChipSearchResult search = find_chip(label);
    if (!search.chip)
        throw search.why_not_found();
    return search;
}

DeviceMaker Hardware::device_maker() {
    return [this](const DeviceIdentity& identity) { return make_device(identity); };
}

std::vector<Error> Hardware::pin_conflicts(const Config& config, const std::set<Gpio>& gpios) {
    const PinFunctions functions = config.on_pi() ? pin_functions() : PinFunctions();
    const std::set<Gpio> needed_by_others = config.without_spare_sound_pins(gpios);
    std::vector<Error> conflicts = functions.conflicts(needed_by_others);
    const ChipSearchResult search = find_chip(config.chip);
    for (const Gpio gpio : gpios) {
        if (!search.chip || !is_reserved(*search.chip, gpio))
            continue;
        const std::string cause =
            fmt::format("the kernel keeps GPIO{} for another function, so the control on it is dead", gpio.number);
        if (!needed_by_others.contains(gpio))
            conflicts.emplace_back(cause,
                                   "The sound driver has taken that pin, although the board's sound does not "
                                   "use it. The manual's page on boards shows how to free it and keep the sound.");
        else if (functions.conflicts({gpio}).empty())
            conflicts.emplace_back(cause, "Choose another pin, or turn that function off.");
    }
    return conflicts;
}

bool KernelHardware::has_bus(int number) { return path_exists(KernelI2cBus::node_of(number)); }

} // namespace joybridge
