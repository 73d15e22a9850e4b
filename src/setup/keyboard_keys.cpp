#include "setup/keyboard_keys.hpp"
#include "config/edit/section.hpp"
#include "config/read/output_keys.hpp"
#include "config/toml/config_error.hpp"
#include "config/toml/toml_text.hpp"
#include "output/device_layout.hpp"
#include <algorithm>

namespace joybridge {

namespace {

/// Each is up, down, left and right.
constexpr std::array<std::array<EventCode, direction::count>, 4> spare_directions{
    {{KEY_W, KEY_S, KEY_A, KEY_D},
     {KEY_I, KEY_K, KEY_J, KEY_L},
     {KEY_KP8, KEY_KP2, KEY_KP4, KEY_KP6},
     {KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT}}};

constexpr std::array<EventCode, 30> spare_buttons{
    KEY_F, KEY_G, KEY_H, KEY_R,         KEY_T,          KEY_Y,   KEY_V,   KEY_B,   KEY_N,   KEY_M,
    KEY_U, KEY_O, KEY_Q, KEY_E,         KEY_C,          KEY_2,   KEY_3,   KEY_4,   KEY_6,   KEY_7,
    KEY_8, KEY_9, KEY_0, KEY_RIGHTCTRL, KEY_RIGHTSHIFT, KEY_KP0, KEY_KP1, KEY_KP3, KEY_KP7, KEY_KP9};

} // namespace

KeyboardKeys keys_apart_from_others(const Port& port, const Config& config) {
    std::set<EventCode> taken;
    for (const Port& other : config.ports)
        for (const auto& [control, key] : other.output.keys)
            if (normalize(other.name) != normalize(port.name))
                taken.insert(key);
    const auto is_free = [&](EventCode key) { return !taken.contains(key); };

    KeyboardKeys keys = port.output.keys;
    const bool directions_clash =
        std::ranges::any_of(direction::names, [&](const char* name) { return !is_free(keys.at(name)); });
    const auto* spare = std::ranges::find_if(spare_directions,
                                             [&](const auto& four) { return std::ranges::all_of(four, is_free); });
    if (directions_clash && spare != spare_directions.end())
        for (std::size_t side = 0; side < direction::count; ++side)
            taken.insert(keys[direction::names.at(side)] = spare->at(side));

    Strings clashing;
    for (const auto& [slot, name] : port.sent_buttons())
        if (!is_free(keys.at(name)))
            clashing.push_back(name);
    for (const auto& [control, key] : keys)
        taken.insert(key);
    for (const std::string& name : clashing)
        if (const auto* key = std::ranges::find_if(spare_buttons, is_free); key != spare_buttons.end())
            taken.insert(keys[name] = *key);
    return keys;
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
        const Setting typed = setting_at("keys = " + table_of_pairs(answer), {"keys"});
        typed.allow_only(controls);
        for (Setting item : typed.items) {
            item.kind = Setting::Kind::text;
            keys[normalize(item.key)] = read_key(item);
        }
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
    return keys;
}

} // namespace joybridge
