// Plays the files in tests/scenarios. Their language is described in docs/testing.md.
#include "config/toml/toml_text.hpp"
#include "support/expectation.hpp"
#include "support/helpers.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <fnmatch.h>
#include <random>

namespace joybridge::test {
namespace {

std::optional<Duration> to_duration(const std::string& word) {
    const std::size_t unit = word.find_first_not_of("0123456789.");
    const std::map<std::string, Micros> units{{"us", 1us}, {"ms", 1ms}, {"s", 1s}};
    if (unit == 0 || unit == std::string::npos || !units.contains(word.substr(unit)))
        return std::nullopt;
    return std::chrono::round<Duration>(std::stod(word) * units.at(word.substr(unit)));
}

class Scenario {
public:
    /// `board` has commands that come before the scenario's own.
    Scenario(const std::string& text, Bench& bench, const Strings& board = {})
        : bench_(bench), config_text_(text.substr(0, text.find("\n---\n"))) {
        const std::size_t config_lines = split(config_text_, '\n').size() + 1;
        lines_ = split(text, '\n');
        std::fill_n(lines_.begin(), config_lines, "");
        bench_.prepare(board);
    }

    void play() {
        for (std::size_t number = 0; number < lines_.size(); ++number) {
            INFO("line " << number + 1 << ": " << lines_[number]);
            play_line(lines_[number].substr(0, lines_[number].find('#')));
        }
        bench_.finish();
    }

private:
    Config next_config() {
        Config config = parse_config(config_text_, "the scenario", selection_);
        observer_.expect_devices_of(config);
        return config;
    }

    void play_line(const std::string& line) {
        const std::size_t arrow = line.find("->");
        for (const std::string& command : split(line.substr(0, arrow), ';'))
            if (const Strings parts = words(command); !parts.empty() && !move_stick(parts))
                direct(parts);
        if (arrow == std::string::npos)
            return;
        Strings expectation = words(line.substr(arrow + 2));
        const auto within = expectation.empty() ? std::nullopt : to_duration(expectation[0]);
        if (within)
            expectation.erase(expectation.begin());
        run(within.value_or(100ms));
        observer_.check(expectation);
    }

    void run(Duration length) {
        Bench::Script due;
        Bench::Script later;
        for (const auto& [offset, command] : script_)
            if (offset < length)
                due.emplace(offset, command);
            else
                later.emplace(offset - length, command);
        script_ = later;
        cursor_ = 0ns;
        observer_.add(bench_.run(due, length));
    }

    void at(Duration offset, const std::string& command) { script_.emplace(cursor_ + offset, command); }
    int id(const std::string& name) { return switches_.try_emplace(name, switches_.size()).first->second; }
    void work(Duration offset, bool close, const std::string& name) {
        if (const auto line = expander_lines_.find(name); line != expander_lines_.end())
            at(offset, fmt::format("contact {} {}", line->second, close ? 1 : 0));
        else
            at(offset, fmt::format("{} {}", close ? "close" : "open", switches_.at(name)));
    }

    /// `nets` are the two ends of the contact, and perhaps the word "diode".
    void add_switch(const std::string& name, const Strings& nets) {
        if (ExpanderPin::named(nets.at(0)))
            expander_lines_[name] = nets[0];
        else
            at(0ns, fmt::format("switch {} {}", id(name), join(nets, " ")));
    }

    /// A pot of so many kΩ, with the 2.2 kΩ resistor and the 10 nF capacitor.
    void set_pot(Duration offset, const std::string& line, double kilohms) {
        at(offset, fmt::format("pot {} {:.0f} {}", line, kilohms < 0 ? 0 : 2200 + 1000 * kilohms, picofarads_));
    }

    /// Commands that are about the run, not the board.
    void direct(const Strings& parts) {
        const std::string& verb = parts[0];
        if (verb == "start") {
            run(1ms);
            bench_.start(next_config());
            run(250ms);
        } else if (verb == "edit") {
            config_text_ = with_setting(config_text_, {"port", parts.at(1), parts.at(2)},
                                        join({parts.begin() + 3, parts.end()}, " "));
            bench_.reload(next_config());
        } else if (verb == "profile") {
            selection_[parts.at(1)] = {parts.at(2)};
            bench_.switch_profile(parts[1], parts[2], next_config());
        } else if (verb == "wait") {
            run(to_duration(parts.at(1)).value());
            observer_.forget();
        } else if (verb == "then") {
            cursor_ += to_duration(parts.at(1)).value();
        } else if (verb == "capacitor") {
            picofarads_ = std::lround(1000 * std::stod(parts.at(1)));
        } else if (verb == "status") {
            check_status(parts);
        } else if (verb == "positions") {
            try_positions(parts.at(1), parts.at(2));
        } else {
            Strings command = parts;
            for (std::string& word : command)
                if (const auto time = to_duration(word))
                    word = std::to_string(time->count());
            at(0ns, join(command, " "));
        }
    }

