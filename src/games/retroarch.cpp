#include "games/retroarch.hpp"

#include "base/files.hpp"
#include "base/system.hpp"

namespace joybridge {
namespace {

constexpr std::string_view unchanged_mark =
    "# joybridge keeps this file up to date until you change it. Its fingerprint is ";

std::string marked(const std::string& text) {
    return text + std::string(unchanged_mark) + fingerprint(text) + "\n";
}

bool is_unchanged(const std::string& text) { return text == marked(text.substr(0, text.rfind(unchanged_mark))); }

std::string value_of(const std::string& key, const std::string& settings) {
    for (const std::string& line : split(settings, '\n'))
        if (const std::size_t equals = line.find('=');
            equals != std::string::npos && trim(line.substr(0, equals)) == key) {
            std::string value(trim(line.substr(equals + 1)));
            std::erase(value, '"');
            return value;
        }
    return "";
}

enum class Whose { ours, others, anybodys };

Names profiles_in(const std::string& folder, Whose whose) {
    Names paths = files_in(folder);
    std::erase_if(paths, [&](const std::string& path) {
        return !path.ends_with(".cfg") ||
               (whose != Whose::anybodys && name_in(path).starts_with("joybridge-") != (whose == Whose::ours));
    });
    return paths;
}

/// The product's id changes with the layout, so a profile that has it also has the right numbers.
bool fits(const std::string& text, const GameProfile& profile) {
    const std::string product = value_of("input_product_id", text);
    return value_of("input_device", text) == profile.identity.name &&
           (product.empty() || product == std::to_string(profile.identity.product_id()));
}

/// Whatever the files are called. RetroPie's script has the name as SDL has tidied it.
Names profiles_naming(const GameProfile& profile, const std::string& folder) {
    Names paths = profiles_in(folder, Whose::anybodys);
    std::erase_if(paths, [&](const std::string& path) {
        return words(value_of("input_device", read_if_possible(path))) != words(profile.identity.name);
    });
    return paths;
}

/// joybridge 0.3 wrote its profiles with no mark.
bool is_ours(const std::string& path, const GameProfile& profile) {
    const std::string text = read_if_possible(path);
    return is_unchanged(text) || text == retroarch_profile(profile);
}

Names ours_naming(const GameProfile& profile, const std::string& folder) {
    Names paths = profiles_naming(profile, folder);
    std::erase_if(paths, [&](const std::string& path) { return !is_ours(path, profile); });
    return paths;
}

std::string file_name_of(const GameProfile& profile) { return "/" + profile.identity.phys + ".cfg"; }

} // namespace

RetroArch::RetroArch(const Person& person) {
    const System& system = this_system();
    const std::string settings = person.home + "/.config/retroarch";
    base_ = settings + "/autoconfig";
    if (const std::string chosen = value_of("joypad_autoconfig_dir", read_if_possible(settings + "/retroarch.cfg"));
        chosen.starts_with("~/"))
        base_ = person.home + chosen.substr(1);
    else if (chosen.starts_with('/'))
        base_ = system.root + chosen;
    // Batocera and Recalbox write RetroArch's settings from the menu's entry, each time that a game starts.
    is_installed_ =
        system.kind == System::Kind::general && (path_exists(settings) || system.has_file("/usr/bin/retroarch"));
    if (system.kind == System::Kind::lakka) {
        base_ = system.root + "/tmp/joypads";
        is_installed_ = true;
    }
}

std::string RetroArch::our_folder() const {
    return always_in_udev_ || !profiles_in(udev(), Whose::others).empty() ? udev() : base_;
}

bool RetroArch::knows(const GameProfile& profile) const {
    const std::string searched = profiles_in(udev(), Whose::anybodys).empty() ? base_ : udev();
    return std::ranges::any_of(profiles_in(searched, Whose::anybodys),
                               [&](const std::string& path) { return fits(read_if_possible(path), profile); });
}

bool RetroArch::has_ours_for(const GameProfile& profile) const {
    return !ours_naming(profile, base_).empty() || !ours_naming(profile, udev()).empty();
}

bool RetroArch::has_a_better_profile(const GameProfile& profile) const {
    return std::ranges::any_of(profiles_naming(profile, base_), [&](const std::string& path) {
        const std::string text = read_if_possible(path);
        return fits(text, profile) && (name_in(path) != name_in(file_name_of(profile)) || !is_ours(path, profile));
    });
}

bool RetroArch::let_script_write(Prompter& owner, const GameProfile& profile,
                                 const std::function<bool()>& script) const {
    repair(owner);
    // The script would rename these to .bak, over any older backup.
    std::map<std::string, std::string> set_aside;
    for (const std::string& path : profiles_naming(profile, base_))
        move_file(path, set_aside[path] = unused_path(path + ".before-joybridge"));

    const bool worked = script();
    const Names written = profiles_naming(profile, base_);
    const auto stays_in_force = [&](const auto& file) {
        return !is_ours(file.second, profile) && fits(read_if_possible(file.second), profile);
    };
    const bool is_replaced = !written.empty() && std::ranges::none_of(set_aside, stays_in_force);
    for (const std::string& path : written)
        if (is_replaced)
            replace_file(path, marked(read_if_possible(path)));
        else
            remove_file(path);

    for (const auto& [path, aside] : set_aside)
        if (!is_replaced) {
            if (!is_ours(aside, profile))
                owner.say(path + " has your own changes, and is left alone.");
            move_file(aside, path);
        } else if (is_ours(aside, profile)) {
            remove_file(aside);
        } else {
            owner.say(fmt::format("{} no longer fits the controller. It is kept as {}.", path, aside));
        }
    return worked;
}

std::string RetroArch::write(Prompter& owner, const GameProfile& profile) const {
    std::string path = our_folder() + file_name_of(profile);
    const std::string text = retroarch_profile(profile);
    const std::string old = read_if_possible(path);
    if (!old.empty() && !is_unchanged(old) && old != text) {
        if (fits(old, profile)) {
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

void RetroArch::update(Prompter& owner, const std::vector<GameProfile>& gone,
                       const std::vector<GameProfile>& wanted) {
    repair(owner);
    for (const GameProfile& profile : gone)
        for (const std::string& folder : {base_, udev()})
            for (const std::string& path : ours_naming(profile, folder))
                remove_file(path);
    for (const GameProfile& profile : wanted) {
        for (const std::string& path : ours_naming(profile, base_))
            if (!fits(read_if_possible(path), profile))
                remove_file(path);
        // RetroPie's script and RetroArch itself save a profile under the controller's name. Ours must not compete.
        const auto is_its_profile = [&](const std::string& path) { return fits(read_if_possible(path), profile); };
        if (std::ranges::none_of(profiles_in(our_folder(), Whose::others), is_its_profile))
            write(owner, profile);
    }
    if (!wanted.empty())
        owner.say("RetroArch's profiles are in " + our_folder() + ".");
}

std::size_t RetroArch::hidden_profiles() const {
    const bool only_ours_are_read =
        profiles_in(udev(), Whose::others).empty() && !profiles_in(udev(), Whose::ours).empty();
    return only_ours_are_read ? profiles_in(base_, Whose::others).size() : 0;
}

void RetroArch::repair(Prompter& owner) const {
    const std::string right = our_folder();
    const Names misplaced = profiles_in(right == base_ ? udev() : base_, Whose::ours);
    const bool did_harm = hidden_profiles() > 0;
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
