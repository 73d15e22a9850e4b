#include "recording/replay.hpp"
#include "support/helpers.hpp"

#include <sstream>

namespace joybridge::test {
namespace {

ReplayResult replay_text(const std::string& text, Strings* reports = nullptr) {
    std::istringstream input(text);
    return replay(input, "r.txt", [&](Duration time, const std::string& port, std::span<const Event> events) {
        if (reports != nullptr)
            reports->push_back(std::to_string(time / 1ms) + " " + port + " " + describe(events));
    });
}

std::string edited(std::string_view from, std::string_view to) {
    std::string text = read_all("tests/formats/recording-1.txt");
    return text.replace(text.find(from), from.size(), to);
}

} // namespace

TEST_CASE("a recording of version 1 replays") {
    Strings reports;
    CHECK_FALSE(replay_text(edited("", ""), &reports).first_difference);
    CHECK(reports == Strings{"3 pc ABS_X=32767", "10 pad BTN_SOUTH=0 ABS_Y=-32767 ABS_HAT0Y=-1", "20 pc ABS_X=0"});
}

TEST_CASE("a replay carries on from what the decoder of any release remembered") {
    std::string text =
        read_all(GENERATE("tests/formats/recording-1-memory.txt", "tests/formats/recording-1-memory-3.txt"));
    CHECK_FALSE(replay_text(text).first_difference);
    text.insert(text.find("#memory") + 1, " ");
    CHECK(replay_text(text).first_difference);
}

TEST_CASE("a recording that an editor saved as UTF-16 replays") {
    const bool has_a_mark = GENERATE(true, false);
    for (const bool big_endian : {false, true}) {
        std::string wide = !has_a_mark ? "" : big_endian ? "\xFE\xFF" : "\xFF\xFE";
        for (const char c : edited("", ""))
            wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
        const ReplayResult result = replay_text(wide);
        CHECK_FALSE(result.first_difference);
        CHECK(result.reports == 3);
    }
}

TEST_CASE("so do those of a Mega Drive pad and of packets") {
    for (const auto& [name, count] : {std::pair{"megadrive", 3U}, std::pair{"packets", 2U}}) {
        Strings reports;
        CHECK_FALSE(replay_text(read_all(std::string("tests/formats/recording-1-") + name + ".txt"), &reports)
                        .first_difference);
        CHECK(reports.size() == count);
    }
}

TEST_CASE("a replay says where it differs from what the service sent") {
    CHECK(replay_text(edited("closed 0 up", "closed 0 down")).first_difference == 22);
}

TEST_CASE("a recording that was cut off replays as far as it goes") {
    const ReplayResult result = replay_text(edited("\n# ended: as asked\n", ""));
    CHECK(result.cut_short);
    CHECK(result.reports == 3);
}

TEST_CASE("a damaged or newer recording is refused with its line") {
    const auto refused = [](const std::string& text) { return refusal_of([&] { replay_text(text); }); };
    CHECK(has(refused("hello\n"), "r.txt:1: this is not a joybridge recording"));
    CHECK(has(refused(edited("recording 1", "recording 2")), "newer joybridge"));
    CHECK(has(refused(edited("open 0 fire", "open 7 fire")), "r.txt:19: field 3"));
}

} // namespace joybridge::test
