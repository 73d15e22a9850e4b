// No reader takes time that grows faster than its input.

#include "config/toml/toml_text.hpp"
#include "import/import.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {
namespace {

/// Another way of writing a chord for each number.
std::string chord_numbered(int number) {
    return number == 0 ? "fire" : (number % 2 == 0 ? "up+" : "left+") + chord_numbered(number / 2);
}

/// A text in which `part` is repeated. In `part`, {0} becomes a number that counts up, and {1} that number's chord.
struct Pattern {
    const char* start;
    const char* part;
    const char* end;

    [[nodiscard]] std::string text(int repeats) const {
        std::string result = start;
        for (int number = 0; number < repeats; ++number)
            result += fmt::format(fmt::runtime(part), number, chord_numbered(number));
        return result + end;
    }
};

/// Sixteen times the input may take sixteen times as long. If the time grew with the square, it would be 256 times.
void check_growth(const Pattern& pattern, int repeats, const std::function<void(const std::string&)>& read) {
    const auto time_for = [&](int count, int runs) {
        const std::string text = pattern.text(count);
        double least = 1e9;
        for (int run = 0; run < runs; ++run)
            least = std::min(least, processor_time_of([&] { refusal_of([&] { read(text); }); }));
        return least;
    };
    INFO(pattern.text(2));
    const double small = time_for(repeats / 16, 3);
    CHECK(time_for(repeats, 1) < 64 * small + 0.05);
}

} // namespace

TEST_CASE("a config is read in time that grows with its size") {
    const auto read = [](const std::string& text) { parse_config(text, ""); };
    check_growth({"x", " = 1", ""}, 40'000, read);
    check_growth({"[port.p]\ntype = 'atari'\nchords.fire = '", "a+", "a'"}, 160'000, read);
    // The profile's output leaves each of these chords with nothing to send.
    check_growth({"[port.p]\ntype = 'atari'\nprofile.k.output = 'keyboard'\n", "chords.'{1}' = 'start'\n", ""}, 800,
                 read);
}

TEST_CASE("a config is edited in time that grows with its size") {
    const auto edit = [](const std::string& text) { with_setting(text, {"port", "p", "hat"}, "false"); };
    check_growth({"[port.p]\ntype = 'atari'\n'", "a = ", "' = 1\n"}, 4'000, edit);
    check_growth({"[port.p]\ntype = 'atari'\n", "# line {0}\n", ""}, 8'000, edit);
}

TEST_CASE("another driver's file is read in time that grows with its size") {
    const auto read = [](const std::string& text) { import_wiring(text, ""); };
    check_growth({"options db9_gpio_rpi map", " = 1", ""}, 100'000, read);
    check_growth({"options db9_gpio_rpi ", "x \\\n", ""}, 4'000, read);
    check_growth({"", "UP 4 # line {0}\n", ""}, 8'000, read);
    check_growth({"", "1,", ""}, 400'000, [](const std::string& text) { wrap(text, 20); });
}

} // namespace joybridge::test
