#include "base/files.hpp"
#include "gpio/udev.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

namespace joybridge {

Strings chip_nodes() {
    Strings nodes = files_in("/dev");
    std::erase_if(nodes, [](const std::string& node) { return !node.starts_with("/dev/gpiochip"); });
    return nodes;
}

std::unique_ptr<ChipHotplugMonitor> watch_for_chips() { return nullptr; }

std::string udev_property(const std::string& node, const char* name) {
    struct stat status {};
    if (stat(node.c_str(), &status) != 0)
        return "";
    const std::string start = fmt::format("E:{}=", name);
    for (const std::string& line :
         split(read_if_possible(fmt::format("/run/udev/data/c{}:{}", major(status.st_rdev), minor(status.st_rdev))),
               '\n'))
        if (line.starts_with(start))
            return line.substr(start.size());
    return "";
}

} // namespace joybridge
