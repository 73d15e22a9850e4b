// One config, written in each way that TOML allows, and then changed at random.
#include "config/toml/toml_text.hpp"
#include "support/helpers.hpp"

#include <random>

namespace joybridge::test {
namespace {

/// The values by their paths, each as TOML on one line.
using Leaves = std::map<Strings, std::string>;

/// Writes a config with headers, dotted keys and inline tables, chosen at random, and with numbered comments.
class TomlStylist {
public:
    explicit TomlStylist(unsigned seed) : dice_(seed) {}

    std::string write(const Setting& root) {
        std::string text;
        write_table(root, {}, text);
        return text;
    }
    int comments = 0;

private:
    bool one_in(unsigned count) { return dice_() % count == 0; }
    std::string comment() { return fmt::format("# note {}: é [x] \"a = 1", ++comments); }
    std::string line_end() { return one_in(2) ? " " + comment() + "\n" : one_in(3) ? "\n\n" : "\n"; }

    std::string keys(const Strings& path) {
        Strings parts;
        for (const std::string& key : path)
            parts.push_back(one_in(4) ? "'" + key + "'" : one_in(4) ? toml_string(key) : toml_key(key));
        return join(parts, one_in(4) ? " . " : ".");
    }

    std::string value(const Setting& setting) {
        Strings parts;
        if (setting.kind == Setting::Kind::text) {
            const std::string fence = std::array{"'", "\"", "'''", "\"\"\"", "\"\"\"\n"}.at(dice_() % 5);
            return fence + setting.value + std::string(trim(fence));
        }
        if (setting.kind == Setting::Kind::table) {
            for (const Setting& item : setting.items)
                parts.push_back(keys({item.key}) + "=" + value(item));
            return "{" + join(parts) + "}";
        }
        if (setting.kind != Setting::Kind::list)
            return setting.kind == Setting::Kind::number && one_in(3) ? "+" + setting.value : setting.value;
        std::string list = "[";
        const bool has_lines = one_in(2);
        for (const Setting& item : setting.items) {
            list += has_lines ? line_end() + "\t" : "";
            list += value(item) + ",";
        }
        return list + (has_lines ? line_end() : "") + "]";
    }

    void write_keys(const Setting& setting, Strings path, std::string& text) {
        path.push_back(setting.key);
        if (setting.kind == Setting::Kind::table && one_in(2)) {
            for (const Setting& item : setting.items)
                write_keys(item, path, text);
            return;
        }
        text += one_in(5) ? comment() + "\n  " : "";
        text += keys(path) + (one_in(2) ? " = " : "=");
        text += value(setting);
        text += line_end();
    }

    void write_table(const Setting& table, const Strings& path, std::string& text) {
        std::vector<const Setting*> sections;
        std::string own;
        for (const Setting& item : table.items)
            if (item.kind == Setting::Kind::table && one_in(2))
                sections.push_back(&item);
            else
                write_keys(item, {}, own);
        if (!path.empty() && (!own.empty() || one_in(2))) {
            text += one_in(3) ? "[ " + keys(path) + " ]" : "[" + keys(path) + "]";
            text += line_end();
        }
        text += own;
        for (const Setting* section : sections) {
            Strings deeper = path;
            deeper.push_back(section->key);
            write_table(*section, deeper, text);
        }
    }

    std::mt19937 dice_;
};

void gather_leaves(const Setting& table, const Strings& path, Leaves& leaves) {
    for (const Setting& item : table.items) {
        Strings deeper = path;
        deeper.push_back(item.key);
        if (item.kind == Setting::Kind::table)
            gather_leaves(item, deeper, leaves);
        else
            leaves[deeper] = inline_toml(item);
    }
}

Leaves leaves_of(const std::string& config) {
    Leaves leaves;
    gather_leaves(parse_settings(config), {}, leaves);
    return leaves;
}

} // namespace

TEST_CASE("a config in any style of TOML takes any change, and keeps its other values and its comments") {
    const std::string plain =
        "i2c_bus = 1\n"
        "[port.one]\ntype = 'atari'\nhat = false\nchords.'fire+up' = { send = 'start', taps = 2 }\n"
        "profile.maze = { four_way = true, games = ['*Zelda, The*', 'é # ]', 'b'] }\n"
        "[port.'my stick']\ntype = 'pc-gameport'\npins = { x = 20, y = 21 }\n"
        "axes.y.invert = true\nprofile.fly.games = ['a', 'b']\n";
    const std::vector<std::pair<std::string, std::string>> changes{{"one.hat", "true"},
                                                                   {"one.debounce_ms", "12"},
                                                                   {"one.chords.fire+up.taps", "3"},
                                                                   {"one.profile.maze.games", R"(["x, y"])"},
                                                                   {"one.profile.maze.four_way", "false"},
                                                                   {"one.profile.maze.remap.up", R"("b")"},
                                                                   {"my stick.pins.y", "5"},
                                                                   {"my stick.pins.x2", "6"},
                                                                   {"my stick.axes.y.invert", "false"},
                                                                   {"my stick.axes.x.deadzone", "2.5"},
                                                                   {"my stick.profile.fly.games", R"("c")"},
                                                                   {"my stick.deadzone", "15"}};
    for (unsigned seed = 0; seed < 300; ++seed) {
        TomlStylist stylist(seed);
        std::string config = stylist.write(parse_settings(plain));
        INFO("At first:\n" << config);
        Leaves expected = leaves_of(plain);
        REQUIRE((leaves_of(config) == expected));
        std::mt19937 dice(seed);
        for (int step = 0; step < 5; ++step) {
            const auto& [key, value] = changes[dice() % changes.size()];
            const Strings path = split("port." + key, '.');
            const auto how = dice() % 4;
            const bool is_set = expected.erase(path) != 0;
            if (how > 1)
                expected[path] = value;
            INFO(key << " by " << how << " in:\n" << config);
            config = how == 0 && is_set ? with_setting_switched_off(config, path)
                                        : with_setting(config, path, how > 1 ? value : "");
            INFO("It became:\n" << config);
            REQUIRE((leaves_of(config) == expected));
        }
        config = with_ports_in_order(with_name(with_name(config, "one", "two"), "two", "one"), {"my stick", "one"});
        INFO("After a rename and a new order:\n" << config);
        REQUIRE((leaves_of(config) == expected));
        config = without_port(config, "one");
        std::erase_if(expected, [](const auto& leaf) { return leaf.first.size() > 1 && leaf.first[1] == "one"; });
        REQUIRE((leaves_of(config) == expected));
        for (int number = 1; number <= stylist.comments; ++number)
            REQUIRE(has(config, fmt::format("# note {}: é [x] \"a = 1", number)));
    }
}

} // namespace joybridge::test
