#include "config/read/profiles.hpp"

#include "catalog/universal_socket.hpp"
#include "config/read/chords.hpp"
#include "config/read/game_patterns.hpp"
#include "config/read/incompatible_settings.hpp"
#include "config/read/port_keys.hpp"
#include "config/read/same_circuit.hpp"
#include "config/toml/toml_text.hpp"
#include "config/toml/toml_values.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

constexpr std::size_t longest_profile_name = 32;
constexpr std::size_t most_profiles = 64;

void erase_key(Setting& table, std::string_view key) {
    std::erase_if(table.items, [&](const Setting& item) { return normalize(item.key) == key; });
}

bool names_a_controller(const Setting& profile) {
    return profile.find("type") != nullptr || profile.find("model") != nullptr;
}

void lay_over(Setting& table, const Setting& profile) {
    if (const Setting* inner = profile.find("profile"))
        inner->refuse("a profile cannot have profiles of its own",
                      "Start each one with [port.NAME.profile.PROFILE].");
    if (profile.find("type") != nullptr)
        erase_key(table, "model");
    for (const Setting& item : profile.items) {
        erase_key(table, normalize(item.key));
        table.items.push_back(item);
    }
    table.line = profile.line;
}

[[noreturn]] void refuse_circuit(const Setting& profile, const std::string& why) {
    profile.refuse("it needs another circuit than the port's own, because " + why,
                   "Give that controller a socket and a port of its own. For most controllers with a 9-pin plug, "
                   "one socket with circuit = \"universal\" will do.");
}

void require_same_circuit(const Setting& profile, const Port& own, const Port& wanted) {
    if (const Rewiring rewiring = compare_circuits(own, wanted); rewiring.kind != Rewiring::Kind::none)
        refuse_circuit(profile, rewiring.why);
}

/// The owner's profile of that name, or else the one that only names that type.
Setting profile_in(const Setting& table, const std::string& name) {
    const Setting* profiles = table.find("profile");
    const Setting* own = profiles != nullptr ? profiles->find(name) : nullptr;
    return own != nullptr
               ? *own
               : Setting{
                     name, table.line, Setting::Kind::table, "", {{"type", table.line, Setting::Kind::text, name}}};
}

/// Writes out what is soldered, because another stick has other defaults and other names for the same pins.
Setting with_what_is_soldered(const Port& own, Setting table, bool has_its_own_pins) {
    const ControllerType& controller = read_controller(table);
    if (own.is_universal())
        return table;
    const auto add = [&](const std::string& key, const std::string& value) {
        Setting setting = setting_at(key + " = " + value, {key});
        setting.line = table.line;
        for (Setting& item : setting.items)
            item.line = table.line;
        table.items.push_back(setting);
    };
    // This comes before the port is read, because the reader would only ask for more pins.
    const Port plugged_in = with_plugged_in(own, controller);
    require_same_circuit(table, own, plugged_in);
    if (const Setting* circuit = table.find("circuit");
        circuit != nullptr && normalize(circuit->value) == "universal")
        refuse_circuit(table, "the port's socket is not the universal one");
    if (!has_its_own_pins) {
        if (!controller.is_a_board)
            erase_key(table, "wiring");
        erase_key(table, "pins");
        add("pins", pins_table(pins_text(plugged_in.wiring.wires)));
    }
    if (controller.has_pots() && table.find("capacitor_nf") == nullptr)
        add("capacitor_nf", fmt::format("{}", own.wiring.capacitor_nf));
    return table;
}

/// The chord that has chosen a profile must also lead back, whatever chords or controller that profile has.
void keep_profile_chords(const Port& own, Port& port) {
    const std::vector<Chord> theirs = port.output.chords;
    for (const Chord& chord : own.output.chords) {
        const auto is_alike = [&](const Chord& other) { return other.has_the_controls_of(chord); };
        const auto switches = [&](const Chord& other) { return is_alike(other) && !other.profile.empty(); };
        if (!chord.profile.empty() && std::ranges::none_of(theirs, switches))
            port.output.chords.push_back(chord);
    }
}

} // namespace

