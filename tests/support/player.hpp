// A player of 1980s and 1990s games. The habits and times are a model, and not measurements.
#pragma once

#include <algorithm>
#include <bit>
#include <bitset>
#include <chrono>
#include <cstdint>
#include <random>
#include <vector>

namespace joybridge::test {

struct PlayerMove {
    std::chrono::microseconds after; // This is the time since the previous move.
    std::bitset<4> directions;       // The bits are up, down, left and right, and opposites never meet.
    unsigned buttons;                // Bit 0 is the main fire button.
    int turn;                        // This is in signed hundredths of full travel, and is 0 with directions.
};

struct PlayerController {
    bool has_directions; // Otherwise it is a wheel, a paddle or a driving controller, steered by turning.
    int action_buttons;  // There are 1 to 6, from bit 0.
    bool has_start;      // Start is bit 7.
    bool has_select;     // Select is bit 6.
};

class ModelledPlayer {
public:
    ModelledPlayer(PlayerController controller, unsigned seed) : pad(controller), random(seed) {}

    // Returns the whole state after the next change.
    PlayerMove next() {
        while (stick.due() == never && thumb.due() == never)
            plan();
        const bool steers = stick.due() < thumb.due();
        const Change change = steers ? stick.changes[stick.taken++] : thumb.changes[thumb.taken++];
        const Time after = change.at > played ? change.at - played : 1;
        played += after;
        (steers ? directions : buttons) = change.held;
        return {std::chrono::microseconds(after), directions, buttons, change.turn};
    }

private:
    using Time = std::int64_t;
    using Self = ModelledPlayer;
    static constexpr Time never = INT64_MAX;
    struct Ms {
        int least, most;
    };
    struct Change {
        Time at;
        unsigned held;
        int turn;
    };
    // Each hand has its own clock, because the two work at once.
    struct Hand {
        std::vector<Change> changes;
        std::size_t taken = 0;
        Time now = 0;
        unsigned held = 0;
        Time due() const { return taken < changes.size() ? changes[taken].at : never; }
    };
    static constexpr unsigned up = 1, down = 2, left = 4, right = 8, fire = 1, select_bit = 64, start_bit = 128;
    static constexpr Ms brief{50, 200}, together{5, 60};

    // No expression draws twice in an unspecified order, so that every compiler gives the same play.
    int pick(int least, int most) {
        return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
    }
    bool chance(int percent) { return pick(1, 100) <= percent; }
    unsigned side() { return chance(50) ? left : right; }
    unsigned way() { return 1U << pick(0, 3); }
    unsigned action() { return chance(50) ? fire : 1U << pick(0, pad.action_buttons - 1); }
    void wait(Hand& hand, Ms time) { hand.now += pick(time.least * 1000, time.most * 1000); }
    void join() { stick.now = thumb.now = std::max(stick.now, thumb.now); }
    // Switches change one at a time, and releases come first so that opposites never meet.
    void hold(Hand& hand, unsigned wanted, Ms time) {
        while (hand.held != wanted) {
            const unsigned bits = (hand.held & ~wanted) != 0 ? hand.held & ~wanted : wanted & ~hand.held;
            hand.held ^= chance(50) ? std::bit_floor(bits) : bits & (0U - bits);
            hand.changes.push_back({hand.now, hand.held, 0});
            wait(hand, hand.held != wanted ? Ms{5, 45} : Ms{0, 0});
        }
        wait(hand, time);
    }
    void times(int least, int most, auto act) {
        for (int n = pick(least, most); n > 0; --n)
            act();
    }
    void then_tap(unsigned bits, Ms gap, Ms time = brief) {
        join();
        tap(thumb, bits, gap, time);
    }
    void tap(Hand& hand, unsigned bits, Ms gap, Ms time = brief) {
        hold(hand, hand.held | bits, time);
        hold(hand, hand.held & ~bits, gap);
    }
    // A knob is turned in small steps, and never past the ends of its travel.
    void turn_to(int target, int speed) {
        for (target = std::clamp(target, 0, 100); knob != target; wait(stick, {20, 50})) {
            const int most = pick(1, speed), step = std::clamp(target - knob, -most, most);
            knob += step;
            stick.changes.push_back({stick.now, 0, step});
        }
    }
    void roam(Ms time) {
        if (!pad.has_directions)
            turn_to(knob + pick(-25, 25), 8);
        const unsigned across = chance(70) ? side() : 0;
        hold(stick, pad.has_directions ? across | (chance(35) ? 1U << pick(0, 1) : 0) : 0, time);
    }
    void roam_meanwhile(int percent) {
        for (const bool moves = chance(percent); moves && stick.now < thumb.now;)
            roam({120, 900});
    }

