// What must hold for any stick in any hand. Each seed draws a stick and a game.
#include "drivers/analog/analog_decoder.hpp"
#include "support/hand.hpp"

namespace joybridge::test {
namespace {

void for_each_hand(unsigned hands, const std::function<void(Hand&)>& test) {
    const char* factor = std::getenv("JOYBRIDGE_FUZZ");
    for (unsigned seed = 1; seed <= hands * (factor != nullptr ? std::stoul(factor) : 1); ++seed) {
        INFO("seed " << seed);
        Hand hand(seed);
        test(hand);
    }
}

/// Calls `judge` with what a game saw at each moment, and the least and most that were true within the last `lag`
/// ms.
template <typename Judge> int moments_when(const Hand& hand, std::size_t lag, Judge judge, std::size_t from = 0) {
    int count = 0;
    for (std::size_t now = std::max(lag, from); now < hand.moments.size(); ++now) {
        double least = 1;
        double most = -1;
        for (std::size_t back = 0; back <= lag; ++back) {
            least = std::min(least, hand.moments[now - back].truth);
            most = std::max(most, hand.moments[now - back].truth);
        }
        count += judge(hand.moments[now].seen, least, most) ? 1 : 0;
    }
    return count;
}

bool on_the_wrong_side(double seen, double least, double most) {
    return (seen > 0.05 && most < 0.03) || (seen < -0.05 && least > -0.03);
}

/// The dead zone is a tenth of the travel, and the last 2% is the end.
double promised(double truth) {
    return std::copysign(std::clamp((std::abs(truth) / 0.98 - 0.1) / 0.9, 0.0, 1.0), truth);
}

bool out_by_a_tenth(double seen, double least, double most) {
    return seen < promised(least) - 0.1 || seen > promised(most) + 0.1;
}

const AxisDecoder& x_of(const Hand& hand) { return *hand.decoder.as<AnalogDecoder>()->axis(axis::x); }

} // namespace

TEST_CASE("a fresh stick's centre stays put through any game") {
    for_each_hand(12, [](Hand& hand) {
        hand.release(hand.draw(0.3, 5));
        hand.play_a_game(30);
        hand.release(0.5);
        CHECK(moments_when(hand, 3, on_the_wrong_side) == 0);
        CHECK(hand.moments.back().seen == 0);
    });
}

TEST_CASE("a fresh stick that is held part of the way for 25 s reads so, and 0 when it is let go") {
    for_each_hand(8, [](Hand& hand) {
        hand.release(hand.draw(1, 4));
        hand.reach(hand.draw(-0.9, -0.3), 0.3);
        hand.hold(25);
        CHECK(hand.moments.back().seen < 0);
        hand.release(0.3);
        CHECK(hand.moments.back().seen == 0);
    });
}

TEST_CASE("a stick that was in the hand at start-up finds its centre within three pushes to both ends") {
    for_each_hand(12, [](Hand& hand) {
        hand.pot = {14, 345, 675};
        hand.reach(hand.draw(0.3, 1) * (hand.draw(0, 1) < 0.5 ? -1 : 1), 0.001);
        hand.hold(hand.draw(0.5, 8));
        for (int push = 0; push < 3; ++push) {
            for (const double end : {-1, 1}) {
                hand.reach(end, 0.3);
                hand.hold(0.2);
            }
            hand.release(1.2);
        }
        CHECK(std::abs(x_of(hand).calibration().centre.count() - 345) < 3);
    });
}

TEST_CASE("a clean pot is followed within 3 ms as it warms, and is never called dirty or humming") {
    for_each_hand(8, [](Hand& hand) {
        hand.calibrate();
        hand.pot.shrinks_by = 0.136;
        hand.release(1);
        for (int look = 0; look < 10; ++look) {
            hand.play_a_game(2);
            CHECK_FALSE(x_of(hand).dirty());
            CHECK(x_of(hand).hum().hertz() == 0);
        }
        CHECK(moments_when(hand, 3, out_by_a_tenth) == 0);
    });
}

TEST_CASE("a dirty track is found, and then kicks no more") {
    for_each_hand(8, [](Hand& hand) {
        hand.calibrate();
        hand.pot.dirty = true;
        hand.release(1);
        for (int push = 0; push < 12; ++push)
            hand.reach(push % 2 == 0 ? -0.8 : 0.8, 0.5);
        REQUIRE(x_of(hand).dirty());
        const std::size_t learned = hand.moments.size();
        hand.play_a_game(20);
        CHECK(moments_when(hand, 20, out_by_a_tenth, learned) == 0);
    });
}

TEST_CASE("hum is found and taken out of a still stick, and delays nothing") {
    for_each_hand(8, [](Hand& hand) {
        hand.pot = {14, 345, 675};
        hand.calibrate();
        const int mains = hand.draw(0, 1) < 0.5 ? 50 : 60;
        hand.pot.hum_hertz = mains + hand.draw(-0.1, 0.1);
        hand.release(1);
        const double place = hand.draw(0.3, 0.8);
        hand.reach(place, 0.3);
        hand.reach(place, 4);
        const auto [least, most] = std::ranges::minmax(std::span(hand.moments).last(3000), {}, &Hand::Moment::seen);
        CHECK((most.seen - least.seen) / 2 < 0.003);
        CHECK(x_of(hand).hum().hertz() == mains);
        hand.play_a_game(5);
        CHECK(moments_when(hand, 3, out_by_a_tenth, 1000) == 0);
    });
}

} // namespace joybridge::test
