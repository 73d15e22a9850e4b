#pragma once

#include "config/read/wiring_keys.hpp"
#include "config/toml/toml_text.hpp"
#include "model/config.hpp"

/// Writing the section of a new port.
namespace joybridge {

/// Which of an arcade panel's buttons are to get pins.
struct PanelButtons {
    std::size_t buttons = 0;
    /// On a panel too small to reach them in turn: 1 if one of its buttons is Start, and 2 if another is Select.
    std::size_t menu_buttons = 0;
};

/// The keys of a port that flags or answers can set. Those left empty are not written.
struct ControllerChoice {
    std::string type;
    std::string model;
    std::string connector;
    int player = 1;
    std::string wiring;
    std::string pins; ///< Such as "up=4,down=pin11".
    std::string capacitor_nf;
    std::string supply;
    std::string output;
    std::string circuit;
    Changes more;         ///< Any other keys.
    std::string comments; ///< Whole lines, for the end of the section.
    std::optional<PanelButtons> panel;
    /// Whether the two sticks of a pair are to share their wires, as the Timex itself has them.
    bool shares_wires = false;
};

/// A [port.NAME] section. Throws UsageError.
std::string port_section(const std::string& name, const ControllerChoice& choice);
/// If the choice's type or wiring names a ready-made board, this sets both to suit that board.
ControllerChoice with_board_filled_in(ControllerChoice choice);

/// Null unless the choice, once filled in, names a board with several sockets and no type for one of them.
const WiringPreset* whole_board_in(const ControllerChoice& choice);

/// The stick that the choice names. Throws UsageError.
const ControllerType& controller_of(const ControllerChoice& choice);
/// The port that the choice gives when it is the only one. Throws UsageError.
Port port_from(const std::string& name, const ControllerChoice& choice, const std::string& chip = "");

/// The value of `polarity` for these wires. It is empty if each has its usual one.
std::string polarity_table(const std::vector<Wire>& wires);

} // namespace joybridge
