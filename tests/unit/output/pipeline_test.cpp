#include "output/pipeline.hpp"
#include "support/expectation.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {

TEST_CASE("a report that is stamped before a chord's time, and arrives after it, does not sound it again") {
    const Config config{.ports = {port_with("type = 'atari'\nchords.fire = { send = 'start', hold_ms = 500 }")}};
    Strings sent;
    Pipeline pipeline(
        config,
        [&](const DeviceIdentity&) {
            return make_callback_device([&](auto events) { sent.push_back(describe(events)); });
        },
        no_calibration);
    const ControllerType& controller = config.ports[0].controller();
    const auto fire_is_down = [&](Instant time) {
        pipeline.push({Sample::Kind::closed, time, {0, controller.index_of(*controller.find("fire"))}});
        pipeline.push({Sample::Kind::report, time, {}});
    };
    fire_is_down(Instant(1s));
    pipeline.tick(Instant(1500ms));
    fire_is_down(Instant(1499ms));
    pipeline.tick(Instant(1501ms));
    CHECK(sent == Strings{"BTN_SOUTH=1", "BTN_START=1"});
}

} // namespace joybridge::test
