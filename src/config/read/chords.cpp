#include "config/read/chords.hpp"

#include "config/read/output_keys.hpp"
#include "config/read/remapping.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

constexpr Duration long_press = 2s;
// An emulator takes a hotkey only if that is down before the button that goes with it.
constexpr Duration between_sends = 100ms;

void read_controls(const Setting& item, const Port& port, Chord& chord) {
    for (const std::string& part : split(item.key + "+", '+')) {
        const Control control = control_named(item, part, port, R"( Join them like this: "fire+up".)");
        if (control.is_direction())
            chord.directions.set(control.slot);
        else
            chord.buttons.set(control.slot);
    }
}

void read_what_it_sends(const Setting& send, const Port& port, Chord& chord) {
    const std::string name = normalize(send.text());
    chord.direction = direction_to_send(send, name, port);
    if (chord.direction)
        return;
    const auto slot = pad_button_named(name);
    if (!slot && !name.starts_with("key_"))
        send.refuse(fmt::format("a chord cannot send \"{}\"", send.value),
                    "Name a key, such as \"KEY_ESC\", a direction or a button. " +
                        suggest(name, {pad_button_names.begin(), pad_button_names.end()}));
    if (slot && port.output.kind != OutputKind::joystick && port.output.kind != OutputKind::gamepad)
        send.refuse("this output has no such button for a chord to send", "Name a key, such as \"KEY_ENTER\".");
    if (slot)
        chord.button = *slot;
    else
        chord.key = read_key(send);
}

} // namespace

void read_chords(const Setting& chords, PortParseState& state) {
    Port& port = state.port;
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
        const Strings parts = split(send->text() + "+", '+');
        // Emulators give a hotkey with any other button a meaning, and on RetroPie a hotkey with fire resets the
        // game.
        chord.hides_its_buttons = parts.size() > 1 && normalize(parts[0]) == "hotkey";
        for (const std::string& part : parts) {
            const Setting one{.line = send->line, .kind = Setting::Kind::text, .value = std::string(trim(part))};
            Chord sending = chord;
            read_what_it_sends(one, port, sending);
            port.output.chords.push_back(sending);
            chord.hold += between_sends;
        }
    }
}

} // namespace joybridge