Strings profile_names(const Setting& table) {
    Strings names;
    const Setting* profiles = table.find("profile");
    if (profiles == nullptr)
        return names;
    constexpr const char* how = "Start each profile with a line such as [port.player1.profile.shooter].";
    if (profiles->kind != Setting::Kind::table)
        profiles->refuse("the config does not choose a profile",
                         std::string(how) + " `joybridge profile` chooses one.");
    for (const Setting& profile : profiles->items) {
        const std::string name = normalize(profile.key);
        if (profile.kind != Setting::Kind::table)
            profile.refuse(fmt::format("\"{}\" stands where a profile should", profile.key), how);
        if (toml_key(name) != name || name.starts_with('-') || name.size() > longest_profile_name ||
            name == default_profile)
            profile.refuse(
                fmt::format("\"{}\" cannot be a profile's name", profile.key.substr(0, 2 * longest_profile_name)),
                fmt::format(
                    "Use up to {} letters, digits, dashes and underscores, with no dash at the start. The name "
                    "\"default\" stands for the port's own settings.",
                    longest_profile_name));
        if (names.size() == most_profiles)
            profile.refuse(fmt::format("the port has more than {} profiles", most_profiles),
                           "Remove those that you do not use.");
        game_patterns(profile);
        names.push_back(name);
    }
    return names;
}

Setting table_in_force(const std::string& config, const std::string& port, const std::string& profile) {
    Setting table = setting_at(config, {"port", port});
    if (!profile.empty())
        lay_over(table, profile_in(table, profile));
    return table;
}

Port with_profiles(const Setting& table, const Port& own, const ProfileChoice& choice, bool on_pi,
                   WireLines& lines) {
    Setting merged = table;
    erase_key(merged, "profile");
    Port port = own;
    std::string controller_profile;
    bool has_its_own_pins = false;
    for (const std::string& name : {choice.chosen, choice.for_a_game}) {
        if (name.empty())
            continue;
        const Setting profile = profile_in(table, name);
        controller_profile = names_a_controller(profile) ? name : controller_profile;
        has_its_own_pins |= profile.find("pins") != nullptr || profile.find("wiring") != nullptr;
        Strings kept{"type", "model", "circuit", "pins"};
        // A game's profile was written for the port's own controller. The game must start with another one too.
        const bool meets_another_controller = !controller_profile.empty() && controller_profile != name;
        if (!meets_another_controller)
            for (const Setting& item : profile.items)
                kept.push_back(normalize(item.key));
        try {
            lay_over(merged, profile);
            erase_key(merged, "games");
            drop_incompatible(merged, kept, [&](const Setting& rest) {
                port = read_port(with_what_is_soldered(own, rest, has_its_own_pins), on_pi, lines);
            });
            require_same_circuit(profile, own, port);
        } catch (const ConfigError& error) {
            throw ConfigError(error.line(),
                              fmt::format(R"(in profile "{}" of port "{}": {})", name, own.name, error.cause()),
                              error.remedy());
        }
    }
    keep_profile_chords(own, port);
    port.wiring.board = own.wiring.board;
    port.profiles = own.profiles;
    port.in_force = choice;
    port.controller_profile = controller_profile;
    return port;
}

void check_profile_chords(const Setting& table, const Port& own) {
    const Setting* profiles = table.find("profile");
    for (const Setting& inner : profiles != nullptr ? profiles->items : std::vector<Setting>())
        check_profile_chords(inner, own);
    const Setting* chords = table.find("chords");
    if (chords == nullptr)
        return;
    for (const Setting& item : chords->table())
        if (const std::string name = profile_chosen_by(item);
            !name.empty() && name != default_profile && !has_profile(own, name))
            item.refuse(
                fmt::format(R"(a chord chooses the profile "{}", which port "{}" does not have)", name, own.name),
                "Add that profile, or remove the chord. " + suggest(name, profiles_to_choose_from(own)));
}

void check_port(const Setting& table, bool on_pi) {
    WireLines lines;
    const Port own = read_port(table, on_pi, lines);
    for (const std::string& name : profile_names(table))
        with_profiles(table, own, {name}, on_pi, lines);
}

Strings profiles_to_choose_from(const Port& port) {
    Strings names = port.profiles;
    for (const std::string& type : port.is_universal() ? universal_types() : Strings())
        if (std::ranges::count(names, type) == 0)
            names.push_back(type);
    return names;
}

bool has_profile(const Port& port, const std::string& name) {
    return std::ranges::count(profiles_to_choose_from(port), name) != 0;
}

} // namespace joybridge