    bool move_stick(const Strings& parts) {
        const std::string& verb = parts[0];
        const Strings rest(parts.begin() + 1, parts.end());
        if (verb == "switch") {
            add_switch(rest.at(0), {rest.begin() + 1, rest.end()});
        } else if (verb == "stick") {
            std::size_t place = 1;
            for (const char* name : {"up", "down", "left", "right", "fire"})
                add_switch(rest[0] + "." + name, {rest.at(place++), join({rest.begin() + 6, rest.end()}, " ")});
        } else if (verb == "close" || verb == "open") {
            for (const std::string& name : rest)
                work(0ns, verb == "close", name);
        } else if (verb == "bounce") {
            bounce(0ns, rest.at(0) == "close", rest.at(1));
        } else if (verb == "autofire") {
            const Duration half = Duration(500ms) / std::stoi(rest.at(1));
            for (int edge = 0; edge < 2 * std::stoi(rest.at(2)); ++edge)
                bounce(edge * half, edge % 2 == 0, rest[0]);
        } else if (verb == "spikes") {
            for (int spike = 0; spike < 100; ++spike) {
                work(spike * 1013us, true, rest.at(0));
                work(spike * 1013us + to_duration(rest.at(1)).value(), false, rest[0]);
            }
        } else if (verb == "buzz") {
            for (int edge = 0; edge * 25us < to_duration(rest.at(1)).value(); ++edge)
                work(edge * 25us, edge % 2 == 0, rest[0]);
        } else if (verb == "sweep") {
            const int steps = static_cast<int>(to_duration(rest.at(3)).value() / 4ms);
            for (int step = 1; step <= steps; ++step)
                set_pot(step * 4ms, rest[0], std::lerp(std::stod(rest[1]), std::stod(rest[2]), 1.0 * step / steps));
        } else if (verb == "cable") {
            for (std::size_t line = 1; line < rest.size(); ++line)
                at(0ns, fmt::format("crosstalk {} {} 1100", rest[0], rest[line]));
        } else if (verb == "pot") {
            set_pot(0ns, rest.at(0), rest.at(1) == "off" ? -1 : std::stod(rest[1]));
        } else if (verb == "ends") {
            for (const std::string& kilohms : {rest.at(1), rest.at(3), rest.at(2)}) {
                set_pot(0ns, rest[0], std::stod(kilohms));
                run(150ms);
            }
            observer_.forget();
        } else if (verb == "spin" || verb == "roll") {
            spin(rest.at(0), rest.at(1), std::stoi(rest.at(2)), to_duration(rest.at(3)).value(), verb == "spin");
        } else if (verb == "repeat") {
            for (int turn = 0; turn < std::stoi(rest.at(0)); ++turn)
                at(turn * to_duration(rest.at(1)).value(), join({rest.begin() + 2, rest.end()}, " "));
        } else if (verb == "toggle") {
            for (int edge = 0; edge < std::stoi(rest.at(1)); ++edge)
                work(edge * to_duration(rest.at(2)).value(), edge % 2 == 0, rest[0]);
        } else if (verb == "stagger") {
            for (std::size_t place = 1; place < rest.size(); ++place)
                bounce(Duration(1ms) * (place - 1) / std::max<std::size_t>(rest.size() - 2, 1), rest[0] == "close",
                       rest[place]);
        } else if (orders_.contains(verb)) {
            at(0ns, fmt::format("{} {}", verb, mask_of(rest, orders_.at(verb))));
        } else if (verb == "order") {
            orders_[rest.at(0)] = {rest.begin() + 1, rest.end()};
        } else if (verb == "hold") {
            at(0ns,
               fmt::format("hold {} {}", rest.at(0), mask_of({rest.begin() + 1, rest.end()}, orders_.at(rest[0]))));
        } else if (verb == "press") {
            at(0ns,
               fmt::format("press {}", mask_of(rest, words("up down left right B C A start Z Y X mode home"))));
        } else {
            return false;
        }
        return true;
    }

