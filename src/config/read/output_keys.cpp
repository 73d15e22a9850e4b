#include "config/read/key_readers.hpp"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {
void set_default_keys(PortParseState& state) {
    Port& port = state.port;
    if (port.output.kind != OutputKind::keyboard)
        return;
    constexpr std::array usual{"KEY_UP",    "KEY_DOWN",      "KEY_LEFT", "KEY_RIGHT", "KEY_LEFTCTRL", "KEY_LEFTALT",
                               "KEY_SPACE", "KEY_LEFTSHIFT", "KEY_Z",    "KEY_X",     "KEY_5",        "KEY_1",
                               "KEY_ESC",   "KEY_Q",         "KEY_W",    "KEY_E",     "KEY_R",        "KEY_C",
                               "KEY_V",     "KEY_A",         "KEY_S",    "KEY_D",     "KEY_F",        "KEY_G"};
    const auto set_default = [&](const std::string& name, std::size_t place) {
        const char* key = place < port.controller().keys.size() ? port.controller().keys[place] : usual.at(place);
        port.output.keys[name] = static_cast<EventCode>(libevdev_event_code_from_name(EV_KEY, key));
    };
    for (std::size_t slot = 0; slot < direction::count; ++slot)
        set_default(direction::names.at(slot), slot);
    for (const auto& [slot, name] : port.sent_buttons())
        set_default(name, direction::count + slot);
}

void read_keys(const Setting& setting, PortParseState& state) {
    Strings controls(direction::names.begin(), direction::names.end());
    for (const auto& [slot, name] : state.port.sent_buttons())
        controls.push_back(name);
    setting.allow_only(controls);
    for (const Setting& item : setting.table())
        state.port.output.keys[normalize(item.key)] = read_key(item);
}

void read_buttons(const Setting& buttons, PortParseState& state) {
    Port& port = state.port;
    Strings names;
    std::map<std::string, std::size_t> slots;
    for (const auto& [slot, name] : port.sent_buttons())
        slots[names.emplace_back(name)] = slot;
    buttons.allow_only(names);
    const bool clicks = port.output.kind == OutputKind::mouse || port.output.kind == OutputKind::pointer;
    for (const Setting& item : buttons.table()) {
        const EventCode code = read_code(item, EV_KEY, "BTN_", BTN_MOUSE, BTN_TRIGGER_HAPPY40 + 1);
        // Any other code would make udev take the device for a mouse, a tablet or a keyboard.
        const bool suits = clicks ? code <= (port.output.kind == OutputKind::mouse ? BTN_TASK : BTN_MIDDLE)
                                  : (code >= BTN_JOYSTICK && code < BTN_DIGI) || code >= BTN_TRIGGER_HAPPY ||
                                        (code >= BTN_DPAD_UP && code <= BTN_DPAD_RIGHT);
        if (!suits)
            item.refuse(fmt::format("this output cannot send \"{}\"", item.value),
                        clicks ? "Choose a mouse button, such as BTN_RIGHT."
                               : "Choose a button of a gamepad or a joystick, such as BTN_START or BTN_TRIGGER.");
        if (port.output.kind == OutputKind::xbox360 && std::ranges::count(xbox360_buttons, code) == 0 &&
            code != BTN_TL2 && code != BTN_TR2)
            item.refuse(fmt::format("an Xbox 360 pad has no button \"{}\"", item.value),
                        "Choose one that it has, such as BTN_A, BTN_TL, BTN_START or BTN_THUMBL.");
        port.output.button_codes[slots.at(normalize(item.key))] = code;
    }
}

void read_speed(const Setting& speed, PortParseState& state) {
    Port& port = state.port;
    if (speed.kind != Setting::Kind::table) {
        port.output.mouse_speed.fill(speed.number(1, 255));
        return;
    }
    speed.allow_only({"x", "y"});
    for (const Setting& item : speed.table())
        port.output.mouse_speed.at(normalize(item.key) == "x" ? axis::x : axis::y) = item.number(1, 255);
}

void read_output(const Setting& setting, PortParseState& state) {
    const Strings outputs(output_names.begin(), output_names.end());
    state.port.output.kind =
        static_cast<OutputKind>(std::ranges::find(outputs, setting.choice("output", outputs)) - outputs.begin());
}

void read_keep_device(const Setting& setting, PortParseState& state) {
    OutputSettings& output = state.port.output;
    output.keep_device = setting.flag();
    // With no `output`, switches would make a gamepad and pots a joystick, which is another device.
    if (output.keep_device && output.kind == OutputKind::joystick && state.table.find("output") == nullptr)
        output.kind = OutputKind::gamepad;
}

void read_hat(const Setting& setting, PortParseState& state) { state.port.output.hat = setting.flag(); }

void read_digital(const Setting& setting, PortParseState& state) {
    state.port.output.eight_way = setting.flag() || !state.port.controller().has_axes();
}

EventCode read_code(const Setting& setting, unsigned type, const std::string& prefix, unsigned first,
                    unsigned end) {
    const std::string given = upper(setting.text());
    const std::string wanted = given.starts_with(prefix) ? given : prefix + given;
    if (const int code = libevdev_event_code_from_name(type, wanted.c_str());
        code >= static_cast<int>(first) && code < static_cast<int>(end) && wanted.find('\0') == std::string::npos)
        return static_cast<EventCode>(code);
    Strings names;
    for (unsigned code = first; code < end; ++code)
        if (const char* name = libevdev_event_code_get_name(type, code))
            names.emplace_back(name);
    setting.refuse(fmt::format("unknown code \"{}\"", setting.value),
                   std::string(trim(suggest(wanted, names) + " The names are those that evtest shows.")));
}

EventCode read_key(const Setting& setting) { return read_code(setting, EV_KEY, "KEY_", KEY_ESC, BTN_MISC); }

} // namespace joybridge
