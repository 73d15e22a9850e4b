// A reload that fails part of the way through, at each of its steps in turn.
#include "service/runtime/runtime.hpp"
#include "support/flaky_chip.hpp"
#include "support/helpers.hpp"
#include "support/simulated_hardware.hpp"

namespace joybridge::test {
namespace {

// The first port changes its codes, so its device and the one after it have to be made again.
constexpr const char* config_before = "[port.keys]\ntype = 'atari'\noutput = 'keyboard'\npins = { fire = 23 }\n"
                                      "[port.a]\ntype = 'ti99'\npins = { fire = 4, common = 5 }\n"
                                      "[port.b]\ntype = 'atari'\npins = { fire = 6 }\n";
constexpr const char* config_after = "[port.keys]\ntype = 'atari'\noutput = 'keyboard'\npins = { fire = 23 }\n"
                                     "[port.a]\ntype = 'ti99'\npins = { fire = 4, common = 5 }\nhat = false\n"
                                     "[port.b]\ntype = 'atari'\npins = { fire = 6 }\n";

/// Making a device and claiming a line are the steps that can fail.
class FailingReload {
public:
    FailingReload() {
        for (const char* command : {"settle 0", "switch 0 23 gnd", "switch 1 4 5", "switch 2 6 gnd"})
            chip.wire(command);
        attach();
    }

    void attach() {
        runtime.attach(std::make_unique<FlakyChip>(chip, [this] { return fails(); }));
    }
    void fail(int first_step, int count) {
        steps_until_failure_ = first_step;
        failures_left_ = count;
    }
    void work_all(const std::string& verb) {
        for (const char* id : {" 0", " 1", " 2"})
            chip.wire(verb + id);
    }

    SystemClock clock;
    SimulatedHardware hardware{clock};
    SimulatedChip& chip = hardware.board;
    std::atomic<int> keys_down = 0;

private:
    /// As in the kernel, a device that goes away releases its keys.
    struct Counted final : Device {
        explicit Counted(std::atomic<int>& all) : total(all) {}
        ~Counted() override { total -= own; }
        void send(std::span<const Event> events) override {
            for (const Event& event : events)
                if (event.type == EV_KEY) {
                    own += 2 * event.value - 1;
                    total += 2 * event.value - 1;
                }
        }

        std::atomic<int>& total;
        int own = 0;
    };

    bool fails() { return steps_until_failure_-- <= 0 && failures_left_-- > 0; }

    int steps_until_failure_ = 0;
    int failures_left_ = 0;

public:
    Runtime runtime{parse_config(config_before, ""), hardware,
                    [this](const DeviceIdentity&) {
                        if (fails())
                            throw Error("injected", "");
                        return std::make_unique<Counted>(keys_down);
                    },
                    no_calibration};
};

} // namespace

TEST_CASE("after a reload that fails at any step, no key sticks and the next good reload restores all",
          "[threads]") {
    // Step 0 gives a line back. Then two devices are made, and four lines are claimed.
    for (int step = 1; step <= 6; ++step)
        for (const int failures : {1, 2, 100})
            for (const char* next : {config_before, config_after}) {
                INFO(failures << " failures from step " << step);
                FailingReload rig;
                rig.work_all("close");
                REQUIRE(comes_true([&] { return rig.keys_down == 3; }));
                rig.fail(step, failures);
                CHECK_THROWS_AS(rig.runtime.apply(parse_config(config_after, "")), Error);
                if (failures != 2)
                    CHECK(rig.runtime.attached() == (failures == 1));
                if (!rig.runtime.attached()) {
                    CHECK(rig.keys_down == 0);
                    CHECK(rig.chip.board().lines_held_low() == 0);
                }
                rig.work_all("open");
                REQUIRE(comes_true([&] { return rig.keys_down == 0; }));

                rig.fail(0, 0);
                rig.runtime.apply(parse_config(next, ""));
                if (!rig.runtime.attached())
                    rig.attach();
                rig.work_all("close");
                REQUIRE(comes_true([&] { return rig.keys_down == 3; }));
            }
}

} // namespace joybridge::test
