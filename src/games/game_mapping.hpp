#pragma once

#include "output/device_layout.hpp"

/// What games and menus need to know about a joystick.
namespace joybridge {

struct GameMapping {
    DeviceIdentity identity;
    ButtonNaming naming = ButtonNaming::in_order;
    /// It stands for one port, and not for every device of its layout.
    bool by_name = true;
    /// Only a profile gives the port this layout.
    bool is_of_a_profile = false;

    /// An axis, or one half of it, that games are to take as a trigger.
    struct Trigger {
        EventCode code;
        int half = 0; ///< -1 or 1, or 0 for the whole axis.

        bool operator==(const Trigger&) const = default;
    };
    std::optional<Trigger> brake;
    std::optional<Trigger> accelerator;
    /// The axes that are pedals. They are never offered as a stick or a D-pad.
    std::set<EventCode> pedals;
    /// The axes that stay where they are left. As a D-pad, they would hold a direction down.
    std::set<EventCode> unsprung;
    /// The device may have more buttons than these, which are never pressed.
    std::set<EventCode> buttons_in_use;
    /// Its hat only repeats what its x and y say.
    bool hat_is_the_stick = false;
    /// A device can have a hat that the port's controller never works.
    bool has_a_hat = false;

    bool operator==(const GameMapping&) const = default;
    /// Sets it apart from the port's other layouts in the name of a file.
    [[nodiscard]] std::string file_suffix() const;
};
using GameMappings = std::vector<GameMapping>;

GameMapping mapping_of(const Port& port);

/// The number of the first of these codes that the device has. SDL and RetroArch number axes and buttons by rising
/// code, and count hats apart.
std::optional<int> index_in(const DeviceIdentity& identity, EventCode type,
                            std::initializer_list<EventCode> choices);
std::optional<int> button_index(const DeviceIdentity& identity, std::size_t slot);
/// The slot that stands for the place of the button with this slot's code: bottom, right, top, left and so on.
std::size_t place_of_button(const GameMapping& mapping, std::size_t slot);
/// The numbers of left x and y, then of right x and y.
std::array<std::optional<int>, 4> stick_axes(const GameMapping& mapping);
/// From version 2.26 on, SDL puts a checksum of the name in a GUID.
std::string sdl_guid(const DeviceIdentity& identity, bool with_name);

/// A line for SDL_GAMECONTROLLERCONFIG or gamecontrollerdb.txt.
std::string sdl_mapping(const GameMapping& mapping);
/// Those lines, and then one for each layout with no checksum in its GUID, which is how Godot and GLFW look for it.
std::string sdl_mappings(const GameMappings& mappings);
/// An autoconfig file for the udev driver.
std::string retroarch_autoconfig(const GameMapping& mapping);
/// The `buttons` setting that puts this pad's left and top buttons in their places in SDL, with no mapping. It is
/// empty if the pad needs none.
std::map<std::size_t, EventCode> buttons_by_place(const Port& port);
/// One profile for each layout that `setup` can give a type: with its default wiring, with every signal wired,
/// and with a chord for Start.
std::vector<GameMapping> fixed_layouts();

} // namespace joybridge
