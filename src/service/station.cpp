#include "service/station.hpp"

#include "gpio/line.hpp"
#include "service/fitted_board.hpp"

namespace joybridge {

Station::Station(Plan plan, Hardware& hardware, DeviceMaker make_device, CalibrationSource calibration)
    : hardware_(hardware), make_device_(std::move(make_device)), calibration_(std::move(calibration)),
      plan_(std::move(plan)), pipeline_(std::make_unique<Pipeline>(plan_, make_device_, calibration_)) {}

void Station::attach(std::unique_ptr<Chip> chip) {
    refuse_pin_that_cuts_the_power(plan_);
    engine_ = hardware_.start_engine(plan_, *chip, *pipeline_, mutex_);
    chip_ = std::move(chip);
}

void Station::detach() {
    engine_.reset();
    chip_.reset();
    pipeline_->let_go();
}

std::unique_ptr<Pipeline> Station::next_pipeline(const Plan& plan, const DeviceMaker& make_device) {
    auto pipeline = std::make_unique<Pipeline>(plan, make_device, calibration_, pipeline_.get());
    pipeline->take_over(*pipeline_);
    return pipeline;
}

void Station::apply(Plan plan, std::unique_ptr<Chip> chip) {
    if (plays(plan) && !chip) {
        plan_ = std::move(plan);
        return;
    }
    // What is likely to fail is found while the old plan is still playing.
    refuse_pin_that_cuts_the_power(plan);
    Chip* target = chip ? chip.get() : chip_.get();
    const std::set<Gpio> ours = chip ? std::set<Gpio>() : plan_.gpios();
    for (const Gpio gpio : plan.gpios())
        if (target != nullptr && !ours.contains(gpio))
            require_free(*target, gpio);

    engine_.reset();
    pipeline_->make_way_for(plan);
    std::unique_ptr<Pipeline> pipeline;
    try {
        pipeline = next_pipeline(plan, make_device_);
        if (target != nullptr)
            engine_ = hardware_.start_engine(plan, *target, *pipeline, mutex_);
    } catch (const Error&) {
        pipeline.reset();
        go_back();
        throw;
    }
    if (chip)
        chip_ = std::move(chip);
    pipeline_ = std::move(pipeline);
    plan_ = std::move(plan);
}

void Station::switch_profiles(Plan plan) {
    std::vector<std::size_t> changed;
    for (std::size_t port = 0; port < plan.ports.size(); ++port) {
        if (plan.ports[port] == plan_.ports.at(port))
            continue;
        changed.push_back(port);
        // The old device goes first, so that the new one gets its number.
        if (layout_of(plan.ports[port]).identity != layout_of(plan_.ports[port]).identity)
            locked([&] { return pipeline_->take_devices(port); });
    }
    std::optional<Pipeline> next;
    try {
        next.emplace(plan, make_device_, calibration_, pipeline_.get());
    } catch (const Error&) {
        engine_.reset();
        go_back();
        throw;
    }

    if (!std::ranges::equal(plan.ports, plan_.ports, &Port::is_sampled_like))
        engine_.reset();
    const Instant now = clock_.now();
    locked([&] {
        for (const std::size_t port : changed)
            pipeline_->exchange(port, *next, now);
    });
    plan_ = std::move(plan);
    if (engine_)
        engine_->wake();
    else
        attach_again();
}

/// Restores as much of the old plan as it can. The error that matters is the one that the caller already has.
void Station::go_back() {
    pipeline_ = next_pipeline(plan_, [this](const Identity& identity) -> std::unique_ptr<Device> {
        try {
            return make_device_(identity);
        } catch (const Error&) {
            return nullptr;
        }
    });
    attach_again();
}

void Station::attach_again() {
    try {
        if (chip_)
            attach(std::move(chip_));
    } catch (const Error&) {
        detach();
    }
}

std::vector<PortSnapshot> Station::snapshot() {
    std::vector<PortSnapshot> ports;
    ports.reserve(plan_.ports.size());
    locked([&] { take_snapshots(*pipeline_, ports); });
    return ports;
}

Status Station::status() {
    return {.chip = attached() ? std::optional(chip_->label()) : std::nullopt,
            .realtime = realtime(),
            .ports = status_of(snapshot(), attached(), clock_.now())};
}

void Station::calibrate(std::size_t port, const Calibration& calibration) {
    const Instant now = clock_.now();
    locked([&] {
        if (recorder_)
            recorder_->fetch(*pipeline_);
        pipeline_->restart(port, calibration, now);
    });
    if (recorder_)
        recorder_->restart(port, calibration, now);
}

bool Station::recentre(std::size_t port) {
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

void Station::start_recording() {
    end_recording();
    Recorder& recorder = recorder_.emplace(plan_);
    const Instant now = clock_.now();
    locked([&] { recorder.begin(*pipeline_, now); });
}

std::optional<std::string> Station::take_recording() {
    if (!recorder_ || recorder_->overflowed())
        return std::nullopt;
    locked([&] { recorder_->fetch(*pipeline_); });
    return recorder_->take();
}

std::string Station::end_recording() {
    if (!recorder_)
        return "";
    locked([&] { recorder_->end(*pipeline_); });
    std::string text = recorder_->take();
    recorder_.reset();
    return text;
}

} // namespace joybridge
