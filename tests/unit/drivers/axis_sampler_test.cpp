// What the timing loop does about things that a scenario cannot set up.
#include "sampling/sample_ring.hpp"
#include "sampling/samplers.hpp"
#include "support/flaky_chip.hpp"
#include "support/helpers.hpp"
#include <fmt/core.h>

namespace joybridge::test {
namespace {

struct Tally final : SampleSink {
    bool push(const Sample& sample) override {
        ++kinds[sample.kind];
        if (sample.kind == Sample::Kind::timed)
            readings.push_back(sample);
        return true;
    }

    std::map<Sample::Kind, int> kinds;
    std::vector<Sample> readings;
    Duration awake{};
};

void run_for_a_second(Samplers& samplers, Clock& clock, Duration lateness, Tally& tally) {
    for (const Instant end = clock.now() + 1s; clock.now() < end;) {
        const Instant woke = clock.now();
        const Instant wake = samplers.run_timing(tally);
        tally.awake += clock.now() - woke;
        clock.spin_until(wake + lateness);
    }
}

Config one_axis() { return {.ports = {port_with("type = 'pc-gameport'\npins = { x = 20 }")}}; }

/// Its lines are soldered to 3.3 V.
class ShortedChip final : public Chip {
public:
    explicit ShortedChip(Clock& clock) : clock_(clock) {}

    [[nodiscard]] std::string label() const override { return "shorted"; }
    [[nodiscard]] int line_count() const override { return 28; }
    std::optional<std::string> holder(Gpio) override { return std::nullopt; }
    bool is_output(Gpio) override { return false; }
    std::unique_ptr<LineRequest> request(Gpio, Mode, Bias) override { return std::make_unique<Hold>(*this); }

    std::unique_ptr<GroupRequest> request_group(std::span<const Gpio>, Bias) override { return nullptr; }

    Duration held_low{};

private:
    struct Hold final : LineRequest {
        explicit Hold(ShortedChip& owner) : chip(owner) {}
        Level read() override { return Level::high; }
        bool hold_low(bool hold) override {
            const Instant now = chip.clock_.now();
            chip.held_low += now - std::min(now, std::exchange(since, hold ? now : never));
            return true;
        }
        [[nodiscard]] int edge_fd() const override { return -1; }
        EdgeEvents take_edges() override { return {}; }

        ShortedChip& chip;
        Instant since = never;
    };

