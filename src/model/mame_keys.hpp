#pragma once

#include "model/event_codes.hpp"

namespace joybridge {

/// The keys that MAME gives one player by default.
struct MameKeys {
    std::array<EventCode, direction::count> directions;
    std::array<EventCode, 6> buttons; ///< From button 1 on. KEY_RESERVED stands where MAME has none.
    EventCode coin;
    EventCode start;
};

inline constexpr std::array<MameKeys, 4> mame_keys{{
    {{KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT},
     {KEY_LEFTCTRL, KEY_LEFTALT, KEY_SPACE, KEY_LEFTSHIFT, KEY_Z, KEY_X},
     KEY_5,
     KEY_1},
    {{KEY_R, KEY_F, KEY_D, KEY_G}, {KEY_A, KEY_S, KEY_Q, KEY_W, KEY_E}, KEY_6, KEY_2},
    {{KEY_I, KEY_K, KEY_J, KEY_L}, {KEY_RIGHTCTRL, KEY_RIGHTSHIFT, KEY_ENTER}, KEY_7, KEY_3},
    {{KEY_KP8, KEY_KP2, KEY_KP4, KEY_KP6}, {KEY_KP0, KEY_KPDOT, KEY_KPENTER}, KEY_8, KEY_4},
}};

} // namespace joybridge
