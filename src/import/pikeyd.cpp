// pikeyd: a key and its pin on each line.
#include "base/system.hpp"
#include "import/panel.hpp"

#include <algorithm>
#include <libevdev/libevdev.h>

namespace joybridge {
namespace {

/// The line A0 or B0 of each half of an expander that the file has declared, by its name there.
using Halves = std::map<std::string, ExpanderPin>;

/// These two return why the statement is left out, if it is.
std::string declare_half(const Strings& statement, Halves& halves) {
    const Strings parts = split(statement[1], '/');
    const auto address = parts.size() == 3 ? c_number(parts[1]) : std::nullopt;
    if (!address || (parts[2] != "MCP23017A" && parts[2] != "MCP23017B"))
        return "joybridge reads only the halves of an MCP23017, as in XIO_M 17/0x20/MCP23017A";
    if (*address < ExpanderPin::first_address || *address > ExpanderPin::last_address)
        return "an expander's address is from 0x20 to 0x27";
    halves[statement[0]] = {static_cast<int>(*address), parts[2].ends_with('B') ? 8 : 0};
    return "";
}

std::string read_key_line(const Strings& statement, const Halves& halves, ImportedPanel::Switch one,
                          ImportedPanel& panel) {
    if (libevdev_event_code_from_name(EV_KEY, statement[0].c_str()) <= 0)
        return "Linux has no such key";
    const Strings place = split(statement[1] + ":", ':');
    const long long bit = place.size() == 2 ? c_number(place[1]).value_or(-1) : -1;
    if (const auto gpio = panel.gpio_named(statement[1]))
        one.pin = *gpio;
    else if (const auto half = halves.find(place[0]); half != halves.end() && bit >= 0 && bit < 8)
        one.pin = ExpanderPin{half->second.address, half->second.line + static_cast<int>(bit)};
    else
        return place[0].starts_with("MATRIX")
                   ? "joybridge does not read a matrix of keys"
                   : "it is no pin of the header, or of an expander that is declared above it";
    if (std::ranges::count(panel.switches, one.pin, &ImportedPanel::Switch::pin) != 0)
        return "an earlier line has this pin";
    panel.switches.push_back(std::move(one));
    return "";
}

bool names_a_key(const std::string& word) { return word.starts_with("KEY_") || word.starts_with("BTN_"); }

} // namespace

std::optional<ImportedPanel> read_pikeyd(const Strings& lines) {
    ImportedPanel panel{.last_steps = {"pikeyd must not run beside joybridge. " +
                                       this_system().how_to_disable("pikeyd") +
                                       " If it is started from /etc/rc.local, take it out of that file."}};
    const std::vector<int> players = players_by_headings(lines);
    Halves halves;
    ImportedPanel::Switch one;
    std::size_t own_lines = 0;
    std::size_t other_lines = 0;
    for (const std::string& line : lines) {
        const std::size_t hash = std::min(line.find('#'), line.size());
        const Strings statement = words(upper(line.substr(0, hash)));
        ++one.line;
        if (statement.empty())
            continue;
        one.key = statement[0];
        one.player = players.at(static_cast<std::size_t>(one.line - 1));
        if (names_a_key(one.key) && statement.size() > 2 && c_number(statement[1]) && c_number(statement[2]))
            panel.notes.emplace(
                one.line,
                "only pikeyd165 has a line with several numbers. In its files the numbers are bits of shift "
                "registers, and not GPIOs. If this is such a file, remove the imported ports again");
        one.comment = line.substr(hash);
        const bool is_its_own = statement.size() == 2 && (names_a_key(one.key) || one.key.starts_with("XIO"));
        ++(is_its_own ? own_lines : other_lines);
        const std::string why = !is_its_own            ? "joybridge has nothing that stands for this line"
                                : names_a_key(one.key) ? read_key_line(statement, halves, one, panel)
                                                       : declare_half(statement, halves);
        if (!why.empty())
            panel.leave_out(one.line, trim(line.substr(0, hash)), why);
    }

    // A stray KEY_ in a file of Retrogame must not make it one of pikeyd.
    const std::optional<ImportedPanel> retrogame = other_lines > 0 ? read_retrogame(lines) : std::nullopt;
    return own_lines > (retrogame ? retrogame->switches.size() : 0) ? std::optional(panel) : std::nullopt;
}

} // namespace joybridge
