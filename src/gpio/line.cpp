#include "gpio/line.hpp"

#include <fmt/core.h>

namespace joybridge {

void require_free(Chip& chip, Gpio gpio) {
    if (gpio.number >= chip.line_count())
        throw Error(fmt::format("chip {} has no line {}", chip.label(), gpio.number),
                    fmt::format("Its lines run from 0 to {}.", chip.line_count() - 1));
    if (const auto holder = chip.holder(gpio))
        throw Error(fmt::format("GPIO{} is held by \"{}\"", gpio.number, holder->empty() ? "the kernel" : *holder),
                    holder == consumer_name
                        ? "Another joybridge is running. `sudo systemctl stop joybridge` stops the service."
                        : "Stop that program, turn off its overlay in config.txt, or choose another pin.");
}

Line::Line(Chip& chip, Gpio gpio, Mode mode, Bias bias)
    : chip_(chip), gpio_(gpio), mode_(mode), bias_(bias), request_(chip.request(gpio, mode, bias)) {
    if (request_)
        return;
    const std::string reason = errno_text();
    require_free(chip, gpio);
    throw Error(fmt::format("cannot claim GPIO{}: {}", gpio.number, reason),
                "Choose another pin. A switch needs one that can interrupt, and Linux 5.7 or later.");
}

Line::~Line() {
    // A Pi's kernel leaves an output as it was when the program let go of it.
    if (mode_ == Mode::open_drain && request_->hold_low(false))
        change_mode(Mode::input);
}

Edges Line::take_edges() {
    const Edges edges = request_->take_edges();
    check(edges.count >= 0);
    return edges;
}

void Line::change_mode(Mode mode) {
    request_.reset();
    request_ = chip_.request(gpio_, mode, bias_);
    mode_ = mode;
    check(request_ != nullptr);
}

} // namespace joybridge
