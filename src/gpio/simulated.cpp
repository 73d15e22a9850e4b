#include "gpio/simulated.hpp"

namespace joybridge {

class SimulatedChip::Hold final : public Request {
public:
    Hold(SimulatedChip& chip, std::size_t line, Mode mode, Bias bias)
        : chip_(chip), line_(line), mode_(mode), bias_(bias) {}
    ~Hold() override {
        const std::scoped_lock lock(chip_.mutex_);
        chip_.holds_.erase(line_);
    }

    Level read() override {
        const std::scoped_lock lock(chip_.mutex_);
        const Instant now = chip_.catch_up_locked();
        chip_.clock_.spin_until(now + cost + chip_.access_);
        return chip_.board_.read(line_);
    }

    bool hold_low(bool hold) override {
        const std::scoped_lock lock(chip_.mutex_);
        const Instant now = chip_.catch_up_locked();
        chip_.board_.set_pin(line_, hold, bias_, now);
        chip_.ring_for_edges();
        chip_.clock_.spin_until(now + cost);
        return mode_ == Mode::open_drain;
    }

    [[nodiscard]] int edge_fd() const override { return bell_.fd(); }

    Edges take_edges() override {
        const std::scoped_lock lock(chip_.mutex_);
        bell_.clear();
        rung_ = false;
        return chip_.board_.take_edges(line_);
    }

    void ring_if_changed() {
        if (mode_ == Mode::edges && chip_.board_.has_edges(line_) && !std::exchange(rung_, true))
            bell_.ring();
    }

private:
    static constexpr Duration cost = 800ns;

    SimulatedChip& chip_;
    std::size_t line_;
    Mode mode_;
    Bias bias_;
    Doorbell bell_;
    bool rung_ = false;
};

std::optional<std::string> SimulatedChip::holder(Gpio gpio) {
    const std::scoped_lock lock(mutex_);
    return holds_.contains(static_cast<std::size_t>(gpio.number)) ? std::optional(consumer_name) : std::nullopt;
}

std::unique_ptr<Request> SimulatedChip::request(Gpio gpio, Mode mode, Bias bias) {
    const std::scoped_lock lock(mutex_);
    const auto line = static_cast<std::size_t>(gpio.number);
    if (line >= Breadboard::lines || holds_.contains(line)) {
        errno = EBUSY;
        return nullptr;
    }
    auto hold = std::make_unique<Hold>(*this, line, mode, bias);
    board_.set_pin(line, false, bias, catch_up_locked());
    board_.take_edges(line);
    holds_[line] = hold.get();
    return hold;
}

void SimulatedChip::wire_at(Instant time, const std::string& command) {
    const std::scoped_lock lock(mutex_);
    queue_.emplace(time, words(command));
    catch_up_locked();
}

Instant SimulatedChip::catch_up() {
    const std::scoped_lock lock(mutex_);
    catch_up_locked();
    return std::min(board_.next_change(), queue_.empty() ? never : queue_.begin()->first);
}

Breadboard SimulatedChip::board() {
    const std::scoped_lock lock(mutex_);
    return board_;
}

Instant SimulatedChip::catch_up_locked() {
    while (clock_.now() >= next_stall_) {
        std::uniform_real_distribution<double> roll;
        const Instant end = next_stall_ + std::chrono::round<Duration>(stall_length_ * (0.5 + roll(dice_)));
        clock_.spin_until(end);
        next_stall_ = end + std::chrono::round<Duration>(stall_every_ * 2 * roll(dice_));
    }
    const Instant now = clock_.now();
    while (!queue_.empty() && queue_.begin()->first <= now) {
        const auto order = queue_.extract(queue_.begin());
        carry_out(order.mapped(), order.key());
    }
    board_.advance(now);
    ring_for_edges();
    return now;
}

void SimulatedChip::carry_out(const Names& command, Instant time) {
    if (command.at(0) == "access") {
        access_ = Duration(std::stoll(command.at(1)));
    } else if (command.at(0) == "stall") {
        stall_every_ = Duration(std::stoll(command.at(1)));
        stall_length_ = Duration(std::stoll(command.at(2)));
        next_stall_ = stall_every_ > 0ns ? time + stall_every_ : never;
    } else {
        board_.wire(command, time);
    }
}

void SimulatedChip::ring_for_edges() {
    for (const auto& [line, hold] : holds_)
        hold->ring_if_changed();
}

} // namespace joybridge
