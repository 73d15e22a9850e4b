#include "gpio/udev.hpp"

#include <libudev.h>
#include <sys/stat.h>

namespace joybridge {
namespace {

using UdevDevice = Handle<udev_device, udev_device_unref>;

std::string or_empty(const char* text) { return text != nullptr ? text : ""; }

class UdevMonitor final : public ChipHotplugMonitor {
public:
    bool start() {
        return monitor_ && udev_monitor_filter_add_match_subsystem_devtype(monitor_.get(), "gpio", nullptr) >= 0 &&
               udev_monitor_enable_receiving(monitor_.get()) >= 0;
    }

    [[nodiscard]] int fd() const override { return udev_monitor_get_fd(monitor_.get()); }

    Strings take_events() override {
        Strings removed;
        while (const UdevDevice device{udev_monitor_receive_device(monitor_.get())})
            if (or_empty(udev_device_get_action(device.get())) == "remove")
                removed.push_back(or_empty(udev_device_get_devnode(device.get())));
        return removed;
    }

private:
    Handle<udev, udev_unref> udev_{udev_new()};
    Handle<udev_monitor, udev_monitor_unref> monitor_{udev_monitor_new_from_netlink(udev_.get(), "udev")};
};

} // namespace

Strings chip_nodes() {
    const Handle<udev, udev_unref> context(udev_new());
    const Handle<udev_enumerate, udev_enumerate_unref> search(udev_enumerate_new(context.get()));
    udev_enumerate_add_match_subsystem(search.get(), "gpio");
    udev_enumerate_scan_devices(search.get());
    Strings nodes;
    for (auto* entry = udev_enumerate_get_list_entry(search.get()); entry != nullptr;
         entry = udev_list_entry_get_next(entry)) {
        const UdevDevice device(udev_device_new_from_syspath(context.get(), udev_list_entry_get_name(entry)));
        if (const char* node = device ? udev_device_get_devnode(device.get()) : nullptr)
            nodes.emplace_back(node);
    }
    return nodes;
}

std::unique_ptr<ChipHotplugMonitor> watch_for_chips() {
    auto monitor = std::make_unique<UdevMonitor>();
    return monitor->start() ? std::move(monitor) : nullptr;
}

std::string udev_property(const std::string& node, const char* name) {
    struct stat status {};
    if (stat(node.c_str(), &status) != 0)
        return "";
    const Handle<udev, udev_unref> context(udev_new());
    const UdevDevice device(udev_device_new_from_devnum(context.get(), 'c', status.st_rdev));
    return device ? or_empty(udev_device_get_property_value(device.get(), name)) : "";
}

} // namespace joybridge
