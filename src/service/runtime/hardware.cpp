#include "service/runtime/hardware.hpp"

#include "base/files.hpp"
#include "service/runtime/threaded_engine.hpp"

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
    return config.on_pi() ? pin_functions().conflicts(config.without_spare_sound_pins(gpios))
                          : std::vector<Error>();
}

bool KernelHardware::has_bus(int number) { return path_exists(KernelI2cBus::node_of(number)); }

} // namespace joybridge
