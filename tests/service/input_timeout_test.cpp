// No source of input may stay silent while a control is down.

#include "diagnosis/doctor.hpp"
#include "service/runtime/snapshot.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {

TEST_CASE("a control whose readings stop is released after 0.6 s, and is named") {
    const Config config = parse_config(gameport_port, "");
    const ControllerType& controller = config.ports[0].controller();
    const SignalId x{0, controller.index_of(*controller.find("x"))};
    const SignalId button{0, controller.index_of(*controller.find("button1"))};
    Pipeline pipeline(config, make_null_device, [](const Port&) {
        return Calibration{AxisCalibration{20us, 340us, 670us, AxisCalibration::Origins::all(Provenance::set)}};
    });
    const ControllerState& state = pipeline.stages()[0].decoder.state();
    Instant now(1s);
    const auto feed = [&](Duration length, const std::vector<Sample>& samples) {
        for (const Instant end = now + length; now < end; now += 1ms) {
            for (Sample sample : samples) {
                sample.time = now;
                pipeline.push(sample);
            }
            pipeline.push({Sample::Kind::report, now, {}});
            pipeline.tick(now);
        }
    };
    const std::vector<Sample> held{{Sample::Kind::timed, {}, x, 670us, 1us}, {Sample::Kind::closed, {}, button}};
    feed(1s, held);
    feed(590ms, {{Sample::Kind::disturbed, {}, x}});
    CHECK((state.axes[axis::x] == 1 && state.buttons[0]));
    feed(20ms, {{Sample::Kind::disturbed, {}, x}});
    CHECK((state.axes[axis::x] == 0 && !state.buttons[0]));
    CHECK(has(status_of(pipeline, now)[0].silence().value().cause(),
              "no believable reading for 0.6 s, and are released until they do: x, button1"));
    feed(300ms, held);
    CHECK((state.axes[axis::x] == 1 && state.buttons[0]));
    CHECK_FALSE(status_of(pipeline, now)[0].silence());

    // After a pause of the whole service, the input thread may wake before any sampler has had its turn.
    pipeline.tick(now += 800ms);
    pipeline.tick(now += 30ms);
    CHECK((state.axes[axis::x] == 1 && state.buttons[0]));
    feed(110ms, {});
    CHECK((state.axes[axis::x] == 0 && !state.buttons[0]));
}

TEST_CASE("a pad gets the rest that period_ms asks for") {
    SimulatedPi pi("[port.p]\ntype = 'saturn'\nperiod_ms = 17\n");
    pi.move("saturn 1 25 24 17 18 27 22;saturn-press 32");
    pi.start_service();
    CHECK(pi.hardware.keys_down("p") == Keys{BTN_SOUTH});
    // Each read lets s1 fall once.
    int reads = 0;
    for (int look = 0; look < 170; ++look) {
        const int before = pi.hardware.board.board().take_edges(24).count;
        pi.move("", 1ms);
        reads += pi.hardware.board.board().take_edges(24).count > before ? 1 : 0;
    }
    CHECK((reads >= 9 && reads <= 11));
}

} // namespace joybridge::test
