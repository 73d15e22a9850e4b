#pragma once

#include "model/event_codes.hpp"
#include "model/wiring_preset.hpp"

#include <bitset>
#include <map>
#include <set>

namespace joybridge {

/// A signal of the stick, soldered to a line.
struct Wire {
    const Signal* signal;
    AnyLine line;
    Polarity polarity = Polarity::active_low;

    bool operator==(const Wire&) const = default;
    [[nodiscard]] bool has_usual_polarity() const { return polarity == signal->polarity; }
    /// Only for a wire that is not on a port expander.
    [[nodiscard]] Gpio gpio() const { return line.on_chip().value(); }
};

enum class OutputKind { joystick, gamepad, keyboard, pointer, mouse, xbox360 };

inline constexpr std::array output_names{"joystick", "gamepad", "keyboard", "pointer", "mouse", "xbox360"};

/// The program from which games are started. It decides how a game is left.
enum class Menu { none, desktop, retropie, batocera, recalbox, lakka, kodi };
inline constexpr std::array menu_names{"none", "desktop", "retropie", "batocera", "recalbox", "lakka", "kodi"};

/// What a timed line is used as. A `free` axis has no spring. A `hat` and `buttons` are switches with resistors.
enum class AxisUse { sprung, free, hat, buttons, pedal };
inline constexpr std::array axis_use_names{"sprung", "free", "hat", "buttons", "pedal"};

struct AxisOptions {
    EventCode code = ABS_X;
    bool invert = false;
    bool sprung = true;
    double deadzone = 0.1; ///< A fraction of each half of the travel.
    double curve = 1;      ///< The power to which the distance beyond the dead zone is raised.
    Pedal pedal = Pedal::none;

    bool operator==(const AxisOptions&) const = default;
    [[nodiscard]] bool is_single_pedal() const { return pedal != Pedal::none && pedal != Pedal::both; }
};

/// A direction or a button.
struct Control {
    enum class Kind { direction, button };

    Kind kind;
    std::size_t slot;

    auto operator<=>(const Control&) const = default;
    [[nodiscard]] bool is_direction() const { return kind == Kind::direction; }
};

/// The name of "no profile".
inline constexpr const char* default_profile = "default";

/// Which of a port's profiles are in force. An empty name means none.
struct ProfileChoice {
    std::string chosen;
    std::string for_a_game; ///< It is applied on top of the chosen profile while a game runs.

    bool operator==(const ProfileChoice&) const = default;
};

/// Controls held together, or one held long, that send something more.
struct Chord {
    static constexpr int most_taps = 5;
    std::bitset<direction::count> directions;
    std::bitset<max_buttons> buttons;
    Duration hold{};
    int taps = 0;                   ///< How often its controls must be pressed and let go before they are held.
    std::optional<Duration> length; ///< How long it sends. With none, it sends for as long as it is held.
    std::string profile;            ///< The profile that it switches to and from, if it does that.
    std::optional<EventCode> key;
    std::optional<std::size_t> direction;
    std::size_t button = 0; ///< The slot that it sends, if it sends nothing else.
    bool hides_its_buttons = false;

    bool operator==(const Chord&) const = default;
    [[nodiscard]] bool sends_a_button() const { return !key && !direction && profile.empty(); }
    [[nodiscard]] bool has_the_controls_of(const Chord& other) const {
        return directions == other.directions && buttons == other.buttons;
    }
};

/// The controller, and what is soldered between it and the Pi.
struct Wiring {
    const ControllerType* controller = nullptr;
    std::vector<Wire> wires;
    /// In a universal socket: a wire for each of the socket's pins, whether or not this controller uses it.
    /// Otherwise it is empty.
    std::vector<Wire> socket;
    const WiringPreset* board = nullptr; ///< The ready-made board that it is on, if any.
    Supply chosen_supply = Supply::v3_3; ///< For a controller whose supply is Supply::v3_3_or_v5.
    double capacitor_nf = 10;

    bool operator==(const Wiring&) const = default;
};

/// The times by which a port's lines are read.
struct SamplingSettings {
    Duration debounce = 5ms;
    Duration glitch = 20us;
    Duration settle = 20us;
    Duration period{}; ///< A controller that is polled is read no more often than this.

    bool operator==(const SamplingSettings&) const = default;
};

/// What games see of a port.
struct OutputSettings {
    OutputKind kind = OutputKind::joystick;
    /// The device has every button and axis of its kind, so that no profile needs another device.
    bool keep_device = false;
    bool hat = true;
    bool eight_way = false;
    std::array<AxisOptions, axis::count> axes;
    bool round_gate = false; ///< The stick moves in a circle, which is stretched to the corners of a square.
    std::map<std::size_t, EventCode> button_codes; ///< By slot, for the buttons that the owner has given a code.
    std::map<std::string, EventCode> keys;         ///< By the name of a direction or button.
    std::array<double, 2> mouse_speed{80, 80};
    Menu usual_chords = Menu::none;
    std::vector<Chord> chords;                       ///< The owner's own, and the usual ones.
    std::map<Control, std::optional<Control>> remap; ///< What each of these controls acts as, if anything.
    std::map<Control, int> autofire;                 ///< Shots a second.
    bool four_way = false;

