#pragma once

#include "config/edit/section.hpp"

#include <map>

namespace joybridge {

/// What a file says is wired, whatever its format.
struct ImportedPanel {
    struct Switch {
        int line = 0;
        AnyLine pin;
        std::string key;     ///< Such as "KEY_Z", if it sent one.
        std::string comment; ///< What its owner wrote beside it.
        std::string role;    ///< A signal of an arcade port, once known.
        int player = 0;      ///< From 1, once known.
        bool active_high = false;
        Strings more_comments; ///< They count only if `comment` names no control, and the first counts most.
    };
    struct Combination {
        int line = 0;
        std::vector<AnyLine> pins;
        std::string key;
    };

    /// Controllers with a plug, whose type the file names.
    std::vector<ControllerChoice> controllers;
    std::vector<std::pair<std::string, std::string>> sections; ///< As in Import.
    /// Single switches, which become arcade ports.
    std::vector<Switch> switches;
    std::map<AnyLine, int> grounds; ///< With their lines.
    std::optional<Combination> combination;
    std::optional<int> i2c_bus;
    std::multimap<int, std::string> notes; ///< By line.
    Strings last_steps;                    ///< How to stop the old driver.

    std::vector<long long> pin_numbers; ///< Each number that gpio_named() was given.

    /// The pin that a switch's number names, if the header has it.
    std::optional<Gpio> gpio_named(std::string_view number);
    void leave_out(int line, std::string_view text, std::string_view why);
};

/// The pin that a number names, if the header has it. Decimal, or hexadecimal after 0x.
std::optional<Gpio> header_gpio(std::string_view number);
std::optional<long long> c_number(std::string_view text);
/// Each of these gives nothing if the file is not of their kind.
std::optional<ImportedPanel> read_kernel_modules(const Strings& lines);
std::optional<ImportedPanel> read_own_config(const Strings& lines);
std::optional<ImportedPanel> read_retrogame(const Strings& lines);
std::optional<ImportedPanel> read_pikeyd(const Strings& lines);
std::optional<ImportedPanel> read_snesdev(const Strings& lines);
std::optional<ImportedPanel> read_gpio_keys(const Strings& lines);

/// The options with which a kernel module is loaded.
struct ModuleOptions {
    int line = 0;
    std::map<std::string, Strings> lists; ///< Such as "map", with "1" and "2".

    [[nodiscard]] bool has(const std::string& name) const { return lists.contains(name); }
    [[nodiscard]] Strings list(const std::string& name) const { return has(name) ? lists.at(name) : Strings(); }
};
void add_mk_arcade(const ModuleOptions& options, ImportedPanel& panel);
void add_db9(const ModuleOptions& options, ImportedPanel& panel);
void add_gamecon(const ModuleOptions& options, ImportedPanel& panel);

/// The player, from 1, that a comment such as "Joystick 2" names. It is 0 if the comment names none.
int player_in_comment(const std::string& comment);
/// For each line, the player that the last heading above it names, as "# Player 2" does. It is 0 before any
/// heading.
std::vector<int> players_by_headings(const Strings& lines);
/// The signal of an arcade port that a comment such as "Left shoulder" names. It is empty if the comment names
/// none.
std::string role_in_comment(const std::string& comment);

/// Gives every switch a player and a role, and notes which roles are guesses. One that fits nowhere is left out.
void assign_roles(ImportedPanel& panel);

} // namespace joybridge
