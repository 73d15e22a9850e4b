#include "service/runtime/runtime.hpp"

#include "gpio/line.hpp"
#include "service/runtime/fitted_board.hpp"

namespace joybridge {

Runtime::Runtime(Config config, Hardware& hardware, DeviceMaker make_device, CalibrationSource calibration)
    : hardware_(hardware), make_device_(std::move(make_device)), calibration_(std::move(calibration)),
      config_(std::move(config)), pipeline_(std::make_unique<Pipeline>(config_, make_device_, calibration_)) {
    pipeline_->tell_of_profile_chords(profile_chord_sounded_);
}

void Runtime::attach(std::unique_ptr<Chip> chip) {
    refuse_pin_that_cuts_the_power(config_);
    engine_ = hardware_.start_engine(config_, *chip, *pipeline_, mutex_);
    chip_ = std::move(chip);
}

void Runtime::detach() {
    engine_.reset();
    chip_.reset();
    pipeline_->let_go();
}

std::unique_ptr<Pipeline> Runtime::next_pipeline(const Config& config, const DeviceMaker& make_device) {
    auto pipeline = std::make_unique<Pipeline>(config, make_device, calibration_, pipeline_.get());
    pipeline->take_over(*pipeline_, clock_.now());
    pipeline->tell_of_profile_chords(profile_chord_sounded_);
    return pipeline;
}

void Runtime::apply(Config config, std::unique_ptr<Chip> chip) {
    if (plays(config) && !chip) {
        config_ = std::move(config);
        return;
    }
    // What is likely to fail is found while the old config is still playing.
    refuse_pin_that_cuts_the_power(config);
    Chip* target = chip ? chip.get() : chip_.get();
    const std::set<Gpio> ours = chip ? std::set<Gpio>() : config_.gpios();
    for (const Gpio gpio : config.gpios())
        if (target != nullptr && !ours.contains(gpio))
            require_free(*target, gpio);

    engine_.reset();
    pipeline_->make_way_for(config);
    std::unique_ptr<Pipeline> pipeline;
    try {
        pipeline = next_pipeline(config, make_device_);
        if (target != nullptr)
            engine_ = hardware_.start_engine(config, *target, *pipeline, mutex_);
    } catch (const Error&) {
        pipeline.reset();
        go_back();
        throw;
    }
    if (chip)
        chip_ = std::move(chip);
    pipeline_ = std::move(pipeline);
    config_ = std::move(config);
}

void Runtime::switch_profiles(Config config) {
    std::vector<std::size_t> changed;
    for (std::size_t port = 0; port < config.ports.size(); ++port) {
        if (config.ports[port] == config_.ports.at(port))
            continue;
        changed.push_back(port);
        // The old device goes first, so that the new one gets its number.
        if (layout_of(config.ports[port]).identity != layout_of(config_.ports[port]).identity)
            locked([&] { return pipeline_->take_devices(port); });
    }
    std::optional<Pipeline> next;
    try {
        next.emplace(config, make_device_, calibration_, pipeline_.get());
    } catch (const Error&) {
        engine_.reset();
        go_back();
        throw;
    }

    if (!std::ranges::equal(config.ports, config_.ports, &Port::is_sampled_like))
        engine_.reset();
    const Instant now = clock_.now();
    locked([&] {
        for (const std::size_t port : changed)
            pipeline_->exchange(port, *next, now);
    });
    config_ = std::move(config);
    if (engine_)
        engine_->wake();
    else
        attach_again();
}

/// Restores as much of the old config as it can. The error that matters is the one that the caller already has.
void Runtime::go_back() {
    pipeline_ = next_pipeline(config_, [this](const DeviceIdentity& identity) -> std::unique_ptr<Device> {
        try {
            return make_device_(identity);
        } catch (const Error&) {
            return nullptr;
        }
    });
    attach_again();
}

void Runtime::attach_again() {
    try {
        if (chip_)
            attach(std::move(chip_));
    } catch (const Error&) {
        detach();
    }
}

std::vector<PortSnapshot> Runtime::snapshot() {
    std::vector<PortSnapshot> ports;
    ports.reserve(config_.ports.size());
    locked([&] { take_snapshots(*pipeline_, ports); });
    return ports;
}

Status Runtime::status() {
    return {.chip = attached() ? std::optional(chip_->label()) : std::nullopt,
            .realtime = realtime(),
            .ports = status_of(snapshot(), attached(), clock_.now()),
            .levels = attached() ? std::optional(chip_->level_source()) : std::nullopt};
}

void Runtime::calibrate(std::size_t port, const Calibration& calibration) {
    const Instant now = clock_.now();
    locked([&] {
        if (recorder_)
            recorder_->fetch(*pipeline_);
        pipeline_->restart(port, calibration, now);
    });
    if (recorder_)
        recorder_->restart(port, calibration, now);
}

bool Runtime::recentre(std::size_t port) {
    const Instant now = clock_.now();
    const bool done = locked([&] {
        if (recorder_)
            recorder_->fetch(*pipeline_);
        return pipeline_->recentre(port, now);
    });
    if (recorder_)
        recorder_->recentre(port, now);
    return done;
}

std::map<std::string, std::string> Runtime::take_profile_chords() {
    profile_chord_sounded_.clear();
    std::map<std::string, std::string> profiles;
    for (std::size_t place = 0; place < config_.ports.size(); ++place)
        if (const auto chord = locked([&] { return pipeline_->take_profile_chord(place); }))
            profiles[config_.ports[place].name] = config_.ports[place].output.chords.at(*chord).profile;
    return profiles;
}

void Runtime::start_recording() {
    end_recording();
    Recorder& recorder = recorder_.emplace(config_);
    const Instant now = clock_.now();
    locked([&] { recorder.begin(*pipeline_, now); });
}

std::optional<std::string> Runtime::take_recording() {
    if (!recorder_ || recorder_->overflowed())
        return std::nullopt;
    locked([&] { recorder_->fetch(*pipeline_); });
    return recorder_->take();
}

std::string Runtime::end_recording() {
    if (!recorder_)
        return "";
    locked([&] { recorder_->end(*pipeline_); });
    std::string text = recorder_->take();
    recorder_.reset();
    return text;
}

} // namespace joybridge
