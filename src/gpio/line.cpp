#include "gpio/line.hpp"
#include "base/system.hpp"
#include "model/header.hpp"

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

/// Gives the level register up unless it shows this line as the kernel does. The line may be changing, so it gets
/// many tries.
template <typename IsHigh> void compare_with_kernel(Chip& chip, Gpio gpio, IsHigh is_high_for_the_kernel) {
    constexpr int most_tries = 32;
    constexpr std::uint32_t all_pins = (1U << header::gpios) - 1;
    if (chip.level_register() == nullptr)
        return;
    for (int tries = 0; gpio.number < header::gpios && tries < most_tries; ++tries) {
        const std::uint32_t levels = chip.level_register()->read() & all_pins;
        // A register that is not really there reads as all low or all high, which may happen to fit our lines.
        if (levels != 0 && levels != all_pins && ((levels >> gpio.number & 1U) != 0) == is_high_for_the_kernel())
            return;
    }
    chip.read_levels_by({LevelSource::disagrees});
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

Line::Line(Chip& chip, Gpio gpio, Mode mode, Bias bias) : chip_(chip), gpio_(gpio), mode_(mode), bias_(bias) {
    if (claim(mode)) {
        if (connected_)
            compare_with_kernel(chip, gpio, [this] { return ask_kernel() == Level::high; });
        return;
    }
    const std::string reason = errno_text();
    require_free(chip, gpio);
    throw Error(fmt::format("cannot claim GPIO{}: {}", gpio.number, reason),
                "Choose another pin. A switch needs one that can interrupt, and Linux 5.7 or later.");
}

Line::~Line() {
    // A Pi's kernel leaves an output as it was when the program let go of it.
    if (mode_ == Mode::open_drain && request_->hold_low(false))
        claim(Mode::input);
}

EdgeEvents Line::take_edges() {
    const EdgeEvents edges = request_->take_edges();
    check(edges.count >= 0);
    return edges;
}

bool Line::claim(Mode mode) {
    request_.reset();
    mode_ = mode;
    const bool reserved = is_reserved(chip_, gpio_);
    if (!reserved)
        request_ = chip_.request(gpio_, mode, bias_);
    connected_ = request_ != nullptr;
    // Another program may have taken the line in that moment. That is no reason to give up the other lines.
    if (!connected_)
        request_ = std::make_unique<Unconnected>(bias_);
    return connected_ || reserved;
}

LineGroup::LineGroup(Chip& chip, std::span<const Gpio> gpios, Bias bias)
    : chip_(chip), gpios_(gpios.begin(), gpios.end()) {
    if (std::ranges::any_of(gpios, [&](Gpio gpio) { return is_reserved(chip, gpio); }))
        return;
    request_ = chip.request_group(gpios, bias);
    if (!request_)
        throw Error(
            fmt::format("cannot claim GPIO{} and the lines that go with it: {}", gpios[0].number, errno_text()),
            "Choose other pins.");
    for (std::size_t line = 0; line < gpios.size(); ++line)
        compare_with_kernel(chip, gpios[line], [&] { return (ask_kernel() >> line & 1U) != 0; });
}

unsigned LineGroup::read() {
    if (!request_ || !reads_at_once())
        return ask_kernel();
    const std::uint32_t all = chip_.level_register()->read();
    unsigned levels = 0;
    for (std::size_t line = 0; line < gpios_.size(); ++line)
        levels |= (all >> gpios_[line].number & 1U) << line;
    return levels;
}

unsigned LineGroup::ask_kernel() {
    const int levels = request_ ? request_->read() : 0;
    if (levels < 0)
        chip_.mark_lost();
    return static_cast<unsigned>(levels);
}

} // namespace joybridge
