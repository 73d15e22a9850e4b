#pragma once

#include "base/text.hpp"
#include "base/units.hpp"

#include <map>

namespace joybridge {

/// What a file says is wired, whatever its format.
struct Panel {
    struct Switch {
        int line = 0;
        Gpio gpio;
        std::string key;     ///< Such as "KEY_Z", if it sent one.
        std::string comment; ///< What its owner wrote beside it.
        std::string role;    ///< A signal of an arcade port, once known.
        int player = 0;      ///< From 1, once known.
        bool active_high = false;
    };
    struct Combination {
        int line = 0;
        std::vector<Gpio> gpios;
        std::string key;
    };

    std::vector<Switch> switches;
    std::map<Gpio, int> grounds; ///< With their lines.
    std::optional<Combination> combination;
    std::multimap<int, std::string> notes; ///< By line.
    std::string last_step;

    void leave_out(int line, std::string_view text, std::string_view why);
};

/// The pin that a number names, if the header has it. Decimal, or hexadecimal after 0x.
std::optional<Gpio> header_gpio(std::string_view number);
std::optional<long long> c_number(std::string_view text);
inline constexpr const char* no_expanders = "it is not on the header, and port expanders are not supported";

Panel read_retrogame(const Names& lines);
/// These two give nothing if the file is not of their kind.
std::optional<Panel> read_mk_arcade(const Names& lines);
std::optional<Panel> read_gpio_keys(const Names& lines);

/// Gives every switch a player and a role, and notes which roles are guesses. One that fits nowhere is left out.
void assign_roles(Panel& panel);

} // namespace joybridge
