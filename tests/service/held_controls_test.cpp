// A player holds controls down while other things happen to the service. No control may be let go, and no
// calibration may change unless that was asked for.

#include "config/toml/toml_text.hpp"
#include "model/calibration_json.hpp"
#include "setup/setup.hpp"
#include "support/simulated_pi.hpp"

#include <libevdev/libevdev.h>
#include <random>

namespace joybridge::test {
namespace {

/// A controller on the simulated board, and the hand that holds it.
struct HeldController {
    const char* keys;
    const char* plugged_in; ///< Board commands.
    const char* held;
    Strings shown; ///< The codes that a game then sees as down.
};

/// Those of one row have the same pins, so a config has at most one from each row.
const std::vector<std::vector<HeldController>> controllers_by_socket{
    {{"type = 'atari'", "", "close 17;close 23", {"ABS_Y", "BTN_SOUTH"}},
     {"type = 'ti99'", "switch 40 17 24 diode;switch 41 23 24 diode", "close 40;close 41", {"ABS_Y", "BTN_SOUTH"}},
     {"type = 'megadrive'", "pad 6 25 17 18 27 22 23 24", "press 577", {"ABS_Y", "BTN_WEST", "BTN_NORTH"}},
     {"type = 'cd32'", "shift 0 cd32 25 23 24", "hold 0 4", {"BTN_NORTH"}},
     {"type = 'pc-engine'",
      "pull 24 up 2000;pull 25 up 2000;pce 6 24 25 17 18 27 22 0",
      "pce-press 257",
      {"ABS_Y", "BTN_WEST"}},
     {"type = 'saturn'", "saturn 1 25 24 17 18 27 22", "saturn-press 33", {"ABS_Y", "BTN_SOUTH"}},
     {"type = 'coleco'\npins = { 1 = 17, 2 = 18, 3 = 27, 4 = 22, 6 = 23, 8 = 24, 5 = 25 }",
      "switch 40 22 25 diode",
      "close 40",
      {"BTN_WEST"}}},

    {{"type = 'pc-gameport'\npins = { x = 20, y = 21, button1 = 16 }\naxes.y.pedal = 'accelerator'",
      "",
      "pot 20 102200 10000;close 16",
      {"ABS_X", "BTN_TRIGGER"}},
     {"type = 'pc-gameport'\nmodel = 'thrustmaster-fcs'\npins = { x = 20, y = 21, y2 = 19, button1 = 16 }",
      "pot 19 84200 10000",
      "pot 20 102200 10000;pot 19 22200 10000",
      {"ABS_X", "ABS_HAT0X"}},
     {"type = 'pc-gameport'\nmodel = 'sidewinder-gamepad'",
      "pot 20 0 0;pot 21 0 0;sidewinder gamepad 1 20 16 26 12 13",
      "pose 0 0 0 0 0 26",
      {"ABS_X", "BTN_SOUTH"}}},

    {{"type = 'snes'\npins = { latch = 4, clock = 5, data = 6 }",
      "shift 1 snes 4 5 6",
      "hold 1 17",
      {"ABS_Y", "BTN_SOUTH"}},
     {"type = 'atari'\npins = { up = '0x20:A0', fire = '0x20:A4' }",
      "expander 0x20 1",
      "contact 0x20:A4 1",
      {"BTN_SOUTH"}}},
};

const Strings profiles_to_choose{"default", "slow", "fine", "other"};

/// One random config, and the steps that are played on it.
class Session {
public:
    explicit Session(unsigned seed) : dice_(seed) {
        std::string text;
        for (const auto& socket : controllers_by_socket) {
            const HeldController& one = socket[roll(socket.size())];
            const std::string name = "p" + std::to_string(held_.size());
            text += fmt::format("[port.{0}]\n{1}\n[port.{0}.profile.slow]\ndebounce_ms = "
                                "9\n[port.{0}.profile.fine]\n{2}\n[port.{0}.profile.other]\n{3}\n",
                                name, one.keys, has(one.keys, "x = 20") ? "axes.x.deadzone = 2" : "autofire = {}",
                                has(one.keys, "pedal") ? "axes.y.spring = false" : "glitch_us = 10");
            held_.push_back(&one);
            pi_.move(one.plugged_in, 0ms);
        }

        pi_.write_config(text);
        pi_.start_service();
        calibrate();
        pi_.run([&](const CommandContext& context) { back_up(context, backup_); });
        backed_up_ = set_;
        for (const HeldController* one : held_)
            pi_.move(one->held, 300ms);
        pi_.hardware.take_changes();
        check();
    }

