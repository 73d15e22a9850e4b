// A resistor hat's time is in proportion to its resistance plus the 2.2 kΩ resistor.
#include "drivers/analog/resistor_ladder.hpp"
#include "support/catch.hpp"

namespace joybridge::test {
namespace {

/// Kilohms for up, right, down, left and rest.
using Resistors = std::array<double, 5>;
constexpr std::size_t at_rest = 4;

struct FedLadder {
    /// Returns the level that is read at the end.
    std::size_t hold(double fraction_of_rest, Duration length = 300ms) {
        for (const Instant end = now + length; now < end; now += 2ms)
            ladder.add(560us * fraction_of_rest, now);
        return ladder.level();
    }

    ResistorLadder ladder;
    Instant now{1s};
};

class CalibratedHat {
public:
    explicit CalibratedHat(const Resistors& resistors)
        : resistors_(resistors), fed_{ResistorLadder::hat({{fraction(0), fraction(1), fraction(2), fraction(3)}})} {
    }

    std::size_t hold(std::size_t level, Duration length = 300ms) { return fed_.hold(fraction(level), length); }

private:
    [[nodiscard]] double fraction(std::size_t level) const {
        return (resistors_.at(level) + 2.2) / (resistors_[at_rest] + 2.2);
    }

    Resistors resistors_;
    FedLadder fed_;
};

// An FCS, a QuickShot GenX 500, and two with left ever nearer to rest, down to the least that `calibrate` takes.
constexpr std::array<Resistors, 4> hats{
    {{0.2, 20, 40, 60, 82}, {4, 16, 28, 39, 61}, {15, 35, 55, 73, 82}, {15, 35, 55, 78.5, 82}}};

} // namespace

// `calibrate` ends with the hat held left.
TEST_CASE("a hat that is held any way at the start finds its rest when it is let go") {
    for (const Resistors& resistors : hats)
        for (std::size_t held = 0; held < at_rest; ++held) {
            INFO("left is " << resistors[3] << " k, and the level held is " << held);
            CalibratedHat hat(resistors);
            hat.hold(held);
            CHECK(hat.hold(at_rest) == at_rest);
            for (std::size_t level = 0; level <= at_rest; ++level)
                CHECK(hat.hold(level) == level);
        }
}

TEST_CASE("a hat that is held left for a minute is not taken to be at rest") {
    for (const Resistors& resistors : hats) {
        INFO("left is " << resistors[3] << " k");
        CalibratedHat hat(resistors);
        hat.hold(at_rest);
        CHECK(hat.hold(3, 1min) == 3);
        CHECK(hat.hold(at_rest) == at_rest);
    }
}

TEST_CASE("a dirty contact does not leave a hat pushed") {
    FedLadder hat{ResistorLadder::hat({})};
    hat.hold(1, 10s);
    for (const double dirt : {1.25, 1.6}) {
        hat.hold(dirt, 150ms);
        CHECK(hat.hold(1, 100ms) == at_rest);
        CHECK(hat.hold(0.75, 10s) == 3);
    }
}

TEST_CASE("a pad's button just under half the rest time stays down, and then lets go") {
    FedLadder pad{ResistorLadder::buttons()};
    pad.hold(1, 30s);
    CHECK(pad.hold(0.45, 10s) == 0);
    CHECK(pad.hold(1) == 1);
}

TEST_CASE("a pad that is plugged in with a button held finds its rest") {
    for (const double held : {0.04, 2.0}) {
        FedLadder pad{ResistorLadder::buttons()};
        pad.hold(held, 1s);
        CHECK(pad.hold(1, 3s) == 1);
        CHECK(pad.hold(2) == 2);
        CHECK(pad.hold(0.04) == 0);
    }
}

} // namespace joybridge::test
