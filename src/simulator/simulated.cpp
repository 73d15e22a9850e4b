#include "simulator/simulated.hpp"

namespace joybridge {

class SimulatedChip::Hold final : public LineRequest {
public:
    Hold(SimulatedChip& chip, std::size_t line, Mode mode, Bias bias)
        : chip_(chip), line_(line), mode_(mode), bias_(bias) {}
    ~Hold() override {
        const std::scoped_lock lock(chip_.mutex_);
        chip_.holds_.erase(line_);
    }

    Level read() override {
        const std::scoped_lock lock(chip_.mutex_);
        const Duration cost = chip_.warm_up(reading);
        chip_.clock_.spin_until(chip_.catch_up_locked() + cost);
        return chip_.board_.read(line_);
    }

    bool hold_low(bool hold) override {
        const std::scoped_lock lock(chip_.mutex_);
        const Duration cost = chip_.warm_up(hold ? driving : releasing);
        const Instant now = chip_.catch_up_locked();
        chip_.board_.set_pin(line_, hold, bias_, now);
        chip_.ring_for_edges();
        chip_.clock_.spin_until(now + cost);
        return mode_ == Mode::open_drain;
    }

    [[nodiscard]] int edge_fd() const override { return wakeup_.fd(); }

    EdgeEvents take_edges() override {
        const std::scoped_lock lock(chip_.mutex_);
        wakeup_.clear();
        rung_ = false;
        return chip_.board_.take_edges(line_);
    }

    /// When the edges that have come are to be delivered.
    [[nodiscard]] Instant rings_at() const {
        const Instant first = mode_ == Mode::edges && !rung_ ? chip_.board_.first_edge(line_) : never;
        return first == never ? never : first + chip_.late_;
    }

    void signal() {
        rung_ = true;
        wakeup_.signal();
    }

private:
    SimulatedChip& chip_;
    std::size_t line_;
    Mode mode_;
    Bias bias_;
    EventFd wakeup_;
    bool rung_ = false;
};

/// As on a Pi, one call reads its lines one after another.
class SimulatedChip::Group final : public GroupRequest {
public:
    explicit Group(SimulatedChip& chip) : chip_(chip) {}

    bool add(Gpio gpio, Bias bias) {
        lines_.emplace_back(gpio.number, chip_.request(gpio, Mode::input, bias));
        return lines_.back().second != nullptr;
    }

    int read() override {
        const std::scoped_lock lock(chip_.mutex_);
        const Duration cost = chip_.warm_up(reading);
        int levels = 0;
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            chip_.clock_.spin_until(chip_.catch_up_locked() +
                                    (i + 1 < lines_.size() ? 100ns + chip_.access_ : cost));
            levels |= (chip_.board_.read(lines_[i].first) == Level::high ? 1 : 0) << i;
        }
        return levels;
    }

private:
    SimulatedChip& chip_;
    std::vector<std::pair<std::size_t, std::unique_ptr<LineRequest>>> lines_;
};

class SimulatedChip::Register final : public LevelRegister {
public:
    explicit Register(SimulatedChip& chip)
        : chip_(chip), flipped_(chip.gpiomem_ == "inverted" ? ~0U : 0U),
          stuck_(chip.gpiomem_ == "stuck" ? ~0U : 0U) {}

    std::uint32_t read() override {
        const std::scoped_lock lock(chip_.mutex_);
        chip_.clock_.spin_until(chip_.catch_up_locked() + chip_.register_read_);
        // A line that nobody has claimed still has the pull that it powered on with.
        std::uint32_t levels = 0x1ff;
        for (const auto& [line, hold] : chip_.holds_)
            levels = (levels & ~(1U << line)) | (chip_.board_.read(line) == Level::high ? 1U << line : 0U);
        return (levels ^ flipped_) | stuck_;
    }

private:
    SimulatedChip& chip_;
    std::uint32_t flipped_;
    std::uint32_t stuck_;
};