    Clock& clock_;
};

} // namespace

TEST_CASE("the margin before an edge follows how late the thread wakes") {
    VirtualClock clock;
    SimulatedChip chip(clock);
    chip.wire("pot 20 102200 10000");
    Samplers samplers(one_axis(), chip, clock);
    for (const Duration lateness : {300us, 5us}) {
        Tally learning;
        Tally tally;
        run_for_a_second(samplers, clock, lateness, learning);
        run_for_a_second(samplers, clock, lateness, tally);
        INFO("late by " << lateness.count() << " ns");
        // A late start leaves a charge of 675 µs no room in a millisecond.
        CHECK(tally.kinds[Sample::Kind::timed] > (lateness < 100us ? 750 : 430));
        CHECK(tally.kinds[Sample::Kind::disturbed] < 100);
        // Spinning through every charge of 675 µs would take two thirds of the time.
        CHECK((tally.awake < 50ms));
    }
}

TEST_CASE("an axis whose edge comes at random cannot take the core") {
    VirtualClock clock;
    SimulatedChip chip(clock);
    std::minstd_rand dice;
    for (Duration time = 0ms; time < 3s; time += 500us)
        chip.wire_at(clock.peek() + time, fmt::format("pot 20 {} 22000", 2200 + dice() % 100'000));
    Samplers samplers(one_axis(), chip, clock);
    Tally learning;
    Tally tally;
    run_for_a_second(samplers, clock, 5us, learning);
    run_for_a_second(samplers, clock, 5us, tally);
    CHECK((tally.awake < 200ms));
    CHECK(tally.kinds[Sample::Kind::timed] > 10);
}

TEST_CASE("a reading that is kept despite a brief interrupt is still right to within its step") {
    VirtualClock clock;
    SimulatedChip chip(clock);
    chip.wire("access 1700");
    chip.wire("pot 20 82200 10000");
    Samplers samplers(one_axis(), chip, clock);
    Tally calm;
    run_for_a_second(samplers, clock, 5us, calm);
    Duration sum{};
    for (const Sample& reading : calm.readings)
        sum += reading.width;
    const Duration true_width = sum / std::ssize(calm.readings);

    chip.wire("stall 100000 4000");
    Tally interrupted;
    for (int second = 0; second < 5; ++second)
        run_for_a_second(samplers, clock, 5us, interrupted);
    CHECK(interrupted.readings.size() > 3500);
    CHECK(std::ranges::count_if(interrupted.readings, [&](const Sample& reading) {
              return std::chrono::abs(reading.width - true_width) > reading.step;
          }) == 0);
}

TEST_CASE("a stick that nobody touches is read seldom, hum or not, and in full again from its first move") {
    VirtualClock clock;
    SimulatedChip chip(clock);
    chip.wire("pot 20 52200 10000");
    chip.wire("hum 20 50000 15");
    Samplers samplers(one_axis(), chip, clock);
    const auto readings_a_second = [&] {
        Tally tally;
        run_for_a_second(samplers, clock, 5us, tally);
        return tally.kinds[Sample::Kind::timed];
    };
    CHECK(readings_a_second() > 950);
    for (int second = 1; second < 59; ++second)
        readings_a_second();
    CHECK((84 < readings_a_second() && readings_a_second() < 110));
    chip.wire("pot 20 57200 10000");
    CHECK(readings_a_second() > 950);
}

TEST_CASE("an axis that is shorted to 3.3 V is reported, and hardly pulled low again") {
    VirtualClock clock;
    ShortedChip chip(clock);
    Samplers samplers(one_axis(), chip, clock);
    Tally tally;
    run_for_a_second(samplers, clock, 5us, tally);
    CHECK(tally.kinds[Sample::Kind::shorted] > 0);
    CHECK(tally.kinds[Sample::Kind::timed] == 0);
    CHECK((chip.held_low < 20ms));
}

TEST_CASE("a line that cannot be claimed again after it chattered does not cost the chip, and comes back") {
    VirtualClock clock;
    SimulatedChip board(clock);
    bool refuses = false;
    FlakyChip chip(board, [&] { return refuses; });
    for (const char* command : {"settle 0", "switch 0 17 gnd", "switch 1 23 gnd"})
        board.wire(command);
    const Config config{.ports = {port_with("type = 'atari'")}};
    Samplers samplers(config, chip, clock);
    const EventFd wakeup;
    Tally tally;
    const auto after = [&](const char* command, Duration time) {
        board.wire(command);
        clock.sleep_until(clock.now() + time);
        samplers.edges().wait(wakeup, 0ns);
        samplers.run_switches(tally);
    };
    refuses = true;
    for (int edge = 0; edge < 400; ++edge)
        after(edge % 2 == 0 ? "close 0" : "open 0", 25us);
    after("open 0", 600ms);
    CHECK(tally.kinds[Sample::Kind::chattering] > 0);
    CHECK_FALSE(chip.lost());

    tally.kinds.clear();
    after("close 1", 10ms);
    CHECK(tally.kinds[Sample::Kind::closed] == 1);
    refuses = false;
    for (const Duration time : {600ms, 30ms})
        after("open 1", time);
    after("close 0", 10ms);
    CHECK(tally.kinds[Sample::Kind::closed] == 2);
}

TEST_CASE("a pad whose select line is held low leaves the processor alone") {
    for (const auto& [type, select] :
         {std::pair{"megadrive", "25"}, {"cd32", "25"}, {"nes", "17"}, {"snes", "27"}}) {
        VirtualClock clock;
        SimulatedChip chip(clock);
        chip.wire(std::string("switch 0 gnd ") + select);
        chip.wire("close 0");
        const Config config{.ports = {port_with(std::string("type = '") + type + "'")}};
        Samplers samplers(config, chip, clock);
        const EventFd wakeup;
        SampleRing ring(wakeup);
        Duration asleep{};
        for (const Instant end = clock.now() + 1s; clock.now() < end;) {
            const Instant due = std::min(samplers.run_switches(ring), end);
            asleep += std::max(due - clock.now(), 0ns);
            clock.sleep_until(due);
        }
        INFO(type);
        CHECK(asleep > 950ms);
    }
}

} // namespace joybridge::test
