// What the menus and RetroArch are told, and what becomes of their files.

#include "base/user.hpp"
#include "diagnosis/checks.hpp"
#include "games/es_input_file.hpp"
#include "games/menu_hooks.hpp"
#include "games/port_layouts.hpp"
#include "games/retroarch_settings.hpp"
#include "support/simulated_pi.hpp"

#include <filesystem>
#include <pugixml.hpp>

namespace joybridge::test {
namespace {

const std::string other_pad = "input_device = \"USB Gamepad\"\n";
const std::string other_entry =
    "  <inputConfig type=\"joystick\" deviceName=\"Caf\u00e9 &amp; pad\" deviceGUID=\"03\">\n"
    "    <input name=\"a\" type=\"button\" id=\"1\" value=\"1\"/>\n  </inputConfig>\n";
const std::string owners_list =
    "<?xml version=\"1.0\"?>\n<!-- mine -->\n<inputList>\n  <inputAction type=\"onfinish\">\n"
    "    <command>x.sh</command>\n  </inputAction>\n" +
    other_entry + "</inputList>\n";

class Home : public SimulatedPi {
public:
    explicit Home(const std::string& config = "") : SimulatedPi(config) { this_system().config = paths.config; }

    static void put(const std::string& path, const std::string& text) {
        make_folders(folder_of(path));
        replace_file(path, text);
    }

    std::string add(const std::string& type, const std::string& name = "") {
        return setup(
            {.controller = {.type = type}, .name = name, .chords = true, .frontends = installed_frontends()});
    }

    std::string doctor() {
        return run([&](const CommandContext& context) {
            DoctorReport findings(context.owner);
            check_games(load_config(paths.config), findings);
        });
    }

