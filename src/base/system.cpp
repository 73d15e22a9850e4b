#include "base/system.hpp"

#include "base/files.hpp"
#include "base/text.hpp"

namespace joybridge {
namespace {

constexpr const char* batocera_folder = "/userdata/system/joybridge";
constexpr const char* recalbox_folder = "/recalbox/share/system/joybridge";
constexpr const char* storage_folder = "/storage/.config/joybridge";

std::string release_id(const std::string& root) {
    for (const std::string& line : split(read_if_possible(root + "/etc/os-release"), '\n'))
        if (line.starts_with("ID="))
            return join(plain_words(line.substr(3)), "");
    return "";
}

OperatingSystem::Kind kind_of(const OperatingSystem& system) {
    if (system.has_file("/usr/share/batocera/batocera.version"))
        return OperatingSystem::Kind::batocera;
    if (system.has_file("/recalbox/recalbox.version"))
        return OperatingSystem::Kind::recalbox;
    const std::string id = release_id(system.root);
    if (id == "lakka")
        return OperatingSystem::Kind::lakka;
    return id == "libreelec" ? OperatingSystem::Kind::libreelec : OperatingSystem::Kind::general;
}

} // namespace

OperatingSystem OperatingSystem::detect(const std::string& root) {
    OperatingSystem system{.root = root};
    system.kind = kind_of(system);
    // LibreELEC has a `sudo` that only says that it is not needed.
    system.has_sudo = system.has_users() && (system.has_file("/usr/bin/sudo") || system.has_file("/bin/sudo"));
    system.has_systemd = system.has_file("/run/systemd/system");
    system.has_udev = system.has_file("/run/udev");

    const auto keep_in = [&](const std::string& folder, const char* boot_file) {
        system.config = root + folder + "/joybridge.toml";
        system.state_dir = root + folder;
        system.boot_config = boot_file;
    };
    switch (system.kind) {
    case Kind::general:
        system.config = root + JOYBRIDGE_CONFIG;
        system.state_dir = root + "/var/lib/joybridge";
        system.boot_config = system.has_file("/boot/config.txt") && !system.has_file("/boot/firmware/config.txt")
                                 ? "/boot/config.txt"
                                 : "/boot/firmware/config.txt";
        break;
    case Kind::batocera:
        keep_in(batocera_folder, "/boot/config.txt");
        break;
    case Kind::recalbox:
        // An update replaces config.txt, which includes this file for the owner's own lines.
        keep_in(recalbox_folder, system.has_file("/boot/recalbox-user-config.txt")
                                     ? "/boot/recalbox-user-config.txt"
                                     : "/boot/config.txt");
        break;
    case Kind::lakka:
    case Kind::libreelec:
        keep_in(storage_folder, "/flash/config.txt");
        break;
    }
    return system;
}

bool OperatingSystem::has_file(const std::string& path) const { return path_exists(root + path); }

std::string OperatingSystem::service_command(const std::string& verb) const {
    if (kind == Kind::batocera)
        return "batocera-services " + verb + " joybridge";
    if (kind == Kind::recalbox)
        return fmt::format("sh {}/program/service.sh {}", recalbox_folder, verb);
    const std::string prefix = has_sudo && verb != "status" ? "sudo " : "";
    if (has_systemd)
        return prefix + "systemctl " + verb + " joybridge";
    if (verb == "status")
        return "joybridge doctor";
    return prefix + (verb == "stop" ? "killall joybridge" : "joybridge run");
}

std::string OperatingSystem::how_to_disable(const std::string& service) const {
    if (!has_systemd)
        return fmt::format("If {} runs on this system, keep it from starting, and reboot.", service);
    return fmt::format("Stop it with `{}systemctl disable --now {}`.", has_sudo ? "sudo " : "", service);
}

std::string OperatingSystem::boot_config_phrase() const {
    if (kind == Kind::general)
        return boot_config;
    return fmt::format("{} (`mount -o remount,rw {}` makes it writable)", boot_config, folder_of(boot_config));
}

std::string OperatingSystem::how_to_switch_i2c_on() const {
    if (has_file("/usr/bin/raspi-config"))
        return advice("To switch I2C on, run `{sudo}raspi-config nonint do_i2c 0`.");
    return fmt::format("To switch I2C on, add the line dtparam=i2c_arm=on to {}{}, and reboot.",
                       boot_config_phrase(), kind == Kind::general ? " and the line i2c-dev to /etc/modules" : "");
}

OperatingSystem& this_system() {
    static OperatingSystem system = OperatingSystem::detect();
    return system;
}

} // namespace joybridge
