// The real threads, on a simulated chip and the real clock. CI also runs these under ThreadSanitizer.
#include "gpio/line.hpp"
#include "sampling/sample_ring.hpp"
#include "service/runtime/runtime.hpp"
#include "simulator/simulated.hpp"
#include "support/helpers.hpp"
#include "support/simulated_hardware.hpp"

namespace joybridge::test {
namespace {

constexpr const char* two_ports = "[port.a]\ntype = 'atari'\npins = { fire = 23, fire2 = '0x20:A0' }\n"
                                  "[port.b]\ntype = 'pc-gameport'\npins = { x = 20 }\n";

struct RunningRuntime {
    RunningRuntime() {

        for (const char* command : {"settle 0", "switch 0 23 gnd", "pot 20 52200 47000", "expander 0x20 1"})
            chip->wire(command);
        runtime.attach(hardware.require_chip("").chip);
    }

    bool fire_is(bool pressed) {
        return comes_true([&] { return runtime.snapshot().at(0).decoder.state().buttons[0] == pressed; });
    }

    SystemClock clock;
    SimulatedHardware hardware{clock};
    SimulatedChip* chip = &hardware.board;
    int devices_made = 0;
    std::atomic<int> presses_and_releases = 0;
    Runtime runtime{parse_config(two_ports, ""), hardware,
                    [this](const DeviceIdentity&) {
                        ++devices_made;
                        return make_callback_device([this](std::span<const Event> events) {
                            presses_and_releases +=
                                static_cast<int>(std::ranges::count(events, BTN_SOUTH, &Event::code));
                        });
                    },
                    no_calibration};
};

class OrderChecker final : public SampleSink {
public:
    bool push(const Sample& sample) override {
        if (sample.kind == Sample::Kind::timed && sample.width != Duration(seen++))
            ++out_of_order;
        return true;
    }

    int seen = 0;
    int out_of_order = 0;
};

} // namespace

TEST_CASE("the ring passes every accepted sample on, in order", "[threads]") {
    constexpr int count = 50'000;
    const EventFd wakeup;
    SampleRing ring(wakeup);
    const std::jthread writer([&] {
        for (int sent = 0; sent < count;) {
            sent += ring.push({.kind = Sample::Kind::timed, .width = Duration(sent)}) ? 1 : 0;
            ring.push({});
        }
    });
    OrderChecker checker;
    while (checker.seen < count)
        ring.drain_into(checker);
    CHECK(checker.out_of_order == 0);
}

TEST_CASE("all three threads feed the pipeline while it is being watched", "[threads]") {
    RunningRuntime running;
    for (const bool pressed : {true, false, true, false}) {
        running.chip->wire(pressed ? "close 0" : "open 0");
        REQUIRE(running.fire_is(pressed));
        CHECK(comes_true([&] { return running.runtime.made_progress(); }));
    }
    CHECK(running.presses_and_releases == 4);
    running.chip->wire("contact 0x20:A0 1");
    CHECK(comes_true([&] { return running.runtime.snapshot().at(0).decoder.state().buttons[1]; }));
    CHECK(comes_true([&] { return running.runtime.status().ports.at(1).analog.at(0).samples > 3; }));
}

TEST_CASE("a new plan keeps devices and held buttons, and a refused one changes nothing", "[threads]") {
    RunningRuntime running;
    running.chip->wire("close 0");
    REQUIRE(running.fire_is(true));
    for (int deadzone = 0; deadzone < 10; ++deadzone)
        running.runtime.apply(parse_config(two_ports + ("deadzone = " + std::to_string(deadzone)), ""));
    {
        const Line taken(*running.chip, Gpio(4), Mode::input, Bias::pull_up);
        CHECK_THROWS_AS(running.runtime.apply(parse_config("[port.c]\ntype = 'atari'\npins = { up = 4 }", "")),
                        Error);
    }
    CHECK(running.devices_made == 2);
    CHECK(running.presses_and_releases == 1);
    running.chip->wire("open 0");
    CHECK(running.fire_is(false));
}

TEST_CASE("profiles are switched while all three threads run", "[threads]") {
    RunningRuntime running;
    const std::string text = two_ports + std::string("profile.calm.deadzone = 20\n") +
                             "[port.c]\ntype = 'snes'\nprofile.calm.four_way = true\nprofile.slow.period_ms = 10\n";
    running.runtime.apply(parse_config(text, ""));
    running.chip->wire("close 0");
    REQUIRE(running.fire_is(true));
    // The first two leave the threads running, and the third has them read the lines in another way.
    const std::array<ProfileSelection, 3> selections{
        {{{"b", {"calm"}}, {"c", {"calm"}}}, {}, {{"b", {"calm"}}, {"c", {"slow"}}}}};
    for (std::size_t turn = 0; turn < 30; ++turn) {
        running.runtime.switch_profiles(parse_config(text, "", selections.at(turn % selections.size())));
        CHECK(comes_true([&] { return running.runtime.made_progress(); }));
    }
    CHECK(running.presses_and_releases == 1);
}

TEST_CASE("joysticks appear in the config's order, whatever a reload changes") {
    Strings present;
    struct Listed final : Device {
        Listed(Strings& names, std::string its_name) : list(names), name(std::move(its_name)) {
            // As the kernel does, it takes the lowest number that is free.
            if (const auto gap = std::ranges::find(list, ""); gap != list.end())
                *gap = name;
            else
                list.push_back(name);
        }
        ~Listed() override { std::ranges::find(list, name)->clear(); }
        void send(std::span<const Event>) override {}

        Strings& list;
        std::string name;
    };
    const auto config_of = [](const std::string& ports) {
        std::string config_text;
        for (const char port : ports)
            config_text += "[port." + normalize({&port, 1}) +
                           "]\ntype = 'atari'\nhat = " + (port >= 'a' ? "true" : "false") +
                           "\npins.up = " + std::to_string(port % 32 + 4) + "\n";
        return parse_config(config_text, "");
    };
    VirtualHardware hardware;
    Runtime runtime(
        config_of("abc"), hardware,
        [&](const DeviceIdentity& identity) { return std::make_unique<Listed>(present, identity.name.substr(10)); },
        no_calibration);
    for (const std::string ports : {"Abc", "AbC", "bC", "bCd", "dbC", "adbC", "ab", "abe"}) {
        runtime.apply(config_of(ports));
        CHECK(join(present, "") == normalize(ports));
    }
}

TEST_CASE("letting go of the chip lets go of every button", "[threads]") {
    RunningRuntime running;
    running.chip->wire("close 0");
    REQUIRE(running.fire_is(true));
    running.runtime.detach();
    CHECK(running.presses_and_releases == 2);
}

} // namespace joybridge::test
