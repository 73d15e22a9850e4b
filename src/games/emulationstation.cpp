#include "games/emulationstation.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "games/retroarch.hpp"

namespace joybridge {
namespace {

constexpr std::size_t largest_input_list = std::size_t{16} << 20U;
constexpr const char* retropie_script =
    "/opt/retropie/supplementary/emulationstation/scripts/inputconfiguration.sh";
constexpr const char* retropie_settings = "/opt/retropie/configs/all/autoconf.cfg";
constexpr const char* recalbox_first_list = "/recalbox/share_init/system/.emulationstation/es_input.cfg";

/// The words after `key` in one of the system's files of lines such as key = "value".
std::string setting_in(const std::string& file, const std::string& key) {
    for (const std::string& line : split(read_if_possible(this_system().root + file), '\n'))
        if (const Strings sides = split(line, '='); sides.size() == 2 && trim(sides[0]) == key)
            return join(plain_words(sides[1]), " ");
    return "";
}

/// Its owner can switch it off, and it then does nothing.
bool has_retropies_script() {
    return this_system().has_file(retropie_script) && setting_in(retropie_settings, "disable") != "1";
}

/// An old SDL leaves the name out of a GUID, and RetroPie's menu takes the first entry that has the right GUID.
void warn_of_twins(Prompter& owner, const std::vector<EsInputEntry>& entries) {
    for (auto second = entries.begin(); second != entries.end(); ++second)
        if (const auto first = std::ranges::find(entries, second->guid, &EsInputEntry::guid);
            first->inputs != second->inputs)
            owner.warn(
                {fmt::format(
                     R"(this RetroPie's menu cannot tell "{}" from "{}", so both get the same buttons there)",
                     second->name, first->name),
                 "Games are not affected. If the menu's buttons are wrong for one, use the other in the menu."});
}

} // namespace

EsDialect EmulationStation::dialect_here() {
    if (this_system().kind == OperatingSystem::Kind::batocera)
        return {EsVariant::batocera};
    if (this_system().kind == OperatingSystem::Kind::recalbox)
        return {EsVariant::recalbox};
    // RetroPie builds a newer SDL only from Debian 11 on.
    return {EsVariant::retropie, to_integer(setting_in("/etc/os-release", "VERSION_ID")).value_or(99) <= 10,
            setting_in(retropie_settings, "es_swap_a_b") == "1"};
}

EmulationStation::EmulationStation(User user)
    : user_(std::move(user)), path_(user_.home + "/.emulationstation/es_input.cfg") {
    if (dialect_.kind == EsVariant::batocera)
        path_ = this_system().root + "/userdata/system/configs/emulationstation/es_input.cfg";
    if (dialect_.kind == EsVariant::recalbox)
        path_ = this_system().root + "/recalbox/share/system/.emulationstation/es_input.cfg";
}

bool EmulationStation::is_installed() const {
    return dialect_.kind != EsVariant::retropie || path_exists(folder_of(path_));
}

std::string EmulationStation::present_bytes() const {
    if (path_exists(path_))
        return read_file(path_, largest_input_list);
    // Recalbox reads only one list, so a new one must start with the controllers that Recalbox comes with.
    const bool has_first_list = dialect_.kind == EsVariant::recalbox && this_system().has_file(recalbox_first_list);
    return has_first_list ? read_file(this_system().root + recalbox_first_list, largest_input_list) : "";
}

/// Batocera has a second list, with the controllers that it comes with.
bool EmulationStation::comes_with(const GameMapping& mapping) const {
    return mapping.identity.is_xbox360 && dialect_.kind == EsVariant::batocera;
}

bool EmulationStation::knows(const GameMapping& mapping) const {
    const auto standing = EsInputFile(present_bytes(), path_).standing_of(entry_for_menu(mapping, dialect_));
    if (standing == EsInputFile::Standing::misfit)
        throw misfit_for_xbox360("the menu");
    return comes_with(mapping) || standing != EsInputFile::Standing::missing;
}

bool EmulationStation::has_ours_for(const GameMapping& mapping) const {
    return EsInputFile(present_bytes(), path_).has_ours_for(entry_for_menu(mapping, dialect_));
}

/// RetroPie works out its emulators' settings only when its wizard ends, with a script that reads this one file.
void EmulationStation::configure_emulators(Prompter& owner, const GameMapping& mapping,
                                           const GameMappings& wanted) const {
    EsInputFile one("", "");
    one.put(entry_for_games(mapping, dialect_));
    replace_file(folder_of(path_) + "/es_temporaryinput.cfg", one.bytes());
    const auto script = [&] { return run_quietly_as(user_, {"bash", this_system().root + retropie_script}); };
    if (!RetroArch(usual_retroarch(user_)).let_script_write(owner, mapping, wanted, script))
        owner.warn({"RetroPie's script for configuring its emulators has failed",
                    "`joybridge mappings --install` runs it again."});
    else if (!mapping.is_of_a_profile)
        owner.say("RetroPie's emulators are configured for \"" + mapping.identity.name + "\".");
}

void EmulationStation::update(Prompter& owner, const std::vector<GameMapping>& gone,
                              const std::vector<GameMapping>& wanted) {
    const std::string before = present_bytes();
    EsInputFile list(before, path_);
    const std::string unchanged = list.bytes();
    std::vector<EsInputEntry> entries;
    entries.reserve(wanted.size());
    for (const GameMapping& mapping : wanted)
        entries.push_back(entry_for_menu(mapping, dialect_));
    for (const GameMappings* mappings : {&gone, &wanted})
        for (const GameMapping& mapping : *mappings)
            list.remove_ours_for(entry_for_menu(mapping, dialect_), entries);

    std::vector<const GameMapping*> for_the_script;
    for (const GameMapping& mapping : wanted) {
        const EsInputEntry entry = entry_for_menu(mapping, dialect_);
        const EsInputFile::Standing standing = list.standing_of(entry);
        if (standing == EsInputFile::Standing::misfit) {
            owner.warn(misfit_for_xbox360("the menu"));
            continue;
        }
        if (comes_with(mapping) || (standing == EsInputFile::Standing::owners && entry.is_for_a_real_pad))
            continue;
        if (standing == EsInputFile::Standing::owners) {
            owner.say("The menu has your own settings for \"" + entry.name +
                      "\", and they are left alone. To have " + "joybridge's instead, delete that entry from " +
                      path_ + ", and run `joybridge mappings --install`.");
            continue;
        }
        if (standing != EsInputFile::Standing::ours)
            list.put(entry);
        if (has_retropies_script() && (standing != EsInputFile::Standing::ours ||
                                       !RetroArch(usual_retroarch(user_)).has_a_better_autoconfig(mapping)))
            for_the_script.push_back(&mapping);
    }
    if (dialect_.has_old_sdl)
        warn_of_twins(owner, entries);
    const bool has_changed = list.bytes() != unchanged;
    if (!has_changed && for_the_script.empty())
        return;

    make_folders(folder_of(path_));
    // RetroPie's script overwrites a backup whose name ends in .bak.
    if (has_changed && path_exists(path_))
        write_like(path_, unused_path(path_ + ".before-joybridge"), before);
    // Most emulators keep one set of buttons for each name, so the ports' own layouts go last.
    std::stable_partition(for_the_script.begin(), for_the_script.end(), std::mem_fn(&GameMapping::is_of_a_profile));
    // That script adds an entry of its own to the list, which ours then replaces.
    for (const GameMapping* mapping : for_the_script)
        configure_emulators(owner, *mapping, wanted);
    replace_file(path_, list.bytes());
    owner.say("The menu's controllers are saved in " + path_ + ". If the menu does not answer, restart it.");
}

} // namespace joybridge
