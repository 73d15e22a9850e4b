// `doctor` names the likeliest cause of a fault, and never blames good wiring.

#include "diagnosis/doctor.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {

namespace {

/// The simulated devices have no nodes, which `doctor` rightly calls a fault.
std::string doctors_findings(SimulatedPi& pi) {
    std::string shown = pi.run([](const CommandContext& context) { run_doctor(context); });
    shown.erase(0, shown.find("joybridge reload`.") + 1);
    return shown;
}

} // namespace

TEST_CASE("doctor finds no fault in paddles that are turned fully right") {
    SimulatedPi pi("[port.p]\ntype = 'atari-paddles'\n");
    pi.move(pot(20, 0, 2.2) + ";" + pot(21, 0, 2.2));
    pi.start_service();
    CHECK_FALSE(has(doctors_findings(pi), "FAULT"));
}

TEST_CASE("doctor blames a faulty expander, and not its switches") {
    SimulatedPi pi(expander_port);
    pi.move("expander 0x20 1;contact 0x20:A4 1");
    pi.start_service();
    pi.move("sda-grounded 1");
    const std::string shown = doctors_findings(pi);
    CHECK(has(shown, "does not keep its settings Most likely SDA is shorted to ground"));
    CHECK_FALSE(has(shown, "stuck on"));
}

TEST_CASE("doctor suggests debounce_ms for a keypad whose contacts close apart") {
    SimulatedPi pi("[port.p]\ntype = 'intellivision'\n");
    pi.start_service();
    pi.move("close 22;close 23");
    pi.move("open 22;open 23");
    CHECK_FALSE(has(doctors_findings(pi), "debounce_ms"));
    pi.move("close 22", 5ms);
    pi.move("close 23");
    pi.move("open 22;open 23");
    CHECK(has(doctors_findings(pi), "debounce_ms=10"));
}

TEST_CASE("doctor names another GPIO driver that is loaded, and the setting that loads it") {
    SimulatedPi pi(atari_port);
    this_system().kind = OperatingSystem::Kind::recalbox;
    CHECK_FALSE(has(pi.run(run_doctor), "is loaded"));
    make_folders(pi.folder.path() + "/sys/module/mk_arcade_joystick_rpi");
    const std::string shown = pi.run(run_doctor);
    CHECK((has(shown, "FAULT the driver mk_arcade_joystick_rpi is loaded") &&
           has(shown, "controllers.gpio.enabled=0")));
}

TEST_CASE("doctor calls it a fault if too few packets arrive to play, and names the cause") {
    SimulatedPi pi("[port.p]\ntype = 'pc-gameport'\nmodel = 'sidewinder-precision-pro'\n"
                   "pins = { trigger = 5, clock = 16, data0 = 26, data1 = 12, data2 = 13 }\n");
    pi.move("sidewinder precision-pro 1 5 16 26 12 13;pose 512 512 32 0 0 0");
    pi.start_service();
    CHECK_FALSE(has(doctors_findings(pi), "FAULT"));
    pi.move("stall 500000 20000");
    CHECK(has(doctors_findings(pi), "FAULT p: interrupts spoil too many"));
    pi.move("stall 0 0;register 8000", 1s);
    CHECK(has(doctors_findings(pi), "FAULT p: this board reads its pins too slowly"));
}

TEST_CASE("doctor names the diodes when two players share their wires") {
    SimulatedPi pi("[port.one]\ntype = 'ti99'\n[port.two]\ntype = 'ti99'\nplayer = 2\n");
    pi.move("switch 40 17 24;switch 41 17 25;switch 42 23 25;close 40;close 41;close 42");
    pi.start_service();
    CHECK(has(doctors_findings(pi), "diode"));
}

} // namespace joybridge::test
