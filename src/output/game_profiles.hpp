#pragma once

#include "output/layout.hpp"

/// What SDL and RetroArch need to know about a joystick.
namespace joybridge {

struct GameProfile {
    Identity identity;
    Naming naming = Naming::in_order;
    /// It stands for one port, and not for every device of its layout.
    bool by_name = true;
};

/// A line for SDL_GAMECONTROLLERCONFIG or gamecontrollerdb.txt.
std::string sdl_mapping(const GameProfile& profile);
/// An autoconfig file for the udev driver.
std::string retroarch_profile(const GameProfile& profile);
/// One profile for each layout that a type has with its default wiring or with every signal wired, and for
/// the first with a chord for Start.
std::vector<GameProfile> fixed_layouts();

} // namespace joybridge
