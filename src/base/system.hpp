#pragma once

#include <fmt/format.h>
#include <string>

namespace joybridge {

/// The system that joybridge runs on: where it keeps files, and how its owner does things. Every piece of advice
/// that differs from one system to another comes from here. portable/install.sh recognises the same systems.
struct OperatingSystem {
    enum class Kind {
        general, ///< Raspberry Pi OS, RetroPie, Ubuntu and the like, whose root file system is writable.
        batocera,
        recalbox,
        lakka,
        libreelec,
    };

    Kind kind = Kind::general;
    std::string root; ///< The folder that stands for `/`. It is empty except in tests.
    std::string config;
    std::string state_dir;
    std::string boot_config; ///< The Pi firmware's config.txt.
    bool has_sudo = false;
    bool has_systemd = false;
    bool has_udev = false;

    static OperatingSystem detect(const std::string& root = "");

    /// Whether the service has a user of its own here. Otherwise it runs as root, and so does everything else.
    [[nodiscard]] bool has_users() const { return kind == Kind::general; }
    [[nodiscard]] bool has_file(const std::string& path) const;

    /// The command that does "start", "stop", "restart" or "status" to the service.
    [[nodiscard]] std::string service_command(const std::string& verb) const;
    /// A sentence that says how to keep another program's service from running.
    [[nodiscard]] std::string how_to_disable(const std::string& service) const;
    /// Names the firmware's config.txt, and says how to make it writable if it is not.
    [[nodiscard]] std::string boot_config_phrase() const;
    [[nodiscard]] std::string how_to_switch_i2c_on() const;
};

/// The tests put another OperatingSystem here.
OperatingSystem& this_system();

/// Formats a message as fmt::format() does. It may also have these names, which are filled in for this system:
///
///     {sudo}                  What a command that needs root starts with, which may be nothing.
///     {be_root}               "Use sudo" or "Log in as root".
///     {start} {stop} {how}    The commands that start the service, stop it, and show how it is.
///     {config_txt}            The firmware's config.txt.
template <typename... Values> std::string advice(std::string_view format, const Values&... values) {
    const OperatingSystem& system = this_system();
    return fmt::format(
        fmt::runtime(format), values..., fmt::arg("sudo", system.has_sudo ? "sudo " : ""),
        fmt::arg("be_root", system.has_sudo ? "Use sudo" : "Log in as root"),
        fmt::arg("start", system.service_command("start")), fmt::arg("stop", system.service_command("stop")),
        fmt::arg("how", system.service_command("status")), fmt::arg("config_txt", system.boot_config_phrase()));
}

} // namespace joybridge
