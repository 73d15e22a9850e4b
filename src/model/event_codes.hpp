#pragma once

#include "model/controller_type.hpp"

#include <linux/input-event-codes.h>

#include <cstdint>

namespace joybridge {

using EventCode = std::uint16_t;

/// The code of each button's slot, on a gamepad and on a joystick.
inline constexpr std::array<EventCode, max_buttons> gamepad_buttons{
    BTN_SOUTH,
    BTN_EAST,
    BTN_NORTH,
    BTN_WEST,
    BTN_TL,
    BTN_TR,
    BTN_SELECT,
    BTN_START,
    BTN_MODE,
    BTN_TL2,
    BTN_TR2,
    BTN_THUMBL,
    BTN_THUMBR,
    BTN_C,
    BTN_Z,
    BTN_TRIGGER_HAPPY1,
    BTN_TRIGGER_HAPPY2,
    BTN_TRIGGER_HAPPY3,
    BTN_TRIGGER_HAPPY4,
    BTN_TRIGGER_HAPPY5,
};
inline constexpr std::array<EventCode, max_buttons> joystick_buttons{
    BTN_TRIGGER,        BTN_THUMB,          BTN_THUMB2,         BTN_TOP,
    BTN_TOP2,           BTN_PINKIE,         BTN_BASE,           BTN_BASE2,
    BTN_BASE3,          BTN_BASE4,          BTN_BASE5,          BTN_BASE6,
    BTN_TRIGGER_HAPPY1, BTN_TRIGGER_HAPPY2, BTN_TRIGGER_HAPPY3, BTN_TRIGGER_HAPPY4,
    BTN_TRIGGER_HAPPY5, BTN_TRIGGER_HAPPY6, BTN_TRIGGER_HAPPY7, BTN_TRIGGER_HAPPY8};

/// The buttons of an Xbox 360 pad, as the kernel's driver xpad reports them.
inline constexpr std::array<EventCode, 11> xbox360_buttons{
    BTN_A, BTN_B, BTN_X, BTN_Y, BTN_TL, BTN_TR, BTN_SELECT, BTN_START, BTN_MODE, BTN_THUMBL, BTN_THUMBR};

/// The codes of x, y, x2 and y2 on a joystick.
inline constexpr std::array<EventCode, axis::count> usual_axis_codes{ABS_X, ABS_Y, ABS_RZ, ABS_THROTTLE};
/// Where a gamepad has x2 and y2.
inline constexpr std::array<EventCode, 2> right_stick{ABS_RX, ABS_RY};
/// Where a gamepad has a brake and an accelerator.
inline constexpr EventCode left_trigger = ABS_Z;
inline constexpr EventCode right_trigger = ABS_RZ;

} // namespace joybridge
