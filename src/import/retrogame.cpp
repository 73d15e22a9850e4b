// Adafruit's Retrogame: a key and its pins on each line.
#include "base/system.hpp"
#include "import/panel.hpp"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include <algorithm>

namespace joybridge {
namespace {

constexpr const char* not_a_key = "this is not a key and a pin";

/// Retrogame numbers the lines of port expanders from 32, with sixteen for each address.
std::optional<AnyLine> retrogame_pin(ImportedPanel& panel, std::string_view number) {
    constexpr int first = 32;
    const long long place = c_number(number).value_or(-1) - first;
    if (place < 0 || ExpanderPin::first_address + place / ExpanderPin::lines > ExpanderPin::last_address)
        return panel.gpio_named(number);
    return ExpanderPin{ExpanderPin::first_address + static_cast<int>(place / ExpanderPin::lines),
                       static_cast<int>(place % ExpanderPin::lines)};
}

/// As in Retrogame, the last line to name a pin has it.
void take_pin(ImportedPanel& panel, AnyLine pin, int line) {
    panel.grounds.erase(pin);
    const auto earlier = std::ranges::find(panel.switches, pin, &ImportedPanel::Switch::pin);
    if (earlier == panel.switches.end())
        return;
    panel.leave_out(earlier->line, fmt::format("{} {}", earlier->key.substr(4), pin_text(pin)),
                    fmt::format("line {} takes this pin", line));
    panel.switches.erase(earlier);
}

/// Returns why the statement is left out, if it is.
std::string read_statement(ImportedPanel& panel, int line, const Strings& statement, const std::string& comment) {
    const std::string key = "KEY_" + upper(statement[0]);
    const bool is_ground = key == "KEY_GND" || key == "KEY_GROUND";
    if (key == "KEY_IRQ")
        return "joybridge needs no interrupt wire for a port expander. That wire can stay where it is";
    if (key == "KEY_DEBUG")
        return "it only makes Retrogame say more";
    const int code = libevdev_event_code_from_name(EV_KEY, key.c_str());
    if ((!is_ground && (code <= 0 || code >= BTN_MISC)) || statement.size() < 2 ||
        !std::all_of(statement.begin() + 1, statement.end(),
                     [](const std::string& word) { return c_number(word).has_value(); }))
        return not_a_key;
    std::vector<AnyLine> pins;
    for (auto word = statement.begin() + 1; word != statement.end(); ++word)
        if (const auto pin = retrogame_pin(panel, *word); !pin)
            return "it is no pin of the header or of a port expander";
        else if (is_ground && pin->on_expander())
            return "an expander's lines are only ever inputs, so move each wire of this line to a ground pin";
        else if (std::ranges::count(pins, *pin) == 0)
            pins.push_back(*pin);

    if (is_ground) {
        for (const AnyLine pin : pins) {
            take_pin(panel, pin, line);
            panel.grounds[pin] = line;
        }
    } else if (pins.size() == 1) {
        take_pin(panel, pins[0], line);
        panel.switches.push_back({line, pins[0], key, comment});
    } else if (const auto earlier = std::exchange(panel.combination, {{line, pins, key}})) {
        panel.leave_out(earlier->line, earlier->key.substr(4), "Retrogame too keeps only the last combination");
    }
    return "";
}

} // namespace

std::optional<ImportedPanel> read_retrogame(const Strings& lines) {
    // A script's `sleep 5` and `exit 0` look just like a key and its pin.
    if (!lines.empty() && lines[0].starts_with("#!/"))
        return std::nullopt;
    ImportedPanel panel{
        .last_steps = {"Retrogame must not run beside joybridge. " +
                       this_system().how_to_disable("retrogame.service") +
                       " An older Retrogame "
                       "is started from /etc/rc.local instead, so take it out of that file if it is there."}};
    int number = 0;
    bool is_of_this_kind = false;
    for (const std::string& line : lines) {
        ++number;
        const std::size_t hash = std::min(line.find('#'), line.size());
        if (const Strings statement = words(line.substr(0, hash)); !statement.empty()) {
            const std::string why = read_statement(panel, number, statement, line.substr(hash));
            is_of_this_kind |= why != not_a_key;
            if (!why.empty())
                panel.leave_out(number, join(statement, " "), why);
        }
    }
    // A pin that is only part of the combination is a button all the same.
    const std::vector<AnyLine> combined = panel.combination.value_or(ImportedPanel::Combination()).pins;
    for (const AnyLine pin : combined)
        if (std::ranges::count(panel.switches, pin, &ImportedPanel::Switch::pin) == 0 &&
            !panel.grounds.contains(pin))
            panel.switches.push_back({panel.combination->line, pin});
    const std::vector<int> players = players_by_headings(lines);
    for (ImportedPanel::Switch& one : panel.switches)
        one.player = players.at(static_cast<std::size_t>(one.line - 1));
    return is_of_this_kind ? std::optional(panel) : std::nullopt;
}

} // namespace joybridge
