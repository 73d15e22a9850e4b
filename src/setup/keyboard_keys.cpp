#include "setup/keyboard_keys.hpp"
#include "config/edit/section.hpp"
#include "config/read/key_readers.hpp"
#include "config/toml/config_error.hpp"
#include "config/toml/toml_text.hpp"
#include "model/mame_keys.hpp"
#include "output/device_layout.hpp"
#include <algorithm>

namespace joybridge {

namespace {

/// None of these is a key of any of MAME's players, and none ends or pauses a game there.
constexpr auto spare_keys = std::to_array<EventCode>(
    {KEY_C,          KEY_V,       KEY_B,    KEY_N,   KEY_M,         KEY_COMMA,      KEY_DOT,       KEY_SLASH,
     KEY_T,          KEY_Y,       KEY_U,    KEY_O,   KEY_SEMICOLON, KEY_APOSTROPHE, KEY_LEFTBRACE, KEY_RIGHTBRACE,
     KEY_BACKSLASH,  KEY_KP1,     KEY_KP3,  KEY_KP5, KEY_KP7,       KEY_KP9,        KEY_KPPLUS,    KEY_KPMINUS,
     KEY_KPASTERISK, KEY_KPSLASH, KEY_HOME, KEY_END, KEY_PAGEUP,    KEY_PAGEDOWN,   KEY_DELETE});

/// KEY_RESERVED if MAME has no key for that button.
EventCode key_in(const MameKeys& player, std::size_t slot) {
    if (slot < player.buttons.size())
        return player.buttons.at(slot);
    return slot == select_slot ? player.coin : slot == start_slot ? player.start : EventCode{KEY_RESERVED};
}

KeyboardKeys keys_apart_from_others(const Port& port, const Config& config) {
    std::set<EventCode> taken{KEY_RESERVED};
    for (const Port& other : config.ports)
        for (const auto& [control, key] : other.output.keys)
            if (normalize(other.name) != normalize(port.name))
                taken.insert(key);
    const auto is_free = [&](EventCode key) { return !taken.contains(key); };

    KeyboardKeys keys = port.output.keys;
    if (!port.controller().keys.empty() && std::ranges::all_of(keys, is_free, &KeyboardKeys::value_type::second))
        return keys;
    const auto* player =
        std::find_if(mame_keys.begin() + port.controller().player - 1, mame_keys.end(),
                     [&](const MameKeys& one) { return std::ranges::all_of(one.directions, is_free); });
    if (player == mame_keys.end())
        return keys;
    for (std::size_t side = 0; side < direction::count; ++side)
        taken.insert(keys[direction::names.at(side)] = player->directions.at(side));
    for (const auto& [slot, name] : port.sent_buttons()) {
        // A ready-made board has a button that is meant for Esc. On any other panel, the ninth button is for play.
        if (slot == hotkey_slot && port.wiring.board != nullptr)
            continue;
        if (const EventCode key = key_in(*player, slot); is_free(key))
            taken.insert(keys[name] = key);
        else if (const auto* spare = std::ranges::find_if(spare_keys, is_free); spare != spare_keys.end())
            taken.insert(keys[name] = *spare);
    }
    return keys;
}

} // namespace

void set_keys(ConfigDraft& draft, const Port& port, const KeyboardKeys& keys) {
    if (keys != port.output.keys)
        draft.change(port.name, port.in_force.chosen, {{"keys", table_of_pairs(pairs_of(port, keys, false))}});
}

void give_keys_of_its_own(ConfigDraft& draft, const std::string& name, const std::string& profile) {
    const Config config = draft.with_profile_chosen(profile);
    if (const Port& port = *config.find(name); port.output.kind == OutputKind::keyboard)
        set_keys(draft, port, keys_apart_from_others(port, config));
}

std::string pairs_of(const Port& port, const KeyboardKeys& keys, bool short_names) {
    Strings controls(direction::names.begin(), direction::names.end());
    for (const auto& [slot, name] : port.sent_buttons())
        controls.push_back(name);
    for (std::string& control : controls)
        control += "=" + name_of(EV_KEY, keys.at(control)).substr(short_names ? 4 : 0);
    return join(controls, ", ");
}

KeyboardKeys with_typed(KeyboardKeys keys, const std::string& answer) {
    Strings controls;
    for (const auto& [control, key] : keys)
        controls.push_back(control);
    try {
        const Setting typed = setting_of(table_of_pairs(answer));
        typed.allow_only(controls);
        for (const Setting& item : typed.items)
            keys[normalize(item.key)] = read_key(item);
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
    return keys;
}

} // namespace joybridge
