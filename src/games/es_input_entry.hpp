// A controller as EmulationStation describes it in es_input.cfg.
#pragma once

#include "games/game_mapping.hpp"

namespace joybridge {

/// Each system has its own EmulationStation, with its own names and its own rule for finding an entry.
enum class EsVariant { retropie, batocera, recalbox };
inline constexpr std::array menu_kind_names{"retropie", "batocera", "recalbox"};

struct EsInputEntry {
    using Attributes = std::vector<std::pair<std::string, std::string>>;

    struct Input {
        std::string name;
        std::string type;
        int id;
        int value;
        int code;

        bool operator==(const Input&) const = default;
    };

    std::string name;
    std::string guid;
    Attributes more; ///< Of the `inputConfig` element.
    std::vector<Input> inputs;
    /// The name of the device itself. Some menus squeeze the spaces in `name`, which can make two names the same.
    std::string device_name;
    /// Other people's devices have this name and these ids too, so any entry for one of those is good enough.
    bool is_for_a_real_pad = false;
    /// The menu saves a guess for a device that it does not know.
    bool is_guessed_at = false;
};

struct EsDialect {
    EsVariant kind = EsVariant::retropie;
    bool has_old_sdl = false;
    /// RetroPie's menu confirms with the right button, unless its owner has chosen the bottom one.
    bool confirms_with_bottom = false;
};

/// The entry from which a system works out its emulators' settings. On Batocera and Recalbox, the menu uses it too.
EsInputEntry entry_for_games(const GameMapping& mapping, const EsDialect& dialect);
/// The entry that belongs in es_input.cfg.
EsInputEntry entry_for_menu(const GameMapping& mapping, const EsDialect& dialect);

} // namespace joybridge
