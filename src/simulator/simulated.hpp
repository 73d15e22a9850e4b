#pragma once

#include "gpio/clock.hpp"
#include "simulator/breadboard.hpp"
#include "simulator/unseen_mutex.hpp"

#include <mutex>

namespace joybridge {

/// A GPIO chip with a Breadboard behind it, for the demo and the tests. Any thread may use it.
class SimulatedChip final : public Chip {
public:
    explicit SimulatedChip(Clock& clock) : clock_(clock) { read_levels_by(map_register()); }

    [[nodiscard]] std::string label() const override { return "simulated"; }
    [[nodiscard]] int line_count() const override { return Breadboard::lines; }
    std::optional<std::string> holder(Gpio gpio) override;
    bool is_output(Gpio /*gpio*/) override { return false; }
    std::unique_ptr<LineRequest> request(Gpio gpio, Mode mode, Bias bias) override;
    std::unique_ptr<GroupRequest> request_group(std::span<const Gpio> gpios, Bias bias) override;

    /// The level register, as the command `gpiomem` has left it.
    LevelAccess map_register();

    void wire(const std::string& command) { wire_at(clock_.now(), command); }
    void wire_at(Instant time, const std::string& command);
    /// Carries out what is due, and returns when the board will next change by itself.
    Instant catch_up();
    /// Carries out one message on the board's I2C bus. Returns whether a chip answered to the address.
    bool transfer(int address, bool is_read, std::span<unsigned char> bytes);

    /// A copy, for its counters.
    Breadboard board();
    /// The clock as a program on this board reads it.
    Clock& clock() { return seen_clock_; }

private:
    class Hold;
    class Group;
    class Register;
    static constexpr Duration least_cost = 800ns;
    enum Access { reading, driving, releasing, access_kinds };

    struct SeenClock final : Clock {
        explicit SeenClock(Clock& clock) : real(clock) {}
        Instant now() override;
        void spin_until(Instant time) override { real.spin_until(time); }
        void sleep_until(Instant time) override { real.sleep_until(time); }
        Duration processor_time() override { return real.processor_time(); }

        Clock& real;
        Duration call_cost{}; ///< With any, it also goes in steps of 1 µs.
    };

    /// Spends what comes before the pin is reached, and returns what is to come after.
    Duration warm_up(Access kind);

    Instant catch_up_locked();
    void carry_out(const Strings& command, Instant time);
    void ring_for_edges();

    Clock& clock_;
    SeenClock seen_clock_{clock_};
    UnseenMutex mutex_;
    Breadboard board_;
    std::multimap<Instant, Strings> queue_;
    std::map<std::size_t, Hold*> holds_;
    Duration access_{};
    Duration approach_{};
    Duration direction_{};
    Duration register_read_ = least_cost;
    std::string gpiomem_ = "ok";
    Duration cold_{};
    Duration late_{};
    std::array<Instant, access_kinds> last_access_{};
    Duration stall_every_{};
    Duration stall_length_{};
    Instant next_stall_ = never;
    Duration interrupt_every_{};
    Duration interrupt_length_{};
    Instant next_interrupt_ = never;
    std::minstd_rand dice_;
};

} // namespace joybridge
