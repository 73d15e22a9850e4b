#pragma once

#include "gpio/clock.hpp"
#include "gpio/discovery.hpp"
#include "gpio/i2c.hpp"
#include "gpio/pin_functions.hpp"
#include "output/pipeline.hpp"
#include "service/runtime/engine.hpp"
#include "service/runtime/realtime.hpp"

namespace joybridge {

/// The kernel's number for the bus that a config's expanders are on.
inline int kernel_bus_of(const Config& config) {
    return config.names_its_bus || !config.on_pi() ? config.i2c_bus : header_i2c_bus();
}

/// Everything that the service and the commands use of the board. The tests give them a simulated one.
class Hardware : public NonCopyable {
public:
    virtual ChipSearchResult find_chip(const std::string& label) = 0;
    virtual PinFunctions pin_functions() = 0;
    virtual bool has_bus(int number) = 0;
    /// A bus that is not there yet can be opened too. Its transfers fail until it appears.
    virtual std::unique_ptr<I2cBus> open_bus(int number) = 0;
    /// Why no device can be made, if none can.
    virtual std::optional<Error> device_problem() = 0;
    /// Throws Error.
    virtual std::unique_ptr<Device> make_device(const DeviceIdentity& identity) = 0;
    virtual Clock& clock() = 0;
    /// Claims the config's lines, and starts the realtime threads. `mutex` guards the pipeline. Throws Error.
    virtual std::unique_ptr<Engine> start_engine(const Config& config, Chip& chip, Pipeline& pipeline,
                                                 PriorityMutex& mutex);

    /// Throws Error if there is no such chip.
    ChipSearchResult require_chip(const std::string& label);
    DeviceMaker device_maker();
    /// For each of these pins that has another function on a Pi: which function, and how to turn it off.
    /// That includes any line that the kernel refuses to hand over, which then reads as if it were not connected.
    std::vector<Error> pin_conflicts(const Config& config, const std::set<Gpio>& gpios);
};

/// The board as the kernel shows it, through libgpiod, i2c-dev and uinput.
class KernelHardware final : public Hardware {
public:
    ChipSearchResult find_chip(const std::string& label) override { return search_for_chip(label); }
    PinFunctions pin_functions() override { return PinFunctions::read(); }
    bool has_bus(int number) override;
    std::unique_ptr<I2cBus> open_bus(int number) override { return std::make_unique<KernelI2cBus>(number); }
    std::optional<Error> device_problem() override { return uinput_problem(); }
    std::unique_ptr<Device> make_device(const DeviceIdentity& identity) override {
        return make_uinput_device(identity);
    }
    Clock& clock() override { return clock_; }

private:
    SystemClock clock_;
};

} // namespace joybridge
