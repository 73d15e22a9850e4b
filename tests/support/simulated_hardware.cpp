#include "support/simulated_hardware.hpp"

#include "simulator/simulated_bus.hpp"
#include "simulator/virtual_engine.hpp"

namespace joybridge::test {

class SimulatedHardware::RememberingDevice final : public Device {
public:
    RememberingDevice(SimulatedHardware& hardware, const DeviceIdentity& identity)
        : port(identity.is_xbox360 ? identity.phys.substr(identity.phys.find('-') + 1)
                                   : identity.name.substr(identity.name.find(' ') + 1)),
          hardware_(hardware) {
        for (const auto& [type, code] : identity.codes)
            values[{type, code}] = identity.resting_value(type, code);
        const std::scoped_lock lock(hardware_.devices_mutex_);
        hardware_.devices_.push_back(this);
    }

    ~RememberingDevice() override {
        const std::scoped_lock lock(hardware_.devices_mutex_);
        std::erase(hardware_.devices_, this);
    }

    void send(std::span<const Event> events) override {
        const std::scoped_lock lock(hardware_.devices_mutex_);
        for (const Event& event : events) {
            int& value = values.at({event.type, event.code});
            if (event.type == EV_KEY || std::abs(event.value) < std::abs(value) / 2.0)
                hardware_.changes_.push_back(port + " " + describe({&event, 1}));
            value = event.value + (event.type == EV_REL ? value : 0);
        }
        events_sent += events.size();
    }

    std::string port;
    std::map<std::pair<EventCode, EventCode>, int> values;
    std::size_t events_sent = 0;

private:
    SimulatedHardware& hardware_;
};

ChipSearchResult SimulatedHardware::find_chip(const std::string& label) {
    if (!is_wanted_chip("pinctrl-bcm2711", label))
        return {.wanted = label, .other_labels = {"pinctrl-bcm2711"}};
    return {label, std::make_unique<FlakyChip>(board, refuses_a_line), "/dev/simulated"};
}

std::unique_ptr<I2cBus> SimulatedHardware::open_bus(int /*number*/) {
    return std::make_unique<SimulatedBus>(board);
}

std::unique_ptr<Device> SimulatedHardware::make_device(const DeviceIdentity& identity) {
    return std::make_unique<RememberingDevice>(*this, identity);
}

Strings SimulatedHardware::devices() const {
    const std::scoped_lock lock(devices_mutex_);
    Strings names;
    for (const RememberingDevice* device : devices_)
        names.push_back(device->port);
    return names;
}

const SimulatedHardware::RememberingDevice& SimulatedHardware::device_of(const std::string& port) const {
    const auto found = std::ranges::find(devices_, port, &RememberingDevice::port);
    if (found == devices_.end())
        throw Error("there is no device for " + port, "");
    return **found;
}

int SimulatedHardware::value(const std::string& port, EventCode type, EventCode code) const {
    const std::scoped_lock lock(devices_mutex_);
    return device_of(port).values.at({type, code});
}

std::set<EventCode> SimulatedHardware::keys_down(const std::string& port) const {
    const std::scoped_lock lock(devices_mutex_);
    std::set<EventCode> keys;
    for (const auto& [code, value] : device_of(port).values)
        if (code.first == EV_KEY && value != 0)
            keys.insert(code.second);
    return keys;
}

std::size_t SimulatedHardware::events_sent(const std::string& port) const {
    const std::scoped_lock lock(devices_mutex_);
    return device_of(port).events_sent;
}

Strings SimulatedHardware::take_changes() {
    const std::scoped_lock lock(devices_mutex_);
    return std::exchange(changes_, {});
}

class VirtualHardware::DrivenEngine final : public Engine {
public:
    DrivenEngine(VirtualHardware& hardware, const Config& config, Pipeline& pipeline, PriorityMutex& mutex)
        : hardware_(hardware), mutex_(mutex) {
        const std::scoped_lock lock(hardware_.time_mutex_);
        engine_.emplace(config, hardware_.board, hardware_.virtual_clock, pipeline);
        hardware_.engine_ = this;
    }

    ~DrivenEngine() override {
        const std::scoped_lock lock(hardware_.time_mutex_);
        hardware_.engine_ = nullptr;
        engine_.reset();
    }

    [[nodiscard]] bool realtime() const override { return true; }
    bool made_progress() override { return true; }

    void run_until(Instant time) {
        const std::scoped_lock lock(mutex_);
        engine_->run_until(time);
    }

private:
    VirtualHardware& hardware_;
    PriorityMutex& mutex_;
    std::optional<VirtualEngine> engine_;
};

std::unique_ptr<Engine> VirtualHardware::start_engine(const Config& config, Chip& /*chip*/, Pipeline& pipeline,
                                                      PriorityMutex& mutex) {
    return std::make_unique<DrivenEngine>(*this, config, pipeline, mutex);
}

void VirtualHardware::wire(const std::string& command, Duration delay) {
    const std::scoped_lock lock(time_mutex_);
    board.wire_at(virtual_clock.peek() + delay, command);
}

void VirtualHardware::pause(Duration length) {
    const std::scoped_lock lock(time_mutex_);
    virtual_clock.sleep_until(virtual_clock.peek() + length);
}

Instant VirtualHardware::DrivingClock::now() {
    const std::scoped_lock lock(owner.time_mutex_);
    return owner.virtual_clock.now();
}

void VirtualHardware::DrivingClock::sleep_until(Instant time) {
    const std::scoped_lock lock(owner.time_mutex_);
    if (owner.engine_ != nullptr)
        owner.engine_->run_until(time);
    owner.virtual_clock.sleep_until(time);
}

} // namespace joybridge::test