    // Without autofire every shot is a press, whether the player dodges or stays put.
    void mash() {
        times(5, 60, [&, pace = pick(50, 110)] { tap(thumb, fire, {pace, pace + 50}, {45, 100}); });
        roam_meanwhile(70);
    }
    // The player lines up first, so that a few shots are enough.
    void aim_and_fire() {
        roam({100, 600});
        hold(stick, 0, together);
        times(1, 6, [&, button = action()] { then_tap(button, {150, 900}); });
    }
    // A move that works is used again, with either hand landing first.
    void repeat_move() {
        const unsigned direction = way(), button = action();
        const int pace = pick(100, 700);
        for (int n = chance(80) ? pick(2, 5) : pick(6, 15); n > 0; --n) {
            wait(chance(75) ? thumb : stick, together);
            tap(stick, direction, {pace, pace + 200}, {100, 350});
            tap(thumb, button, together);
            join();
        }
    }
    // The player stays down to shoot under the enemy's fire.
    void crouch_and_fire() {
        hold(stick, down, {80, 500});
        times(1, 12, [&] { then_tap(fire, {70, 450}); });
    }
    // A charged shot is a long hold, which is often kept until a target appears.
    void charge_shot() {
        times(1, 4, [&] { tap(thumb, fire, {80, 500}, {800, chance(80) ? 3000 : 8000}); });
        roam_meanwhile(75);
    }
    // An athlete runs by waggling, which slows as the arm tires, and then jumps or throws.
    void waggle() {
        for (int n = 0, strokes = pick(20, 160); n < strokes; ++n)
            hold(stick, n % 2 ? left : right, {35 + n / 5, 85 + n / 4});
        then_tap(fire, brief, {150, 700});
    }
    // Other athletes run on two buttons in turn, or on one if that is all there is.
    void drum() {
        for (int n = pick(20, 120); n > 0; --n)
            tap(thumb, pad.action_buttons > 1 && n % 2 ? 2 : fire, {25, 70}, {45, 90});
    }
    // A run button is held throughout, and games for one button often jump with up.
    void run_and_jump() {
        const bool one = pad.action_buttons == 1, with_up = one && chance(50);
        hold(stick, chance(75) ? right : left, together);
        hold(thumb, !one && chance(50) ? 2 : 0, {200, 1500});
        for (int n = pick(1, 8); n > 0; --n) {
            join();
            tap(with_up ? stick : thumb, with_up ? up : fire, {250, 1500}, {80, 550});
        }
    }
    // The accelerator stays down while the other hand corrects the line, with an odd gear change or brake.
    void steer_holding() {
        hold(thumb, fire, {2000, 25000});
        while (stick.now < thumb.now && pad.has_directions)
            tap(stick, chance(90) ? side() : way(), {80, 1200}, {60, 900});
        for (bool bend = true; stick.now < thumb.now; bend = !bend, wait(stick, {100, 1400}))
            turn_to(bend ? pick(10, 90) : pick(45, 55), 6);
        hold(thumb, pad.action_buttons > 1 && chance(40) ? 2 : 0, {200, 900});
    }
    // Two quick taps make a dash or a double jump, and the second is held longer.
    void double_tap() {
        const bool dash = pad.has_directions && chance(60);
        const unsigned bits = dash ? side() : action();
        tap(dash ? stick : thumb, bits, {50, 130}, {50, 110});
        hold(dash ? stick : thumb, bits, {80, 900});
    }
    // A special move is a quarter circle or a held block that ends on a button, and it may need several tries.
    void special_move() {
        const unsigned forward = side(), button = action();
        const bool charged = chance(30);
        for (int n = pick(1, 4); n > 0; --n) {
            hold(stick, charged ? forward ^ (left | right) : down, charged ? Ms{1200, 2500} : Ms{30, 90});
            if (!charged)
                hold(stick, down | forward, {30, 80});
            hold(stick, forward, together);
            then_tap(button, together);
            tap(stick, forward, {300, 1100});
            join();
        }
    }
    // Blows are strung together, and a throw or a bomb takes two buttons at once.
    void combo() {
        times(1, 6, [&, usual = action()] { tap(thumb, chance(20) ? usual | action() : action(), {60, 250}); });
    }
    // In a maze the stick is held into the next corner, and no button is needed.
    void corner() {
        times(4, 30, [&] { hold(stick, way(), {150, 1500}); });
    }
    // The ball is served, and then the bat chases it, overshoots and is corrected.
    void rally() {
        tap(thumb, fire, brief);
        for (int n = pick(2, 20); n > 0; --n) {
            turn_to(pick(0, 100), 14);
            turn_to(knob + pick(-6, 6), 3);
            wait(stick, {200, 1400});
        }
    }
    // A menu is stepped through and confirmed.
    void menu() {
        times(0, 7, [&, to = way()] { pad.has_directions ? tap(stick, to, {120, 600}) : roam({200, 700}); });
        then_tap(pad.has_start && chance(50) ? start_bit : fire, {400, 3000});
    }
    // Start often goes down before the other hand has let go, and again to resume.
    void pause() {
        roam({100, 500});
        tap(thumb, start_bit, brief);
        hold(stick, 0, {1000, chance(80) ? 8000 : 90000});
        then_tap(start_bit, {150, 700});
    }
    // Select steps through weapons or modes, sometimes on the move.
    void use_select() {
        times(1, 5, [&] { tap(thumb, select_bit, {150, 700}); });
        roam_meanwhile(40);
    }
    // The hands come off for a lost life, and now and then for a load or a break.
    void rest() { wait(stick, chance(93) ? Ms{400, 4000} : Ms{5000, 60000}); }

