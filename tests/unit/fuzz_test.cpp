// Seeded mutations of good input. A parser may refuse them, but not crash or throw anything else.
#include "config/edit/port_edits.hpp"
#include "import/import.hpp"
#include "recording/replay.hpp"
#include "support/helpers.hpp"
#include "wiring/render.hpp"

#include <random>
#include <sstream>

namespace joybridge::test {
namespace {

std::string mutate(std::string text, std::minstd_rand& dice) {
    const Strings tokens{"\"",
                         "'''",
                         "\n",
                         "[",
                         "]",
                         "{",
                         "}",
                         "=",
                         ".",
                         ",",
                         "#",
                         "\\",
                         " ",
                         "-1",
                         "0",
                         "2",
                         "1e999",
                         "nan",
                         "99999999999999999999",
                         "\xFF\xFE",
                         "\xE2\x80",
                         "common",
                         "trigger",
                         "x2",
                         std::string(1, '\0')};
    for (auto edits = 1 + dice() % 3; edits > 0 && !text.empty(); --edits) {
        const std::size_t at = dice() % text.size();
        const std::array replacements{std::string(), tokens[dice() % tokens.size()],
                                      std::string(1, static_cast<char>(dice())),
                                      text.substr(dice() % text.size(), dice() % 40)};
        text.replace(at, dice() % 4, replacements.at(dice() % replacements.size()));
    }
    return text;
}

/// The environment can ask for a longer run than CI's.
void fuzz(const Strings& seeds, int rounds, const std::function<void(const std::string&)>& parse) {
    const char* factor = std::getenv("JOYBRIDGE_FUZZ");
    rounds *= factor != nullptr ? std::stoi(factor) : 1;
    std::minstd_rand dice(static_cast<unsigned>(rounds));
    int refused = 0;
    for (int round = 0; round < rounds; ++round) {
        const std::string input = mutate(seeds[dice() % seeds.size()], dice);
        INFO(printable(input));
        REQUIRE_NOTHROW(refused += refusal_of([&] { parse(input); }).empty() ? 0 : 1);
    }
    // Otherwise the mutations are too mild or too wild to mean anything.
    CHECK(refused > 0);
    CHECK(refused < rounds);
}

Strings config_seeds() {
    std::set<std::string> seeds(odd_configs.begin(), odd_configs.end());
    for (const auto& entry : std::filesystem::directory_iterator("tests/scenarios")) {
        const std::string text = read_all(entry.path());
        seeds.insert(text.substr(0, text.find("\n---\n")));
    }
    return {seeds.begin(), seeds.end()};
}

/// The result of an edit must open, and every port but the one called `edited` must have the settings that it had.
Config reopened(const Config& before, const std::string& text, const std::string& edited) {
    INFO(text);
    Config after;
    REQUIRE_NOTHROW(after = parse_config(text, ""));
    for (const Port& port : before.ports)
        if (port.name != edited)
            CHECK(inline_toml(setting_at(after.text, {"port", port.name})) ==
                  inline_toml(setting_at(before.text, {"port", port.name})));
    return after;
}

/// Makes every kind of edit to this port.
void check_edits(const Config& config, const Port& port) {
    const std::string& text = config.text;
    const std::string& name = port.name;
    CHECK(reopened(config, without_port(text, name), name).find(name) == nullptr);
    CHECK(reopened(config, with_name(text, name, "a \"new\" name"), name)
              .port_names()
              .at(static_cast<std::size_t>(&port - config.ports.data())) == "a \"new\" name");

    const std::string changed = with_setting(text, {"port", name, "glitch_us"}, "77");
    CHECK(reopened(config, changed, name).find(name)->sampling.glitch == 77us);
    CHECK(reopened(config, with_setting(changed, {"port", name, "glitch_us"}, ""), name)
              .find(name)
              ->sampling.glitch == 20us);

    const std::string profiled =
        with_setting(with_profile(text, name, "added"), {"port", name, "profile", "added", "hat"}, "false");
    CHECK(reopened(config, profiled, name).find(name)->profiles.size() == port.profiles.size() + 1);

    Strings reversed = config.port_names();
    std::ranges::reverse(reversed);
    CHECK(reopened(config, with_ports_in_order(text, reversed), "").port_names() == reversed);

    // Some seeds use nearly every GPIO, and others use the two that an expander needs.
    const bool uses_the_bus = config.gpios().contains(Gpio(2)) || config.gpios().contains(Gpio(3));
    const std::string section =
        fmt::format("[port.added]\ntype = 'atari'\npins.up = '{}'\n", uses_the_bus ? "0" : "0x27:B6");
    const Strings longer = reopened(config, with_section(text, section, name), "").port_names();
    CHECK(*(std::ranges::find(longer, name) - 1) == "added");
    if (!config.names_its_bus)
        CHECK(reopened(config, with_top_key(text, "i2c_bus", "1"), "").names_its_bus);
}

} // namespace

TEST_CASE("fuzz the config reader") {
    fuzz(config_seeds(), 3000, [](const std::string& text) {
        const Config config = parse_config(text, "");
        for (const Port& port : config.ports) {
            layout_of(port);
            circuit_text(circuit_of(port, config));
        }
    });
}

TEST_CASE("every way of writing a config that opens can be edited") {
    for (const std::string& text : odd_configs) {
        const Config config = parse_config(text, "");
        for (const Port& port : config.ports)
            check_edits(config, port);
        CHECK(has(with_setting(text, {"port", "a", "hat"}, "false"), "# mine"));
    }
}

TEST_CASE("fuzz the config's editor") {
    int edited = 0;
    fuzz(config_seeds(), 1500, [&](const std::string& text) {
        const Config config = parse_config(text, "");
        for (const Port& port : config.ports) {
            check_edits(config, port);
            ++edited;
        }
    });
    CHECK(edited > 100);
}

TEST_CASE("fuzz the importers") {
    fuzz({"LEFT 4\nRIGHT 0x13 # hex\nGND 5 6\nESC 4 19\n", "Z 7 # 'A' button",
          "options mk_arcade_joystick_rpi map=5,2 gpio=4,17,-1,22", "options db9_gpio_rpi map=4,8",
          "controllers.gamecon.enabled=1\ncontrollers.gamecon.args=map=0,1,2",
          "adapter_version=\"2x\"\ngamepad1_enabled=1\ngamepad1_type=\"nes\"",
          "dtoverlay=gpio-key,gpio=22,active_low=0,keycode=103\ndtparam=label=up"},
         2500, [](const std::string& text) {
             for (const ControllerChoice& choice : import_wiring(text, "").ports)
                 port_from("p", choice);
         });
}

TEST_CASE("fuzz the replayer") {
    fuzz({read_all("tests/formats/recording-1.txt"), read_all("tests/formats/recording-1-megadrive.txt"),
          read_all("tests/formats/recording-1-packets.txt")},
         2000, [](const std::string& text) {
             std::istringstream input(text);
             replay(input, "", [](Duration, const std::string&, std::span<const Event>) {});
         });
}

} // namespace joybridge::test
