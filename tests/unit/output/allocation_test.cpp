// A realtime thread that allocates can wait for a lock that a normal thread holds.
#include "drivers/analog/analog_decoder.hpp"
#include "service/runtime/runtime.hpp"
#include "simulator/simulated.hpp"
#include "support/allocations.hpp"
#include "support/helpers.hpp"
#include "support/simulated_hardware.hpp"

namespace joybridge::test {
namespace {

constexpr const char* every_way = R"(
[port.watched]
type = "atari"
pins = { fire = 25 }
chords.fire = { send = "KEY_ESC+profile:a-name-that-needs-the-heap", hold_ms = 5 }
profile.a-name-that-needs-the-heap.games = "*"
remap.fire = "up"
autofire.fire = 30
four_way = true
[port.scanned]
type = "ti99"
pins = { up = 26, common = 4 }
output = "mouse"
[port.timed]
type = "pc-gameport"
pins = { x = 5 }
curve = 2
output = "xbox360"
[port.stepped]
type = "snes"
pins = { latch = 11, clock = 12, data = 13 }
[port.followed]
type = "pc-gameport"
model = "gravis-gamepad-pro"
pins = { clock = 16, data = 17 }
[port.counted]
type = "st-mouse"
pins = { xa = 6, xb = 7, ya = 8, yb = 9 }
[port.keypad]
type = "intellivision"
pins = { 1 = 18, 2 = 19, 3 = 20, 4 = 21, 6 = 22, 7 = 23, 8 = 24 }
[port.polled]
type = "atari"
pins = { fire = "0x20:A0" }
usual_chords = "desktop"
)";

} // namespace

TEST_CASE("the realtime threads do not allocate in play, even while a recording is made", "[threads]") {
    SystemClock clock;
    SimulatedHardware hardware(clock);
    SimulatedChip& chip = hardware.board;
    for (const char* command :
         {"settle 0", "switch 0 25 gnd", "switch 1 26 4", "switch 2 6 gnd", "switch 3 18 gnd", "pot 5 52200 47000",
          "shift 0 snes 11 12 13", "grip 0 50000 16 17", "expander 0x20 1"})
        chip.wire(command);
    Runtime runtime(parse_config(every_way, ""), hardware, make_null_device, no_calibration);
    const std::size_t before = realtime_allocations();
    runtime.attach(hardware.require_chip("").chip);
    runtime.start_recording();
    for (const bool pressed : {true, false, true, false}) {
        for (const std::string& command :
             pressed ? Strings{"close 0", "close 1", "close 2", "close 3", "hold 0 1", "contact 0x20:A0 1"}
                     : Strings{"open 0", "open 1", "open 2", "open 3", "hold 0 0", "contact 0x20:A0 0"})
            chip.wire(command);
        REQUIRE(comes_true([&] {
            const std::vector<PortSnapshot> ports = runtime.snapshot();
            return ports[0].decoder.state().buttons[0] == pressed &&
                   ports[3].decoder.state().buttons[0] == pressed &&
                   ports[7].decoder.state().buttons[0] == pressed &&
                   ports[2].decoder.as<AnalogDecoder>()->axis(axis::x)->samples() > 0;
        }));
    }
    CHECK(has(runtime.end_recording(), " events 0 "));
    CHECK(realtime_allocations() == before);

    std::jthread([] {
        prepare_thread("jb-input");
        const std::string proof_that_it_counts(100, ' ');
    }).join();
    CHECK(realtime_allocations() == before + 1);
}

TEST_CASE("what the main thread does under the input thread's lock does not allocate") {
    const Config config = parse_config(every_way, "");
    Pipeline pipeline(config, make_null_device, no_calibration);
    Pipeline next(config, make_null_device, no_calibration);
    Recorder recorder(config);
    std::vector<PortSnapshot> ports;
    ports.reserve(config.ports.size());

    const std::size_t before = allocations_here();
    take_snapshots(pipeline, ports);
    recorder.begin(pipeline, Instant(1s));
    recorder.fetch(pipeline);
    pipeline.restart(2, {}, Instant(1s));
    pipeline.recentre(2, Instant(1s));
    pipeline.exchange(0, next, Instant(1s));
    recorder.end(pipeline);
    const std::size_t after = allocations_here();
    CHECK(after == before);
}

} // namespace joybridge::test