    void plan() {
        // The rows are paddle games, shooters, racers, platformers, fighters, sports and mazes.
        static constexpr void (Self::*games[7][5])() = {
            {&Self::rally, &Self::rally, &Self::rally, &Self::rally, &Self::aim_and_fire},
            {&Self::mash, &Self::mash, &Self::aim_and_fire, &Self::charge_shot, &Self::combo},
            {&Self::steer_holding, &Self::steer_holding, &Self::steer_holding, &Self::mash, &Self::double_tap},
            {&Self::run_and_jump, &Self::run_and_jump, &Self::crouch_and_fire, &Self::repeat_move,
             &Self::double_tap},
            {&Self::repeat_move, &Self::special_move, &Self::combo, &Self::crouch_and_fire, &Self::double_tap},
            {&Self::waggle, &Self::waggle, &Self::drum, &Self::charge_shot, &Self::repeat_move},
            {&Self::corner, &Self::corner, &Self::corner, &Self::corner, &Self::aim_and_fire}};
        stick.changes.clear();
        thumb.changes.clear();
        stick.taken = thumb.taken = 0;
        wait(stick, {30, 250});
        if (chance(25))
            rest();
        join();
        const bool new_game = habits_left-- == 0;
        if (new_game) {
            game = pad.has_directions ? pick(1, 6) : pick(0, 2);
            habits_left = pick(15, 120);
        }
        if (new_game || chance(3))
            menu();
        else if (pad.has_start && chance(2))
            pause();
        else if (pad.has_select && chance(3))
            use_select();
        else
            (this->*games[game][pick(0, 4)])();
        join();
        wait(chance(50) ? stick : thumb, together);
        hold(stick, 0, together);
        hold(thumb, 0, together);
        join();
    }

    PlayerController pad;
    std::mt19937 random;
    Hand stick, thumb;
    Time played = 0;
    unsigned directions = 0, buttons = 0;
    int knob = 50, game = 0, habits_left = 0;
};

} // namespace joybridge::test
