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
        if (item.kind != Setting::Kind::text || item.value.empty() || item.value.size() > longest_file_name ||
            item.value.find_first_of(std::string("/\0", 2)) != std::string::npos)
            games->refuse("each of `games` must be a pattern for the name of a file, with no folder",
                          R"(Write it like this: games = ["*pac*man*", "galaga.zip"].)");
        patterns.push_back(item.value);
    }
    return patterns;
}

std::string profile_for_game(const Config& config, const Port& port, const std::string& file) {
    const std::string name = name_in(file.substr(0, file.find_last_not_of('/') + 1)).substr(0, longest_file_name);
    for (const Setting& profile : profiles_of(parse_settings(config.text), port))
        for (const std::string& pattern : game_patterns(profile))
            if (matches(pattern, name) || matches(pattern, name.substr(0, name.rfind('.'))))
                return normalize(profile.key);
    return "";
}

bool names_games(const Config& config) {
    const Setting root = parse_settings(config.text);
    return std::ranges::any_of(config.ports, [&](const Port& port) {
        return std::ranges::any_of(profiles_of(root, port),
                                   [](const Setting& profile) { return !game_patterns(profile).empty(); });
    });
}

} // namespace joybridge
