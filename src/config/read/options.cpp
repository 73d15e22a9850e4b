#include "config/read/options.hpp"

#include "config/read/axis_options.hpp"
#include "config/read/chords.hpp"
#include "config/read/remapping.hpp"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include <algorithm>

namespace joybridge {
namespace {

void read_keys(const Setting* keys, Port& port) {
    constexpr std::array usual{"KEY_UP",    "KEY_DOWN",      "KEY_LEFT", "KEY_RIGHT", "KEY_LEFTCTRL", "KEY_LEFTALT",
                               "KEY_SPACE", "KEY_LEFTSHIFT", "KEY_Z",    "KEY_X",     "KEY_5",        "KEY_1",
                               "KEY_ESC",   "KEY_Q",         "KEY_W",    "KEY_E",     "KEY_R",        "KEY_C",
                               "KEY_V",     "KEY_A",         "KEY_S",    "KEY_D",     "KEY_F",        "KEY_G"};
    const auto set_default = [&](const std::string& name, std::size_t place) {
        const char* key = place < port.controller().keys.size() ? port.controller().keys[place] : usual.at(place);
        port.output.keys[name] = static_cast<EventCode>(libevdev_event_code_from_name(EV_KEY, key));
    };
    Strings controls(direction::names.begin(), direction::names.end());
    for (std::size_t slot = 0; slot < direction::count; ++slot)
        set_default(direction::names.at(slot), slot);
    for (const auto& [slot, name] : port.sent_buttons()) {
        set_default(name, direction::count + slot);
        controls.push_back(name);
    }
    if (keys == nullptr)
        return;
    keys->allow_only(controls);
    for (const Setting& item : keys->table())
        port.output.keys[normalize(item.key)] = read_key(item);
}

void read_button_codes(const Setting& buttons, Port& port) {
    if (port.output.kind == OutputKind::keyboard)
        buttons.refuse("`buttons` has no effect on a keyboard", "Use `keys` to choose what each button sends.");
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
        port.output.button_codes[slots.at(normalize(item.key))] = code;
    }
}

void read_speed(const Setting& speed, Port& port) {
    if (speed.kind != Setting::Kind::table) {
        port.output.mouse_speed.fill(speed.number(1, 255));
        return;
    }
    speed.allow_only({"x", "y"});
    for (const Setting& item : speed.table())
        port.output.mouse_speed.at(normalize(item.key) == "x" ? axis::x : axis::y) = item.number(1, 255);
}

void read_output(const Setting& table, Port& port) {
    const Strings outputs(output_names.begin(), output_names.end());
    if (const Setting* output = table.find("output"))
        port.output.kind = static_cast<OutputKind>(std::ranges::find(outputs, output->choice("output", outputs)) -
                                                   outputs.begin());
    if (const Setting* hat = table.find("hat"))
        port.output.hat = hat->flag();
    if (const Setting* digital = table.find("digital"))
        port.output.eight_way = digital->flag() || !port.controller().has_axes();

    if (const Setting* speed = table.find("speed")) {
        if (port.output.kind != OutputKind::mouse)
            speed->refuse("`speed` has no effect on this output", "Add output = \"mouse\", or remove `speed`.");
        read_speed(*speed, port);
    }
}

void read_times(const Setting& table, Port& port) {
    const auto read = [&](std::string_view key, Micros unit, double least, double most, Duration& time) {
        if (const Setting* setting = table.find(key))
            time = std::chrono::round<Duration>(unit * setting->number(least, most));
    };
    const Driver::Limits limits = port.driver().limits();
    read("debounce_ms", 1ms, limits.least_debounce_ms, 100, port.sampling.debounce);
    // The pattern must last until each chip has been read, even if one has just had to be set up again.
    if (port.has_a_scattered_code())
        port.sampling.debounce = std::max<Duration>(port.sampling.debounce, 12ms);
    if (const Setting* period = table.find("period_ms")) {
        if (limits.least_period_ms == 0)
            period->refuse("`period_ms` has no effect on this type", "Remove it. It is for console pads.");
        port.sampling.period =
            std::chrono::round<Duration>(Micros(1ms) * period->number(limits.least_period_ms, 30));
    }
    read("glitch_us", 1us, 0, 200, port.sampling.glitch);
    read("settle_us", 1us, 1, limits.longest_settle_us, port.sampling.settle);
    if (const Setting* capacitor = table.find("capacitor_nf"))
        port.wiring.capacitor_nf = capacitor->number(0.1, 470);
}

void read_supply(const Setting& supply, Port& port) {
    if (port.controller().supply != Supply::v3_3_or_v5)
        supply.refuse(
            fmt::format("type \"{}\" has only one circuit, so its supply cannot be chosen", port.controller().type),
            "Remove `supply`. The wiring diagram shows which supply this stick needs.");
    std::string volts = normalize(supply.value);
    std::erase_if(volts, [](char c) { return c == ' ' || c == 'v'; });
    if (volts != "5" && volts != "3.3" && normalize(supply.value) != "3v3")
        supply.refuse(fmt::format("unknown supply \"{}\"", supply.value),
                      R"(Write supply = "3.3V" or supply = "5V".)");
    port.wiring.chosen_supply = volts == "5" ? Supply::v5 : Supply::v3_3;
}

} // namespace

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

void read_options(const Setting& table, Port& port) {
    read_output(table, port);
    if (const Setting* axes = table.find("axes"); axes != nullptr && !port.controller().has_axes())
        axes->refuse(fmt::format("type \"{}\" has switches, not axes", port.controller().type),
                     "To turn a direction round, swap its `pins`.");
    read_axes(table, port);
    read_remapping(table, port);
    const Setting* keys = table.find("keys");
    if (port.output.kind == OutputKind::keyboard)
        read_keys(keys, port);
    else if (keys != nullptr)
        keys->refuse("`keys` has no effect on this output", "Add output = \"keyboard\", or remove `keys`.");
    if (const Setting* buttons = table.find("buttons"))
        read_button_codes(*buttons, port);
    read_times(table, port);
    if (const Setting* supply = table.find("supply"))
        read_supply(*supply, port);
    if (const Setting* chords = table.find("chords"))
        read_chords(*chords, port);
}

} // namespace joybridge
