#include "games/menu_hooks.hpp"

#include "base/files.hpp"
#include "base/system.hpp"

#include <algorithm>
#include <sys/stat.h>

namespace joybridge {

namespace {

constexpr std::size_t largest_script = std::size_t{1} << 20U;
constexpr std::string_view block_begins = "# joybridge begins: its installer manages these lines\n";
constexpr std::string_view block_ends = "# joybridge ends\n";

/// Ours go first, because the owner's lines may end the script.
std::string with_block(const std::string& path, std::string script, const std::string& lines) {
    const std::size_t begins = script.find(block_begins.substr(0, block_begins.size() - 1));
    const std::size_t ends = script.find(block_ends.substr(0, block_ends.size() - 1));
    if (script.find('\0') != std::string::npos)
        throw Error(path + " is not a shell script, and is left as it is", "Save it as UTF-8 text, and try again.");
    if ((begins == std::string::npos) != (ends == std::string::npos) || ends < begins)
        throw Error(path + " has only one of the two lines that mark joybridge's part of it",
                    "Take joybridge's lines out of it with an editor, and try again.");
    const std::string block = std::string(block_begins) + lines + std::string(block_ends);
    if (begins != std::string::npos)
        return script.replace(begins, std::min(script.find('\n', ends), script.size()) + 1 - begins, block);

    const std::size_t start = script.starts_with("\xEF\xBB\xBF") ? 3 : 0;
    if (script.compare(start, 2, "#!") != 0)
        return script.insert(start, start == 0 ? block : "\n" + block);
    if (script.find('\n') == std::string::npos)
        script += '\n';
    return script.insert(script.find('\n') + 1, block);
}

/// A game must start even when joybridge has been removed.
std::string call(const std::string& program, const std::string& arguments) {
    return fmt::format("! command -v {0} >/dev/null || {0} profile {1} || true", program, arguments);
}

} // namespace

MenuHooks::MenuHooks() {
    const OperatingSystem& system = this_system();
    const std::string retropie = system.root + "/opt/retropie/configs/all";
    constexpr const char* recalbox_program = "/run/joybridge-program/joybridge";
    if (system.kind == OperatingSystem::Kind::batocera)
        hooks_ = {{system.root + "/userdata/system/scripts/joybridge.sh",
                   fmt::format("case $1 in\n  gameStart) {} ;;\n  gameStop) {} ;;\nesac\n",
                               call("joybridge", R"(--game "$5")"), call("joybridge", "--end-game"))}};
    else if (system.kind == OperatingSystem::Kind::recalbox)
        hooks_ = {{system.root + "/recalbox/share/userscripts/joybridge[rungame,endgame](sync).sh",
                   fmt::format("case $* in\n  *'-action rungame'*) joybridge_game=$*; {} ;;\n  *) {} ;;\nesac\n",
                               call(recalbox_program, R"(--game "${joybridge_game#*-param }")"),
                               call(recalbox_program, "--end-game"))}};
    else if (path_exists(retropie))
        hooks_ = {{retropie + "/runcommand-onstart.sh", call("joybridge", R"(--game "$3")") + "\n"},
                  {retropie + "/runcommand-onend.sh", call("joybridge", "--end-game") + "\n"}};
}

bool MenuHooks::are_missing() const {
    return std::ranges::any_of(
        hooks_, [](const Hook& hook) { return read_if_possible(hook.path).find(hook.lines) == std::string::npos; });
}

void MenuHooks::install(Prompter& owner) const {
    for (const Hook& hook : hooks_) {
        const auto acting = act_as_owner_of(folder_of(hook.path));
        const bool is_new = !path_exists(hook.path);
        make_folders(folder_of(hook.path));
        replace_file(hook.path, with_block(hook.path, is_new ? "#!/bin/sh\n" : read_file(hook.path, largest_script),
                                           hook.lines));
        // Batocera runs only those that are executable. A share that is FAT or exFAT has no modes to change.
        if (struct stat status{}; (is_new || this_system().kind == OperatingSystem::Kind::batocera) &&
                                  stat(hook.path.c_str(), &status) == 0)
            chmod(hook.path.c_str(), status.st_mode | S_IXUSR);
        owner.say("joybridge's lines are in " + hook.path + ".");
    }
    if (this_system().kind == OperatingSystem::Kind::recalbox)
        owner.say("Restart the menu, which looks for such files only when it starts.");
}

} // namespace joybridge
