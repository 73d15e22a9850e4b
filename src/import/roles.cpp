// Works out which control each switch is. People keep a sample file's comments and change its keys, so a comment is
// believed, and a key gives only a guess.
#include "import/panel.hpp"
#include "model/controller_type.hpp"
#include "model/mame_keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <libevdev/libevdev.h>

namespace joybridge {
namespace {

using PanelSwitch = ImportedPanel::Switch;
using Meanings = std::vector<std::pair<const char*, const char*>>;

bool is_direction(const std::string& role) { return std::ranges::count(direction::names, role) != 0; }

/// The first meaning whose phrase the text has. Phrases are between bars.
std::string meaning_of(const std::string& text, const Meanings& meanings) {
    for (const auto& [role, phrases] : meanings)
        for (const std::string& phrase : split(phrases, '|'))
            if (text.find(" " + phrase + " ") != std::string::npos)
                return role;
    return "";
}

std::string spaced_words(const std::string& comment) { return " " + join(plain_words(comment), " ") + " "; }

/// Keys that say what they are.
std::string role_of_key(const std::string& key) {
    static const Meanings meanings{{"up", "KEY_UP|BTN_DPAD_UP"},
                                   {"down", "KEY_DOWN|BTN_DPAD_DOWN"},
                                   {"left", "KEY_LEFT|BTN_DPAD_LEFT"},
                                   {"right", "KEY_RIGHT|BTN_DPAD_RIGHT"},
                                   {"a", "BTN_SOUTH"},
                                   {"b", "BTN_EAST"},
                                   {"x", "BTN_NORTH"},
                                   {"y", "BTN_WEST"},
                                   {"tl", "BTN_TL"},
                                   {"tr", "BTN_TR"},
                                   {"tl2", "BTN_TL2"},
                                   {"tr2", "BTN_TR2"},
                                   {"select", "BTN_SELECT"},
                                   {"start", "BTN_START"},
                                   {"hotkey", "BTN_MODE"}};
    return meaning_of(" " + key + " ", meanings);
}

/// What a key is in Retrogame's sample, or in MAME.
std::string likely_role(const std::string& key) {
    static const Meanings meanings{{"a", "KEY_LEFTCTRL"},
                                   {"b", "KEY_LEFTALT"},
                                   {"x", "KEY_Z"},
                                   {"y", "KEY_X"},
                                   {"tl", "KEY_A"},
                                   {"tr", "KEY_S"},
                                   {"select", "KEY_SPACE|KEY_RIGHTSHIFT|KEY_5|KEY_6"},
                                   {"start", "KEY_ENTER|KEY_1|KEY_2"},
                                   {"hotkey", "KEY_ESC"}};
    return meaning_of(" " + key + " ", meanings);
}

void note_guess(ImportedPanel& panel, const PanelSwitch& one) {
    panel.notes.emplace(one.line, fmt::format("{} is taken for {}, which is a guess", name_of(one.pin), one.role));
}

PanelSwitch* switch_with(ImportedPanel& panel, EventCode key) {
    const auto found =
        std::ranges::find(panel.switches, libevdev_event_code_get_name(EV_KEY, key), &PanelSwitch::key);
    return found != panel.switches.end() ? &*found : nullptr;
}

/// Whether the panel has all four of these directions, and no comment takes one of them for something else.
bool steers_with(ImportedPanel& panel, const MameKeys& keys) {
    for (std::size_t side = 0; side < direction::count; ++side)
        if (const PanelSwitch* one = switch_with(panel, keys.directions.at(side));
            one == nullptr || (!one->role.empty() && one->role != direction::names.at(side)))
            return false;
    return true;
}

/// A panel on which two or more players steer with MAME's keys has MAME's buttons too.
void guess_by_mames_keys(ImportedPanel& panel) {
    const auto* absent =
        std::ranges::find_if_not(mame_keys, [&](const MameKeys& keys) { return steers_with(panel, keys); });
    if (absent - mame_keys.begin() < 2)
        return;
    int player = 0;
    const auto take = [&](EventCode key, const char* role) {
        PanelSwitch* one = switch_with(panel, key);
        if (one == nullptr || (one->player != 0 && one->player != player) ||
            (!one->role.empty() && one->role != role))
            return;
        one->player = player;
        if (std::exchange(one->role, role).empty())
            note_guess(panel, *one);
    };
    for (const MameKeys& keys : std::span(mame_keys.begin(), absent)) {
        ++player;
        for (std::size_t side = 0; side < direction::count; ++side)
            take(keys.directions.at(side), direction::names.at(side));
        for (std::size_t slot = 0; slot < keys.buttons.size(); ++slot)
            take(keys.buttons.at(slot), pad_button_names.at(slot));
        take(keys.coin, "select");
        take(keys.start, "start");
    }
}

/// Four keys that are often a stick, if all are there and no comment says otherwise.
void guess_sticks(ImportedPanel& panel) {
    for (const char* keys : {"W S A D", "R F D G", "I K J L", "KP8 KP2 KP4 KP6"}) {
        std::vector<PanelSwitch*> found;
        for (const std::string& key : words(keys))
            if (const auto one = std::ranges::find(panel.switches, "KEY_" + key, &PanelSwitch::key);
                one != panel.switches.end() && one->role.empty())
                found.push_back(&*one);
        for (std::size_t side = 0; found.size() == direction::count && side < found.size(); ++side) {
            found[side]->role = direction::names.at(side);
            note_guess(panel, *found[side]);
        }
    }
}

/// There is a second player if a direction comes twice. A role's second switch is then that player's, and a switch
/// with no twin goes with the line above it.
void assign_players(std::vector<PanelSwitch>& switches) {
    const auto twins = [&](const PanelSwitch& one) {
        return one.role.empty() ? 0 : std::ranges::count(switches, one.role, &PanelSwitch::role);
    };
    const bool two = std::ranges::any_of(
        switches, [&](const PanelSwitch& one) { return is_direction(one.role) && twins(one) > 1; });
    int player = 1;
    for (PanelSwitch& one : switches) {
        const auto is_first_players = [&](const PanelSwitch& other) {
            return other.role == one.role && other.player == 1;
        };
        if (one.player != 0) {
            player = one.player;
            continue;
        }
        if (two && twins(one) > 1)
            player = std::ranges::any_of(switches, is_first_players) ? 2 : 1;
        if (const int named = player_in_comment(one.comment + " " + join(one.more_comments)); two && named != 0)
            player = named;
        one.player = player;
        // MAME's keys for starting and for coins name their players.
        if (const std::string own = meaning_of(" " + one.key + " ", {{"1", "KEY_1|KEY_5"}, {"2", "KEY_2|KEY_6"}});
            two && one.role.empty() && !own.empty())
            one.player = own == "1" ? 1 : 2;
    }
}

} // namespace

std::string role_in_comment(const std::string& comment) {
    static const Meanings meanings{
        {"", "volume|vol|brightness"},
        {"tl2", "l2|left shoulder 2|left trigger 2"},
        {"tr2", "r2|right shoulder 2|right trigger 2"},
        {"thumbl", "l3"},
        {"thumbr", "r3"},
        {"tl", "l1|ls|l button|button l|left shoulder|left trigger|left bumper|l shoulder|l trigger|shoulder left"},
        {"tr",
         "r1|rs|r button|button r|right shoulder|right trigger|right bumper|r shoulder|r trigger|shoulder right"},
        {"a", "a button|button a"},
        {"b", "b button|button b"},
        {"c", "c button|button c"},
        {"x", "x button|button x"},
        {"y", "y button|button y"},
        {"z", "z button|button z"},
        {"select", "select|coin|coins"},
        {"start", "start"},
        {"hotkey", "hotkey|exit|menu|quit"},
        {"", "control|ctrl|alt|shift|left player|right player"},
        {"up", "up"},
        {"down", "down"},
        {"left", "left"},
        {"right", "right"}};
    const Strings all = plain_words(comment);
    const bool is_letter = all.size() == 1 && all[0].size() == 1;
    return meaning_of(spaced_words(comment + (is_letter ? " button" : "")), meanings);
}

int player_in_comment(const std::string& comment) {
    const std::string text = spaced_words(comment);
    int player = 0;
    for (const char* word : {"one", "two", "three", "four"}) {
        const std::string phrases =
            fmt::format("player {0}|player{0}|p{0}|{0}p|{0} player|player {1}|joystick {0}|joystick{0}|joy "
                        "{0}|joy{0}|joypad {0}|stick {0}|controller {0}|gamepad {0}",
                        ++player, word);
        if (!meaning_of(text, {{"named", phrases.c_str()}}).empty())
            return player;
    }
    return 0;
}

std::vector<int> players_by_headings(const Strings& lines) {
    constexpr std::size_t longest_heading = 4;
    std::vector<int> players;
    int player = 0;
    for (const std::string& line : lines) {
        const Strings all = plain_words(line);
        // A line that has been commented out may name a player too.
        const bool is_heading = trim(line).starts_with('#') && all.size() <= longest_heading &&
                                std::ranges::count(all, "key") == 0 && role_in_comment(line).empty();
        if (const int named = is_heading ? player_in_comment(line) : 0; named != 0)
            player = named;
        players.push_back(player);
    }
    return players;
}

void assign_roles(ImportedPanel& panel) {
    std::vector<PanelSwitch>& switches = panel.switches;
    for (PanelSwitch& one : switches) {
        Strings roles{role_of_key(one.key), role_in_comment(one.comment)};
        std::ranges::transform(one.more_comments, std::back_inserter(roles), role_in_comment);
        for (const std::string& role : roles)
            one.role = one.role.empty() ? role : one.role;
        const auto other_way = std::ranges::find_if(
            roles, [&](const std::string& role) { return is_direction(role) && role != one.role; });
        if (is_direction(roles[0]) && one.role == roles[0] && other_way != roles.end())
            panel.notes.emplace(
                one.line,
                fmt::format("its label or comment says {}, but its key is {}. The key is believed, so check "
                            "that this switch really is {}",
                            *other_way, one.key, one.role));
    }
    guess_by_mames_keys(panel);
    guess_sticks(panel);
    assign_players(switches);

    std::map<std::pair<int, std::string>, const PanelSwitch*> owners;
    const auto claim = [&](PanelSwitch& one, const std::string& role) {
        const bool won = !role.empty() && owners.try_emplace({one.player, role}, &one).second;
        one.role = won ? role : "";
        return won;
    };
    for (PanelSwitch& one : switches)
        claim(one, std::string(one.role));
    for (PanelSwitch& one : switches)
        if (one.role.empty() && claim(one, likely_role(one.key)))
            note_guess(panel, one);
    // A stray button must not open a menu, so it gets such a role last.
    Strings spare(pad_button_names.begin(), pad_button_names.end());
    std::rotate(spare.begin() + start_slot - 1, spare.begin() + start_slot + 2, spare.end());
    for (PanelSwitch& one : switches) {
        if (!one.role.empty())
            continue;
        if (std::ranges::any_of(spare, [&](const std::string& role) { return claim(one, role); }))
            note_guess(panel, one);
        else
            panel.leave_out(one.line, name_of(one.pin), "a port has twenty buttons at most");
    }
    std::erase_if(switches, [](const PanelSwitch& one) { return one.role.empty(); });
}

} // namespace joybridge
