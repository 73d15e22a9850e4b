// Analog behaviour that takes minutes, tested on the decoder alone. The times are the counts of a PC's polling
// loop.
#include "decode/decoder.hpp"
#include "drivers/analog/analog_decoder.hpp"
#include "support/helpers.hpp"

#include <random>

namespace joybridge::test {
namespace {

class OneAxis {
public:
    explicit OneAxis(const AxisCalibration& known = {}, const std::string& keys = "")
        : decoder_(port_with("type = 'pc-gameport'\npins = { x = 20 }\n" + keys), {known}) {}

    /// Moves evenly from one time to another, at 500 samples a second.
    OneAxis& glide(double from, double to, Duration length) {
        least_ = 1;
        most_ = -1;
        const auto steps = length / 2ms;
        for (int step = 1; step <= steps; ++step) {
            const double count = from + (to - from) * step / static_cast<double>(steps);
            const double noisy = count * (1 + noise_ * std::uniform_real_distribution(-1.0, 1.0)(dice_));
            decoder_.feed({Sample::Kind::timed, now_ += 2ms, {}, std::chrono::round<Duration>(Micros(noisy)), 1us});
            decoder_.update();
            least_ = std::min(least_, value());
            most_ = std::max(most_, value());
        }
        return *this;
    }
    OneAxis& hold(double count, Duration length = 300ms) { return glide(count, count, length); }
    OneAxis& use(double low = 8, double centre = 330, double high = 980) {
        return hold(centre).hold(low).hold(high).hold(centre, 600ms);
    }
    OneAxis& add_noise(double fraction) {
        noise_ = fraction;
        return *this;
    }
    OneAxis& unplug() {
        decoder_.feed({Sample::Kind::absent, now_ += 30ms, {}});
        return *this;
    }

