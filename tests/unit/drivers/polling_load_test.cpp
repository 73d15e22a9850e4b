// How often polled controllers are read, and what that costs, on the virtual clock.
#include "simulator/virtual_engine.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {
namespace {

class PolledBoard {
public:
    PolledBoard(const std::string& config_text, const Strings& board) : config_(parse_config(config_text, "")) {
        for (const std::string& command : board)
            chip_.wire(command);
        engine_.emplace(config_, chip_, clock_, pipeline_);
    }

    /// Returns the share of that time for which joybridge was awake.
    double run(Duration length) {
        const Duration before = clock_.processor_time();
        engine_->run_until(clock_.now() + length);
        return Seconds(clock_.processor_time() - before) / length;
    }

    /// Returns how long a tap took to arrive.
    Duration tap(const std::string& press, const std::string& release, Duration length = 30ms) {
        const Instant start = clock_.now();
        first_press_ = never;
        chip_.wire(press);
        chip_.wire_at(start + length, release);
        run(2 * length + 50ms);
        return first_press_ - start;
    }

private:
    VirtualClock clock_;
    SimulatedChip chip_{clock_};
    Config config_;
    Instant first_press_ = never;
    Pipeline pipeline_{config_,
                       [this](const DeviceIdentity&) {
                           return make_callback_device([this](std::span<const Event> events) {
                               if (events[0].type == EV_KEY && events[0].value == 1)
                                   first_press_ = std::min(first_press_, clock_.now());
                           });
                       },
                       no_calibration};
    std::optional<VirtualEngine> engine_;
};

class CrowdedSink final : public SampleSink {
public:
    bool push(const Sample& sample) override {
        if (has_room)
            kinds.insert(sample.kind);
        return has_room;
    }

    bool has_room = true;
    std::set<Sample::Kind> kinds;
};

} // namespace

TEST_CASE("the news that a packet stick has gone waits until there is room for it") {
    VirtualClock clock;
    SimulatedChip chip(clock);
    const Config config = parse_config("[port.p]\ntype = 'pc-gameport'\nmodel = 'sidewinder-gamepad'", "");
    Samplers samplers(config, chip, chip.clock());
    CrowdedSink sink;
    const auto run = [&](const std::string& command, bool has_room) {
        chip.wire(command);
        sink.has_room = has_room;
        sink.kinds.clear();
        for (const Instant end = clock.now() + 500ms; clock.now() < end;)
            clock.sleep_until(samplers.run_timing(sink));
        return sink.kinds;
    };
    REQUIRE(run("sidewinder gamepad 1 20 16 26 12 13", true).contains(Sample::Kind::packet));
    run("sidewinder none 1 0 0 0 0 0", false);
    CHECK(run("access 0", true).contains(Sample::Kind::absent));
}

TEST_CASE("an untouched controller takes little of the processor, and its first tap arrives", "[slow]") {
    struct Case {
        const char* keys;
        const char* plug;
        const char* press;
        const char* release;
        double most_share;
    };
    for (const Case& one :
         {Case{"'megadrive'", "pad 6 25 17 18 27 22 23 24", "press 256", "press 0", 0.02},
          Case{"'snes'", "shift 0 snes 17 27 22", "hold 0 1", "hold 0 0", 0.02},
          Case{"'snes'", "shift 0 fussy-snes 17 27 22", "hold 0 1", "hold 0 0", 0.02},
          Case{"'saturn'", "saturn 1 25 24 17 18 27 22", "saturn-press 16", "saturn-press 0", 0.02},
          Case{"'pc-engine'", "pce 6 24 25 17 18 27 22", "pce-press 256", "pce-press 0", 0.02},
          Case{"'cd32'", "shift 0 cd32 25 23 24", "hold 0 4", "hold 0 0", 0.02},
          Case{"'pc-gameport'\nmodel = 'gravis-gamepad-pro'", "grip 0 50000 16 26", "grab 0 1", "grab 0 0",
               0.07}}) {
        INFO(one.plug);
        PolledBoard board(std::string("[port.p]\ntype = ") + one.keys, {"settle 2000", one.plug});
        board.run(46s);
        CHECK(board.run(1s) <= one.most_share);
        CHECK((board.tap(one.press, one.release) <= 25ms));
        CHECK((board.tap(one.press, one.release) <= 5ms));
    }
}

