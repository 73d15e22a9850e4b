// The commands that make and replay a recording.
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/signal_fd.hpp"
#include "base/units.hpp"
#include "cli/commands.hpp"
#include "ipc/client.hpp"
#include "recording/replay.hpp"

#include <fmt/core.h>
#include <fstream>
#include <poll.h>

namespace joybridge::cli {

int record(const Paths& paths, const std::string& file, std::optional<double> seconds) {
    const SignalFd signals;
    ControlClient service(paths.socket);
    const bool to_stdout = file.empty() || file == "-";
    if (!to_stdout && path_exists(file))
        throw UsageError(file + " exists", "Name a new file, so that no recording is lost.");
    service.call("record");
    const Handle<std::FILE, std::fclose> opened(to_stdout ? nullptr : std::fopen(file.c_str(), "wxe"));
    std::FILE* out = to_stdout ? stdout : opened.get();
    const auto cannot_write = [&] {
        return Error("cannot write the recording: " + errno_text(), "Name a place that is writable and has room.");
    };
    if (out == nullptr)
        throw cannot_write();

    log_info(seconds ? "recording" : "recording until Ctrl-C");
    const auto start = std::chrono::steady_clock::now();
    std::array<pollfd, 2> fds{{{signals.fd(), POLLIN, 0}, {service.fd(), POLLIN, 0}}};
    std::string text;
    // Once told to stop, it still takes what the service has gathered, up to the end of a report.
    for (bool stopping = false;;) {
        const bool time_up = seconds && std::chrono::steady_clock::now() - start >= Seconds(*seconds);
        if ((time_up || fds[0].revents != 0) && !std::exchange(stopping, true)) {
            service.send_only("stop");
            fds[0].fd = -1;
        }
        if (!stopping && !service.has_buffered() && (poll(fds.data(), fds.size(), 20) <= 0 || fds[1].revents == 0))
            continue;
        text = service.read_stream();
        if (std::fwrite(text.data(), 1, text.size(), out) != text.size() || std::fflush(out) != 0)
            throw cannot_write();
        if (text.empty() && !stopping)
            throw Error("the service ended the recording early",
                        "What came before is saved, and its last line may say why.");
        if (text.empty())
            return 0;
    }
}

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
