#pragma once

#include "base/units.hpp"

#include <string_view>

namespace joybridge {

/// How the service holds a wire's GPIO. None of these ever drives it high.
enum class LineClaim {
    edges,      ///< As an input with an interrupt.
    input,      ///< As an input that is read at set moments.
    open_drain, ///< It is pulled low at times.
    ground,     ///< It is held low throughout.
    elsewhere,  ///< The driver claims it by itself, or it is no GPIO.
};

/// When a line has to be read.
enum class ReadUrgency {
    any,     ///< Whenever it changes.
    in_step, ///< While some other line is at a certain level.
    timed,   ///< Within microseconds.
};

/// What is at the controller's end of a wire. That decides which parts protect it: see wiring/protection.cpp.
enum class SignalLoad {
    ground,
    contact,           ///< A switch to ground.
    contact_to_supply, ///< A switch to the controller's supply.
    sensed_contact,    ///< A switch to a line that we pull low.
    strobed_contact,   ///< A switch whose own line we pull low.
    common,            ///< The other side of several switches.
    logic_output,      ///< A chip or a small resistor drives it high.
    logic_input,       ///< The input of a chip.
    packet_output,     ///< The clock or the data of a gameport stick, which may only pull low.
    packet_trigger,    ///< The pin by which such a stick is asked for a packet.
    pot,
    one_shot_trigger,
    adapter_pulse, ///< These three are the lines of the TI's analog adapter.
    adapter_button,
    adapter_select,
    supply_or_contact, ///< It feeds a pad, and another stick may have a switch to ground there.
};

/// What the service does with one wire.
struct LineUse {
    std::string_view driver; ///< The name of the folder in src/drivers that reads it.
    LineClaim claim;
    ReadUrgency urgency;
    SignalLoad load;

    bool operator==(const LineUse&) const = default;
    /// Whether two ports, each with a common of its own, can have these two wires on one line.
    [[nodiscard]] bool takes_turns_with(const LineUse& other) const {
        return urgency != ReadUrgency::any && driver == other.driver && claim == other.claim &&
               urgency == other.urgency;
    }
};

} // namespace joybridge
