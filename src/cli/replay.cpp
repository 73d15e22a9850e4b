#include "recording/replay.hpp"
#include "base/error.hpp"
#include "base/log.hpp"
#include "cli/commands.hpp"

#include <fmt/core.h>

#include <fstream>

namespace joybridge::cli {

int replay(const std::string& file) {
    std::ifstream input(file == "-" ? "/dev/stdin" : file);
    if (!input)
        throw UsageError("cannot read " + file + ": " + errno_text(), "Check its name and permissions.");
    const ReplayResult result =
        joybridge::replay(input, file, [](Duration time, const std::string& port, std::span<const Event> events) {
            fmt::print("{:.6f} {} {}\n", Seconds(time).count(), port, describe(events));
        });
    if (result.cut_short)
        log_warning("the recording's last line is cut short, and was left out");
    if (result.first_difference)
        log_warning(fmt::format("from line {} on, these events differ from those that the service sent\n  The "
                                "decoder has changed since this was recorded, unless the file was edited.",
                                *result.first_difference));
    else
        log_info(fmt::format("{} reports, the same as the service sent", result.reports));
    return 0;
}

} // namespace joybridge::cli
