#include "decode/debouncer.hpp"
#include "sampling/switch_input.hpp"
#include "support/helpers.hpp"

#include <random>

namespace joybridge::test {
namespace {

struct Change {
    Instant time;
    bool closed;

    bool operator==(const Change&) const = default;
};

/// A Contact and a Debouncer, joined as the service joins them.
class DebouncedSwitch final : public SampleSink {
public:
    std::vector<Change> play(const std::vector<Change>& edges) {
        bool level = false;
        contact_.report(level, Instant(), *this);
        for (const Change& edge : edges) {
            if (contact_.reread_at() <= edge.time)
                contact_.report(level, contact_.reread_at(), *this);
            level = edge.closed;
            contact_.report(level, edge.time, *this);
        }
        contact_.report(level, contact_.reread_at(), *this);
        return reported_;
    }

    bool push(const Sample& sample) override {
        const bool before = debouncer_.pressed();
        debouncer_.read(sample.kind == Sample::Kind::closed, sample.time);
        if (debouncer_.pressed() != before)
            reported_.push_back({sample.time, !before});
        return true;
    }

private:
    SwitchInput contact_{{}, Port(), Polarity::active_low};
    Debouncer debouncer_{5ms};
    std::vector<Change> reported_;
};

Duration between(std::minstd_rand& dice, Duration least, Duration most) {
    return least + Duration(dice()) % (most - least);
}

} // namespace

TEST_CASE("any bounce gives exactly the first edge of each press and release") {
    for (unsigned seed = 1; seed <= 300; ++seed) {
        std::minstd_rand dice(seed);
        std::vector<Change> meant;
        std::vector<Change> edges;
        Instant time(1s);
        for (int change = 0; change < 20; ++change) {
            meant.push_back({time += between(dice, 5ms, 40ms), change % 2 == 0});
            edges.push_back(meant.back());
            for (auto bounces = 2 * (dice() % 8); bounces > 0; --bounces)
                edges.push_back({time += between(dice, 1us, 1ms), !edges.back().closed});
        }
        INFO("seed " << seed);
        REQUIRE((DebouncedSwitch().play(edges) == meant));
    }
}

TEST_CASE("whatever a line does, nothing sticks and nothing is invented") {
    for (unsigned seed = 1; seed <= 300; ++seed) {
        std::minstd_rand dice(seed);
        std::vector<Change> edges{{Instant(1s), true}};
        for (auto count = dice() % 60; count > 0; --count)
            edges.push_back(
                {edges.back().time + between(dice, 1us, dice() % 2 == 0 ? 2ms : 12ms), !edges.back().closed});
        const std::vector<Change> reported = DebouncedSwitch().play(edges);

        INFO("seed " << seed);
        REQUIRE((reported.front() == edges.front()));
        REQUIRE(reported.back().closed == edges.back().closed);
        REQUIRE((reported.back().time <= edges.back().time + 5ms));
        for (const Change& change : reported) {
            const auto after = std::ranges::upper_bound(edges, change.time, {}, &Change::time);
            REQUIRE(std::prev(after)->closed == change.closed);
        }
    }
}

} // namespace joybridge::test
