#include "gpio/line.hpp"
#include "base/system.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

/// Stands in for a line that cannot be had, so that the rest of the config plays.
class Unconnected final : public LineRequest {
public:
    explicit Unconnected(Bias bias) : level_(bias == Bias::pull_up ? Level::high : Level::low) {}

    Level read() override { return level_; }
    bool hold_low(bool /*hold*/) override { return true; }
    [[nodiscard]] int edge_fd() const override { return -1; }
    EdgeEvents take_edges() override { return {}; }

private:
    Level level_;
};

std::unique_ptr<LineRequest> claim(Chip& chip, Gpio gpio, Mode mode, Bias bias) {
    return is_reserved(chip, gpio) ? std::make_unique<Unconnected>(bias) : chip.request(gpio, mode, bias);
}

} // namespace

void require_free(Chip& chip, Gpio gpio) {
    if (gpio.number >= chip.line_count())
        throw Error(fmt::format("chip {} has no line {}", chip.label(), gpio.number),
                    fmt::format("Its lines run from 0 to {}.", chip.line_count() - 1));
    if (const auto holder = chip.holder(gpio); holder && !holder->empty())
        throw Error(fmt::format("GPIO{} is held by \"{}\"", gpio.number, *holder),
                    holder == consumer_name
                        ? advice("Another joybridge is running. `{stop}` stops the service.")
                        : "Stop that program, turn off its overlay in config.txt, or choose another pin.");
}

Line::Line(Chip& chip, Gpio gpio, Mode mode, Bias bias)
    : chip_(chip), gpio_(gpio), mode_(mode), bias_(bias), request_(claim(chip, gpio, mode, bias)) {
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

EdgeEvents Line::take_edges() {
    const EdgeEvents edges = request_->take_edges();
    check(edges.count >= 0);
    return edges;
}

bool Line::change_mode(Mode mode) {
    request_.reset();
    request_ = claim(chip_, gpio_, mode, bias_);
    mode_ = mode;
    if (request_)
        return true;
    // Another program may have taken the line in that moment. That is no reason to give up the other lines.
    request_ = std::make_unique<Unconnected>(bias_);
    return false;
}

LineGroup::LineGroup(Chip& chip, std::span<const Gpio> gpios, Bias bias) : chip_(chip) {
    if (std::ranges::any_of(gpios, [&](Gpio gpio) { return is_reserved(chip, gpio); }))
        return;
    request_ = chip.request_group(gpios, bias);
    if (!request_)
        throw Error(
            fmt::format("cannot claim GPIO{} and the lines that go with it: {}", gpios[0].number, errno_text()),
            "Choose other pins.");
}

} // namespace joybridge
