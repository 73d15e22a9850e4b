#include "service/runtime/board_speed.hpp"

#include "base/json.hpp"
#include "catalog/catalog.hpp"
#include "drivers/packet/packet_driver.hpp"
#include "gpio/clock.hpp"
#include "gpio/line.hpp"
#include "service/runtime/realtime.hpp"

#include <future>
#include <set>

namespace joybridge {
namespace {

constexpr int wake_ups = 500;
constexpr Duration wake_period = 2ms;
// Enough to average out a clock that goes in steps of 1 µs.
constexpr int polls_timed_together = 16;

double shown(Micros time) { return std::round(time.count() * 100) / 100; }

BoardSpeed measure(Line& line, Clock& clock) {
    std::array<std::vector<Duration>, 5> times;
    auto& [late, first, polls, clocks, calls] = times;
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
        // Only the first access after a sleep finds the caches cold, so the two kinds take turns to be first.
        round % 2 == 0 ? line.read() : line.ask_kernel();
        (round % 2 == 0 ? first : calls).push_back(lap());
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
    return {.poll = Percentiles::of(polls).median,
            .first_poll = Percentiles::of(first).median,
            .clock = Percentiles::of(clocks).median,
            .kernel_call = Percentiles::of(calls).median,
            .lateness = Percentiles::of(late)};
}

void try_every_packet(BoardSpeed& speed, Chip& chip, Clock& clock, std::span<const Gpio> gpios) {
    std::set<const PacketProtocol*> tried;
    for (const ControllerType& controller : catalog()) {
        const auto* driver = controller.driver_as<PacketDriver>();
        if (driver == nullptr || !tried.insert(&driver->protocol()).second)
            continue;
        const auto followed =
            static_cast<std::size_t>(std::ranges::count(controller.signals, Role::data, &Signal::role));
        PacketLines lines(chip, clock, gpios.first(std::min(followed, gpios.size())), Bias::as_it_is);
        speed.packet_poll = std::max<Micros>(speed.packet_poll, lines.rehearse(200us, 1ms).shortest_poll);
        std::ranges::copy(
            try_packets(driver->protocol(), lines, clock, std::chrono::round<Duration>(speed.kernel_call)),
            std::back_inserter(speed.packets));
    }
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
        avoid_cores_with_interrupts();
        const bool realtime = make_realtime(pthread_self(), timing_priority);
        BoardSpeed speed = measure(*std::make_unique<Line>(chip, gpios.at(0), Mode::input, Bias::as_it_is), clock);
        try_every_packet(speed, chip, clock, gpios);
        speed.levels = chip.level_source();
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
    Json modes = Json::array();
    for (const PacketTrial& trial : speed.packets)
        modes.push_back({{"model", trial.layout->model},
                         {"bits", trial.bits_per_clock},
                         {"packets_a_second", std::lround(trial.packets_a_second)},
                         {"plays", trial.packets_a_second >= PacketStatus::enough_a_second},
                         {"lost_to", enum_to_json(trial.lost_to, packet_loss_names)}});
    return {{"realtime", speed.realtime},
            {"levels", enum_to_json(speed.levels, level_source_names)},
            {"read_us", shown(speed.poll)},
            {"first_read_us", shown(speed.first_poll)},
            {"clock_us", shown(speed.clock)},
            {"kernel_call_us", shown(speed.kernel_call)},
            {"packet_read_us", {{"one_line", shown(speed.poll)}, {"all_lines", shown(speed.packet_poll)}}},
            {"packet_modes", modes},
            {"lateness", to_json(speed.lateness)}};
}

} // namespace joybridge
