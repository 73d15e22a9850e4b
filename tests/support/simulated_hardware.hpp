#pragma once

#include "service/runtime/hardware.hpp"
#include "simulator/simulated.hpp"
#include "support/flaky_chip.hpp"

#include <mutex>

namespace joybridge::test {

/// A Pi whose pins go to a simulated breadboard, and whose devices only remember what they were sent. It runs the
/// real threads, on the clock that it is given.
class SimulatedHardware : public Hardware {
public:
    explicit SimulatedHardware(Clock& clock) : board(clock), clock_(clock) {}

    ChipSearchResult find_chip(const std::string& label) override;
    PinFunctions pin_functions() override { return PinFunctions::parse(pin_owners, ""); }
    bool has_bus(int /*number*/) override { return true; }
    std::unique_ptr<I2cBus> open_bus(int number) override;
    std::optional<Error> device_problem() override { return std::nullopt; }
    std::unique_ptr<Device> make_device(const DeviceIdentity& identity) override;
    Clock& clock() override { return clock_; }

    /// The names of the devices that exist, oldest first, without "joybridge ".
    [[nodiscard]] Strings devices() const;
    /// The value that a port's device shows. For a relative axis it is the sum.
    [[nodiscard]] int value(const std::string& port, EventCode type, EventCode code) const;
    [[nodiscard]] std::set<EventCode> keys_down(const std::string& port) const;
    [[nodiscard]] std::size_t events_sent(const std::string& port) const;

    /// Each change of a key, or of an axis to less than half of its value, since the last call. One is written like
    /// "player1 BTN_SOUTH=0".
    Strings take_changes();

    SimulatedChip board;
    std::string pin_owners = "pin 0 (gpio0): UNCLAIMED"; ///< As in the kernel's pinmux-pins.
    /// A request for a line fails whenever this says so.
    std::function<bool()> refuses_a_line = [] { return false; };

private:
    class RememberingDevice;

    [[nodiscard]] const RememberingDevice& device_of(const std::string& port) const;

    Clock& clock_;
    mutable std::mutex devices_mutex_;
    std::vector<RememberingDevice*> devices_;
    Strings changes_;
};

struct HasVirtualClock {
    VirtualClock virtual_clock;
};

/// The same on a virtual clock, with no realtime threads. The sticks are read whenever somebody sleeps.
class VirtualHardware final : private HasVirtualClock, public SimulatedHardware {
public:
    VirtualHardware() : SimulatedHardware(virtual_clock) {}

    Clock& clock() override { return driving_clock_; }
    std::unique_ptr<Engine> start_engine(const Config& config, Chip& chip, Pipeline& pipeline,
                                         PriorityMutex& mutex) override;
    void wire(const std::string& command, Duration delay = 0ns);
    /// Lets time pass in which the service does not run.
    void pause(Duration length);

private:
    class DrivenEngine;

    struct DrivingClock final : Clock {
        explicit DrivingClock(VirtualHardware& its_owner) : owner(its_owner) {}
        Instant now() override;
        void spin_until(Instant time) override { sleep_until(time); }
        void sleep_until(Instant time) override;
        Duration processor_time() override { return 0ns; }

        VirtualHardware& owner;
    };

    std::mutex time_mutex_; ///< A service's thread starts and stops engines while the test's thread lets time pass.
    DrivenEngine* engine_ = nullptr;
    DrivingClock driving_clock_{*this};
};

} // namespace joybridge::test