    [[nodiscard]] double value() const { return decoder_.state().axes[axis::x]; }
    [[nodiscard]] bool near(double wanted) const { return std::abs(value() - wanted) < 0.025; }
    /// Of the last move, as a fraction of the whole range.
    [[nodiscard]] double wander() const { return (most_ - least_) / 2; }
    Decoder& decoder() { return decoder_; }

private:
    Decoder decoder_;
    Instant now_{1s};
    double noise_ = 0;
    double least_ = 0;
    double most_ = 0;
    std::minstd_rand dice_;
};

// Half of the travel, less the 10% dead zone.
constexpr double half_way = 0.4 / 0.9;

const AxisCalibration set_by_hand{14us, 345us, 675us, AxisCalibration::Origins::all(Provenance::set)};

} // namespace

TEST_CASE("each side of the centre has its own scale") {
    OneAxis axis;
    CHECK(axis.use().value() == 0);
    CHECK(axis.hold(8).value() == -1);
    CHECK(axis.hold(980).value() == 1);
    CHECK(axis.hold(655).near(half_way));
    CHECK(axis.hold(169).near(-half_way));
}

TEST_CASE("a stick of short travel reaches full scale once it has met each stop twice") {
    for (const double noise : {0.0, 0.05}) {
        INFO(noise);
        OneAxis axis;
        axis.add_noise(noise).hold(330, 1s).use(200, 330, 480).use(200, 330, 480).add_noise(0);
        CHECK(axis.hold(200).value() == -1);
        CHECK(axis.hold(480).value() == 1);
        CHECK(axis.hold(330).value() == 0);
    }
    CHECK(OneAxis().use(200, 330, 480).use(200, 330, 480).hold(405).near(half_way));
}

TEST_CASE("a short travel is still learned after drift, recentring and a restart") {
    OneAxis first;
    first.hold(340, 1s).glide(340, 330, 5min);
    for (const double centre : {335.0, 330.0})
        REQUIRE(first.hold(centre).decoder().recentre());
    OneAxis axis(first.decoder().calibration()[axis::x]);
    CHECK(axis.use(200, 330, 480).use(200, 330, 480).hold(480).value() == 1);
}

TEST_CASE("gentle use does not shorten the travel") {
    const auto gently = [](OneAxis& axis) -> OneAxis& { return axis.use(169, 330, 500).use(169, 330, 500); };
    OneAxis restarted(OneAxis().use().decoder().calibration()[axis::x]);
    CHECK(gently(restarted).hold(169).near(-half_way));
    // On a new stick it looks like short travel, until the stick first goes further.
    OneAxis fresh;
    CHECK(gently(gently(fresh).use()).hold(169).near(-half_way));
    CHECK(OneAxis().use(200, 330, 460).use(170, 330, 490).use(190, 330, 470).hold(490).value() < 0.7);
    CHECK(OneAxis().use(330, 330, 480).use(330, 330, 480).hold(480).value() < 0.7);
    CHECK(OneAxis().use(280, 330, 380).use(280, 330, 380).hold(380).value() < 0.2);
}

TEST_CASE("warm-up drift leaves a resting stick at 0, and takes the ends along") {
    OneAxis axis;
    axis.use().add_noise(0.02).glide(330, 285, 10min);
    CHECK(axis.wander() == 0);
    CHECK(axis.value() == 0);
    CHECK(axis.add_noise(0).hold(980.0 * 285 / 330).value() == 1);
}

TEST_CASE("a stick held a third of the way over for ten minutes does not creep") {
    for (const bool ends_known : {false, true})
        for (const double place : {330 - 322.0 / 3, 330 * 4.0 / 3, 330 + 650.0 / 3}) {
            OneAxis axis;
            (ends_known ? axis.use() : axis.hold(330)).hold(place).hold(place, 10min);
            INFO(place);
            CHECK(axis.wander() < 0.001);
            CHECK(axis.value() != 0);
            CHECK(axis.hold(330).value() == 0);
        }
}

TEST_CASE("a slight hold that wobbles after some minutes is not taken for drift") {
    OneAxis axis;
    CHECK(axis.use().hold(380, 400s).hold(400, 200ms).hold(380, 1min).hold(330, 100ms).value() == 0);
}

TEST_CASE("a decoder that takes over from another does not take a held stick for drift") {
    OneAxis axis(OneAxis().use().decoder().calibration()[axis::x]);
    axis.decoder().assume_warm();
    CHECK(axis.hold(380, 1min).hold(330, 100ms).value() == 0);
}

TEST_CASE("a stick that drifted while it was held over finds its centre again") {
    CHECK(OneAxis().use().glide(550, 475, 10min).hold(285, 1s).value() == 0);
}

TEST_CASE("a gentle hold after a long time away is not taken for drift for good") {
    CHECK(OneAxis().use().hold(550, 10min).hold(280, 2s).hold(330, 1s).value() == 0);
}

TEST_CASE("a cold start takes up a centre that was saved warm") {
    const AxisCalibration warm = OneAxis().use(7, 285, 846).decoder().calibration()[axis::x];
    OneAxis axis(warm);
    CHECK(axis.hold(330, 1s).value() == 0);
    CHECK(axis.hold(655).near(half_way));
    // If that was only a hand on the stick, the saved centre comes back.
    CHECK(OneAxis(warm).hold(330, 1s).hold(285, 1s).value() == 0);
    CHECK(OneAxis(warm).hold(565, 1min).near(half_way));
}

TEST_CASE("a stick held over at start-up does not keep a wrong centre") {
    for (const double held : {14.0, 60.0, 150.0, 230.0, 430.0, 520.0, 675.0}) {
        OneAxis axis;
        axis.hold(held, 2s);
        for (int round = 0; round < 3; ++round)
            axis.hold(14).hold(675).hold(345, 1s);
        INFO(held);
        CHECK(axis.value() == 0);
        CHECK(axis.hold(510).near(half_way));
    }
    CHECK(OneAxis().hold(675, 2s).hold(345, 21s).value() == 0);
}

TEST_CASE("another stick in the same socket is learned") {
    OneAxis axis;
    axis.use(14, 345, 675).unplug();
    for (int round = 0; round < 3; ++round)
        axis.use(14, 180, 345);
    CHECK(axis.value() == 0);
    CHECK(axis.hold(345).value() == 1);
}

TEST_CASE("a second stick with the same centre and a much shorter travel is learned") {
    OneAxis axis;
    axis.use(14, 345, 675).unplug();
    for (int round = 0; round < 6; ++round)
        axis.use(190, 345, 500);
    CHECK(axis.hold(500).value() == 1);
    CHECK(axis.hold(190).value() == -1);
}

TEST_CASE("a fresh stick that was wedged half left is back at 0 within three seconds of being freed") {
    for (const Duration wedged : {Duration(25s), Duration(10min)})
        CHECK(OneAxis().hold(345, 3s).hold(180, wedged).hold(345, 3s).value() == 0);
}

TEST_CASE("one bad sample neither shows nor stretches the range") {
    OneAxis axis;
    axis.use().hold(655);
    CHECK(axis.hold(5000, 2ms).near(half_way));
    CHECK(axis.hold(655).wander() < 0.001);
    CHECK(axis.decoder().as<AnalogDecoder>()->axis(axis::x)->rejected() == 1);
    CHECK(axis.hold(980).value() == 1);
}

TEST_CASE("a worn spot or a loose plug that reads long and steady does not stretch the range") {
    CHECK(OneAxis().use(14, 345, 675).hold(2000, 100ms).hold(345, 1s).hold(675).value() == 1);
    for (const double loose : {1000.0, 3000.0})
        CHECK(OneAxis().use(14, 345, 675).hold(loose, 60ms).hold(345, 100ms).unplug().hold(345).hold(675).value() ==
              1);
}

TEST_CASE("with 5% noise a centred stick is silent, and a held one is steady") {
    for (const bool ends_known : {false, true}) {
        OneAxis axis;
        axis.add_noise(0.05);
        CHECK((ends_known ? axis.use(14, 345, 675) : axis).hold(345, 1min).wander() == 0);
        for (const double place : {150.0, 560.0})
            CHECK(axis.hold(place, 500ms).hold(place, 1min).wander() < 0.015);
    }
}

TEST_CASE("a moving stick is followed to within two samples") {
    OneAxis axis;
    CHECK(axis.use().hold(655, 4ms).near(half_way));
    CHECK(axis.hold(330).glide(330, 655, 200ms).near(half_way));
}

TEST_CASE("recentring takes the present position, and keeps the ends") {
    OneAxis axis;
    REQUIRE(axis.use().hold(450).decoder().recentre());
    CHECK(axis.hold(450, 2ms).value() == 0);
    CHECK(axis.hold(715).near(half_way));
    CHECK_FALSE(axis.unplug().decoder().recentre());
}

TEST_CASE("both ends are reached after a trimmer has been turned and the stick recentred") {
    for (const bool by_hand : {false, true})
        for (const double trim : {105.0, -50.0}) {
            OneAxis axis(by_hand ? AxisCalibration{80us, 375us, 700us, set_by_hand.origins} : AxisCalibration());
            REQUIRE(axis.use(80, 375, 700).hold(375 + trim).decoder().recentre());
            CHECK(axis.hold(80 + trim).value() == -1);
            CHECK(axis.hold(700 + trim).value() == 1);
            CHECK(axis.hold(375 + trim + 325 / 2.0).near(half_way));
        }
}

TEST_CASE("what a person has set stays, wherever the stick lies or goes") {
    for (const char* keys : {"", "axes.x.spring = false"}) {
        OneAxis axis(set_by_hand, keys);
        axis.hold(397, 10min).hold(900, 2s).hold(352, 10min).unplug().hold(200, 1min);
        for (int round = 0; round < 8; ++round)
            axis.hold(200).hold(490);
        const AxisCalibration known = axis.decoder().calibration()[axis::x];
        CHECK(std::abs(known.centre / set_by_hand.centre - 1) < 0.001);
        CHECK(std::abs(known.high / set_by_hand.high - 1) < 0.001);
        CHECK((known.origins == set_by_hand.origins));
    }
}

TEST_CASE("temperature drift moves what a person has set, but only on an axis with a spring") {
    OneAxis sprung(set_by_hand);
    CHECK(sprung.hold(345).add_noise(0.005).glide(345, 298, 10min).wander() == 0);
    CHECK(sprung.add_noise(0).hold(675.0 * 298 / 345).value() == 1);
    OneAxis cold(sprung.decoder().calibration()[axis::x]);
    CHECK(cold.hold(14).hold(345, 1s).hold(675).hold(345, 1s).value() == 0);

    OneAxis unsprung(set_by_hand, "axes.x.spring = false");
    CHECK((unsprung.glide(345, 298, 10min).decoder().calibration()[axis::x] == set_by_hand));
}

TEST_CASE("a pedal that no setting names keeps its rest") {
    OneAxis axis;
    axis.hold(640, 1s);
    for (int press = 0; press < 7; ++press) {
        axis.hold(press < 3 ? 45 : 345, press < 3 ? 500ms : 3s);
        CHECK(axis.hold(640, 1s).value() == 0);
    }
}

TEST_CASE("a pedal reads from end to end on its first press, whichever end it rests at") {
    for (const auto& [rest, floor] : {std::pair{640.0, 45.0}, {15.0, 640.0}, {330.0, 640.0}, {400.0, 200.0}}) {
        INFO(rest);
        OneAxis axis({}, "axes.x.pedal = true");
        CHECK(axis.hold(rest).value() == -1);
        CHECK(axis.glide(rest, floor, 200ms).hold(floor).value() == 1);
        for (int press = 0; press < 5; ++press)
            CHECK(axis.hold((rest + floor) / 2, 3s).hold(rest, 1s).value() == -1);
        CHECK(axis.hold((rest + floor) / 2).near(-0.02));
        CHECK(axis.hold(rest).glide(rest, 0.86 * rest, 10min).wander() == 0);
    }
}

TEST_CASE("recentring fixes a pedal that was floored at start-up") {
    OneAxis axis({}, "axes.x.pedal = true");
    REQUIRE(axis.hold(45).hold(640).decoder().recentre());
    CHECK(axis.hold(640).value() == -1);
    CHECK(axis.hold(45).value() == 1);
}

} // namespace joybridge::test
