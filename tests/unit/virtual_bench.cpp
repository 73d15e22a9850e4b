#include "recording/recorder.hpp"
#include "recording/replay.hpp"
#include "service/status.hpp"
#include "simulator/virtual_engine.hpp"
#include "unit/bench.hpp"
#include "unit/support.hpp"

#include <sstream>

namespace joybridge::test {
namespace {

/// It also records every run, and checks at the end that a replay gives the same events.
class VirtualBench final : public Bench {
public:
    void start(const std::string& config) override {
        plan_ = parse_config(config, "the scenario");
        pipeline_.emplace(
            plan_, [this](const Identity& identity) { return make_device(identity); }, no_calibration);
        recorder_.emplace(plan_);
        pipeline_->record_to(&*recorder_, clock_.now());
        engine_.emplace(plan_, chip_, clock_, *pipeline_);
    }

    std::vector<Report> run(const Script& script, Duration length) override {
        const Instant start = clock_.now();
        for (const auto& [offset, command] : script)
            chip_.wire_at(start + offset, command);
        if (engine_)
            engine_->run_until(start + length);
        return std::exchange(reports_, {});
    }

    Json ports() override { return ports_status(take_snapshot(*pipeline_), true, clock_.now()); }

    void finish() override {
        engine_.reset();
        CHECK(chip_.board().shorts() == 0);
        CHECK(chip_.board().floating_reads() == 0);
        CHECK(chip_.board().lines_held_low() == 0);

        std::istringstream recording(recorder_->take());
        std::string replayed;
        replay(recording, "the recording", [&](Duration, const std::string& port, std::span<const Event> events) {
            replayed += port + describe(events);
        });
        CHECK((replayed == sent_));
    }

private:
    std::unique_ptr<Device> make_device(const Identity& identity) {
        const std::string port = identity.phys.substr(identity.phys.find('-') + 1);
        return std::make_unique<CallbackDevice>([this, port](std::span<const Event> events) {
            reports_.push_back({port, {events.begin(), events.end()}});
            sent_ += port.substr(0, port.find("-keys")) + describe(events);
        });
    }

    VirtualClock clock_;
    SimulatedChip chip_{clock_};
    Plan plan_;
    std::optional<Recorder> recorder_;
    std::optional<Pipeline> pipeline_;
    std::optional<VirtualEngine> engine_;
    std::vector<Report> reports_;
    std::string sent_;
};

} // namespace

std::unique_ptr<Bench> make_virtual_bench() { return std::make_unique<VirtualBench>(); }

} // namespace joybridge::test
