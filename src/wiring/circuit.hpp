#pragma once

#include "model/config.hpp"

namespace joybridge {

enum class Rail { none, ground, v33, v5 };

/// Something soldered into a wire or, if it has a rail, from the wire to that rail.
struct Part {
    enum class Kind {
        resistor,  ///< `value` is in ohms.
        capacitor, ///< `value` is in nanofarads.
        diode_to_stick,
        diode_to_pi,
        one_shot, ///< `value` is its channel, from 0.
        level_shifter,
        fuse, ///< `value` is in milliamperes.
    };

    Kind kind;
    double value = 0;
    Rail rail = Rail::none;
    bool in_stick = false;

    /// As a shop would list it: "2.2 kΩ resistor".
    [[nodiscard]] std::string name() const;
    /// As it is drawn: "2.2 kΩ".
    [[nodiscard]] std::string label() const;
    /// The wire that its other end goes to, if it has a rail.
    [[nodiscard]] const char* rail_name() const;
    /// For a one-shot: its legs on the NE558.
    [[nodiscard]] int timing_leg() const;
    [[nodiscard]] int output_leg() const;

    /// As it is placed: "10 nF to ground".
    [[nodiscard]] std::string placing() const;
};

constexpr Part resistor(double ohms, Rail rail = Rail::none) { return {Part::Kind::resistor, ohms, rail}; }

/// A leg of one of the circuit's chips.
struct ChipLeg {
    std::string chip; ///< Its title.
    int number;
};

/// One pin of the plug, and what lies between it and the Pi. With no GPIO and no rail, the pin is left open.
struct Connection {
    std::optional<PlugPin> pin;
    std::string signal;
    std::vector<Part> parts; ///< From the plug towards the Pi.
    std::optional<AnyLine> line;
    Rail rail = Rail::none;
    std::optional<HeaderPin> position;
    /// It belongs to the other stick on the same plug.
    bool other_player = false;

    /// A supply pin that is only joined to another pin of the plug. `parts` and `rail` are those of that pin.
    std::optional<PlugPin> joined_to;

    std::vector<ChipLeg> chip_legs; ///< Where it starts, if that is on a chip and not on the plug.

    bool pulled_low = false; ///< joybridge pulls this line low at times.
    std::string shared_with; ///< Another port, whose socket joins this wire between its own parts and the Pi.

    [[nodiscard]] bool open() const { return !line && rail == Rail::none; }
    /// Whether it takes 5 V from the circuit's fuse, and so has no wire of its own to the header.
    [[nodiscard]] bool after_fuse() const;
    /// "GPIO17", "3.3 V", "fused 5 V" or "ground".
    [[nodiscard]] std::string destination() const;
};

/// A chip in the circuit, with what each of its legs is connected to.
struct WiredChip {
    struct Leg {
        std::string name;
        std::string goes_to = "leave open";
    };

    std::string title;
    std::vector<Leg> legs; ///< From leg 1.
};

/// The recommended way to connect a port. Every picture and table is drawn from this.
struct Circuit {
    std::string name; ///< Such as "megadrive 5V". Circuits of one name differ only in their GPIOs.
    std::string title;
    const Connector* connector;
    std::vector<Connection> connections;
    Strings warnings;
    /// The header pins that only other ports use, with the name of the port.
    std::map<HeaderPin, std::string> taken;
    std::vector<WiredChip> chips;
    Strings notes; ///< What helps with building it, and is no warning.

    [[nodiscard]] Strings parts_list() const;
    /// How a pin is marked: by its number or, on a plug with none, by a letter for its signal.
    [[nodiscard]] std::string mark(PlugPin pin) const;
    [[nodiscard]] bool uses(HeaderPin position) const;
};

/// The config is for the lines that the port shares with others.
Circuit circuit_of(const Port& port, const Config& config);
/// The signals on the channels of each of its level shifter modules.
std::vector<Strings> shifter_modules(const Circuit& circuit);
inline constexpr std::size_t shifter_channels = 4;
/// The same, with the other stick if the port's plug has two.
Circuit plug_circuit(const Port& port, const Config& config);
const char* name_of(Rail rail);
/// The name of the wire that carries 5 V from the fuse to everything that needs it.
inline constexpr const char* fused_supply = "fused 5 V";

} // namespace joybridge
