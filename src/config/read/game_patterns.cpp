#include "config/read/game_patterns.hpp"

#include "base/files.hpp"
#include "base/handles.hpp"

#include <algorithm>
#include <clocale>
#include <fnmatch.h>
#include <type_traits>

namespace joybridge {

namespace {

constexpr std::size_t longest_file_name = 255;
constexpr std::size_t longest_path = 1024;

/// Only * and ? are special, because the names of games are full of brackets.
bool matches(const std::string& pattern, const std::string& name) {
    std::string plain;
    for (const char c : pattern)
        plain += c == '[' || c == '\\' ? std::string{'\\', c} : std::string{c};
    // Where this locale is missing, only the letters A to Z have two cases.
    static const Handle<std::remove_pointer_t<locale_t>, freelocale> utf8(
        newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr));
    locale_t before = uselocale(utf8.get());
    const bool found = fnmatch(plain.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
    uselocale(before);
    return found;
}

std::vector<Setting> profiles_of(const Setting& root, const Port& port) {
    const Setting* profiles = root.find("port")->find(normalize(port.name))->find("profile");
    return profiles != nullptr ? profiles->items : std::vector<Setting>();
}

} // namespace

Strings game_patterns(const Setting& profile) {
    const Setting* games = profile.find("games");
    if (games == nullptr)
        return {};
    Strings patterns;
    for (const Setting& item : games->kind == Setting::Kind::list ? games->items : std::vector{*games}) {
        if (item.kind == Setting::Kind::flag || item.value.empty() || item.value.size() > longest_file_name ||
            item.value.find('\0') != std::string::npos)
            games->refuse("each of `games` must be a pattern for the name or the path of a file",
                          R"(Write it like this: games = ["*pac*man*", "galaga.zip", "*/scummvm/*"].)");
        patterns.push_back(item.value);
    }
    return patterns;
}

std::string profile_for_game(const Config& config, const Port& port, const std::string& file) {
    const std::string path = file.substr(0, file.find_last_not_of('/') + 1).substr(0, longest_path);
    const std::string name = name_in(path).substr(0, longest_file_name);
    const auto fits = [&](const std::string& pattern) {
        if (pattern.find('/') == std::string::npos)
            return matches(pattern, name) || matches(pattern, name.substr(0, name.rfind('.')));
        // A pattern that does not start at the root may start at any folder.
        return matches(pattern, path) || (!pattern.starts_with('/') && matches("*/" + pattern, path));
    };
    for (const Setting& profile : profiles_of(parse_settings(config.text), port))
        if (std::ranges::any_of(game_patterns(profile), fits))
            return normalize(profile.key);
    return "";
}

std::map<std::string, std::string> profiles_for_game(const Config& config, const std::string& file,
                                                     const std::string& only_port) {
    const Port* only = only_port.empty() ? nullptr : &config.require(only_port);
    std::map<std::string, std::string> profiles;
    for (const Port& port : config.ports)
        if (const std::string name = profile_for_game(config, port, file);
            !name.empty() && (only == nullptr || only == &port))
            profiles[port.name] = name;
    return profiles;
}

Strings profiles_with_games(const Config& config, const Port& port) {
    Strings names;
    for (const Setting& profile :
         port.profiles.empty() ? std::vector<Setting>() : profiles_of(parse_settings(config.text), port))
        if (!game_patterns(profile).empty())
            names.push_back(normalize(profile.key));
    return names;
}

bool names_games(const Config& config) {
    return std::ranges::any_of(config.ports,
                               [&](const Port& port) { return !profiles_with_games(config, port).empty(); });
}

} // namespace joybridge
