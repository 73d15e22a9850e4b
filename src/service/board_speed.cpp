#include "service/board_speed.hpp"

#include "gpio/clock.hpp"
#include "gpio/line.hpp"
#include "service/realtime.hpp"

#include <thread>

namespace joybridge {
namespace {

constexpr int wake_ups = 500;
constexpr Duration wake_period = 2ms;
// Enough to average out a clock that goes in steps of 1 µs.
constexpr int polls_timed_together = 16;

double shown(Micros time) { return std::round(time.count() * 100) / 100; }

BoardSpeed measure(Line& line) {
    SystemClock clock;
    std::array<std::vector<Duration>, 4> times;
    auto& [late, first, polls, clocks] = times;
    for (std::vector<Duration>& list : times)
        list.reserve(wake_ups);

    for (int round = 0; round < wake_ups; ++round) {
        Instant time = clock.now() + wake_period;
        const auto lap = [&] {
            const Instant before = std::exchange(time, clock.now());
            return time - before;
        };
        sleep_until(time);
        late.push_back(lap());
        line.read();
        first.push_back(lap());
        Duration polling{};
        for (int poll = 0; poll < polls_timed_together; ++poll) {
            line.read();
            polling += lap();
        }
        polls.push_back(polling / polls_timed_together);
        Duration asking{};
        for (int poll = 0; poll < polls_timed_together; ++poll)
            asking += lap();
        clocks.push_back(asking / polls_timed_together);
    }
    return {Spread::of(polls).median, Spread::of(first).median, Spread::of(clocks).median, Spread::of(late)};
}

} // namespace

Spread Spread::of(std::vector<Duration> times) {
    std::ranges::sort(times);
    const auto at = [&](std::size_t percent) { return times.at(times.size() * percent / 100); };
    return {at(50), at(90), at(99), times.back()};
}

BoardSpeed measure_board(Chip& chip, Gpio gpio) {
    require_free(chip, gpio);
    Line line(chip, gpio, Mode::input, Bias::as_it_is);
    BoardSpeed speed;
    std::jthread([&] {
        prepare_thread("jb-selftest");
        const bool realtime = make_realtime(pthread_self(), timing_priority);
        speed = measure(line);
        speed.realtime = realtime;
    }).join();
    return speed;
}

Json to_json(const Spread& spread) {
    return {{"median_us", shown(spread.median)},
            {"p90_us", shown(spread.p90)},
            {"p99_us", shown(spread.p99)},
            {"worst_us", shown(spread.worst)}};
}

Json to_json(const BoardSpeed& speed) {
    return {{"realtime", speed.realtime},
            {"read_us", shown(speed.poll)},
            {"first_read_us", shown(speed.first_poll)},
            {"clock_us", shown(speed.clock)},
            {"lateness", to_json(speed.lateness)}};
}

} // namespace joybridge
