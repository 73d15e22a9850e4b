#include "games/retroarch.hpp"

#include "base/files.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {
namespace {

constexpr std::size_t largest_autoconfig = std::size_t{1} << 20U;
constexpr std::string_view unchanged_mark =
    "# joybridge keeps this file up to date until you change it. Its fingerprint is ";

std::string marked(const std::string& text) {
    return text + std::string(unchanged_mark) + fingerprint(text) + "\n";
}

bool is_unchanged(const std::string& text) { return text == marked(text.substr(0, text.rfind(unchanged_mark))); }

std::string value_of(const std::string& key, const std::string& text) {
    return retroarch_value(key, text).value_or("");
}

enum class Whose { ours, others, anybodys };

Strings autoconfigs_in(const std::string& folder, Whose whose) {
    Strings paths = files_in(folder);
    std::erase_if(paths, [&](const std::string& path) {
        return !path.ends_with(".cfg") ||
               (whose != Whose::anybodys && name_in(path).starts_with("joybridge-") != (whose == Whose::ours));
    });
    return paths;
}

/// The product's id changes with the layout, so a profile that has it also has the right numbers.
bool fits(const std::string& text, const GameMapping& mapping) {
    const std::string product = value_of("input_product_id", text);
    return value_of("input_device", text) == mapping.identity.name &&
           (product.empty() || product == std::to_string(mapping.identity.ids().product));
}

/// Whether one of these files is this controller's profile. Throws Error if it only seems to be.
bool has_one_for(const Strings& paths, const GameMapping& mapping) {
    return std::ranges::any_of(paths, [&](const std::string& path) {
        const std::string text = read_if_possible(path);
        const std::string start = value_of("input_start_btn", text);
        if (fits(text, mapping) && mapping.identity.is_xbox360 && !start.empty() && start != xbox360_start_button)
            throw misfit_for_xbox360("RetroArch");
        return fits(text, mapping);
    });
}

bool fits_any(const std::string& text, const GameMappings& mappings) {
    return std::ranges::any_of(mappings, [&](const GameMapping& mapping) { return fits(text, mapping); });
}

/// Whatever the files are called. RetroPie's script has the name as SDL has tidied it.
Strings autoconfigs_naming(const GameMapping& mapping, const std::string& folder) {
    Strings paths = autoconfigs_in(folder, Whose::anybodys);
    std::erase_if(paths, [&](const std::string& path) {
        return words(value_of("input_device", read_if_possible(path))) != words(mapping.identity.name);
    });
    return paths;
}

/// joybridge 0.3 wrote its profiles with no mark.
bool is_ours(const std::string& path, const GameMapping& mapping) {
    const std::string text = read_if_possible(path);
    return is_unchanged(text) || text == retroarch_autoconfig(mapping);
}

Strings ours_naming(const GameMapping& mapping, const std::string& folder) {
    Strings paths = autoconfigs_naming(mapping, folder);
    std::erase_if(paths, [&](const std::string& path) { return !is_ours(path, mapping); });
    return paths;
}

std::string file_name_of(const GameMapping& mapping) {
    return "/" + mapping.identity.phys + mapping.file_suffix() + ".cfg";
}

} // namespace

std::vector<RetroArchSettings> retroarchs_of(const User& user) {
    std::vector all{usual_retroarch(user), flatpak_retroarch(user)};
    if (!all[1].is_installed)
        all.pop_back();
    else if (!all[0].is_installed)
        all.erase(all.begin());
    return all;
}

std::string RetroArch::our_folder() const {
    return always_in_udev_ || !autoconfigs_in(udev(), Whose::others).empty() ? udev() : base_;
}

bool RetroArch::knows(const GameMapping& mapping) const {
    const std::string searched = autoconfigs_in(udev(), Whose::anybodys).empty() ? base_ : udev();
    return has_one_for(autoconfigs_in(searched, Whose::anybodys), mapping);
}

bool RetroArch::has_ours_for(const GameMapping& mapping) const {
    return !ours_naming(mapping, base_).empty() || !ours_naming(mapping, udev()).empty();
}

bool RetroArch::has_a_better_autoconfig(const GameMapping& mapping) const {
    return std::ranges::any_of(autoconfigs_naming(mapping, base_), [&](const std::string& path) {
        const std::string text = read_if_possible(path);
        return fits(text, mapping) && (name_in(path) != name_in(file_name_of(mapping)) || !is_ours(path, mapping));
    });
}