    bool operator==(const OutputSettings&) const = default;
    [[nodiscard]] const char* kind_name() const { return output_names.at(static_cast<std::size_t>(kind)); }
    /// Whether games take it for a game controller, and not for a keyboard or a mouse.
    [[nodiscard]] bool is_a_controller() const {
        return kind == OutputKind::joystick || kind == OutputKind::gamepad || kind == OutputKind::xbox360;
    }
    /// Whether it has all that a modern gamepad has, whichever controller is behind it.
    [[nodiscard]] bool is_a_full_gamepad() const {
        return kind == OutputKind::xbox360 || (kind == OutputKind::gamepad && keep_device);
    }
};

/// One controller and its evdev device.
struct Port {
    std::string name;
    Wiring wiring;
    SamplingSettings sampling;
    OutputSettings output;

    Strings profiles;
    ProfileChoice in_force;
    /// The profile in force that names another controller, and so has a calibration of its own.
    std::string controller_profile;

    bool operator==(const Port&) const = default;

    [[nodiscard]] const ControllerType& controller() const { return *wiring.controller; }

    [[nodiscard]] const Wire* find(Role role, std::size_t slot = 0) const;
    [[nodiscard]] const Wire* find(std::string_view signal) const;
    [[nodiscard]] bool is_universal() const { return !wiring.socket.empty(); }

    /// Every wire that is there, as the key `pins` names it.
    [[nodiscard]] const std::vector<Wire>& soldered() const {
        return is_universal() ? wiring.socket : wiring.wires;
    }

    /// Whether the signal is wired or derived.
    [[nodiscard]] bool has(Role role, std::size_t slot) const;
    /// Whether it can point that way, with a switch or with an axis.
    [[nodiscard]] bool has_direction(std::size_t side) const {
        return has(Role::direction, side) || has_axis(axis::of_direction(side));
    }
    [[nodiscard]] const Driver& driver() const { return *controller().driver; }
    [[nodiscard]] LineUse use_of(const Wire& wire) const;
    [[nodiscard]] bool has_one_shot() const { return find(Role::trigger) != nullptr; }
    /// What its circuit gives the controller. This is never Supply::v3_3_or_v5.
    [[nodiscard]] Supply supply() const;
    [[nodiscard]] bool has_level_shifters() const { return supply() == Supply::v5; }
    /// The lines of the GPIO chip that it uses. Lines of port expanders are left out.
    [[nodiscard]] std::set<Gpio> gpios() const;
    /// The addresses of the port expanders that it uses.
    [[nodiscard]] std::set<int> expanders() const;
    /// The period that `setup` offers for the least load, which loses no tap of 30 ms. It is 0 if nothing is
    /// polled.
    [[nodiscard]] Duration light_period() const;
    /// Whether lines that make one code are on different chips, and so are not read at the same moment.
    [[nodiscard]] bool has_a_scattered_code() const;

    /// The buttons that can be pressed, whether wired or derived.
    [[nodiscard]] std::vector<const Signal*> buttons() const;
    /// Those, and the ones that only `remap` presses: their names, by slot.
    [[nodiscard]] std::map<std::size_t, std::string> sent_buttons() const;
    /// Whether `remap`, `autofire` or a chord has a say in where x or y points.
    [[nodiscard]] bool is_steered(std::size_t axis_slot) const;
    /// Whether the two differ only in what is done with their samples.
    [[nodiscard]] bool is_sampled_like(const Port& other) const {
        return wiring == other.wiring && sampling == other.sampling;
    }
    /// Whether this axis is wired, and is really a hat or buttons made of resistors.
    [[nodiscard]] bool is_ladder(std::size_t slot) const;
    [[nodiscard]] AxisUse use_of_axis(std::size_t slot) const;
    /// The code that the axis has unless the owner chooses one.
    [[nodiscard]] EventCode usual_code_of_axis(std::size_t slot) const;
    /// Whether it has this axis, as a position.
    [[nodiscard]] bool has_axis(std::size_t slot) const;
    /// Whether the axis has a middle position that matters. A stick's x and y do even if its springs are off.
    [[nodiscard]] bool has_centre(std::size_t slot) const;
    /// Whether this is an axis or a button whose wire can be left out, without losing any other control.
    [[nodiscard]] bool can_do_without(const Signal& signal) const;
    /// Whether any of its axes returns by itself, as a sprung stick or a pedal does.
    [[nodiscard]] bool has_a_spring() const;
};

/// A port with its type's defaults and no wires.
Port make_port(const std::string& name, const ControllerType& controller);
std::vector<Wire> default_wires(const ControllerType& controller);

} // namespace joybridge
