#include "config/chords.hpp"

#include "config/options.hpp"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include <algorithm>

namespace joybridge {
namespace {

constexpr Duration long_press = 2s;
// An emulator takes a hotkey only if that is down before the button that goes with it.
constexpr Duration between_sends = 100ms;

void read_controls(const Setting& item, const Port& port, Chord& chord) {
    Names known;
    for (std::size_t side = 0; side < direction::count; ++side)
        if (port.has(Role::direction, side) || port.has_axis(side <= direction::down ? axis::y : axis::x))
            known.emplace_back(direction::names.at(side));
    for (const Signal* button : port.buttons())
        known.emplace_back(button->name);

    for (const std::string& part : split(item.key + "+", '+')) {
        const std::string name = fold(part);
        if (std::ranges::count(known, name) == 0)
            item.refuse(fmt::format(R"(port "{}" has no control "{}")", port.name, trim(part)),
                        suggest(name, known) + R"( Join them like this: "fire+up".)");
        if (const auto* side = std::ranges::find(direction::names, name); side != direction::names.end())
            chord.directions.set(static_cast<std::size_t>(side - direction::names.begin()));
        else
            chord.buttons.set(port.stick->find(name)->slot);
    }
}

std::optional<std::size_t> button_named(const std::string& name) {
    const int code = libevdev_event_code_from_name(EV_KEY, upper(name).c_str());
    for (std::size_t slot = 0; slot < max_buttons; ++slot)
        if (name == pad_button_names.at(slot) || code == gamepad_buttons.at(slot) ||
            code == joystick_buttons.at(slot))
            return slot;
    return std::nullopt;
}

void read_what_it_sends(const Setting& send, const Port& port, Chord& chord) {
    const std::string name = fold(send.text());
    const auto slot = button_named(name);
    if (!slot && !name.starts_with("key_"))
        send.refuse(fmt::format("a chord cannot send \"{}\"", send.value),
                    "Name a key, such as \"KEY_ESC\", or a button. " +
                        suggest(name, {pad_button_names.begin(), pad_button_names.end()}));
    if (slot && port.output != Output::joystick && port.output != Output::gamepad)
        send.refuse("this output has no such button for a chord to send", "Name a key, such as \"KEY_ENTER\".");
    if (slot)
        chord.button = *slot;
    else
        chord.key = read_key(send);
}

} // namespace

void read_chords(const Setting& chords, Port& port) {
    for (const Setting& item : chords.table()) {
        Chord chord;
        read_controls(item, port, chord);
        if (chord.directions.count() + chord.buttons.count() == 1)
            chord.hold = long_press;
        const Setting* send = &item;
        if (item.kind == Setting::Kind::table) {
            item.allow_only({"send", "hold_ms"});
            if (const Setting* hold = item.find("hold_ms"))
                chord.hold = 1ms * hold->whole_number(0, 60'000);
            send = item.find("send");
        }
        if (send == nullptr)
            item.refuse(fmt::format("chord \"{}\" sends nothing", item.key),
                        R"(Add send = "start", or a key such as "KEY_ESC".)");
        for (const std::string& part : split(send->text() + "+", '+')) {
            Setting one = *send;
            one.value = trim(part);
            Chord sending = chord;
            read_what_it_sends(one, port, sending);
            port.chords.push_back(sending);
            chord.hold += between_sends;
        }
    }
}

} // namespace joybridge
