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
    return std::ranges::any_of(Names{base_, udev()}, [&](const std::string& folder) {
        const std::string text = read_if_possible(folder + file_name_of(profile));
        return is_unchanged(text) || text == retroarch_profile(profile);
    });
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
        if (has_ours_for(profile))
            remove_file(our_folder() + file_name_of(profile));
    for (const GameProfile& profile : wanted) {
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
