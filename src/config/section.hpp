#pragma once

#include "config/plan.hpp"

/// Writing the section of a new port.
namespace joybridge {

/// Which of an arcade panel's buttons are to get pins.
struct PanelButtons {
    std::size_t buttons = 0;
    /// On a panel too small to reach them in turn: 1 if one of its buttons is Start, and 2 if another is Select.
    std::size_t menu_buttons = 0;
};

/// The keys of a port that flags or answers can set. Those left empty are not written.
struct StickChoice {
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
    std::string more; ///< Further lines of TOML.
    std::optional<PanelButtons> panel;
};

/// A [port.NAME] section. Throws UsageError.
std::string port_section(const std::string& name, const StickChoice& choice);
/// If the choice's type or wiring names a ready-made board, this sets both to suit that board.
StickChoice with_board_filled_in(StickChoice choice);

/// The stick that the choice names. Throws UsageError.
const Stick& stick_of(const StickChoice& choice);
/// The port that the choice gives when it is the only one. Throws UsageError.
Port port_from(const std::string& name, const StickChoice& choice, const std::string& chip = "");
/// In the form of StickChoice::pins.
std::string pins_text(const std::vector<Wire>& wires);

/// A line of `chords`, for StickChoice::more.
std::string chord_line(const Names& controls, std::string_view send, Duration hold);

/// Text in quotes, whatever it holds.
std::string toml_string(std::string_view text);
/// A key, in quotes only if it needs them.
std::string toml_key(std::string_view text);
/// A table on one line, from text such as "fire2=up, fire=10". Throws UsageError with `remedy`.
std::string
table_of_pairs(const std::string& pairs,
               const std::string& remedy = "Write pairs like NAME=VALUE, with a comma between two pairs.");

/// The value of `pins`, from the form of StickChoice::pins. Throws UsageError.
std::string pins_table(const std::string& pins);

} // namespace joybridge
