#include "gpio/pin_functions.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "model/header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace joybridge {
namespace {

constexpr const char* controllers_folder = "/sys/kernel/debug/pinctrl";
constexpr const char* note_folder = "/run/joybridge";
constexpr const char* owners_file = "/pinmux-pins";
constexpr const char* states_file = "/pins";

struct KnownFunction {
    const char* in_owner;
    const char* name;
    const char* setting;
};

constexpr std::array<KnownFunction, 10> known_functions{
    {{"i2s", "I2S sound", "dtparam=i2s=on and the sound card's dtoverlay line"},
     {"audio", "PWM sound", "the dtoverlay=audremap line"},
     // On a Pi 4 the pins of its own sound belong to the vchiq device, which the device tree calls a mailbox.
     {"vchiq", "PWM sound", "the dtoverlay=audremap line"},
     {"mailbox", "PWM sound", "the dtoverlay=audremap line"},
     {"pwm", "PWM, as for sound or a fan", "the dtoverlay=pwm or audremap line"},
     {"dpi", "a DPI screen", "the screen's dtoverlay line"},
     {"spi", "SPI", "dtparam=spi=on and any SPI dtoverlay line"},
     {"i2c", "I2C", "dtparam=i2c_arm=on and any I2C dtoverlay line"},
     {"serial", "the UART", "enable_uart=1, dtparam=uart0 and any UART dtoverlay line"},
     {"", "another device", "its dtoverlay line"}}};

/// A Pi 5 has several controllers. The header's folder ends in its chip's label.
std::string header_controller() {
    for (const std::string& folder : files_in(controllers_folder))
        if (const std::size_t label = folder.rfind("pinctrl-");
            label != std::string::npos && header::is_chip_label(folder.substr(label)))
            return folder;
    return "";
}

/// The words that follow "pin 18 (gpio18)" on each line about the header.
std::map<Gpio, Strings> rows_of(std::string_view text) {
    std::map<Gpio, Strings> rows;
    for (const std::string& line : split(text, '\n'))
        if (const Strings row = words(line); row.size() > 3 && row[0] == "pin")
            if (const auto number = to_integer(row[1]); number && *number >= 0 && *number < header::gpios)
                rows[Gpio(static_cast<int>(*number))] = Strings(row.begin() + 3, row.end());
    return rows;
}

std::string function_in(const Strings& row) {
    const auto word = std::find(row.begin(), row.end() - 1, "function");
    return word == row.end() - 1 ? "" : word[1];
}

/// All that an ordinary user can see.
bool bus_is_on(Gpio gpio) {
    const std::map<std::string_view, const char*> nodes{
        {"I2C", "/sys/bus/i2c/devices/i2c-1"}, {"SPI", "/sys/class/spi_master/spi0"}, {"UART", "/dev/serial0"}};
    const auto node = nodes.find(header::bus_of(gpio));
    return node != nodes.end() && path_exists(node->second);
}

} // namespace

PinFunctions PinFunctions::read() {
    std::string folder = header_controller();
    if (folder.empty())
        folder = note_folder;
    return parse(read_if_possible(folder + owners_file), read_if_possible(folder + states_file));
}

void PinFunctions::leave_note() {
    if (const std::string folder = header_controller(); !folder.empty())
        for (const std::string file : {owners_file, states_file})
            replace_entry(note_folder + file, read_if_possible(folder + file));
}

PinFunctions PinFunctions::parse(std::string_view owners, std::string_view states) {
    PinFunctions found;
    found.known_ = !owners.empty();
    // A strict controller's row is "device OWNER ... function F", and another's is "OWNER ... function F".
    for (const auto& [gpio, row] : rows_of(owners))
        if (const std::string function = function_in(row); !function.empty() && !function.starts_with("gpio"))
            found.owners_[gpio] = row[row[0] == "device" ? 1 : 0];
    for (const auto& [gpio, row] : rows_of(states))
        if (function_in(row).starts_with("alt"))
            found.owners_.try_emplace(gpio);
    // Some device trees have the pin controller set pins up for nobody, as Debian's does on a Pi Zero.
    std::erase_if(found.owners_, [](const auto& entry) { return entry.second.ends_with(".gpio"); });
    return found;
}

bool PinFunctions::in_use(Gpio gpio) const { return known_ ? owners_.contains(gpio) : bus_is_on(gpio); }

std::vector<Error> PinFunctions::conflicts(const std::set<Gpio>& gpios) const {
    std::map<std::string, Strings> pins_by_owner;
    for (const Gpio gpio : gpios)
        if (const auto owner = owners_.find(gpio); owner != owners_.end())
            pins_by_owner[owner->second].push_back(fmt::format("GPIO{}", gpio.number));

    std::vector<Error> found;
    for (const auto& entry : pins_by_owner) {
        const std::string& owner = entry.first;
        const KnownFunction& function = *std::ranges::find_if(known_functions, [&](const KnownFunction& one) {
            return owner.find(one.in_owner) != std::string::npos;
        });
        found.emplace_back(
            fmt::format("{} also serve{} {}", join(entry.second), entry.second.size() == 1 ? "s" : "",
                        owner.empty() ? "a function that the firmware set"
                                      : fmt::format("{} ({})", function.name, owner)),
            advice("Only one of the two can work. Choose other pins, or remove {} from {config_txt} and reboot.",
                   owner.empty() ? "the gpio=, enable_uart or enable_dpi_lcd line" : function.setting));
    }
    return found;
}

} // namespace joybridge