    /// Up to 3 ms of bounce.
    void bounce(Duration offset, bool close, const std::string& name) {
        work(offset, close, name);
        for (auto edges = 2 * (1 + dice_() % 3); edges > 0; --edges)
            work(offset += 20us + Duration(dice_() % 480'000), (edges % 2 == 1) == close, name);
    }

    static int mask_of(const Strings& buttons, const Strings& bits) {
        int mask = 0;
        for (const std::string& button : buttons) {
            INFO(button);
            REQUIRE(std::ranges::count(bits, button) == 1);
            mask |= 1 << (std::ranges::find(bits, button) - bits.begin());
        }
        return mask;
    }

    /// Clockwise, the first contact closes, then the second, then they open in the same order.
    void spin(const std::string& first, const std::string& second, int steps, Duration each, bool bounces) {
        int& phase = phases_[first];
        for (int step = 0; step < std::abs(steps); ++step) {
            const int edge = steps > 0 ? phase : (phase + 3) % 4;
            const bool close = (edge < 2) == (steps > 0);
            if (bounces)
                bounce(step * each, close, edge % 2 == 0 ? first : second);
            else
                work(step * each, close, edge % 2 == 0 ? first : second);
            phase = steps > 0 ? (phase + 1) % 4 : edge;
        }
    }

    /// All nine positions, with and without fire. Left and up are negative.
    void try_positions(const std::string& port, const std::string& controller) {
        for (int step = 17; step >= 0; --step) {
            const int x = (step + 1) % 3 - 1;
            const int y = (step / 3 + 1) % 3 - 1;
            const std::map<std::string, bool> closed{
                {"up", y < 0}, {"down", y > 0}, {"left", x < 0}, {"right", x > 0}, {"fire", step >= 9}};
            for (const auto& [name, close] : closed)
                work(0ns, close, fmt::format("{}.{}", controller, name));
            run(25ms);
            observer_.check(words(fmt::format("{}: ABS_X={} ABS_Y={} ABS_HAT0X={} ABS_HAT0Y={} BTN_SOUTH={}", port,
                                              32767 * x, 32767 * y, x, y, step / 9)));
        }
    }

    void check_status(const Strings& parts) {
        const Json port = bench_.ports().at(parts.at(1));
        for (std::size_t i = 2; i < parts.size(); ++i) {
            const Strings sides = split(parts[i], '=');
            const Json& value = port.at(Json::json_pointer("/" + sides.at(0)));
            INFO(parts[i] << " but it is " << value.dump());
            CHECK((value.is_number() ? fits(value, sides.at(1)) : value.dump() == sides.at(1)));
        }
    }

    Bench& bench_;
    std::string config_text_;
    ProfileSelection selection_;
    Strings lines_;
    Observer observer_;
    Bench::Script script_;
    Duration cursor_{};
    std::map<std::string, int> switches_;
    std::map<std::string, Strings> orders_;
    std::map<std::string, std::string> expander_lines_;
    std::map<std::string, int> phases_;
    long picofarads_ = 10'000;
    std::minstd_rand dice_;
};

void play_all(const std::function<void(const std::string&)>& play,
              const char* pattern = std::getenv("JOYBRIDGE_SCENARIOS")) {
    std::set<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator("tests/scenarios"))
        if (pattern == nullptr || fnmatch(pattern, entry.path().stem().c_str(), FNM_EXTMATCH) == 0)
            files.insert(entry.path());
    REQUIRE_FALSE(files.empty());
    for (const std::filesystem::path& file : files) {
        DYNAMIC_SECTION(file.stem().string()) { play(read_all(file)); }
    }
}

/// Plays the sticks of all five source machines on each Pi in tests/rig/boards.toml, with and without its level
/// register.
void play_on_each_board(const std::function<std::unique_ptr<Bench>()>& make_bench, const char* scenarios) {
    const toml::table boards = toml::parse_file("tests/rig/boards.toml");
    for (const auto& [name, node] : boards) {
        const toml::node_view figures(node);
        for (const std::string gpiomem : {"ok", "none"}) {
            Strings commands{"unplug", "plug " + figures["label"].ref<std::string>(), "gpiomem " + gpiomem,
                             figures["usb"].ref<std::string>()};
            for (const toml::node& cost : *figures["costs"].as_array())
                commands.push_back(cost.ref<std::string>());
            DYNAMIC_SECTION(name.str() << " with gpiomem " << gpiomem) {
                play_all([&](const std::string& text) { Scenario(text, *make_bench(), commands).play(); },
                         scenarios);
            }
        }
    }
}

} // namespace

TEST_CASE("scenarios with reads as quick as a level register's") {
    std::string log;
    play_all(
        [&](const std::string& text) { Scenario(text, *make_virtual_bench(log, false), {"register 50"}).play(); });
}

TEST_CASE("the five machines' sticks on each Pi, on a virtual clock") {
    std::string log;
    play_on_each_board([&] { return make_virtual_bench(log, false); }, "@(five-machines|ts2068*|mtx-*|ti99)");
}

TEST_CASE("the five machines' sticks on each Pi, on a real kernel", "[.kernel]") {
    const char* binary = std::getenv("JOYBRIDGE");
    REQUIRE(binary != nullptr);
    play_on_each_board([&] { return make_kernel_bench(binary); }, "five-machines");
}

TEST_CASE("scenarios on a virtual clock, where no recording changes what a game sees") {
    play_all([](const std::string& text) {
        std::string undisturbed;
        std::string recorded;
        Scenario(text, *make_virtual_bench(undisturbed, false)).play();
        Scenario(text, *make_virtual_bench(recorded, true)).play();
        CHECK((recorded == undisturbed));
    });
}

TEST_CASE("a scenario cannot expect a code that the device does not have") {
    Observer observer;
    observer.expect_devices_of(parse_config("[port.p]\ntype = 'atari'", ""));
    CHECK_NOTHROW(observer.check({"BTN_SOUTH=0"}));
    for (const Strings& misspelt : {Strings{"BTN_SOTH=0"}, Strings{"BTN_START=0"}, Strings{"q:", "reports=0"}})
        CHECK_THROWS_AS(observer.check(misspelt), UsageError);
}

TEST_CASE("scenarios on a real kernel", "[.kernel]") {
    const char* binary = std::getenv("JOYBRIDGE");
    REQUIRE(binary != nullptr);
    play_all([&](const std::string& text) { Scenario(text, *make_kernel_bench(binary)).play(); });
}

} // namespace joybridge::test