    void play_a_step() {
        const std::string port = names().at(roll(held_.size()));
        const std::string& profile = profiles_to_choose[roll(profiles_to_choose.size())];
        const std::vector<std::pair<std::string, std::function<void()>>> steps{
            {"choose " + profile,
             [&] {
                 pi_.client().call("profile", {{"profile", profile}, {"port", port}});
             }},
            {"begin or end a game", [&] { begin_or_end_a_game(); }},
            {"reload", [&] { edit_and_reload(port); }},
            {"rename", [&] { rename(port); }},
            {"calibrate", [&] { calibrate(); }},
            {"restore", [&] { restore(); }},
            {"pause", [&] { pause(); }}};
        const auto& [title, step] = steps[roll(steps.size())];
        INFO(title << ", with port " << port);
        step();
        pi_.move("", 200ms);
        check();
    }

private:
    /// An axis, and what kind of control it is used as.
    using UsedAxis = std::pair<std::size_t, AxisUse>;

    std::size_t roll(std::size_t sides) { return dice_() / 7 % sides; }
    [[nodiscard]] Strings names() const { return load_config(pi_.paths.config).port_names(); }

    void begin_or_end_a_game() {
        if (game_) {
            game_->call("lift-profile");
            game_.reset();
            return;
        }
        game_profile_ = profiles_to_choose[1 + roll(3)];
        game_.emplace(pi_.client()).call("profile", {{"profile", game_profile_}, {"while_connected", true}});
    }

    void edit_and_reload(const std::string& port) {
        const bool is_polled = load_config(pi_.paths.config).find(port)->light_period() > 0ms;
        const char* key =
            std::array{"debounce_ms", "settle_us", "deadzone", "period_ms"}.at(roll(is_polled ? 4 : 3));
        pi_.write_config(with_setting(pi_.config(), {"port", port, key}, std::to_string(5 + roll(10))));
        pi_.client().call("reload");
    }

    void rename(const std::string& port) {
        const std::string name = "n" + std::to_string(dice_());
        CHECK(succeeded(pi_.run([&](const CommandContext& context) { rename_port(context, port, name); })));
    }

    void restore() {
        CHECK(succeeded(pi_.run([&](const CommandContext& context) { restore_backup(context, backup_); })));
        set_ = backed_up_;
    }

    /// The service is stopped either between two reads, or in the middle of one.
    void pause() {
        if (roll(2) == 0) {
            pi_.hardware.pause(800ms);
            return;
        }
        pi_.move("stall " + std::to_string(1'000'000 + roll(3'000'000)) + " 1000000000", 0ms);
        pi_.move("", 10ms);
        pi_.move("stall 0 0", 0ms);
    }

    /// The pots are at 345 µs when they rest, and x is at 675 µs when it is held. Each axis gets a new low end.
    void calibrate() {
        const PortStatus port = pi_.status(names().at(1));
        Calibration calibration;
        for (const std::size_t slot : {axis::x, axis::y})
            if (const AxisStatus* axis = port.timed(axis::names.at(slot))) {
                AxisCalibration& one = calibration.at(slot);
                one = {Micros(20 + 15 * roll(8)), axis->has_centre ? 345us : 0us, 660us,
                       AxisCalibration::Origins::all(Provenance::set)};
                if (axis->kind == AxisUse::pedal)
                    one.rests_at = AxisCalibration::End::high;
                set_[{slot, axis->kind}] = one.low;
            }
        if (!port.analog.empty())
            pi_.client().call("calibrate", {{"port", port.name}, {"axes", calibration_to_json(calibration)}});
    }

