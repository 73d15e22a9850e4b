// The usual chords against a modelled player, who plays games and now and then means a chord.
#include "config/read/usual_chords.hpp"
#include "drivers/pad/pad_driver.hpp"
#include "output/pipeline.hpp"
#include "support/helpers.hpp"
#include "support/player.hpp"

#include <cmath>

namespace joybridge::test {
namespace {

/// A controller in a person's hands, on a clock that jumps from one change to the next.
class PlayedController {
public:
    PlayedController(const std::string& keys, const std::string& menu)
        : config_(parse_config("[port.p]\nusual_chords = '" + menu + "'\n" + keys, "")) {
        if (port().controller().driver_as<PadDriver>() != nullptr)
            pipeline_.push({.kind = Sample::Kind::pad, .time = now_, .input = id_of(Role::select, 0), .value = 6});
        move({1s, {}, 0, 0});
    }

    [[nodiscard]] const Port& port() const { return config_.ports[0]; }
    [[nodiscard]] bool has_directions() const {
        return port().has(Role::direction, direction::up) || (port().has_axis(axis::y) && port().has_a_spring() &&
                                                              port().output.axes[axis::y].pedal == Pedal::none);
    }
    [[nodiscard]] PlayerController as_modelled() const {
        int actions = 0;
        while (actions < 6 && port().has(Role::button, static_cast<std::size_t>(actions)))
            ++actions;
        return {has_directions(), actions, port().has(Role::button, start_slot),
                port().has(Role::button, select_slot)};
    }
    [[nodiscard]] Duration played() const { return now_.time_since_epoch(); }

    void move(const PlayerMove& next) {
        const Instant then = now_ + next.after;
        for (Instant due; (due = pipeline_.stages()[0].encoder.due()) < then;)
            pipeline_.push({Sample::Kind::report, now_ = std::max(now_, due), {}});
        now_ = std::max(now_, then);
        for (const Signal& signal : port().controller().signals) {
            if (signal.role == Role::direction)
                set(signal, next.directions[signal.slot]);
            else if (signal.role == Role::button && signal.slot < 8)
                set(signal, (next.buttons >> signal.slot & 1U) != 0);
        }
        knob_ += next.turn;
        if (port().controller().has_pots())
            place_pots(next.directions);
        else if (next.turn != 0)
            turn_spinner();
        pipeline_.push({Sample::Kind::report, now_, {}});
    }

    int presses = 0; ///< Of any button or key that a game sees.

private:
    [[nodiscard]] SignalId id_of(Role role, std::size_t slot) const {
        return {0, port().controller().index_of(*port().controller().find(role, slot))};
    }

    /// The second reading is the one that ends the debounce time.
    void set(const Signal& signal, bool closed) {
        const std::size_t index = port().controller().index_of(signal);
        if (closed_[index] != closed)
            for (const Instant time : {now_, now_ + 6ms})
                pipeline_.push({closed ? Sample::Kind::closed : Sample::Kind::open, time, {0, index}});
        closed_[index] = closed;
    }

    void place_pots(std::bitset<4> ways) {
        const auto lean = [&](std::size_t less) { return (ways[less + 1] ? 1.0 : 0.0) - (ways[less] ? 1.0 : 0.0); };
        const std::array places{has_directions() ? lean(direction::left) : knob_ / 50.0, lean(direction::up)};
        // The rounds go on for as long as the filters need, which is longest if they take the track for dirty.
        for (int round = 0; round < (places == places_ ? 1 : 25); ++round, now_ += 1ms)
            for (const std::size_t slot : {axis::x, axis::y})
                if (port().has_axis(slot))
                    pipeline_.push({Sample::Kind::timed, now_, id_of(Role::axis, slot),
                                    std::chrono::round<Duration>(340us + 320us * places.at(slot)), 1us});
        places_ = places;
    }

    /// A driving controller has sixteen steps in a turn.
    void turn_spinner() {
        for (const int wanted = (knob_ + 50) * 16 / 100; step_ != wanted;) {
            step_ += step_ < wanted ? 1 : -1;
            set(*port().controller().find(Role::phase, 0), step_ % 4 == 1 || step_ % 4 == 2);
            set(*port().controller().find(Role::phase, 1), step_ % 4 >= 2);
        }
    }

    static Calibration set_by_hand(const Port& port) {
        const AxisCalibration axis{20us, port.has_centre(axis::x) ? 340us : 0us, 660us,
                                   AxisCalibration::Origins::all(Provenance::set)};
        return {axis, axis};
    }

    Config config_;
    Pipeline pipeline_{config_,
                       [this](const DeviceIdentity&) {
                           return make_callback_device([this](std::span<const Event> events) {
                               for (const Event& event : events)
                                   presses += event.type == EV_KEY && event.value == 1 ? 1 : 0;
                           });
                       },
                       set_by_hand};
    Instant now_{1s};
    std::bitset<max_signals> closed_;
    std::array<double, 2> places_{1, 1};
    int knob_ = 0;
    int step_ = 8;
};

/// The same moves go to a port with the usual chords and to one without, so any more presses are chords.
struct Twins {
    explicit Twins(const std::string& keys) : with(keys, "desktop"), without(keys, "none") {}

    void move(const PlayerMove& next) {
        with.move(next);
        without.move(next);
    }
    [[nodiscard]] int chords_sounded() const { return with.presses - without.presses; }

