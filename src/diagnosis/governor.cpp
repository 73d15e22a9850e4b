#include "diagnosis/governor.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

#include <fmt/core.h>

namespace joybridge {

std::optional<CpuGovernor> CpuGovernor::read() {
    // All the cores of a Pi share one clock.
    const auto value = [](const char* file) {
        return std::string(trim(read_if_possible(std::string("/sys/devices/system/cpu/cpu0/cpufreq/") + file)));
    };
    const auto megahertz = [&](const char* file) { return to_integer(value(file)).value_or(0) / 1000; };
    const std::string name = printable(value("scaling_governor"));
    if (name.empty())
        return std::nullopt;
    return CpuGovernor{name, megahertz("scaling_cur_freq"), megahertz("cpuinfo_max_freq")};
}

std::string governor_advice() {
    const auto governor = CpuGovernor::read();
    if (!governor || !governor->may_slow_the_board())
        return "The processor already runs at its full speed, so its governor is not the cause.";
    return advice("The processor's governor, \"{}\", may be the cause: it lets a lightly loaded Pi run below its "
                  "full {} MHz. To change that until the next boot, run `echo performance | {sudo}tee "
                  "/sys/devices/system/cpu/cpu*/cpufreq/scaling_governor`. The Pi will then run warmer.",
                  governor->name, governor->highest_mhz);
}

} // namespace joybridge
