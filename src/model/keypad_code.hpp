#pragma once

namespace joybridge {

/// One pattern of a keypad's lines, and the control that it stands for. Bit 0 is the line of Role::code in slot 0.
struct KeypadCode {
    const char* signal;
    unsigned closed; ///< These lines are closed.
    unsigned open;   ///< These lines are open. Any other line makes no difference.
    /// The keys have no diodes between them, so two keys that are down together look like a third.
    bool is_key = false;
};

/// A keypad's code counts once it has lasted for the debounce time, and its contacts can close 1 ms apart.
inline constexpr double least_keypad_debounce_ms = 2;

} // namespace joybridge