    PlayedController with;
    PlayedController without;
};

const Strings controllers{"type = 'atari'",
                          "type = 'msx'",
                          "type = 'nes'",
                          "type = 'megadrive'",
                          "type = 'pc-gameport'\npins = { x = 20, y = 21, button1 = 16, button2 = 26 }",
                          "type = 'pc-gameport'\nmodel = 'wheel'\npins = { x = 20, button1 = 16, button2 = 26 }",
                          "type = 'atari-paddles'",
                          "type = 'atari-driving'\noutput = 'gamepad'"};

/// A person who has read how a chord is played. Each time scatters round a usual one, with a long tail.
void mean_chord(Twins& twins, const UsualChord& chord, std::mt19937& dice) {
    const auto about = [&](Duration usual) {
        double bell = -6;
        for (int roll = 0; roll < 12; ++roll)
            bell += static_cast<double>(dice()) / std::mt19937::max();
        return std::chrono::round<std::chrono::microseconds>(usual * std::exp(0.3 * bell));
    };
    PlayerMove hands{about(200ms), {}, 0, 0};
    twins.move(hands);
    const auto work = [&](Duration after, bool down) {
        Strings controls = chord.controls;
        if (dice() % 2 == 0)
            std::swap(controls.front(), controls.back());
        for (const std::string& name : controls) {
            if (const auto* way = std::ranges::find(direction::names, name); way != direction::names.end())
                hands.directions[static_cast<std::size_t>(way - direction::names.begin())] = down;
            else
                hands.buttons ^= 1U << twins.with.port().controller().find(name)->slot;
            hands.after = std::chrono::round<std::chrono::microseconds>(std::exchange(after, about(35ms)));
            twins.move(hands);
        }
    };
    for (int tap = 0; tap <= chord.taps; ++tap) {
        work(about(tap == 0 ? 2s : 220ms), true);
        work(tap == chord.taps ? chord.hold + about(500ms) : about(140ms), false);
    }
}

} // namespace

TEST_CASE("hours of play sound no usual chord") {
    const char* factor = std::getenv("JOYBRIDGE_FUZZ");
    const Duration length = 1h * (factor != nullptr ? std::stoi(factor) : 1);
    for (const std::string& keys : controllers) {
        INFO(keys);
        Twins twins(keys);
        for (ModelledPlayer player(twins.with.as_modelled(), 1); twins.with.played() < length;)
            twins.move(player.next());
        CHECK(twins.without.presses > 1000);
        CHECK(twins.chords_sounded() == 0);
    }
}

TEST_CASE("a person who means a usual chord gets it 19 times in 20") {
    for (const std::string& keys : controllers) {
        Twins twins(keys);
        ModelledPlayer player(twins.with.as_modelled(), 2);
        std::mt19937 dice(1);
        const std::vector<UsualChord> chords = usual_chords(twins.with.port(), Menu::desktop);
        REQUIRE_FALSE(chords.empty());
        for (const UsualChord& chord : chords) {
            INFO(keys << ": " << chord.purpose);
            int sounded = 0;
            for (int attempt = 0; attempt < 200; ++attempt) {
                for (int move = 0; move < 20; ++move)
                    twins.move(player.next());
                const int before = twins.chords_sounded();
                mean_chord(twins, chord, dice);
                sounded += twins.chords_sounded() > before ? 1 : 0;
            }
            CHECK(sounded >= 190);
        }
    }
}

TEST_CASE("these habits of play are no chord") {
    constexpr unsigned up = 1U << direction::up;
    constexpr unsigned down = 1U << direction::down;
    const auto tap = [](Twins& twins, int times, unsigned ways, unsigned buttons) {
        for (int turn = 0; turn < 2 * times; ++turn)
            twins.move({150ms, turn % 2 == 0 ? ways : 0, turn % 2 == 0 ? buttons : 0, 0});
    };
    const auto hold = [](Twins& twins, unsigned ways, unsigned buttons, std::chrono::seconds length) {
        twins.move({150ms, ways, buttons, 0});
        twins.move({length, ways, buttons, 0});
    };
    const auto rested = [](const std::string& keys) {
        auto twins = std::make_unique<Twins>(keys);
        twins->move({5s, {}, 0, 0});
        return twins;
    };
    auto stick = rested(controllers[0]);
    SECTION("two taps, and the hold only much later") {
        tap(*stick, 2, down, 1);
        hold(*stick, 0, 1, 30s);
        hold(*stick, down, 1, 3s);
        CHECK(stick->chords_sounded() == 0);
    }
    SECTION("pushing up again after the chord for Start, with fire still down") {
        tap(*stick, 2, up, 1);
        for (int push = 0; push < 3; ++push) {
            hold(*stick, up, 1, 2s);
            hold(*stick, 0, 1, 1s);
        }
        CHECK(stick->chords_sounded() == 1);
    }
    SECTION("a move that is repeated five times, and then held") {
        tap(*stick, 5, down, 1);
        hold(*stick, down, 1, 4s);
        CHECK(stick->chords_sounded() == 0);
    }
    SECTION("two taps and a hold that follow other play at once") {
        tap(*stick, 1, up, 0);
        tap(*stick, 2, down, 1);
        hold(*stick, down, 1, 4s);
        CHECK(stick->chords_sounded() == 0);
    }
    SECTION("mashing the button of a wheel or a driving controller, and then holding it") {
        for (const auto& [keys, button] : {std::pair(controllers[5], 2U), {controllers[7], 1U}}) {
            auto wheel = rested(keys);
            tap(*wheel, 9, 0, button);
            hold(*wheel, 0, button, 8s);
            CHECK(wheel->chords_sounded() == 0);
        }
    }
    SECTION("both players of a pair of paddles press together") {
        for (const int taps : {2, 9}) {
            auto paddles = rested(controllers[6]);
            tap(*paddles, taps, 0, 3);
            hold(*paddles, 0, 3, 8s);
            CHECK(paddles->chords_sounded() == 0);
        }
    }
}

} // namespace joybridge::test
