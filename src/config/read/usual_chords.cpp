#include "config/read/usual_chords.hpp"

#include "config/read/chords.hpp"
#include "config/read/remapping.hpp"
#include "model/mame_keys.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <libevdev/libevdev.h>

namespace joybridge {

namespace {

/// Any controls may be held together in ordinary play, so those that a game uses must be tapped first.
constexpr int guard_taps = 2;
/// The fire button alone is held for seconds in play, to charge a shot.
constexpr Duration fire_alone = 5s;

/// What the chords send. An empty string means that this menu or this output has no use for that chord.
struct Sends {
    std::string start = "start";
    std::string coin = "select";
    std::string back = "b";
    std::string leave = "KEY_ESC";
    std::string open_menu;
};

Sends keys_of_its_player(const Port& port) {
    const auto up = port.output.keys.find("up");
    const auto* player = std::ranges::find_if(mame_keys, [&](const MameKeys& keys) {
        return up != port.output.keys.end() && keys.directions[direction::up] == up->second;
    });
    const MameKeys& keys =
        player != mame_keys.end() ? *player : mame_keys.at(port.controller().player == 2 ? 1 : 0);
    return {libevdev_event_code_get_name(EV_KEY, keys.start), libevdev_event_code_get_name(EV_KEY, keys.coin), ""};
}

Sends sends_for(const Port& port, Menu menu) {
    if (!port.output.is_a_controller())
        return keys_of_its_player(port);
    switch (menu) {
    case Menu::retropie:
        // There the hotkey ends only RetroArch, which stops taking Esc once a keyboard has been through the wizard.
        return {.leave = "hotkey+start+KEY_ESC"};
    case Menu::batocera:
    case Menu::recalbox:
        return {.leave = "hotkey+start"};
    case Menu::kodi:
        return {.leave = "select+start"};
    default:
        return {.open_menu = "hotkey"};
    }
}

bool has_directions(const Port& port) {
    const AxisOptions& y = port.output.axes[axis::y];
    if (port.has_axis(axis::y))
        return port.has_axis(axis::x) && y.sprung && y.pedal == Pedal::none;
    return std::ranges::all_of(
        direction::names, [&](const char* name) { return std::ranges::count(control_names(port), name) != 0; });
}

/// A menu's entry has Select for the hotkey, if the device has no hotkey of its own.
std::string leave_with_select(const Port& port, const Sends& sends) {
    if (sends.leave == "select+start")
        return "";
    if (!sends.leave.starts_with("hotkey") || port.output.keep_device || port.output.kind == OutputKind::xbox360)
        return sends.leave;
    return sends.leave.ends_with("KEY_ESC") ? "KEY_ESC" : "";
}

} // namespace

std::vector<UsualChord> usual_chords(const Port& port, Menu menu) {
    if (menu == Menu::none || port.controller().is_a_pointing_device() || port.buttons().empty())
        return {};
    const Sends sends = sends_for(port, menu);
    const auto name_in = [&](std::size_t slot) { return port.controller().find(Role::button, slot)->name; };
    const std::vector<const Signal*> buttons = port.buttons();
    const std::string fire = buttons[0]->name;
    const bool has_start = port.has(Role::button, start_slot);

    std::vector<UsualChord> chords;
    if (has_start && port.has(Role::button, select_slot) && !port.controller().may_lack_select) {
        chords = {
            {{name_in(select_slot), name_in(start_slot)}, 0, 1s, leave_with_select(port, sends), "leave a game"}};
    } else if (has_start) {
        chords = {{{name_in(start_slot)}, 0, 3s, sends.leave, "leave a game"}};
    } else if (has_directions(port)) {
        chords = {{{fire, "up"}, guard_taps, 1s, sends.start, "press Start"},
                  {{fire, "down"}, guard_taps, 2s, sends.leave, "leave a game"}};
    } else {
        chords = {{{buttons.back()->name},
                   guard_taps,
                   buttons.size() > 1 ? Duration(3s) : fire_alone,
                   sends.start,
                   "press Start"}};
        // Each button of a pair of paddles is in another person's hand.
        if (buttons.size() > 1 && port.controller().naming == ButtonNaming::paddles)
            chords.push_back({{fire}, guard_taps, fire_alone, sends.leave, "leave a game"});
        else if (buttons.size() > 1)
            chords.push_back({{fire, buttons.back()->name}, guard_taps, 2s, sends.leave, "leave a game"});
    }
    if (has_directions(port) && (!port.has(Role::button, select_slot) || port.controller().may_lack_select))
        chords.push_back({{fire, "left"}, guard_taps, 1s, sends.coin, "insert a coin"});
    if (has_directions(port) && !has_start)
        chords.push_back({{fire, "right"}, guard_taps, 2s, sends.open_menu, "open RetroArch's menu"});
    // A menu takes fire for "yes" at once, so the chord for going back must do without it.
    // It does without left too, which opens a side menu in Kodi. Going back would then only close that.
    if (has_directions(port) && buttons.size() == 1)
        chords.push_back({{"down", "right"}, guard_taps, 1s, sends.back, "go back in a menu"});
    std::erase_if(chords, [](const UsualChord& chord) { return chord.send.empty(); });
    return chords;
}

std::string how_to_play(const std::vector<UsualChord>& chords) {
    std::string text = "A chord is a combination of controls that stands in for a missing button.";
    if (std::ranges::any_of(chords, [](const UsualChord& chord) { return chord.taps > 0; }))
        text += " Before you tap one, let go of everything for two seconds.";
    for (const UsualChord& chord : chords) {
        const std::string controls = join(chord.controls, " and ");
        const char* them = chord.controls.size() > 1 ? "them" : "it";
        text += fmt::format(" To {}, {} for {} s.", chord.purpose,
                            chord.taps == 0 ? "hold " + controls
                                            : fmt::format("tap {} twice, and then hold {}", controls, them),
                            chord.hold / 1s);
    }
    return text;
}

void read_usual_chords(const Setting& setting, PortParseState& state) {
    Port& port = state.port;
    const Strings menus(menu_names.begin(), menu_names.end());
    const auto menu = static_cast<Menu>(std::ranges::find(menus, setting.choice("menu", menus)) - menus.begin());
    port.output.usual_chords = menu;
    const std::vector<Chord> own = port.output.chords;
    for (const UsualChord& usual : usual_chords(port, menu)) {
        const Setting item{join(usual.controls, "+"), setting.line, Setting::Kind::text, usual.send};
        Chord chord = chord_of(item, port);
        if (std::ranges::any_of(own, [&](const Chord& other) { return other.has_the_controls_of(chord); }))
            continue;
        chord.taps = usual.taps;
        chord.hold = usual.hold;
        // Programs give a long press other meanings. In Kodi, for example, a long "back" offers to switch off.
        if (usual.send.find('+') == std::string::npos)
            chord.length = 300ms;
        // By default RetroArch quits at a second Esc, which comes if the player keeps holding the chord.
        if (usual.send == "KEY_ESC" && (menu == Menu::desktop || menu == Menu::lakka)) {
            add_chord(port, chord, item);
            chord.hold += 1s;
        }
        add_chord(port, chord, item);
    }
}

} // namespace joybridge