    void check() {
        const Status status = pi_.client().status();
        const Strings changes = pi_.hardware.take_changes();
        for (std::size_t place = 0; place < held_.size(); ++place) {
            const PortStatus& port = status.ports.at(place);
            CHECK(port.in_force.for_a_game == (game_ ? game_profile_ : ""));
            for (const std::string& code : held_[place]->shown) {
                INFO(held_[place]->keys << "\n" << port.name << " " << code << ", after " << join(changes));
                const int value = pi_.hardware.value(
                    port.name, static_cast<EventCode>(libevdev_event_type_from_code_name(code.c_str())),
                    static_cast<EventCode>(libevdev_event_code_from_code_name(code.c_str())));
                REQUIRE(std::abs(value) >= (code == "ABS_X" || code == "ABS_Y" ? 30000 : 1));
                // A device that is new shows a held button as a press.
                REQUIRE(std::ranges::none_of(changes, [&](const std::string& change) {
                    return change.starts_with(fmt::format("{} {}=", port.name, code)) && !change.ends_with("=1");
                }));
            }
        }
        check_calibrations(status.ports.at(1).name);
    }

    /// What is on the disk, as each profile would find it.
    void check_calibrations(const std::string& name) {
        pi_.client().call("save");
        const CalibrationStore store(pi_.paths.state_dir, pi_.paths.config);
        for (const std::string& profile : profiles_to_choose) {
            const Port port = *parse_config(pi_.config(), "", {{name, {profile}}}).find(name);
            PortStatus status;
            Decoder(port, {}).describe(status);
            for (const auto& [use, low] : set_)
                if (status.timed(axis::names.at(use.first))->kind == use.second) {
                    INFO(axis::names.at(use.first) << " in the profile " << profile);
                    CHECK(store.find(port).at(use.first).low.count() == Approx(low.count()).epsilon(0.04));
                }
        }
    }

    std::minstd_rand dice_;
    SimulatedPi pi_;
    std::string backup_ = pi_.folder.path() + "/backup.txt";
    std::vector<const HeldController*> held_;
    std::optional<ControlClient> game_;
    std::string game_profile_;
    std::map<UsedAxis, Micros> set_; ///< The low ends that a person has set.
    std::map<UsedAxis, Micros> backed_up_;
};

} // namespace

TEST_CASE("held controls and calibrations last through random switches, reloads, renames, restores and pauses") {
    const char* factor = std::getenv("JOYBRIDGE_FUZZ");
    for (unsigned seed = 1; seed <= 14 * (factor != nullptr ? std::stoul(factor) : 1); ++seed) {
        INFO("seed " << seed);
        Session session(seed * 7919);
        for (int step = 0; step < 16; ++step)
            session.play_a_step();
    }
}

TEST_CASE("a chord that is held while a game's profile ends is sent once") {
    for (const char* setting : {"debounce_ms = 9", "four_way = true", "output = 'keyboard'"}) {
        INFO(setting);
        SimulatedPi pi(atari_port +
                       "chords.'fire+down' = { send = 'KEY_ESC', hold_ms = 200 }\n[port.one.profile.game]\n" +
                       setting);
        pi.start_service();
        ControlClient game = pi.client();
        game.call("profile", {{"profile", "game"}, {"while_connected", true}});
        pi.move("close 23;close 18", 400ms);
        game.call("lift-profile");
        pi.move("", 600ms);
        const auto presses_of_esc = [&] {
            return std::ranges::count_if(pi.hardware.take_changes(),
                                         [](const std::string& one) { return one.ends_with("KEY_ESC=1"); });
        };
        CHECK(presses_of_esc() == 1);
        pi.move("open 18");
        pi.move("close 18", 400ms);
        CHECK(presses_of_esc() == 1);
    }
}

TEST_CASE("the direction that four ways have chosen lasts through a change of profile") {
    SimulatedPi pi(atari_port + "four_way = true\n[port.one.profile.slow]\ndebounce_ms = 9\n");
    pi.start_service();
    pi.move("close 27");
    pi.move("close 18");
    pi.client().call("profile", {{"profile", "slow"}});
    pi.move("");
    CHECK((pi.axis("one", ABS_HAT0X) == 0 && pi.axis("one", ABS_HAT0Y) == 1));
}

} // namespace joybridge::test
