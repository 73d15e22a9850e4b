#include "gpio/discovery.hpp"

#include "catalog/header.hpp"

#include <sys/stat.h>

namespace joybridge {
namespace {

using UdevDevice = Handle<udev_device, udev_device_unref>;

std::string or_empty(const char* text) { return text != nullptr ? text : ""; }

Names chip_nodes() {
    const Handle<udev, udev_unref> context(udev_new());
    const Handle<udev_enumerate, udev_enumerate_unref> search(udev_enumerate_new(context.get()));
    udev_enumerate_add_match_subsystem(search.get(), "gpio");
    udev_enumerate_scan_devices(search.get());
    Names nodes;
    for (auto* entry = udev_enumerate_get_list_entry(search.get()); entry != nullptr;
         entry = udev_list_entry_get_next(entry)) {
        const UdevDevice device(udev_device_new_from_syspath(context.get(), udev_list_entry_get_name(entry)));
        if (const char* node = device ? udev_device_get_devnode(device.get()) : nullptr)
            nodes.emplace_back(node);
    }
    return nodes;
}

} // namespace

bool is_wanted_chip(const std::string& label, const std::string& wanted) {
    return wanted.empty() ? header::is_chip_label(label) : fold(label) == fold(wanted);
}

ChipSearch search_for_chip(const std::string& wanted) {
    ChipSearch search{wanted};
    for (const std::string& node : chip_nodes()) {
        auto candidate = open_chip(node);
        if (!candidate) {
            if (errno == EACCES || errno == EPERM)
                search.forbidden_paths.push_back(node);
        } else if (is_wanted_chip(candidate->label(), wanted)) {
            search.chip = std::move(candidate);
            search.path = node;
            break;
        } else {
            search.other_labels.push_back(candidate->label());
        }
    }
    return search;
}

Error ChipSearch::why_not_found() const {
    const std::string cause =
        wanted.empty() ? "no Raspberry Pi GPIO header found" : "no GPIO chip is labelled \"" + wanted + "\"";
    if (!forbidden_paths.empty())
        return {"cannot look for the GPIO chip: permission denied on " + join(forbidden_paths),
                "Use sudo, or join the group gpio."};
    if (other_labels.empty())
        return {cause + ": this machine has no GPIO chip", "`joybridge demo` runs without one."};
    return {cause, "On another board, set chip = \"LABEL\" in the config. The labels here are: " +
                       join(other_labels) + "."};
}

ChipMonitor::ChipMonitor() : udev_(udev_new()), monitor_(udev_monitor_new_from_netlink(udev_.get(), "udev")) {
    if (monitor_ && (udev_monitor_filter_add_match_subsystem_devtype(monitor_.get(), "gpio", nullptr) < 0 ||
                     udev_monitor_enable_receiving(monitor_.get()) < 0))
        monitor_.reset();
}

int ChipMonitor::fd() const { return monitor_ ? udev_monitor_get_fd(monitor_.get()) : -1; }

Names ChipMonitor::take_events() {
    Names removed;
    while (const UdevDevice device{udev_monitor_receive_device(monitor_.get())})
        if (or_empty(udev_device_get_action(device.get())) == "remove")
            removed.push_back(or_empty(udev_device_get_devnode(device.get())));
    return removed;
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
