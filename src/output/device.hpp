#pragma once

#include "base/handles.hpp"
#include "output/device_layout.hpp"

#include <functional>
#include <span>

namespace joybridge {

/// Where a port's events go.
class Device : public NonCopyable {
public:
    /// Sends them as one report.
    virtual void send(std::span<const Event> events) = 0;
    /// Its /dev/input node, if it has one.
    [[nodiscard]] virtual std::string node() const { return ""; }
};

using DeviceMaker = std::function<std::unique_ptr<Device>(const DeviceIdentity&)>;

inline constexpr const char* uinput_path = "/dev/uinput";

/// Throws Error.
std::unique_ptr<Device> make_uinput_device(const DeviceIdentity& identity);
/// A device that hands its reports to a function.
std::unique_ptr<Device> make_callback_device(std::function<void(std::span<const Event>)> callback);
/// A device that goes nowhere.
std::unique_ptr<Device> make_null_device(const DeviceIdentity& identity);
/// Why this process cannot make uinput devices, if it cannot.
std::optional<Error> uinput_problem();

} // namespace joybridge
