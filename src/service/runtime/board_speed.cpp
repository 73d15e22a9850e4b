#include "service/runtime/board_speed.hpp"

#include "base/json.hpp"
#include "gpio/clock.hpp"
#include "gpio/line.hpp"
#include "service/runtime/realtime.hpp"

#include <future>

namespace joybridge {
namespace {

constexpr int wake_ups = 500;
constexpr Duration wake_period = 2ms;
// Enough to average out a clock that goes in steps of 1 µs.
constexpr int polls_timed_together = 16;

double shown(Micros time) { return std::round(time.count() * 100) / 100; }

BoardSpeed measure(Line& line, Clock& clock) {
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
        clock.sleep_until(time);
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
    return {Percentiles::of(polls).median,
            Percentiles::of(first).median,
            Percentiles::of(clocks).median,
            {},
            Percentiles::of(late)};
}

/// Times the packet reader's own reads, at about its own pace, because the pace decides the processor's clock rate.
PacketReadTimes measure_packet_reads(Chip& chip, Clock& clock, const std::vector<Gpio>& gpios) {
    PacketLines lines(chip, clock, std::span(gpios).first(lines_to_measure), Bias::as_it_is);
    const auto time_of = [&](int width) {
        std::vector<Duration> times;
        for (int round = 0; round < 50; ++round) {
            clock.sleep_for(wake_period);
            lines.time_read(width);
            Duration total{};
            for (int poll = 0; poll < polls_timed_together; ++poll)
                total += lines.time_read(width);
            times.push_back(total / polls_timed_together);
        }
        return std::chrono::round<Duration>(Percentiles::of(times).p90);
    };
    return {time_of(1), time_of(3)};
}

} // namespace

Percentiles Percentiles::of(std::vector<Duration> times) {
    std::ranges::sort(times);
    const auto at = [&](std::size_t percent) { return times.at(times.size() * percent / 100); };
    return {at(50), at(90), at(99), times.back()};
}

BoardSpeed measure_board(Chip& chip, Clock& clock, const std::vector<Gpio>& gpios) {
    for (const Gpio gpio : gpios)
        require_free(chip, gpio);
    const auto on_a_timing_thread = [&] {
        prepare_thread("jb-selftest");
        avoid_first_core();
        const bool realtime = make_realtime(pthread_self(), timing_priority);
        BoardSpeed speed = measure(*std::make_unique<Line>(chip, gpios.at(0), Mode::input, Bias::as_it_is), clock);
        const auto poll = std::chrono::round<Duration>(speed.poll);
        speed.packet_reads = gpios.size() >= lines_to_measure ? measure_packet_reads(chip, clock, gpios)
                                                              : PacketReadTimes{poll, 3 * poll};
        speed.realtime = realtime;
        return speed;
    };
    return std::async(std::launch::async, on_a_timing_thread).get();
}

Json to_json(const Percentiles& spread) {
    return {{"median_us", shown(spread.median)},
            {"p90_us", shown(spread.p90)},
            {"p99_us", shown(spread.p99)},
            {"worst_us", shown(spread.worst)}};
}

Json to_json(const BoardSpeed& speed) {
    return {
        {"realtime", speed.realtime},
        {"read_us", shown(speed.poll)},
        {"first_read_us", shown(speed.first_poll)},
        {"clock_us", shown(speed.clock)},
        {"packet_read_us",
         {{"one_line", shown(speed.packet_reads.one_line)}, {"all_lines", shown(speed.packet_reads.all_lines)}}},
        {"lateness", to_json(speed.lateness)}};
}

} // namespace joybridge
