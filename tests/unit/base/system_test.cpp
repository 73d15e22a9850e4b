// What joybridge makes of each system that it runs on. The marks are those that each system's own source has.

#include "base/system.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {
namespace {

OperatingSystem system_with(const TemporaryFolder& root, const std::map<std::string, std::string>& files) {
    for (const auto& [path, text] : files) {
        make_folders(folder_of(root.path() + path));
        replace_file(root.path() + path, text);
    }
    return OperatingSystem::detect(root.path());
}

} // namespace

TEST_CASE("settings are kept where the system keeps them, and advice uses only what it has") {
    struct Case {
        std::map<std::string, std::string> files;
        const char* config;
        const char* advice;
    };
    const std::vector<Case> cases{
        {{{"/usr/bin/sudo", ""},
          {"/run/systemd/system/x", ""},
          {"/boot/config.txt", ""},
          {"/boot/firmware/config.txt", ""}},
         JOYBRIDGE_CONFIG,
         "sudo x; sudo systemctl start joybridge; /boot/firmware/config.txt"},
        {{{"/run/systemd/system/x", ""}, {"/boot/config.txt", ""}},
         JOYBRIDGE_CONFIG,
         "x; systemctl start joybridge; /boot/config.txt"},
        {{{"/usr/share/batocera/batocera.version", "42"}},
         "/userdata/system/joybridge/joybridge.toml",
         "x; batocera-services start joybridge; /boot/config.txt (`mount"},
        {{{"/recalbox/recalbox.version", "9"}, {"/boot/recalbox-user-config.txt", ""}},
         "/recalbox/share/system/joybridge/joybridge.toml",
         "x; sh /recalbox/share/system/joybridge/program/service.sh start; /boot/recalbox-user-config.txt"},
        {{{"/etc/os-release", "NAME=\"LibreELEC\"\nID=\"libreelec\"\n"},
          {"/usr/bin/sudo", ""},
          {"/run/systemd/system/x", ""}},
         "/storage/.config/joybridge/joybridge.toml",
         "x; systemctl start joybridge; /flash/config.txt"}};
    for (const Case& one : cases) {
        const TemporaryFolder root;
        const PretendedSystem pretence(system_with(root, one.files));
        CHECK(this_system().config == root.path() + one.config);
        INFO(advice("{sudo}x; {start}; {config_txt}"));
        CHECK(advice("{sudo}x; {start}; {config_txt}").starts_with(one.advice));
        CHECK(advice("{}", "{sudo}") == "{sudo}");
    }
}

} // namespace joybridge::test