    std::string home = invoking_user().value().home;
    std::string profiles = home + "/.config/retroarch/autoconfig";
    std::string list = home + "/.emulationstation/es_input.cfg";
};

/// A Home with a stand-in for RetroPie's script. Like the real one, that renames every profile that names the
/// controller to .bak, and then writes its own. It fails while the home folder has a file called `broken`.
class RetroPie : public Home {
public:
    RetroPie() {
        put(list, owners_list);
        make_folders(profiles);
        put(folder.path() + "/opt/retropie/supplementary/emulationstation/scripts/inputconfiguration.sh", R"script(
            [ ! -e ~/broken ] || exit 1
            cd ~/.emulationstation; cp es_temporaryinput.cfg seen; echo changed by the script >es_input.cfg
            name=$(sed -n 's/.*deviceName="\([^"]*\)".*/\1/p' seen) id=$(sed -n 's/.*productId="\([^"]*\)".*/\1/p' seen)
            cd ~/.config/retroarch/autoconfig
            grep -Fl "\"$name\"" *.cfg | while read -r file; do mv "$file" "$file.bak"; done
            printf 'input_device = "%s"\ninput_product_id = "%s"\n' "$name" "$id" >"$name.cfg")script");
    }
};

void tap_twice(SimulatedPi& pi, const char* one, const char* other) {
    pi.move(fmt::format("open {};open {}", one, other), 2s);
    for (const char* verb : {"close", "open", "close", "open"})
        pi.move(fmt::format("{0} {1};{0} {2}", verb, one, other));
}

/// The type, the id and the code of one input of a device's entry, or an empty string.
std::string input_of(const std::string& bytes, const std::string& device, const char* name) {
    pugi::xml_document xml;
    REQUIRE(xml.load_buffer(bytes.data(), bytes.size()));
    const pugi::xml_node input = xml.child("inputList")
                                     .find_child_by_attribute("deviceName", device.c_str())
                                     .find_child_by_attribute("name", name);
    return std::string(trim(join(
        {input.attribute("type").value(), input.attribute("id").value(), input.attribute("code").value()}, " ")));
}

} // namespace

TEST_CASE("RetroArch's profiles go into udev only if someone else's are there") {
    Home pi;
    const std::string folder = pi.profiles + GENERATE("", "/udev");
    Home::put(folder + "/USB Gamepad.cfg", other_pad);
    pi.add("atari");
    CHECK(files_in(folder) == Strings{folder + "/USB Gamepad.cfg", folder + "/joybridge-player1.cfg"});
    CHECK(has(pi.doctor(), "RetroArch knows \"joybridge player1\""));
}

TEST_CASE("doctor finds profiles that ours hide, and installing ours again repairs that") {
    Home pi(atari_port);
    Home::put(pi.profiles + "/USB Gamepad.cfg", other_pad);
    CHECK(has(pi.doctor(), "RetroArch does not know \"joybridge one\""));
    Home::put(pi.profiles + "/udev/joybridge-one.cfg", "input_device = \"joybridge one\"\n# changed\n");
    CHECK(has(pi.doctor(), "FAULT joybridge's profiles hide"));
    tell_frontends(pi.owner, load_config(pi.paths.config), {.retroarch = true});
    CHECK(files_in(pi.profiles + "/udev").empty());
    CHECK(has(read_all(pi.profiles + "/joybridge-one.cfg"), "# changed"));
    CHECK_FALSE(has(pi.doctor(), "FAULT"));
}

TEST_CASE("an edited profile is left alone, and rename and remove tidy our own away") {
    Home pi;
    make_folders(pi.profiles);
    pi.add("atari", "a");
    const std::string edited = read_all(pi.profiles + "/joybridge-a.cfg") + "input_exit_emulator_btn = \"1\"\n";
    Home::put(pi.profiles + "/joybridge-a.cfg", edited);
    pi.add("snes", "b");
    pi.run([](const CommandContext& context) { rename_port(context, "b", "c"); });
    CHECK(files_in(pi.profiles) == Strings{pi.profiles + "/joybridge-a.cfg", pi.profiles + "/joybridge-c.cfg"});
    for (const char* port : {"a", "c"})
        pi.run([&](const CommandContext& context) { remove_port(context, port); });
    CHECK(files_in(pi.profiles).size() == 1);
    CHECK(read_all(pi.profiles + "/joybridge-a.cfg") == edited);
}

TEST_CASE("on RetroPie, a one-button stick confirms with fire in the menu, and fires with it in games") {
    RetroPie pi;
    CHECK(succeeded(
        pi.setup({}, {{"Which stick?", "atari"}, {"model?"}, {"go back in a menu"}, {"wired like this"}})));
    // BTN_SOUTH is 304, BTN_EAST is 305, and the first hat is 16.
    const std::string list = read_all(pi.list);
    CHECK(input_of(list, "joybridge player1", "a") == "button 0 304");
    CHECK(input_of(list, "joybridge player1", "b") == "button 1 305");
    CHECK(input_of(list, "joybridge player1", "up") == "hat 0 16");
    CHECK(input_of(list, "joybridge player1", "leftanalogup").empty());
    CHECK(input_of(read_all(pi.home + "/.emulationstation/seen"), "joybridge player1", "b") == "button 0 304");
    CHECK(read_all(pi.list + ".before-joybridge") == owners_list);

    pi.start_service();
    tap_twice(pi, "18", "22");
    pi.move("close 18;close 22", 1100ms);
    CHECK(pi.hardware.keys_down("player1") == Keys{BTN_EAST});
    // Fire must be up by now, because RetroPie gives the hotkey with fire the meaning "reset".
    pi.move("open 18;open 22");
    tap_twice(pi, "18", "23");
    pi.move("close 18;close 23", 2250ms);
    CHECK(pi.hardware.keys_down("player1") == Keys{BTN_MODE, BTN_START});
    CHECK(pi.hardware.keys_down("player1 keys") == Keys{KEY_ESC});
}

TEST_CASE("the profiles of RetroPie's script follow a rename, and go with their port") {
    RetroPie pi;
    pi.add("atari", "a");
    pi.run([](const CommandContext& context) { rename_port(context, "a", "b"); });
    CHECK(files_in(pi.profiles) == Strings{pi.profiles + "/joybridge b.cfg"});
    pi.run([](const CommandContext& context) { remove_port(context, "b"); });
    CHECK(files_in(pi.profiles).empty());
}

TEST_CASE("RetroPie's script neither switches off nor destroys a profile that the owner has changed") {
    RetroPie pi;
    const std::string path = pi.profiles + GENERATE("/joybridge a.cfg", "/joybridge-a.cfg");
    const std::string edited = "input_device = \"joybridge a\"\ninput_a_btn = \"1\"\n";
    Home::put(path, edited);
    pi.add("atari", "a");
    CHECK(files_in(pi.profiles) == Strings{path});
    CHECK(read_all(path) == edited);

    const std::string for_other_buttons = edited + "input_product_id = \"1\"\n";
    Home::put(path, for_other_buttons);
    for (const char* type : {"snes", "nes"})
        pi.setup({.controller = {.type = type}, .name = "a", .replace = true, .frontends = installed_frontends()});
    CHECK(read_all(path + ".before-joybridge") == for_other_buttons);
    CHECK(has(pi.doctor(), "RetroArch knows"));
}

TEST_CASE("RetroPie's script is run again after it has failed, and not if its owner has switched it off") {
    RetroPie pi;
    Home::put(pi.home + "/broken", "");
    CHECK(has(pi.add("atari", "a"), "has failed"));
    remove_file(pi.home + "/broken");
    pi.add("snes", "b");
    CHECK(files_in(pi.profiles) == Strings{pi.profiles + "/joybridge a.cfg", pi.profiles + "/joybridge b.cfg"});

    Home::put(pi.folder.path() + "/opt/retropie/configs/all/autoconf.cfg", "disable = \"1\"\n");
    CHECK_FALSE(has(pi.add("nes", "c"), "emulators are configured"));
    CHECK(path_exists(pi.profiles + "/joybridge-c.cfg"));
}

TEST_CASE("two controllers that RetroPie 4.8's menu cannot tell apart are named") {
    RetroPie pi;
    Home::put(pi.folder.path() + "/etc/os-release", "VERSION_ID=\"10\"\n");
    pi.write_config("[port.player1]\ntype = 'atari'\n[port.player2]\ntype = 'msx'\nplayer = 2\n");
    CHECK(has(pi.setup({.controller = {.type = "snes"}, .frontends = installed_frontends()}), "cannot tell"));
}

TEST_CASE("on Batocera and Recalbox, a one-button stick leaves a game with the hotkey and then Start") {
    Home pi;
    const auto [kind, file] = GENERATE(
        std::pair(OperatingSystem::Kind::batocera, "/userdata/system/configs/emulationstation/es_input.cfg"),
        std::pair(OperatingSystem::Kind::recalbox, "/recalbox/share/system/.emulationstation/es_input.cfg"));
    this_system().kind = kind;
    pi.add("atari");
    const std::string list = read_all(pi.folder.path() + file);
    CHECK(input_of(list, "joybridge player1", "b") == "button 0 304");
    CHECK(input_of(list, "joybridge player1", "start") == "button 3 315");
    CHECK(input_of(list, "joybridge player1", "hotkey") == "button 4 316");
    pi.start_service();
    tap_twice(pi, "18", "23");
    pi.move("close 18;close 23", 2050ms);
    CHECK(pi.hardware.keys_down("player1") == Keys{BTN_MODE});
    pi.move("");
    CHECK(pi.hardware.keys_down("player1") == Keys{BTN_MODE, BTN_START});
}

TEST_CASE("the menu's list keeps all that is the owner's, however an editor has saved it") {
    const auto crlf = [](std::string text) {
        for (std::size_t at = 0; (at = text.find('\n', at)) != std::string::npos; at += 2)
            text.insert(at, "\r");
        return text;
    };
    std::string latin1 = owners_list;
    latin1.replace(latin1.find("\u00e9"), 2, "\xE9");
    std::string utf16 = "\xFF\xFE";
    for (const char c : latin1)
        utf16 += {c, '\0'};
    const std::string declared =
        "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>" + latin1.substr(latin1.find('\n'));
    for (const std::string& bytes :
         {owners_list, crlf(owners_list), "\xEF\xBB\xBF" + owners_list, utf16, latin1, declared}) {
        Home pi;
        Home::put(pi.list, bytes);
        pi.add("snes", "a<&'>");
        CHECK(input_of(read_all(pi.list), "joybridge a<&'>", "a") == "button 1 305");
        pi.run([](const CommandContext& context) { rename_port(context, "a<&'>", "b"); });
        CHECK(has(pi.doctor(), "EmulationStation, knows \"joybridge b\""));
        pi.run([](const CommandContext& context) { remove_port(context, "b"); });
        CHECK(read_all(pi.list) == bytes);
    }
}

TEST_CASE("an entry that the owner has changed, and a list that does not parse, are left as they are") {
    Home pi;
    Home::put(pi.list, "");
    pi.add("snes", "a");
    std::string changed = read_all(pi.list);
    changed.replace(changed.find("name=\"x\""), 8, "name=\"z\"");
    Home::put(pi.list, changed);
    CHECK(has(pi.add("atari", "b"), "has your own settings for \"joybridge a\""));
    for (const char* port : {"a", "b"})
        pi.run([&](const CommandContext& context) { remove_port(context, port); });
    CHECK(read_all(pi.list) == changed);

    Home::put(pi.list, owners_list.substr(0, 150));
    const std::string shown = pi.add("atari");
    CHECK((succeeded(shown) && has(shown, pi.list + " is not a list of controllers")));
    CHECK(read_all(pi.list) == owners_list.substr(0, 150));
    CHECK(has(pi.doctor(), "FAULT " + pi.list));
}

TEST_CASE("Recalbox's guess with no buttons is replaced, and a new list starts with Recalbox's own") {
    Home pi;
    this_system().kind = OperatingSystem::Kind::recalbox;
    const EsInputEntry ours =
        entry_for_menu(mapping_of(port_from("p", {.type = "pc-gameport"})), {EsVariant::recalbox});
    EsInputFile list(
        "<inputList><inputConfig deviceName='joybridge p' deviceGUID='" + ours.guid + "'/></inputList>", "");
    CHECK(list.standing_of(ours) == EsInputFile::Standing::missing);
    list.put(ours);
    CHECK(input_of(list.bytes(), "joybridge p", "b") == "button 0 288");

    Home::put(pi.folder.path() + "/recalbox/share_init/system/.emulationstation/es_input.cfg", owners_list);
    pi.add("atari");
    CHECK(has(read_all(pi.folder.path() + "/recalbox/share/system/.emulationstation/es_input.cfg"), other_entry));
}

TEST_CASE("a RetroArch profile that cannot be read in full is left alone") {
    Home pi;
    const std::string large = "# mine\n" + std::string(3'000'000, '#');
    Home::put(pi.profiles + "/joybridge-large.cfg", large);
    // Not even root can read a link that leads to itself.
    std::filesystem::create_symlink("joybridge-loop.cfg", pi.profiles + "/joybridge-loop.cfg");
    CHECK(has(pi.add("atari", "large"), "is larger than 1 MiB"));
    pi.add("msx", "loop");
    pi.add("apple2", "other");
    CHECK((read_all(pi.profiles + "/joybridge-large.cfg") == large));
    CHECK(std::filesystem::is_symlink(pi.profiles + "/joybridge-loop.cfg"));
    CHECK(files_in(pi.profiles).size() == 3);
}

TEST_CASE("the menu's list may be a dangling link, and its true limit is named") {
    Home pi;
    make_folders(folder_of(pi.list));
    std::filesystem::create_symlink("real.cfg", pi.list);
    pi.add("atari");
    CHECK(std::filesystem::is_symlink(pi.list));
    Home::put(pi.list, "<inputList>" + std::string(17 << 20, ' ') + "</inputList>");
    CHECK(has(pi.add("msx"), "is larger than 16 MiB"));
}

TEST_CASE("each port has one entry in the menu's list, whatever its name and the list's encoding") {
    Home pi;
    Home::put(pi.list, "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<inputList>\n"
                       "<inputConfig deviceName=\"Caf\xE9 &#937;\" deviceGUID=\"03\"/>\n</inputList>\n");
    int line = 0;
    for (const char* name : {"a b", "a  b", "\u0141"})
        pi.setup({.controller = {.type = "atari", .pins = "up=0x20:A" + std::to_string(line++)},
                  .name = name,
                  .frontends = installed_frontends()});
    pi.setup(
        {.controller = {.type = "atari"}, .name = "\u0141", .replace = true, .frontends = installed_frontends()});
    pi.setup({.controller = {.type = "nes"}, .name = "last", .frontends = installed_frontends()});
    const std::string bytes = read_all(pi.list);
    CHECK(std::ranges::count(words(bytes), "<inputConfig") == 5);
    CHECK((has(bytes, "Caf\xE9 &#937;") && !input_of(bytes, "joybridge \u0141", "up").empty()));
    CHECK_FALSE(has(pi.doctor(), "does not know"));
}

TEST_CASE("the menu and RetroArch know each layout of a port's profiles, also after a rename while one is chosen") {
    const bool is_retropie = GENERATE(false, true);
    const std::unique_ptr<Home> pi = is_retropie ? std::make_unique<RetroPie>() : std::make_unique<Home>();
    Home::put(pi->list, owners_list);
    make_folders(pi->profiles);
    pi->write_config(atari_port + "profile.jump.remap.up = 'x'\nprofile.plain.hat = false\n");
    CHECK(has(pi->doctor(), "does not know"));
    pi->run([&](const CommandContext& context) {
        tell_frontends(context.owner, load_config(pi->paths.config), installed_frontends());
    });
    pi->start_service();
    pi->client().call("profile", {{"profile", "jump"}});
    pi->run([](const CommandContext& context) { rename_port(context, "one", "two"); });

    // The four layouts are with and without the button, and with and without the hat.
    std::set<std::string> ids;
    for (const std::string& path : files_in(pi->profiles))
        ids.insert(retroarch_value("input_product_id", read_all(path)).value_or(""));
    CHECK((ids.size() == 4 && files_in(pi->profiles).size() == 4));
    for (const ProfileChoice& choice : {ProfileChoice(), {"jump"}, {"plain"}, {"jump", "plain"}}) {
        const DeviceIdentity identity =
            layout_of(parse_config(pi->config(), "", {{"two", choice}}).ports[0]).identity;
        CHECK(ids.contains(std::to_string(identity.ids().product)));
        CHECK(has(read_all(pi->list), sdl_guid(identity, true)));
    }
    CHECK_FALSE(has(pi->doctor(), "does not know"));
    pi->run([](const CommandContext& context) { remove_port(context, "two"); });
    CHECK((files_in(pi->profiles).empty() && read_all(pi->list) == owners_list));
}

TEST_CASE("on Recalbox our entry comes before the device, and replaces a guess that has buttons or no name") {
    Home pi;
    this_system().kind = OperatingSystem::Kind::recalbox;
    const std::string list = pi.folder.path() + "/recalbox/share/system/.emulationstation/es_input.cfg";
    pi.setup({.controller = {.type = "snes"}, .name = "p"});
    const std::string ours = read_all(list);
    CHECK_FALSE(input_of(ours, "joybridge p", "hotkey").empty());

    const std::string guid = sdl_guid(layout_of(load_config(pi.paths.config).ports[0]).identity, true);
    for (const char* name : {"joybridge p", ""}) {
        Home::put(list, fmt::format("<inputList><inputConfig deviceName='{}' deviceGUID='{}'><input name='a' "
                                    "type='button' id='0'/></inputConfig>{}",
                                    name, guid, ours.substr(ours.find("<inputConfig"))));
        CHECK(has(pi.doctor(), "does not know"));
        pi.run([&](const CommandContext& context) {
            add_missing_recalbox_entries(context.owner, load_config(pi.paths.config));
        });
        CHECK(read_all(list).find(guid) == read_all(list).rfind(guid));
        CHECK(has(pi.doctor(), "EmulationStation, knows"));
    }
}

TEST_CASE("doctor names a setting that keeps RetroArch from using our profiles") {
    for (const auto& [key, value] : std::multimap<std::string, std::string>{{"input_autodetect_enable", "false"},
                                                                            {"joypad_autoconfig_dir", ""},
                                                                            {"joypad_autoconfig_dir", "default"},
                                                                            {"input_joypad_driver", "linuxraw"}}) {
        Home pi;
        Home::put(folder_of(pi.profiles) + "/retroarch.cfg", fmt::format("{} = \"{}\"\n", key, value));
        CHECK(has(pi.add("atari"), "its setting " + key));
        CHECK((has(pi.doctor(), "FAULT RetroArch ignores") && has(pi.doctor(), key) && !has(pi.doctor(), "knows")));
    }
}

TEST_CASE("RetroArch's folder is read as RetroArch reads it, also from Flatpak") {
    const std::string line =
        GENERATE("joypad_autoconfig_dir = \"~/pads\" # mine", "joypad_autoconfig_dir = ~/pads # mine\r");
    const std::string folder = GENERATE("/.config/retroarch", "/.var/app/org.libretro.RetroArch/config/retroarch");
    Home pi;
    Home::put(pi.home + folder + "/retroarch.cfg", "# joypad_autoconfig_dir = \"~/old\"\n" + line + "\n");
    pi.add("atari");
    CHECK(files_in(pi.home + "/pads") == Strings{pi.home + "/pads/joybridge-player1.cfg"});
    CHECK_FALSE(path_exists(pi.profiles));
}

TEST_CASE("Xbox 360 pads share one entry and one profile, and the owner's own for a real pad are left alone") {
    Home pi;
    Home::put(pi.list, owners_list);
    make_folders(pi.profiles);
    for (const char* type : {"atari", "snes"})
        pi.setup({.controller = {.type = type, .output = "xbox360"}, .frontends = installed_frontends()});
    CHECK(input_of(read_all(pi.list), "Microsoft X-Box 360 pad", "y") == "button 2 307");
    CHECK(input_of(read_all(pi.list), "Microsoft X-Box 360 pad", "lefttrigger") == "axis 2 2");
    for (const char* port : {"player1", "player2"}) {
        CHECK(files_in(pi.profiles).size() == 1);
        pi.run([&](const CommandContext& context) { remove_port(context, port); });
    }
    CHECK((files_in(pi.profiles).empty() && read_all(pi.list) == owners_list));

    const std::string real = "<inputList><inputConfig deviceName=\"Xbox 360 Controller\" "
                             "deviceGUID=\"030003f05e0400008e02000010010000\">"
                             "<input name=\"a\" type=\"button\" id=\"1\" value=\"1\"/></inputConfig></inputList>";
    Home::put(pi.list, real);
    Home::put(pi.profiles + "/real.cfg", "input_device = \"Microsoft X-Box 360 pad\"\n");
    pi.setup({.controller = {.type = "atari", .output = "xbox360"}, .frontends = installed_frontends()});
    CHECK((files_in(pi.profiles).size() == 1 && read_all(pi.list) == real));
}

TEST_CASE("the menu's hooks keep the owner's lines, and are put in only once") {
    Home pi;
    const std::string hook = pi.folder.path() + "/opt/retropie/configs/all/runcommand-onstart.sh";
    const auto install = [&] {
        return pi.run([](const CommandContext& context) { MenuHooks().install(context.owner); });
    };
    for (const std::string first : {"", "#!/bin/bash\n"}) {
        Home::put(hook, first + "echo mine\nexit");
        CHECK(MenuHooks().are_missing());
        install();
        const std::string once = read_all(hook);
        CHECK((once.starts_with(first + "# joybridge begins") &&
               once.ends_with("# joybridge ends\necho mine\nexit")));
        install();
        CHECK((read_all(hook) == once && !MenuHooks().are_missing()));
    }
    const std::string begins = "# joybridge begins: its installer manages these lines\n";
    const std::string ends = "# joybridge ends\n";
    const Strings muddles{"echo mine\n" + ends, ends + "echo mine\n" + begins,
                          begins + "echo mine\n" + begins + ends, begins + ends + "echo mine\n" + begins + ends};
    for (const std::string& damaged : muddles) {
        Home::put(hook, damaged);
        CHECK(has(install(), "exactly one pair"));
        CHECK(read_all(hook) == damaged);
    }
    for (const std::string other :
         {"#!/usr/bin/perl\nprint 1;\n", "#!/usr/bin/env python3\n", "#!/usr/bin/fish\n"}) {
        Home::put(hook, other);
        CHECK(has(install(), "is not a shell script"));
        CHECK(read_all(hook) == other);
    }
    Home::put(hook, "#! /usr/bin/env bash\r\n");
    CHECK(succeeded(install()));
}

TEST_CASE("doctor says that a game's profile does not end, if only that hook has been replaced") {
    Home pi(atari_port + "profile.maze.games = 'pacman'\n");
    const std::string folder = pi.folder.path() + "/opt/retropie/configs/all";
    make_folders(folder);
    pi.run([](const CommandContext& context) { MenuHooks().install(context.owner); });
    CHECK_FALSE(has(pi.doctor(), "menu does not"));
    Home::put(folder + "/runcommand-onend.sh", "#!/bin/sh\necho another installer\n");
    CHECK(has(pi.doctor(), "FAULT the menu does not tell joybridge when a game ends"));
}

TEST_CASE("a real Xbox 360 pad's settings are not trusted if its triggers are buttons") {
    Home pi;
    const std::string real =
        "<inputList><inputConfig deviceName=\"Microsoft X-Box 360 pad\" "
        "deviceGUID=\"030000005e0400008e02000010010000\">"
        "<input name=\"start\" type=\"button\" id=\"9\" value=\"1\"/></inputConfig></inputList>";
    const std::string real_profile = "input_device = \"Microsoft X-Box 360 pad\"\ninput_start_btn = \"9\"\n";
    Home::put(pi.list, real);
    Home::put(pi.profiles + "/real.cfg", real_profile);
    CHECK(has(pi.setup({.controller = {.type = "snes", .output = "xbox360"}, .frontends = installed_frontends()}),
              "whose buttons have other numbers"));
    CHECK((read_all(pi.list) == real && read_all(pi.profiles + "/real.cfg") == real_profile));
    const std::string findings = pi.doctor();
    CHECK(has(findings, "FAULT the menu has settings for a real Xbox 360 pad"));
    CHECK(has(findings, "FAULT RetroArch has settings for a real Xbox 360 pad"));
}

} // namespace joybridge::test
