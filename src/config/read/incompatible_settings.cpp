#include "config/read/incompatible_settings.hpp"

#include "config/toml/config_error.hpp"

#include <algorithm>
#include <map>

namespace joybridge {
namespace {

constexpr int most_drops_from_one_key = 24;

int last_line_of(const Setting& setting) {
    int last = setting.line;
    for (const Setting& item : setting.items)
        last = std::max(last, last_line_of(item));
    return last;
}

/// A ConfigError knows only its line. So each setting is given a line of its own, by which it is found again.
void give_own_lines(Setting& setting, Strings path, int& last_line, std::map<int, Strings>& paths) {
    path.push_back(setting.key);
    setting.line = ++last_line;
    paths[setting.line] = path;
    for (Setting& item : setting.items)
        give_own_lines(item, path, last_line, paths);
}

void erase_line(Setting& table, int line) {
    std::erase_if(table.items, [&](const Setting& item) { return item.line == line; });
    for (Setting& item : table.items)
        erase_line(item, line);
}

} // namespace

std::vector<IncompatibleSetting> drop_incompatible(Setting& table, const Strings& kept,
                                                   const std::function<void(const Setting&)>& read) {
    std::map<int, Strings> paths;
    int last_line = last_line_of(table);
    for (Setting& item : table.items)
        if (std::ranges::count(kept, normalize(item.key)) == 0)
            give_own_lines(item, {}, last_line, paths);

    std::vector<IncompatibleSetting> dropped;
    std::map<std::string, int> drops;
    while (true)
        try {
            read(table);
            return dropped;
        } catch (const ConfigError& error) {
            const auto found = paths.extract(error.line());
            if (!found)
                throw;
            Strings path = found.mapped();
            // Each try reads the whole table again, so a key with very many such settings goes as a whole.
            if (++drops[path[0]] > most_drops_from_one_key)
                path.resize(1);
            if (path.size() == 1)
                std::erase_if(table.items, [&](const Setting& item) { return item.key == path[0]; });
            else
                erase_line(table, found.key());
            dropped.push_back({path, error.cause()});
        }
}

} // namespace joybridge
