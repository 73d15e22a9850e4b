#include "config/read/chords.hpp"

#include "config/read/key_readers.hpp"
#include "config/read/remapping.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

constexpr Duration long_press = 2s;
constexpr std::string_view profile_prefix = "profile:";

void read_what_it_sends(const Setting& send, const Port& port, Chord& chord) {
    const std::string name = normalize(send.text());
    if (name.starts_with(profile_prefix)) {
        chord.profile = trim(std::string_view(name).substr(profile_prefix.size()));
        if (chord.profile.empty())
            send.refuse("this chord does not say which profile it chooses",
                        R"(Write it like this: "profile:maze".)");
        return;
    }
    chord.direction = direction_to_send(send, name, port);
    if (chord.direction)
        return;
    const auto slot = pad_button_named(name);
    if (!slot && !name.starts_with("key_"))
        send.refuse(fmt::format("a chord cannot send \"{}\"", send.value),
                    R"(Name a key, such as "KEY_ESC", a profile, as in "profile:maze", a direction or a button. )" +
                        suggest(name, {pad_button_names.begin(), pad_button_names.end()}));
    if (slot && !port.output.is_a_controller())
        send.refuse("this output has no such button for a chord to send", "Name a key, such as \"KEY_ENTER\".");
    if (slot)
        chord.button = *slot;
    else
        chord.key = read_key(send);
}

} // namespace

void add_chord(Port& port, Chord chord, const Setting& send) {
    // An emulator takes a hotkey only if that is down before the button that goes with it.
    constexpr Duration between_sends = 100ms;
    const Strings parts = split(send.text() + "+", '+');
    // Emulators give a hotkey with any other button a meaning, and on RetroPie a hotkey with fire resets the game.
    chord.hides_its_buttons = parts.size() > 1 && normalize(parts[0]) == "hotkey";
    for (const std::string& part : parts) {
        const Setting one{.line = send.line, .kind = Setting::Kind::text, .value = std::string(trim(part))};
        Chord sending = chord;
        read_what_it_sends(one, port, sending);
        port.output.chords.push_back(sending);
        chord.hold += between_sends;
    }
}

Chord chord_of(const Setting& item, const Port& port) {
    Chord chord;
    for (const std::string& part : split(item.key + "+", '+')) {
        const Control control = control_named(item, part, port, R"( Join them like this: "fire+up".)");
        if (control.is_direction())
            chord.directions.set(control.slot);
        else
            chord.buttons.set(control.slot);
    }
    return chord;
}

void read_chords(const Setting& chords, PortParseState& state) {
    for (const Setting& item : chords.table()) {
        Chord chord = chord_of(item, state.port);
        if (chord.directions.count() + chord.buttons.count() == 1)
            chord.hold = long_press;
        const Setting* send = &item;
        if (item.kind == Setting::Kind::table) {
            item.allow_only({"send", "hold_ms", "taps"});
            if (const Setting* hold = item.find("hold_ms"))
                chord.hold = 1ms * hold->whole_number(0, 60'000);
            if (const Setting* taps = item.find("taps"))
                chord.taps = taps->whole_number(0, Chord::most_taps);
            send = item.find("send");
        }
        if (send == nullptr)
            item.refuse(fmt::format("chord \"{}\" sends nothing", item.key),
                        R"(Add send = "start", or a key such as "KEY_ESC".)");
        add_chord(state.port, chord, *send);
    }
}

std::string profile_chosen_by(const Setting& item) {
    const Setting* send = item.kind == Setting::Kind::table ? item.find("send") : &item;
    for (const std::string& part : split(send != nullptr ? send->value : "", '+'))
        if (const std::string name = normalize(part); name.starts_with(profile_prefix))
            return std::string(trim(std::string_view(name).substr(profile_prefix.size())));
    return "";
}

} // namespace joybridge
