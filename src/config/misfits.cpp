#include "config/misfits.hpp"

#include "config/mistake.hpp"

#include <algorithm>
#include <map>

namespace joybridge {
namespace {

int last_line_of(const Setting& setting) {
    int last = setting.line;
    for (const Setting& item : setting.items)
        last = std::max(last, last_line_of(item));
    return last;
}

/// A Mistake knows only its line. So each setting is given a line of its own, by which it is found again.
void give_own_lines(Setting& setting, Names path, int& last_line, std::map<int, Names>& paths) {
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

std::vector<Misfit> drop_misfits(Setting& table, const Names& kept,
                                 const std::function<void(const Setting&)>& read) {
    std::map<int, Names> paths;
    int last_line = last_line_of(table);
    for (Setting& item : table.items)
        if (std::ranges::count(kept, fold(item.key)) == 0)
            give_own_lines(item, {}, last_line, paths);

    std::vector<Misfit> dropped;
    while (true)
        try {
            read(table);
            return dropped;
        } catch (const Mistake& mistake) {
            const auto found = paths.extract(mistake.line());
            if (!found)
                throw;
            erase_line(table, found.key());
            dropped.push_back({found.mapped(), mistake.cause()});
        }
}

} // namespace joybridge
