#include "service/hardware.hpp"

#include "base/files.hpp"
#include "service/threaded_engine.hpp"

namespace joybridge {

std::unique_ptr<Engine> Hardware::start_engine(const Plan& plan, Chip& chip, Pipeline& pipeline,
                                               PriorityMutex& mutex) {
    return std::make_unique<ThreadedEngine>(plan, chip, open_bus(kernel_bus_of(plan)), clock(), pipeline, mutex);
}

ChipSearch Hardware::require_chip(const std::string& label) {
    ChipSearch search = find_chip(label);
    if (!search.chip)
        throw search.why_not_found();
    return search;
}

DeviceMaker Hardware::device_maker() {
    return [this](const Identity& identity) { return make_device(identity); };
}

std::vector<Error> Hardware::pin_conflicts(const Plan& plan, const std::set<Gpio>& gpios) {
    return plan.on_pi() ? pin_functions().conflicts(gpios) : std::vector<Error>();
}

bool KernelHardware::has_bus(int number) { return path_exists(I2cDevice::node_of(number)); }

} // namespace joybridge