bool RetroArch::let_script_write(Prompter& owner, const GameMapping& mapping, const GameMappings& wanted,
                                 const std::function<bool()>& script) const {
    repair(owner);
    // The script would rename these to .bak, over any older backup.
    std::map<std::string, std::string> set_aside;
    for (const std::string& path : autoconfigs_naming(mapping, base_))
        move_file(path, set_aside[path] = unused_path(path + ".before-joybridge"));

    const bool worked = script();
    const Strings written = autoconfigs_naming(mapping, base_);
    const auto stays_in_force = [&](const auto& file) {
        return !is_ours(file.second, mapping) && fits(read_if_possible(file.second), mapping);
    };
    const bool is_replaced = !written.empty() && std::ranges::none_of(set_aside, stays_in_force);
    std::map<std::string, std::string> new_profiles;
    for (const std::string& path : written) {
        // The script names its file after the device, and all the layouts of a port have the same name.
        if (is_replaced)
            new_profiles[path.substr(0, path.rfind('.')) + mapping.file_suffix() + ".cfg"] =
                read_file(path, largest_autoconfig);
        remove_file(path);
    }

    for (const auto& [path, aside] : set_aside) {
        const std::string text = read_if_possible(aside);
        const bool is_for_another_layout = !fits(text, mapping) && fits_any(text, wanted);
        if (!is_replaced && !is_for_another_layout && !is_ours(aside, mapping))
            owner.say(path + " has your own changes, and is left alone.");
        if (!is_replaced || (is_for_another_layout && !new_profiles.contains(path)))
            move_file(aside, path);
        else if (is_ours(aside, mapping))
            remove_file(aside);
        else
            owner.say(fmt::format("{} no longer fits the controller. It is kept as {}.", path, aside));
    }
    for (const auto& [path, text] : new_profiles)
        replace_file(path, marked(text));
    return worked;
}

std::string RetroArch::write(Prompter& owner, const GameMapping& mapping) const {
    std::string path = our_folder() + file_name_of(mapping);
    const std::string text = retroarch_autoconfig(mapping);
    const std::string old = path_exists(path) ? read_file(path, largest_autoconfig) : "";
    if (!old.empty() && !is_unchanged(old) && old != text) {
        if (fits(old, mapping)) {
            owner.say(path + " has your own changes, and is left alone.");
            return path;
        }
        const std::string backup = unused_path(path + ".bak");
        write_like(path, backup, old);
        owner.say(path + " no longer fits the controller. It is kept as " + backup + ".");
    }
    make_folders(our_folder());
    replace_file(path, marked(text));
    return path;
}

void RetroArch::update(Prompter& owner, const std::vector<GameMapping>& gone,
                       const std::vector<GameMapping>& wanted) {

    repair(owner);
    for (const GameMapping& mapping : gone)
        for (const std::string& folder : {base_, udev()})
            for (const std::string& path : ours_naming(mapping, folder))
                remove_file(path);
    std::optional<Error> first_problem;
    for (const GameMapping& mapping : wanted) {
        for (const std::string& folder : {base_, udev()})
            for (const std::string& path : ours_naming(mapping, folder))
                if (!fits_any(read_if_possible(path), wanted))
                    remove_file(path);
        // RetroPie's script and RetroArch itself save a profile under the controller's name. Ours must not compete.
        try {
            if (!has_one_for(autoconfigs_in(our_folder(), Whose::others), mapping))
                write(owner, mapping);
        } catch (const Error& error) {
            // One port's file must not cost the other ports theirs.
            first_problem = first_problem.value_or(error);
        }
    }
    if (first_problem)
        throw Error(*first_problem);
    if (!wanted.empty())
        owner.say("RetroArch's profiles are in " + our_folder() + ".");
    if (!wanted.empty() && settings_.obstacle)
        owner.warn(*settings_.obstacle);
}

std::size_t RetroArch::hidden_autoconfigs() const {
    const bool only_ours_are_read =
        autoconfigs_in(udev(), Whose::others).empty() && !autoconfigs_in(udev(), Whose::ours).empty();
    return only_ours_are_read ? autoconfigs_in(base_, Whose::others).size() : 0;
}

void RetroArch::repair(Prompter& owner) const {
    const std::string right = our_folder();
    const Strings misplaced = autoconfigs_in(right == base_ ? udev() : base_, Whose::ours);
    const bool did_harm = hidden_autoconfigs() > 0;
    for (const std::string& path : misplaced) {
        // Of two with one name, the one in `udev` is the one that RetroArch has been using.
        const std::string target = right + "/" + name_in(path);
        if (path_exists(target) && right == base_)
            move_file(target, unused_path(target + ".bak"));
        move_file(path, path_exists(target) ? unused_path(path + ".bak") : target);
    }
    if (did_harm)
        owner.say("joybridge's profiles were hiding those of your other controllers from RetroArch. They are now "
                  "moved to " +
                  right + ".");
}

} // namespace joybridge
