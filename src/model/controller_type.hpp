#pragma once

#include "base/text.hpp"
#include "base/units.hpp"
#include "model/connectors.hpp"
#include "model/driver.hpp"

#include <array>
#include <optional>
#include <string_view>
#include <vector>

namespace joybridge {

namespace direction {
enum : std::size_t { up, down, left, right, count };
inline constexpr std::array<const char*, count> names{"up", "down", "left", "right"};
} // namespace direction

namespace axis {
enum : std::size_t { x, y, x2, y2, count };
inline constexpr std::array<const char*, count> names{"x", "y", "x2", "y2"};
constexpr std::size_t of_direction(std::size_t side) { return side <= direction::down ? y : x; }
} // namespace axis

inline constexpr std::size_t max_signals = 32;
inline constexpr std::size_t max_buttons = 20;
/// A gamepad's buttons, by slot.
inline constexpr std::array<const char*, max_buttons> pad_button_names{
    "a",   "b",      "x",      "y", "tl", "tr",     "select", "start",  "hotkey", "tl2",
    "tr2", "thumbl", "thumbr", "c", "z",  "extra1", "extra2", "extra3", "extra4", "extra5"};
inline constexpr std::size_t select_slot = 6;
inline constexpr std::size_t start_slot = 7;
inline constexpr std::size_t hotkey_slot = 8;

enum class Role {
    direction,
    button,
    axis,
    common,  ///< The other side of every switch.
    trigger, ///< Starts an external one-shot.
    select,  ///< Tells a stick's chips what to send.
    data,    ///< Carries one control after another, or their clock.
    phase,   ///< One of the two lines that tell how a spinner, or one axis of a mouse, is turning.
    ground,  ///< Held low, where a panel has no ground pin within reach.
    code,    ///< One of several lines that together tell which key is down.
};

enum class Polarity { active_low, active_high };

/// One row of a stick's pin table.
struct Signal {
    const char* name;
    Role role;
    std::size_t slot = 0; ///< Which direction, axis or button.
    std::optional<PlugPin> pin;
    std::optional<Gpio> default_gpio;
    Polarity polarity = Polarity::active_low;
    bool derived = false; ///< Worked out from other signals: it has no wire of its own.

    [[nodiscard]] bool is_switch() const {
        return role == Role::direction || role == Role::button || role == Role::phase || role == Role::code;
    }
};

/// What the power pins of a controller's plug are given.
enum class Supply {
    none, ///< It has only switches, so those pins stay open.
    v3_3,
    v3_3_or_v5, ///< It has a circuit for each of the two, and the owner chooses one.
    v5,         ///< Its signals then need level shifters.
};

/// The computer whose own values `status` reports.
enum class OriginalComputer { none, ts2068, mtx, ti99, ti99_analog, apple2, pc };

/// How games are to name a stick's buttons, where that is not by their order.
enum class ButtonNaming {
    in_order,
    by_place,   ///< The third is the top one of four, and the fourth the left one.
    paddles,    ///< Stella pairs the first wheel with RetroPad A.
    as_on_xbox, ///< The third is the left one of four, and the fourth the top one.
};

/// `both` is an accelerator and a brake that share one axis. That rests at its centre, like a stick.
enum class Pedal { none, accelerator, brake, clutch, both };
inline constexpr std::array pedal_names{"none", "accelerator", "brake", "clutch", "both"};

/// How the original machine had a pair of these sticks. Two analog sticks can also share a plug through a Y cable.
enum class Pairing {
    none,
    one_plug, ///< Both sticks are joined to one plug.
    twin_sockets,
    twin_sockets_that_may_share, ///< With a common for each stick, the sockets can share their other wires.
};

/// One type of stick, in one model, on one connector, for one player.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the tables read better with fields grouped by meaning.
struct ControllerType {
    const char* type;
    const char* model = "";
    int player = 1;
    const char* title;
    /// A title of at most 21 letters, for the list in `setup`. Only the default model needs one.
    const char* label = "";
    const Connector* connector = connectors::de9_male();
    std::shared_ptr<const Driver> driver; ///< A table may leave this out if the controller has only plain switches.
    OriginalComputer machine = OriginalComputer::none;
    std::vector<Signal> signals;

    std::vector<PlugPin> ground;
    std::vector<PlugPin> power; ///< Where the original machine has +5 V.
    Supply supply = Supply::none;
    int power_ohms = 0; ///< In series, where another stick on this plug would short the supply.
    /// The fuse of a supply that has no such resistor, or that is 5 V. It is the smallest that its load allows.
    int fuse_milliamps = 100;

    /// With Supply::v3_3_or_v5: a sentence that says who needs the 5 V circuit.
    const char* supply_advice = "";
    std::vector<PlugPin> pulled_high; ///< Switch lines that it ties to its supply through a small resistor.
    Duration settle = 20us;
    Duration debounce = 5ms;
    bool is_a_board = false; ///< Only a WiringPreset chooses this model, so it is in no list.
    Pairing pairing = Pairing::none;
    const char* twin_type = nullptr; ///< The type of a pair's second stick, if that is another.

    bool may_lack_select = false; ///< Only some pads of this type have a button in Select's slot.

    bool sprung = true;     ///< Its axes return to a centre.
    bool eight_way = false; ///< Its axes have only three positions.
    std::array<Pedal, axis::count> pedals{};
    std::size_t hats = 0;
    std::vector<const char*> keys;          ///< Its own keys: up, down, left, right, then the buttons.
    std::vector<const char*> button_labels; ///< By slot, if the buttons are not marked with their signals' names.
    ButtonNaming naming = ButtonNaming::in_order;
    std::vector<const char*> warnings;

    /// Null unless the controller has this kind of driver.
    template <typename Kind> [[nodiscard]] const Kind* driver_as() const {
        return dynamic_cast<const Kind*>(driver.get());
    }
    [[nodiscard]] bool needs_power() const { return supply != Supply::none; }
    [[nodiscard]] bool has_pots() const { return driver->pots() != nullptr; }
    [[nodiscard]] bool needs_capacitors() const { return has_pots() && driver->pots()->owner_fits_capacitors; }
    [[nodiscard]] double usual_capacitor_nf() const {
        return (has_pots() ? *driver->pots() : PotSpec()).capacitor_nf;
    }
    /// Whether its axes turn without end, so that it is a mouse by default.
    [[nodiscard]] bool has_relative_axes() const { return driver->counts_per_step() > 0; }
    /// Whether it is moved freely in two dimensions, and so has no directions.
    [[nodiscard]] bool is_a_pointing_device() const {
        return has_relative_axes() && find(Role::axis, axis::y) != nullptr;
    }
    [[nodiscard]] bool has_axes() const { return find(Role::axis) != nullptr; }
    [[nodiscard]] bool has_plug() const { return connector->pins > 0; }

    /// Whether its machine has two sockets for a pair of sticks.
    [[nodiscard]] bool has_a_twin_socket() const {
        return pairing == Pairing::twin_sockets || pairing == Pairing::twin_sockets_that_may_share;
    }
    /// Whether the two are the first and second stick of one plug.
    [[nodiscard]] bool pairs_with(const ControllerType& other) const;
    [[nodiscard]] const Signal* find(std::string_view name) const;
    [[nodiscard]] const Signal* find(PlugPin pin) const;
    [[nodiscard]] const Signal* find(Role role, std::size_t slot = 0) const;
    [[nodiscard]] std::size_t index_of(const Signal& signal) const;
    /// The names of the signals that can be wired.
    [[nodiscard]] Strings signal_names(std::optional<Role> only = std::nullopt) const;
};

} // namespace joybridge
