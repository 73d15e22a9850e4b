#include "games/menu_hooks.hpp"

#include "base/files.hpp"
#include "base/system.hpp"

#include <algorithm>
#include <sys/stat.h>

namespace joybridge {

namespace {

constexpr std::size_t largest_script = std::size_t{1} << 20U;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr std::string_view block_begins = "# joybridge begins: its installer manages these lines\n";
constexpr std::string_view block_ends = "# joybridge ends\n";

/// Where each line that starts with this marker begins.
std::vector<std::size_t> lines_starting(const std::string& script, std::string_view marker) {
    marker.remove_suffix(1);
    std::vector<std::size_t> places;
    for (std::size_t at = script.find(marker); at != std::string::npos; at = script.find(marker, at + 1))
        if (at == 0 || script[at - 1] == '\n')
            places.push_back(at);
    return places;
}

/// A script with no first line that names a program is run by the shell.
bool is_a_shell_script(const std::string& script) {
    const std::string first = script.substr(0, script.find('\n'));
    const Strings shells{"sh", "bash", "dash", "ash"};
    const auto is_a_shell = [&](const std::string& word) { return std::ranges::count(shells, name_in(word)) != 0; };
    const std::size_t names_its_program = first.find("#!");
    return script.find('\0') == std::string::npos &&
           (names_its_program > byte_order_mark.size() ||
            std::ranges::any_of(words(first.substr(names_its_program + 2)), is_a_shell));
}

/// Ours go first, because the owner's lines may end the script.
std::string with_block(const std::string& path, std::string script, const std::string& lines) {
    if (!is_a_shell_script(script))
        throw Error(path + " is not a shell script, and is left as it is",
                    "Make it do what these lines of the shell do: " + lines);
    const auto begins = lines_starting(script, block_begins);
    const auto ends = lines_starting(script, block_ends);
    if (begins.size() > 1 || begins.size() != ends.size() || ends < begins)
        throw Error(path + " does not have exactly one pair of the lines that mark joybridge's part of it, and is "
                           "left as it is",
                    "Take joybridge's lines out of it with an editor, and try again.");
    const std::string block = std::string(block_begins) + lines + std::string(block_ends);
    if (!begins.empty())
        return script.replace(begins[0], std::min(script.find('\n', ends[0]), script.size()) + 1 - begins[0],
                              block);

    const std::size_t start = script.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
    if (script.compare(start, 2, "#!") != 0)
        return script.insert(start, start == 0 ? block : "\n" + block);
    if (script.find('\n') == std::string::npos)
        script += '\n';
    return script.insert(script.find('\n') + 1, block);
}

/// A game must start even when joybridge has been removed.
std::string call(const std::string& program, const std::string& arguments) {
    return fmt::format("! command -v {0} >/dev/null || {0} profile {1} >/dev/null || true", program, arguments);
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
                   fmt::format("case $* in\n  *'-action rungame'*) joybridge_game=$*; {} ;;\n  *'-action "
                               "endgame'*) {} ;;\nesac\n",
                               call(recalbox_program, R"(--game "${joybridge_game#*-param }")"),
                               call(recalbox_program, "--end-game"))}};
    else if (path_exists(retropie))
        hooks_ = {{retropie + "/runcommand-onstart.sh", call("joybridge", R"(--game "$3")") + "\n"},
                  {retropie + "/runcommand-onend.sh", call("joybridge", "--end-game") + "\n"}};
}

bool MenuHooks::Hook::is_missing() const { return read_if_possible(path).find(lines) == std::string::npos; }

bool MenuHooks::are_missing() const { return std::ranges::any_of(hooks_, &Hook::is_missing); }

bool MenuHooks::never_end_a_game() const {
    return hooks_.size() > 1 && !hooks_.front().is_missing() && hooks_.back().is_missing();
}

void MenuHooks::install(Prompter& owner) const {
    // A hook that begins a game must not go in without the one that ends it.
    Strings scripts;
    for (const Hook& hook : hooks_) {
        const auto acting = act_as_owner_of(folder_of(hook.path));
        scripts.push_back(with_block(
            hook.path, path_exists(hook.path) ? read_file(hook.path, largest_script) : "#!/bin/sh\n", hook.lines));
    }
    for (auto script = scripts.begin(); const Hook& hook : hooks_) {
        const auto acting = act_as_owner_of(folder_of(hook.path));
        const bool is_new = !path_exists(hook.path);
        make_folders(folder_of(hook.path));
        replace_file(hook.path, *script++);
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