TEST_CASE("with a longer period a controller takes less of the processor, and loses no tap of 30 ms", "[slow]") {
    struct Case {
        std::string keys;
        int period_ms;
        std::string plug;
        std::string press;
        std::string release;
    };
    const std::string gameport = "'pc-gameport'\nmodel = ";
    // clang-format off
    for (const Case& one : std::vector<Case>{
             {"'megadrive'", 10, "pad 6 25 17 18 27 22 23 24", "press 256", "press 0"},
             {"'nes'", 10, "shift 0 nes 17 27 22", "hold 0 1", "hold 0 0"},
             {"'nes'", 10, "shift 0 fussy-nes 17 27 22", "hold 0 1", "hold 0 0"},
             {"'snes'", 10, "shift 0 snes 17 27 22", "hold 0 1", "hold 0 0"},
             {"'snes'", 10, "shift 0 fussy-snes 17 27 22", "hold 0 1", "hold 0 0"},
             {"'cd32'", 10, "shift 0 cd32 25 23 24", "hold 0 4", "hold 0 0"},
             {"'saturn'", 10, "saturn 1 25 24 17 18 27 22", "saturn-press 16", "saturn-press 0"},
             {"'pc-engine'", 10, "pce 6 24 25 17 18 27 22", "pce-press 256", "pce-press 0"},
             {"'coleco'", 5, "switch 0 22 25 diode", "close 0", "open 0"},
             {"'ti99-analog'", 10, "switch 0 23 24 diode", "close 0", "open 0"},
             {"'atari'\npins = { fire = '0x20:A4' }", 10, "expander 0x20 1", "contact 0x20:A4 1", "contact 0x20:A4 0"},
             {gameport + "'gravis-gamepad-pro'", 20, "grip 0 50000 16 26", "grab 0 1", "grab 0 0"},
             {gameport + "'sidewinder-gamepad'", 20, "sidewinder gamepad 1 20 16 26 12 13",
              "pose 0 0 0 0 0 16", "pose 0 0 0 0 0 0"}}) {
        // clang-format on
        INFO(one.plug);
        const std::string quick = "[port.p]\ntype = " + one.keys;
        const std::string light = quick + "\nperiod_ms = " + std::to_string(one.period_ms);
        const auto share_in_play = [&](const std::string& config, Duration first_tap_at) {
            PolledBoard board(config, {"settle 2000", one.plug});
            board.run(first_tap_at);
            for (int tap = 0; tap < 2; ++tap)
                CHECK((board.tap(one.press, one.release) <= 30ms));
            return board.run(100ms);
        };
        const double usual = share_in_play(quick, 200ms);
        // The first tap on a copy of a pad finds it idle, and is checked for crosstalk. So each starts afresh.
        for (Duration phase = 0ms; phase < 20ms; phase += 950us)
            CHECK(share_in_play(light, 200ms + phase) < usual * 0.6);
    }
}

TEST_CASE("a 3D Pro that sends its packet three times is followed through only one copy") {
    PolledBoard board("[port.p]\ntype = 'pc-gameport'\nmodel = 'sidewinder-3d-pro'\nperiod_ms = 20",
                      {"settle 2000", "sidewinder 3d-pro 3 20 16 26 12 13", "pose 512 512 256 512 0 0"});
    board.run(1s);
    // Each clock takes at least 10 µs, so all 66 would take 3.3% of the time.
    CHECK(board.run(1s) < 0.022);
    CHECK((board.tap("pose 512 512 256 512 0 1", "pose 512 512 256 512 0 0") <= 30ms));
}

TEST_CASE("a copy that needs the console's waveform gets it, however quickly its lines rise") {
    for (const int access : {0, 500, 3000})
        for (int rise = 100; rise < 5000; rise += 150) {
            INFO("each access takes " << access << " ns more, and a rise " << rise << " ns");
            PolledBoard board("[port.p]\ntype = 'snes'",
                              {"settle " + std::to_string(rise), "access " + std::to_string(access),
                               "shift 0 fussy-snes 17 27 22"});
            board.run(30ms);
            CHECK((board.tap("hold 0 2048", "hold 0 0") <= 30ms));
        }
}

TEST_CASE("all pads together take at most 15% of a core, and each still plays") {
    const std::string first = "[port.a]\ntype = 'snes'\n";
    const std::string others = "[port.b]\ntype = 'snes'\nplayer = 2\n[port.c]\ntype = 'megadrive'\nplayer = 2\n";
    for (const char* setting : {"", "settle_us = 80\n"})
        for (const char* access : {"access 0", "access 10000"}) {
            INFO(setting << access);
            PolledBoard board(
                join({first, setting, others}, ""),
                {access, "shift 0 snes 17 27 22", "shift 1 snes 17 27 23", "pad 6 26 5 6 12 13 19 16"});
            board.run(300ms);
            CHECK(board.run(2s) <= 0.15);
            for (const std::string pad : {"hold 0 ", "hold 1 ", "press "})
                CHECK((board.tap(pad + "256", pad + "0", 100ms) < 100ms));
        }
}

} // namespace joybridge::test
