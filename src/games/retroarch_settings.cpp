#include "games/retroarch_settings.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

namespace joybridge {

namespace {

constexpr const char* flatpak_id = "org.libretro.RetroArch";

RetroArchSettings settings_in(const std::string& folder, const User& user) {
    const std::string file = folder + "/retroarch.cfg";
    const std::string text = read_if_possible(file);
    RetroArchSettings settings{.autoconfig_folder = folder + "/autoconfig", .is_installed = path_exists(folder)};
    const auto object_to = [&](const char* key, const std::string& why, const std::string& better) {
        settings.obstacle = Error(
            printable(fmt::format(R"(RetroArch ignores joybridge's profiles, because its setting {} = "{}" {})",
                                  key, retroarch_value(key, text).value_or(""), why)),
            fmt::format(R"(Close RetroArch. In {}, change that line to {} = "{}".)", file, key, better));
    };

    const auto chosen = retroarch_value("joypad_autoconfig_dir", text);
    if (chosen && chosen->starts_with("~/"))
        settings.autoconfig_folder = user.home + chosen->substr(1);
    else if (chosen && chosen->starts_with('/') && !chosen->starts_with("/app/"))
        settings.autoconfig_folder = this_system().root + *chosen;
    else if (chosen)
        object_to("joypad_autoconfig_dir", "names no folder that can hold them", settings.autoconfig_folder);
    if (const auto driver = retroarch_value("input_joypad_driver", text); driver && *driver != "udev")
        object_to("input_joypad_driver", "chooses another driver", "udev");
    if (const auto detects = retroarch_value("input_autodetect_enable", text); detects == "false" || detects == "0")
        object_to("input_autodetect_enable", "switches all profiles off", "true");
    return settings;
}

} // namespace

std::optional<std::string> retroarch_value(const std::string& key, const std::string& text) {
    for (const std::string& line : split(text, '\n')) {
        const std::size_t equals = line.find('=');
        if (equals == std::string::npos || trim(std::string_view(line).substr(0, equals)) != key)
            continue;
        // A value ends at its closing quote. With no quotes, it ends at a space or a comment.
        const std::string_view rest = trim(std::string_view(line).substr(equals + 1));
        return std::string(rest.starts_with('"') ? rest.substr(1, rest.find('"', 1) - 1)
                                                 : rest.substr(0, rest.find_first_of(" \t#")));
    }
    return std::nullopt;
}

RetroArchSettings usual_retroarch(const User& user) {
    const OperatingSystem& system = this_system();
    RetroArchSettings settings = settings_in(user.home + "/.config/retroarch", user);
    // Batocera and Recalbox write RetroArch's settings from the menu's entry, each time that a game starts.
    settings.is_installed = system.kind == OperatingSystem::Kind::general &&
                            (settings.is_installed || system.has_file("/usr/bin/retroarch"));
    if (system.kind == OperatingSystem::Kind::lakka) {
        settings.autoconfig_folder = system.root + "/tmp/joypads";
        settings.is_installed = true;
    }
    return settings;
}

RetroArchSettings flatpak_retroarch(const User& user) {
    RetroArchSettings settings = settings_in(user.home + "/.var/app/" + flatpak_id + "/config/retroarch", user);
    settings.title = "RetroArch from Flatpak";
    settings.is_installed |= this_system().has_file(std::string("/var/lib/flatpak/app/") + flatpak_id) ||
                             path_exists(user.home + "/.local/share/flatpak/app/" + flatpak_id);
    return settings;
}

} // namespace joybridge
