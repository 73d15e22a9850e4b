#include "config/retrogame.hpp"

#include "catalog/header.hpp"
#include "config/mistake.hpp"
#include "config/source_text.hpp"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include <algorithm>

namespace joybridge {
namespace {

struct KeyLine {
    int number;
    std::string text;
    std::string key;
    Gpio gpio;
    const Signal* signal = nullptr;
};

/// The control that a key stands for in Retrogame's own example.
const Signal* usual_signal(const Stick& arcade, const std::string& key) {
    const std::map<std::string, const char*> usual{
        {"UP", "up"},        {"DOWN", "down"},   {"LEFT", "left"}, {"RIGHT", "right"}, {"LEFTCTRL", "a"},
        {"LEFTALT", "b"},    {"Z", "x"},         {"X", "y"},       {"A", "tl"},        {"S", "tr"},
        {"SPACE", "select"}, {"ENTER", "start"}, {"ESC", "hotkey"}};
    const auto found = usual.find(key);
    return found != usual.end() ? arcade.find(found->second) : nullptr;
}

long long pin_number(const std::string& word) {
    return (fold(word).starts_with("0x") ? to_integer(word.substr(2), 16) : to_integer(word)).value_or(-1);
}

/// Empty if the statement is a key on one pin of the header.
std::string why_left_out(const Names& statement, const std::vector<KeyLine>& earlier) {
    const std::string key = upper(statement[0]);
    if (key == "GND" || key == "GROUND")
        return "joybridge does not use GPIOs as grounds: move these wires to a ground pin";
    if (key == "IRQ")
        return "port expanders are not supported";
    if (key == "DEBUG")
        return "joybridge has no log levels";
    const int code = libevdev_event_code_from_name(EV_KEY, ("KEY_" + key).c_str());
    if (code <= 0 || statement.size() < 2 || pin_number(statement[1]) < 0)
        return "this is not a key and a pin";
    if (statement.size() > 2)
        return "chords are not supported: set this as a hotkey in the game";
    if (pin_number(statement[1]) >= header::gpios)
        return "this pin is not on the header, and port expanders are not supported";
    if (std::ranges::count(earlier, Gpio(static_cast<int>(pin_number(statement[1]))), &KeyLine::gpio) != 0)
        return "an earlier line has this pin";
    return "";
}

void assign_signals(std::vector<KeyLine>& lines) {
    const Stick& arcade = *find_stick("arcade");
    const auto is_free = [&](const Signal* signal) {
        return std::ranges::count(lines, signal, &KeyLine::signal) == 0;
    };
    for (KeyLine& line : lines)
        if (const Signal* signal = usual_signal(arcade, line.key); signal != nullptr && is_free(signal))
            line.signal = signal;
    for (KeyLine& line : lines)
        for (const Signal& signal : arcade.signals)
            if (line.signal == nullptr && signal.role == Role::button && is_free(&signal))
                line.signal = &signal;
}

} // namespace

RetrogameImport import_retrogame(std::string_view bytes, const std::string& file_name) {
    Names text;
    try {
        text = split(decode_text(bytes), '\n');
    } catch (const Mistake& mistake) {
        throw mistake.in_file(file_name);
    }
    std::map<int, std::string> left_out;
    std::vector<KeyLine> lines;
    int number = 0;
    for (const std::string& line : text) {
        ++number;
        const Names statement = words(line.substr(0, line.find('#')));
        if (statement.empty())
            continue;
        const std::string shown = printable(join(statement, " ").substr(0, 60));
        if (const std::string why = why_left_out(statement, lines); !why.empty())
            left_out[number] = fmt::format("\"{}\" is not carried over: {}", shown, why);
        else
            lines.push_back({number, shown, upper(statement[0]), Gpio(static_cast<int>(pin_number(statement[1])))});
    }
    assign_signals(lines);

    std::vector<Wire> wires;
    Names keys;
    for (const KeyLine& line : lines)
        if (line.signal == nullptr) {
            left_out[line.number] = fmt::format(
                "\"{}\" is not carried over: one port has no more buttons, so give it a second port", line.text);
        } else {
            wires.push_back({line.signal, line.gpio});
            keys.push_back(fmt::format("{} = \"KEY_{}\"", line.signal->name, line.key));
        }
    RetrogameImport result{{.type = "arcade", .pins = pins_text(wires)},
                           "# To send keys as Retrogame did:\n# output = \"keyboard\"\n# keys = { " + join(keys) +
                               " }\n"};
    for (const auto& [line, why] : left_out)
        result.left_out.push_back(fmt::format("{}:{}: {}", file_name, line, why));
    if (wires.empty())
        throw UsageError(file_name + " has no key on a pin of the header",
                         left_out.empty() ? "Check that it is a retrogame.cfg." : result.left_out[0]);
    return result;
}

} // namespace joybridge
