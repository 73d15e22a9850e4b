// What is asked of udev. The Debian package uses libudev, and the portable build, which cannot, reads files.
#pragma once

#include "base/handles.hpp"
#include "base/text.hpp"

namespace joybridge {

/// The nodes of all GPIO chips.
Strings chip_nodes();

/// Becomes readable when a GPIO chip comes, goes or changes.
class ChipHotplugMonitor : public NonCopyable {
public:
    [[nodiscard]] virtual int fd() const = 0;
    /// Returns the nodes that were removed.
    virtual Strings take_events() = 0;
};

/// Null where udev is out of reach. The service then still looks for its chip twice a second.
std::unique_ptr<ChipHotplugMonitor> watch_for_chips();

/// udev's value of a property of a device node, or an empty string.
std::string udev_property(const std::string& node, const char* name);

} // namespace joybridge
