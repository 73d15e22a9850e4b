#include "simulator/controller_models.hpp"

#include <algorithm>

namespace joybridge {

ControllerModels::ControllerModels() {
    for (const model* const* kind = &all_models[0]; *kind != nullptr; ++kind)
        instances_.push_back(
            {*kind, std::vector<std::max_align_t>((*kind)->state_size / sizeof(std::max_align_t) + 1)});
    for (Instance& instance : instances_)
        memset(static_cast<void*>(instance.state.data()), 0, instance.kind->state_size);
}

bool ControllerModels::wire(const std::string& command) {
    return std::ranges::any_of(instances_, [&](Instance& instance) {
        return instance.kind->command(instance.state.data(), command.c_str()) == MODEL_DONE;
    });
}

bool ControllerModels::see(std::size_t line, bool high, Instant now) {
    const line_set changed = MODEL_LINE(line);
    levels_ = high ? levels_ | changed : levels_ & ~changed;
    bool heard = false;
    for (Instance& instance : instances_)
        if ((instance.kind->inputs(instance.state.data()) & changed) != 0) {
            instance.kind->see(instance.state.data(), levels_, changed, now.time_since_epoch().count());
            heard = true;
        }
    return heard;
}

Instant ControllerModels::drive(model_outputs& outputs, Instant now) {
    nanos next = MODEL_NEVER;
    for (Instance& instance : instances_)
        next = sooner(
            next, instance.kind->drive(instance.state.data(), levels_, &outputs, now.time_since_epoch().count()));
    return Instant(Duration(next));
}

bool ControllerModels::transfer(int address, bool reading, std::span<unsigned char> bytes) {
    return std::ranges::any_of(instances_, [&](Instance& instance) {
        return instance.kind->transfer != nullptr &&
               instance.kind->transfer(instance.state.data(), static_cast<unsigned>(address), reading, bytes.data(),
                                       static_cast<unsigned>(bytes.size()));
    });
}

} // namespace joybridge
