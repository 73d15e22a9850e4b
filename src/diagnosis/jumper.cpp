#include "diagnosis/board.hpp"

#include "base/signal_fd.hpp"
#include "base/system.hpp"
#include "config/edit/port_edits.hpp"
#include "service/runtime/runtime.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/input.h>
#include <poll.h>
#include <thread>

namespace joybridge {
namespace {

constexpr int changes_to_time = 200;
constexpr Duration between_changes = 12ms;
constexpr int patience_ms = 200;

/// Grabbed, so that no game or menu sees the presses.
Fd open_events(const std::string& node) {
    Fd events(open(node.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    const int clock = CLOCK_MONOTONIC;
    if (!events || ioctl(events.get(), EVIOCSCLOCKID, &clock) != 0 || ioctl(events.get(), EVIOCGRAB, 1) != 0)
        throw Error("cannot read the test's own device: " + errno_text(),
                    advice("{be_root}, and run `{sudo}modprobe evdev`."));
    return events;
}

std::optional<Instant> await_button(const Fd& events, bool pressed) {
    for (pollfd ready{events.get(), POLLIN, 0}; poll(&ready, 1, patience_ms) > 0;)
        if (input_event event{}; read(events.get(), &event, sizeof(event)) != sizeof(event))
            break;
        else if (event.type == EV_KEY && (event.value != 0) == pressed)
            return Instant(std::chrono::seconds(event.input_event_sec) +
                           std::chrono::microseconds(event.input_event_usec));
    return std::nullopt;
}

} // namespace

Percentiles measure_jumper(Hardware& hardware, const std::string& chip, Gpio out, Gpio in) {
    SignalFd signals;
    lock_memory();
    const Port port = port_from("selftest", {.type = "atari", .pins = fmt::format("fire={}", in.number)}, chip);
    Runtime runtime({.chip = chip, .ports = {port}}, hardware, hardware.device_maker(), no_calibration);
    const Fd events = open_events(runtime.snapshot()[0].device->node());
    const ChipSearchResult search = hardware.require_chip(chip);
    Line presser(*search.chip, out, Mode::open_drain, Bias::pull_up);
    runtime.attach(hardware.require_chip(chip).chip);

    SystemClock clock;
    std::vector<Duration> times;
    for (int change = 0; change < changes_to_time; ++change) {
        std::this_thread::sleep_for(between_changes);
        if (signals.take())
            throw Interrupted();
        const bool press = change % 2 == 0;
        const Instant start = clock.now();
        press ? presser.hold_low() : presser.release();
        const auto seen = await_button(events, press);
        if (!seen || *seen < start)
            throw Error(fmt::format("GPIO{} does not follow GPIO{}", in.number, out.number),
                        "Join the two through 470 Ω, with nothing else on either.");
        times.push_back(*seen - start);
    }
    return Percentiles::of(times);
}

} // namespace joybridge
