#include "ipc/status_json.hpp"
#include "recording/recorder.hpp"
#include "recording/replay.hpp"
#include "service/runtime/snapshot.hpp"
#include "simulator/virtual_engine.hpp"
#include "support/bench.hpp"
#include "support/helpers.hpp"

#include <sstream>

namespace joybridge::test {
namespace {

class VirtualBench final : public Bench {
public:
    VirtualBench(std::string& log, bool records) : log_(log), records_(records) {}

    void prepare(const Strings& commands) override {
        // The simulated chip has no label to change.
        for (const std::string& command : commands)
            if (command != "unplug" && !command.starts_with("plug "))
                chip_.wire(command);
    }
    void start(const Config& config) override { play(config); }
    void reload(const Config& config) override { play(config); }

    void switch_profile(const std::string& port, const std::string& /*profile*/, const Config& config) override {
        tend_recording(true);
        const auto index = static_cast<std::size_t>(config.find(port) - config.ports.data());
        Pipeline next(
            config, [this](const DeviceIdentity& identity) { return make_device(identity); }, no_calibration,
            pipeline_.get());
        pipeline_->exchange(index, next, clock_.peek());
        if (!std::exchange(config_, config).ports[index].is_sampled_like(config.ports[index]))
            engine_.emplace(config_, chip_, clock_, *pipeline_);
        // A switch ends a recording, so its own events are in none.
        sent_.clear();
        if (records_)
            recorder_.emplace(config_).begin(*pipeline_, clock_.peek());
    }

    std::vector<Report> run(const Script& script, Duration length) override {
        const Instant start = clock_.now();
        for (const auto& [offset, command] : script)
            chip_.wire_at(start + offset, command);
        // Both kinds of run stop at the same moments, so that only the recording can make them differ.
        for (Instant pause = start; engine_ && pause < start + length;) {
            pause = std::min(start + length, pause + Duration(dice_() % 400'000'000));
            engine_->run_until(pause);
            tend_recording(dice_() % 2 == 0);
        }
        return std::exchange(reports_, {});
    }

    Json ports() override { return to_json(Status{.ports = status_of(*pipeline_, clock_.now())}).at("ports"); }

    void finish() override {
        engine_.reset();
        CHECK(chip_.board().shorts() == 0);
        CHECK(chip_.board().floating_reads() == 0);
        CHECK(chip_.board().lines_held_low() == 0);
        tend_recording(true);
    }

private:
    void play(Config config) {
        tend_recording(true);
        engine_.reset();
        config_ = std::move(config);
        auto next = std::make_unique<Pipeline>(
            config_, [this](const DeviceIdentity& identity) { return make_device(identity); }, no_calibration,
            pipeline_.get());
        if (pipeline_)
            next->take_over(*pipeline_, clock_.peek());
        pipeline_ = std::move(next);
        engine_.emplace(config_, chip_, clock_, *pipeline_);
        if (records_)
            recorder_.emplace(config_).begin(*pipeline_, clock_.peek());
    }

    void tend_recording(bool start_anew) {
        if (!recorder_)
            return;
        recorder_->fetch(*pipeline_);
        text_ += recorder_->take();
        REQUIRE_FALSE(recorder_->overflowed());
        if (!start_anew)
            return;
        check_replay();
        recorder_.emplace(config_).begin(*pipeline_, clock_.peek());
    }

    void check_replay() {
        std::istringstream recording(std::exchange(text_, ""));
        std::string replayed;
        const ReplayResult result = replay(recording, "the recording",
                                           [&](Duration, const std::string& port, std::span<const Event> events) {
                                               replayed += port + describe(events);
                                           });
        CHECK_FALSE(result.first_difference);
        CHECK((replayed == std::exchange(sent_, "")));
    }

    std::unique_ptr<Device> make_device(const DeviceIdentity& identity) {
        const std::string port = identity.phys.substr(identity.phys.find('-') + 1);
        Report resting{.port = port, .is_a_new_device = true};
        for (const EventCode pedal : identity.pedals)
            resting.events.push_back({EV_ABS, pedal, identity.resting_value(EV_ABS, pedal)});

        reports_.push_back(resting);
        return make_callback_device([this, port](std::span<const Event> events) {
            reports_.push_back({port, {events.begin(), events.end()}});
            sent_ += port.substr(0, port.find("-keys")) + describe(events);
            log_ += std::to_string(clock_.peek().time_since_epoch().count()) + port + describe(events);
        });
    }

    std::string& log_;
    bool records_;
    VirtualClock clock_;
    SimulatedChip chip_{clock_};
    Config config_;
    std::optional<Recorder> recorder_;
    std::unique_ptr<Pipeline> pipeline_;
    std::optional<VirtualEngine> engine_;
    std::vector<Report> reports_;
    std::string sent_;
    std::string text_;
    std::minstd_rand dice_;
};

} // namespace

std::unique_ptr<Bench> make_virtual_bench(std::string& log, bool restarts_recording) {
    return std::make_unique<VirtualBench>(log, restarts_recording);
}

} // namespace joybridge::test
