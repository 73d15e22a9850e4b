#pragma once

#include "base/units.hpp"
#include "simulator/models/model.h"

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace joybridge {

/// One instance of every model in `models/`: the controllers that can be plugged into the simulated breadboard.
class ControllerModels {
public:
    ControllerModels();

    /// Returns false if no model knows the command.
    bool wire(const std::string& command);
    /// Tells the models that a line has changed its level. Returns whether any of them listens to that line.
    bool see(std::size_t line, bool high, Instant now);
    /// Adds the lines that the models drive at this moment, and returns the time at which that may change.
    Instant drive(model_outputs& outputs, Instant now);

    /// Carries out one message on the I2C bus. Returns whether a model answered to the address.
    bool transfer(int address, bool reading, std::span<unsigned char> bytes);

private:
    struct Instance {
        const model* kind;
        std::vector<std::max_align_t> state;
    };

    std::vector<Instance> instances_;
    line_set levels_ = 0;
};

} // namespace joybridge