LevelAccess SimulatedChip::map_register() {
    if (gpiomem_ == "none")
        return {};
    return {LevelSource::level_register, std::make_unique<Register>(*this)};
}

std::unique_ptr<GroupRequest> SimulatedChip::request_group(std::span<const Gpio> gpios, Bias bias) {
    auto group = std::make_unique<Group>(*this);
    if (!std::ranges::all_of(gpios, [&](Gpio gpio) { return group->add(gpio, bias); }))
        return nullptr;
    return group;
}

Instant SimulatedChip::SeenClock::now() {
    if (call_cost == 0ns)
        return real.now();
    const Instant time = real.now();
    real.spin_until(time + call_cost);
    return std::chrono::floor<std::chrono::microseconds>(time);
}

Duration SimulatedChip::warm_up(Access kind) {
    constexpr Duration cooling_time = 400us;
    const Duration cost = least_cost + access_ + (kind == reading ? 0ns : direction_);
    if (cold_ == 0ns && approach_ == 0ns)
        return cost;
    const Instant now = clock_.now();
    const Duration half =
        cold_ * std::min(now - last_access_.at(kind), cooling_time).count() / cooling_time.count() / 2;
    last_access_.at(kind) = now + 2 * half + access_;
    clock_.spin_until(now + half + approach_);
    return cost + half - approach_;
}

std::optional<std::string> SimulatedChip::holder(Gpio gpio) {
    const std::scoped_lock lock(mutex_);
    return holds_.contains(static_cast<std::size_t>(gpio.number)) ? std::optional(consumer_name) : std::nullopt;
}

std::unique_ptr<LineRequest> SimulatedChip::request(Gpio gpio, Mode mode, Bias bias) {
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
    Instant next = std::min(board_.next_change(), queue_.empty() ? never : queue_.begin()->first);
    for (const auto& [line, hold] : holds_)
        next = std::min(next, hold->rings_at());
    return next;
}

bool SimulatedChip::transfer(int address, bool is_read, std::span<unsigned char> bytes) {
    const std::scoped_lock lock(mutex_);
    catch_up_locked();
    return board_.controllers().transfer(address, is_read, bytes);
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
    while (next_interrupt_ != never && clock_.now() >= next_interrupt_) {
        clock_.spin_until(next_interrupt_ + interrupt_length_);
        next_interrupt_ += interrupt_every_;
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

void SimulatedChip::carry_out(const Strings& command, Instant time) {
    const std::map<std::string, Duration*> times{{"access", &access_},
                                                 {"approach", &approach_},
                                                 {"direction", &direction_},
                                                 {"register", &register_read_},
                                                 {"cold", &cold_},
                                                 {"late", &late_},
                                                 {"clock", &seen_clock_.call_cost}};
    if (const auto setting = times.find(command.at(0)); setting != times.end()) {
        *setting->second = Duration(std::stoll(command.at(1)));
    } else if (command.at(0) == "stall") {
        stall_every_ = Duration(std::stoll(command.at(1)));
        stall_length_ = Duration(std::stoll(command.at(2)));
        next_stall_ = stall_every_ > 0ns ? time + stall_every_ : never;
    } else if (command.at(0) == "interrupts") {
        interrupt_every_ = Duration(std::stoll(command.at(1)));
        interrupt_length_ = Duration(std::stoll(command.at(2)));
        next_interrupt_ = interrupt_every_ > 0ns ? time + interrupt_every_ : never;
    } else if (command.at(0) == "gpiomem") {
        gpiomem_ = command.at(1);
        read_levels_by(map_register());
    } else {
        board_.wire(command, time);
    }
}

void SimulatedChip::ring_for_edges() {
    for (const auto& [line, hold] : holds_)
        if (const Instant due = hold->rings_at(); due != never && (late_ == 0ns || due <= clock_.now()))
            hold->signal();
}

} // namespace joybridge
