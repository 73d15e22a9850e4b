#include "output/device.hpp"

#include "base/files.hpp"
#include "base/system.hpp"

#include <fcntl.h>
#include <libevdev/libevdev-uinput.h>
#include <linux/uinput.h>
#include <sys/ioctl.h>

namespace joybridge {
namespace {

Fd open_uinput() {
    Fd fd(open(uinput_path, O_RDWR | O_CLOEXEC | O_NONBLOCK));
    if (fd)
        return fd;
    const int code = errno;
    throw Error(std::string("cannot open ") + uinput_path + ": " + errno_text(code),
                code == EACCES || code == EPERM
                    ? advice("{be_root}. If this is the installed service, a udev rule shuts it out, and "
                             "`{sudo}joybridge doctor` names the file.")
                    : advice("Load its module with `{sudo}modprobe uinput`."));
}

class UinputDevice final : public Device {
public:
    explicit UinputDevice(const DeviceIdentity& identity) : fd_(open_uinput()) {
        const Handle<libevdev, libevdev_free> model(libevdev_new());
        libevdev_set_name(model.get(), identity.name.c_str());
        const DeviceIds ids = identity.ids();
        libevdev_set_id_bustype(model.get(), ids.bus);
        libevdev_set_id_vendor(model.get(), ids.vendor);
        libevdev_set_id_product(model.get(), ids.product);
        libevdev_set_id_version(model.get(), ids.version);
        for (const auto& [type, code] : identity.codes) {
            // Fuzz and flat stay 0: the kernel's filter can leave an axis short of its centre or its end.
            const AxisRange limits = identity.range_of(code);
            const input_absinfo range{
                .value = identity.resting_value(type, code), .minimum = limits.minimum, .maximum = limits.maximum};
            libevdev_enable_event_code(model.get(), type, code, type == EV_ABS ? &range : nullptr);
        }
        if (identity.repeats_keys)
            libevdev_enable_event_type(model.get(), EV_REP);

        // libevdev does not pass phys on, and udev makes the stable links from it.
        libevdev_uinput* device = nullptr;
        const int result = ioctl(fd_.get(), UI_SET_PHYS, identity.phys.c_str()) != 0
                               ? -errno
                               : libevdev_uinput_create_from_device(model.get(), fd_.get(), &device);
        if (result != 0)
            throw Error("cannot create the device \"" + identity.name + "\": " + errno_text(-result),
                        "See what `dmesg` says.");
        device_.reset(device);
        if (std::array<char, 64> name{}; ioctl(fd_.get(), UI_GET_SYSNAME(name.size() - 1), name.data()) > 0)
            folder_ = std::string("/sys/devices/virtual/input/") + name.data();
        report_.reserve(identity.codes.size() + 1);
    }

    /// One write, where libevdev would make one for each event.
    void send(std::span<const Event> events) override {
        report_.clear();
        for (const Event& event : events)
            report_.push_back({.type = event.type, .code = event.code, .value = event.value});
        report_.push_back({.type = EV_SYN, .code = SYN_REPORT});
        // uinput has no queue to fill, so this fails only for a device that does not exist.
        [[maybe_unused]] const ssize_t written =
            write(fd_.get(), report_.data(), report_.size() * sizeof(input_event));
    }

    /// Looked up each time, as evdev is a module that may come later, or go.
    [[nodiscard]] std::string node() const override {
        for (const std::string& path : files_in(folder_))
            if (name_in(path).starts_with("event"))
                return "/dev/input/" + name_in(path);
        return "";
    }

private:
    Fd fd_;
    Handle<libevdev_uinput, libevdev_uinput_destroy> device_;
    std::string folder_;
    std::vector<input_event> report_;
};

class CallbackDevice final : public Device {
public:
    explicit CallbackDevice(std::function<void(std::span<const Event>)> callback)
        : callback_(std::move(callback)) {}
    void send(std::span<const Event> events) override { callback_(events); }

private:
    std::function<void(std::span<const Event>)> callback_;
};

} // namespace

std::unique_ptr<Device> make_uinput_device(const DeviceIdentity& identity) {
    return std::make_unique<UinputDevice>(identity);
}

std::unique_ptr<Device> make_callback_device(std::function<void(std::span<const Event>)> callback) {
    return std::make_unique<CallbackDevice>(std::move(callback));
}

std::unique_ptr<Device> make_null_device(const DeviceIdentity& /*identity*/) {
    return make_callback_device([](std::span<const Event> /*events*/) {});
}

std::optional<Error> uinput_problem() {
    try {
        open_uinput();
        return std::nullopt;
    } catch (const Error& error) {
        return error;
    }
}

} // namespace joybridge
